"""A value that can't be read. Whoever asked for it knows the place."""

from tarjeta_cli.i18n import Text


class BadValueError(ValueError):
    def __init__(self, cause: Text, remedy: Text) -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"
