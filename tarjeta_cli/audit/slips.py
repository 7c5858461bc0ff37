"""How a typed number can go wrong."""

from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.model.money import cents

# No card has a yearly rate this low, and most have a monthly one below it.
HIGHEST_MONTHLY_RATE = 12


def meant(typed: Decimal) -> Iterator[Decimal]:
    """The values that one slip would turn into `typed`: a moved point, or two swapped digits."""
    for places in (1, -1, 2, -2, 3, -3):
        if (moved := typed.scaleb(places)) == cents(moved):
            yield cents(moved)
    digits = f"0{int(abs(typed) * 100)}"  # 10.37 with its first two digits swapped is 1.37.
    for place in range(len(digits) - 1):
        swapped = digits[:place] + digits[place + 1] + digits[place] + digits[place + 2 :]
        if swapped != digits:
            yield Decimal(swapped).scaleb(-2).copy_sign(typed)


def is_slip(typed: Decimal, right: Decimal) -> bool:
    return typed != right and right in meant(typed)


def is_slip_in_a_row(typed: Decimal, right: Decimal) -> bool:
    """No total guards a row, so it may also lack a digit."""
    digits = f"{right:.2f}"
    shorter = (digits[:place] + digits[place + 1 :] for place in range(len(digits) - 3))
    return is_slip(typed, right) or f"{typed:.2f}" in shorter
