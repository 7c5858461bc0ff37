"""The pago mínimo. Each method has a file."""

from tarjeta_cli.engine.minimum.base import Minimum, divisor
from tarjeta_cli.engine.minimum.share_of_capital import ShareOfCapital
from tarjeta_cli.engine.minimum.share_of_financeable import ShareOfFinanceable
from tarjeta_cli.engine.minimum.share_of_line import ShareOfLine
from tarjeta_cli.profile.schema import Profile

__all__ = ["Minimum", "divisor", "minimum_method"]

_METHODS: dict[str, type[Minimum]] = {
    "share_of_capital": ShareOfCapital,
    "share_of_financeable": ShareOfFinanceable,
    "share_of_line": ShareOfLine,
}


def minimum_method(profile: Profile) -> type[Minimum]:
    return _METHODS[profile.minimum.method]
