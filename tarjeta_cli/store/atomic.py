"""Writes that happen whole or not at all."""

import errno
import os
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source, reason_for


def write_atomically(path: Path, data: bytes) -> None:
    """Create or replace a file. One that exists keeps its permissions, and a link stays a link."""
    with reporting_write_errors(path):
        target = Path(os.path.realpath(path))
        with _draft(target, data, _mode_to_keep(path)) as draft:
            draft.replace(target)


def create_new(path: Path, data: bytes) -> None:
    """Create a file, unless its name is taken."""
    with reporting_write_errors(path), _draft(path, data) as draft:
        try:
            _publish(draft, path)
        except FileExistsError:
            raise InputError.of(
                _("This file already exists, and was left as it is."),
                _("Choose another name, or move the file away first."),
                Source(str(path)),
            ) from None


@contextmanager
def creating(folder: Path, files: Mapping[Path, bytes]) -> Iterator[None]:
    """Create files in a folder, and remove them again if one of them or the block fails."""
    with reporting_write_errors(folder):
        folder.mkdir(parents=True, exist_ok=True)
    written = []
    try:
        for path, data in files.items():
            create_new(path, data)
            written.append(path)
        yield
    except InputError:
        for path in written:
            with suppress(OSError):
                path.unlink()
        raise


@contextmanager
def reporting_write_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError.of(
            _("This could not be written: {reason}.", reason=reason_for(error)),
            _("Check that its folder exists, that you may write there, and that there is room."),
            Source(str(path)),
        ) from None


def _mode_to_keep(path: Path) -> int | None:
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return None
    # A rename would get past a read-only file, and would put a file in the place of a device.
    if not stat.S_ISREG(mode):
        raise InputError.of(
            _("This is not an ordinary file, so it can't be replaced."),
            _("Give the name of a file."),
            Source(str(path)),
        )
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    return stat.S_IMODE(mode)


@contextmanager
def _draft(target: Path, data: bytes, mode: int | None = None) -> Iterator[Path]:
    """The data on disk beside the target, under a hidden name that no card folder reads."""
    draft = target.parent / f".tarjeta-{os.urandom(6).hex()}.tmp"
    try:
        with draft.open("xb") as file:
            if mode is not None:
                draft.chmod(mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _publish(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except FileExistsError:
        raise
    except OSError:
        # Memory sticks and some shared folders have no hard links: reserve the name instead.
        path.touch(exist_ok=False)
        draft.replace(path)
