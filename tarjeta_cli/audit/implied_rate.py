"""The rates that would give a figure."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache

from tarjeta_cli.model.money import CENT

_MOST_OFFERED = 60
# In hundredths of a percent. No tariff comes near it.
_HIGHEST = 50_000


def implied_rates(figure_at: Callable[[Decimal], Decimal], target: Decimal) -> list[Decimal]:
    """The rates of two decimals at which a figure reaches `target` exactly, the roundest first.

    The figure must not fall as the rate rises.
    """

    @cache
    def figure(hundredths: int) -> Decimal:
        return figure_at(_rate(hundredths))

    if not figure(0) <= target < figure(_HIGHEST):
        return []
    lowest = 0 if figure(0) == target else _first_reaching(figure, target, 0)
    if figure(lowest) != target:
        return []
    end = _first_reaching(figure, target + CENT, lowest)
    middle = (lowest + end - 1) / 2
    fitting = sorted(range(lowest, end), key=lambda n: (roundness(_rate(n)), abs(n - middle)))
    return [_rate(hundredths) for hundredths in fitting[:_MOST_OFFERED]]


def _first_reaching(figure: Callable[[int], Decimal], amount: Decimal, low: int) -> int:
    """The figure is short of `amount` at `low`, and reaches it at the highest rate."""
    high = _HIGHEST
    while high - low > 1:
        # Interest is nearly straight in the rate, so aim along the line, but not at its very ends.
        span = high - low
        aim = int(span * (amount - CENT / 2 - figure(low)) / (figure(high) - figure(low)))
        edge = max(span // 16, 1)
        middle = low + min(max(aim, edge), span - edge)
        low, high = (low, middle) if figure(middle) >= amount else (middle, high)
    return high


def roundness(rate: Decimal) -> int:
    """Low for the rates that tariffs quote: 60.00, 99.90, 59.99, 79.40."""
    hundredths = int(rate * 100) % 100
    return {0: 0, 90: 1, 99: 1, 50: 1}.get(hundredths, 3 if hundredths % 10 else 2)


def _rate(hundredths: int) -> Decimal:
    return Decimal(hundredths).scaleb(-2)
