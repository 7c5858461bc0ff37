"""The rate that would give a figure."""

from collections.abc import Callable
from decimal import Decimal

_MOST_TRIED = 60
_HIGHEST = 100_000  # In hundredths of a percent.


def implied_rate(
    figure_at: Callable[[Decimal], Decimal],
    target: Decimal,
    also: Callable[[Decimal], bool] = lambda rate: True,
) -> Decimal | None:
    """The roundest rate of two decimals that gives `target` exactly, if any does.

    The figure must not fall as the rate rises. `also` is a further test that the rate must pass.
    """

    def first_reaching(amount: Decimal, low: int) -> int:
        high = _HIGHEST
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if figure_at(_rate(middle)) >= amount else (middle + 1, high)
        return low

    lowest = first_reaching(target, 0)
    if lowest == _HIGHEST or figure_at(_rate(lowest)) != target:
        return None
    end = first_reaching(target + Decimal("0.01"), lowest)
    if end == _HIGHEST:
        return None  # The rate hardly matters to it.
    middle = (lowest + end - 1) / 2
    fitting = sorted(range(lowest, end), key=lambda n: (roundness(_rate(n)), abs(n - middle)))
    rates = map(_rate, fitting[:_MOST_TRIED])
    return next((rate for rate in rates if figure_at(rate) == target and also(rate)), None)


def roundness(rate: Decimal) -> int:
    """Low for the rates that tariffs quote: 60.00, 99.90, 59.99, 79.40."""
    hundredths = int(rate * 100) % 100
    return {0: 0, 90: 1, 99: 1, 50: 1}.get(hundredths, 3 if hundredths % 10 else 2)


def _rate(hundredths: int) -> Decimal:
    return Decimal(hundredths).scaleb(-2)
