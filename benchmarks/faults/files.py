"""The folder that a holder would make from a history."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import yaml

from benchmarks.faults.bank.records import CuotaRow, Kind, Movement, Statement
from benchmarks.faults.bank.terms import Card

_ALWAYS = (
    "previous_balance", "payments", "purchases", "cash", "interest", "moratory_interest",
    "penalty", "overdue", "fees", "insurance", "cuotas", "minimum_payment", "full_payment",
)  # fmt: skip
_UNLESS_ZERO = ("refunds", "paid_ahead", "interest_adjustment")
_BY_METHOD = {"held_back": (), "posted": ("balance",), "projected": ("interest_if_total",)}
_COLUMNS = ("date", "description", "amount", "currency", "cuotas", "tea")

Entry = dict[str, Any]


class _Dumper(yaml.SafeDumper):
    """Writes an amount as a number with its cents, and a repeated value in full."""

    def ignore_aliases(self, data: object) -> bool:
        return True

    def represent_amount(self, amount: Decimal) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:float", f"{amount + 0:.{_places(amount)}f}")


def _places(amount: Decimal) -> int:
    return 2 if amount == round(amount, 2) else 3


_Dumper.add_representer(Decimal, _Dumper.represent_amount)


def write_yaml(path: Path, content: object) -> None:
    text = yaml.dump(content, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=200)
    path.write_text(text, encoding="utf-8")


@dataclass
class Files:
    card: Entry
    actual: list[Entry]
    transactions: list[Entry]

    def write(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        write_yaml(folder / "card.yaml", self.card)
        write_yaml(folder / "actual.yaml", self.actual)
        if self.transactions:
            with (folder / "transactions.csv").open("w", encoding="utf-8", newline="") as file:
                table = csv.DictWriter(file, _COLUMNS)
                table.writeheader()
                table.writerows(self.transactions)


def card_file(card: Card, *, rates: bool, tariff: bool) -> Entry:
    """It never tells the method."""
    entry: Entry = {"extends": card.issuer, "closing_day": card.closing_day}
    if card.due_day:
        entry["due_day"] = card.due_day
    entry["credit_line"] = card.credit_line
    if rates:
        names = ("purchase", "cash", "cuotas", "moratory")
        entry["rates"] = {name: _rate(card, name) for name in names}
    if tariff and card.issuer != "nicaragua":
        entry |= _tariff(card)
    return entry


def _rate(card: Card, name: str) -> Decimal | dict[str, Decimal]:
    by_currency = {currency: getattr(rates, name) for currency, rates in card.rates.items()}
    return by_currency if len(by_currency) > 1 else by_currency[card.currency]


def _tariff(card: Card) -> Entry:
    tariff = card.tariff
    insurance: Entry = {"percent": tariff.insurance_percent}
    if tariff.insurance_amount:
        insurance = {"amount": tariff.insurance_amount}
    elif tariff.insurance_cap:
        insurance = {
            "percent": {"PEN": tariff.insurance_percent, "USD": 0},
            "cap": tariff.insurance_cap,
        }
    fees: Entry = {"cash": {"percent": tariff.cash_fee_percent}}
    if tariff.membership:
        fees |= {"membership": tariff.membership, "membership_month": card.first_month.month}
    return {"insurance": insurance, "fees": fees}


def actual_entry(card: Card, statement: Statement, *, movements: bool) -> Entry:
    figures = statement.figures
    entry: Entry = {"closing_date": statement.closing, "due_date": statement.due}
    if len(card.rates) > 1:
        entry["currency"] = statement.currency
    entry |= {name: figures[name] for name in (*_ALWAYS, *_BY_METHOD[card.method.interest])}
    entry |= {name: figures[name] for name in _UNLESS_ZERO if figures.get(name)}
    if figures["total_debt"] < 0:
        entry["total_debt"] = figures["total_debt"]
    if movements:
        entry["movements"] = [_bank_row(row) for row in statement.movements]
        if statement.cuota_rows:
            entry["cuota_rows"] = [_cuota_row(row) for row in statement.cuota_rows]
    return entry


def _bank_row(movement: Movement) -> Entry:
    row: Entry = {
        "date": movement.day,
        "description": movement.description,
        "amount": movement.amount,
    }
    if movement.kind in (Kind.PLAN, Kind.RESCHEDULE):
        row["cuotas"] = movement.cuotas
    if movement.tea:  # A plan at 0% says so only in its wording.
        row["tea"] = movement.tea
    return row


def holders_row(movement: Movement) -> Entry:
    return _bank_row(movement) | {"currency": movement.currency}


def _cuota_row(row: CuotaRow) -> Entry:
    return {
        "description": row.description,
        "date": row.date,
        "amount": row.amount,
        "tea": row.tea,
        "number": f"{row.number} de {row.cuotas}",
        "capital": row.capital,
        "interest": row.interest,
        "cuota": row.capital + row.interest,
    }
