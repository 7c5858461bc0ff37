import errno
import os
import stat

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.store.atomic import create_new, write_atomically
from tests.support.store_records import snapshot


def refuse(*_arguments):
    raise OSError(errno.EPERM, "Operation not permitted")


def test_replacing_keeps_the_link_and_the_permissions(tmp_path):
    target, link = tmp_path / "letter", tmp_path / "link"
    target.write_bytes(b"old")
    target.chmod(0o600)
    link.symlink_to(target)
    write_atomically(link, b"new")
    assert snapshot(tmp_path) == {"letter": b"new", "link": b"new"}
    assert link.is_symlink()
    assert stat.S_IMODE(target.stat().st_mode) == 0o600


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    (tmp_path / "letter").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", refuse)
    with pytest.raises(InputError, match="not permitted"):
        write_atomically(tmp_path / "letter", b"new")
    assert snapshot(tmp_path) == {"letter": b"old"}


def test_a_read_only_file_is_not_replaced(tmp_path, monkeypatch):
    (tmp_path / "letter").write_bytes(b"old")
    # The tests may run as root, who can write anywhere.
    monkeypatch.setattr(os, "access", lambda *_arguments: False)
    with pytest.raises(InputError, match="could not be written"):
        write_atomically(tmp_path / "letter", b"new")
    assert snapshot(tmp_path) == {"letter": b"old"}


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(InputError, match="not an ordinary file"):
        write_atomically(tmp_path, b"new")


@pytest.mark.parametrize("has_hard_links", [True, False])
def test_creating_never_overwrites(tmp_path, monkeypatch, has_hard_links):
    if not has_hard_links:
        monkeypatch.setattr(os, "link", refuse)
    create_new(tmp_path / "card", b"first")
    with pytest.raises(InputError, match="already exists"):
        create_new(tmp_path / "card", b"second")
    assert snapshot(tmp_path) == {"card": b"first"}
