import io
from pathlib import Path

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.read import files


def test_a_file_and_standard_input(tmp_path, monkeypatch):
    (tmp_path / "a").write_bytes(b"\xff\r\n")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"\xfe\r\n")))
    assert files.read_bytes(tmp_path / "a") == b"\xff\r\n"
    assert files.read_bytes(Path("-")) == b"\xfe\r\n"


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        files.read_bytes(tmp_path / "a")
    with pytest.raises(InputError, match="folder"):
        files.read_bytes(tmp_path)


def test_the_limit_holds_for_files_and_pipes(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 10)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(bytes(11))))
    (tmp_path / "a").write_bytes(bytes(11))
    for path in (tmp_path / "a", Path("-")):
        with pytest.raises(InputError, match="larger than the limit"):
            files.read_bytes(path)


def test_a_pdf_is_known_behind_a_prefix():
    assert files.is_pdf(b"$BOP$%PDF-1.4")
    assert not files.is_pdf(b"fecha,monto\n")
