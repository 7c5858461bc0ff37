"""The holder's own mistakes in the files. Each says whether it found something to spoil."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from random import Random

from benchmarks.faults.bank.terms import cents, growth
from benchmarks.faults.files import Entry, Files

_LINES = ("interest", "fees", "insurance", "cuotas", "moratory_interest", "cash")
_FIGURES = (*_LINES, "previous_balance", "payments", "purchases", "minimum_payment", "full_payment")


@dataclass(frozen=True)
class Slip:
    into: Callable[[Random, Files], bool]
    in_records: bool = False


def _any_figure(chance: Random, files: Files, names: tuple[str, ...]) -> tuple[Entry, str] | None:
    typed = [(entry, name) for entry in files.actual for name in names if entry[name] > 0]
    return chance.choice(typed) if typed else None


def _swapped_digits(chance: Random, files: Files) -> bool:
    if not (figure := _any_figure(chance, files, _FIGURES)):
        return False
    entry, name = figure
    right = entry[name]
    digits = list(str(int(right * 100)).zfill(3))
    at = chance.randrange(len(digits) - 1)
    digits[at], digits[at + 1] = digits[at + 1], digits[at]
    entry[name] = Decimal("".join(digits)) / 100
    return bool(entry[name] != right)


def _moved_point(chance: Random, files: Files) -> bool:
    if not (figure := _any_figure(chance, files, _FIGURES)):
        return False
    entry, name = figure
    entry[name] = cents(entry[name] * chance.choice((Decimal(10), Decimal(100), Decimal("0.1"))))
    return True


def _untyped_line(chance: Random, files: Files) -> bool:
    if not (figure := _any_figure(chance, files, _LINES)):
        return False
    entry, name = figure
    del entry[name]
    return True


def _monthly_rate(chance: Random, files: Files) -> bool:
    def monthly(yearly: Decimal) -> Decimal:
        if files.card["extends"] == "nicaragua":
            return cents(yearly / 12)
        return cents(growth("compound", yearly, 30) * 100)

    rates = files.card["rates"]
    if isinstance(rates["purchase"], dict):
        rates["purchase"] = {name: monthly(rate) for name, rate in rates["purchase"].items()}
    else:
        rates["purchase"] = monthly(rates["purchase"])
    return True


def _row_twice(chance: Random, files: Files) -> bool:
    rows = files.transactions
    if rows:
        at = chance.randrange(len(rows))
        rows.insert(at, rows[at])
    return bool(rows)


def _records_stop_short(chance: Random, files: Files) -> bool:
    closing, days = files.actual[-1]["closing_date"], chance.randint(5, 20)
    rows = files.transactions
    files.transactions = [row for row in rows if (closing - row["date"]).days >= days]
    return 0 < len(files.transactions) < len(rows)


SLIPS = {
    "swapped_digits": Slip(_swapped_digits),
    "moved_point": Slip(_moved_point),
    "untyped_line": Slip(_untyped_line),
    "monthly_rate": Slip(_monthly_rate),
    "row_twice": Slip(_row_twice, in_records=True),
    "records_stop_short": Slip(_records_stop_short, in_records=True),
}
