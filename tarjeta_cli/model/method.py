"""The bank's method, as far as a card's statements show it."""

from typing import NamedTuple

from tarjeta_cli.model.finding import Learned, UnknownMethod


class Method(NamedTuple):
    """What `statements` add to the built-in profile `base`.

    It takes at least `wanted` more of them to settle how the interest is worked out.
    """

    base: str
    statements: int
    rules: tuple[Learned, ...]
    wanted: int
    unknown: UnknownMethod | None

    @property
    def inferred(self) -> list[Learned]:
        return [rule for rule in self.rules if rule.is_inferred]

    @property
    def open(self) -> list[Learned]:
        return [rule for rule in self.rules if not rule.is_inferred]
