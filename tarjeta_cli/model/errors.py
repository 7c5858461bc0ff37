"""Bad input: where it is, what is wrong, and what to do about it."""

import errno
from typing import NamedTuple, Self

from tarjeta_cli.i18n import Text, _

# Python gives these only in English.
_REASONS = {
    errno.EACCES: _("Permission denied"),
    errno.EEXIST: _("File exists"),
    errno.EISDIR: _("Is a directory"),
    errno.ENAMETOOLONG: _("File name too long"),
    errno.ENOENT: _("No such file or directory"),
    errno.ENOSPC: _("No space left on device"),
    errno.ENOTDIR: _("Not a directory"),
    errno.EROFS: _("Read-only file system"),
}


class Source(NamedTuple):
    """A place in a user's file. Line 0 stands for the whole file."""

    file: str
    line: int = 0
    excerpt: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


class Problem(NamedTuple):
    cause: Text
    remedy: Text
    source: Source | None = None

    def __str__(self) -> str:
        place = f"{self.source}: " if self.source else ""
        return f"{place}{self.cause} {self.remedy}"


class InputError(Exception):
    """One or more problems that only the user can mend. The command line exits with 2."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def of(cls, cause: Text, remedy: Text, source: Source | None = None) -> Self:
        return cls(Problem(cause, remedy, source))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class MissingValueError(InputError):
    """The calculation needs a value that neither the profile nor the card gives."""


def reason_for(error: OSError) -> Text | str:
    return _REASONS.get(error.errno or 0) or error.strerror or str(error)
