"""Seeded inputs. They are written by a process of their own, so the measuring one stays small."""

import datetime as dt
import itertools
import random
import sys
from pathlib import Path

from benchmarks.faults.cases import Case
from benchmarks.faults.trial import prepare
from tarjeta_cli import api

CARD = """extends: cencosud
closing_day: 20
due_day: 15
rates: {purchase: 69.90, cash: 79.90, cuotas: 49.90, moratory: 12.50}
"""
EMPTY_APP = """import typer

app = typer.Typer()


@app.command()
def main(name: str = "") -> None:
    pass


app()
"""
PRINTED = ("interest", "fees", "insurance", "cuotas", "minimum_payment", "full_payment")
SHOPS = ("MERCADO CENTRAL", "FARMACIA SUR", "TAXI", "LIBRERIA NORTE", "CINE", "GRIFO 24")
FIRST_DAY = dt.date(2011, 1, 21)
_INTEREST_METHODS = 3
Row = tuple[dt.date, str, int, str, int]


def movements(
    count: int, months: int, seed: int, *, plans: int = 0, pays: bool = True
) -> list[Row]:
    """Purchases with some cash, and each month a payment of most of the last month's use."""
    chance, rows = random.Random(seed), []
    each = count // months - pays
    for month in range(months):
        start = dt.date(FIRST_DAY.year + month // 12, month % 12 + 1, FIRST_DAY.day)
        for _ in range(each + (count % months > month)):
            kind = "cash" if chance.random() < 0.02 else "purchase"
            day = start + dt.timedelta(days=chance.randrange(28))
            rows.append((day, chance.choice(SHOPS), chance.randrange(100, 20_000), kind, 0))
        if pays:
            due = (start + dt.timedelta(days=15)).replace(day=15)
            rows.append((due, "PAGO", each * chance.randrange(9_000, 12_500), "payment", 0))
    purchases = [place for place, row in enumerate(rows) if row[3] == "purchase"]
    for place in chance.sample(purchases, plans):
        rows[place] = (*rows[place][:4], chance.choice((6, 12, 24, 36)))
    return sorted(rows)


def write_card(folder: Path, rows: list[Row]) -> None:
    folder.mkdir(parents=True)
    (folder / "card.yaml").write_text(CARD)
    lines = (
        f"{day},{shop},{cents / 100:.2f},{kind},{cuotas or ''}\n"
        for day, shop, cents, kind, cuotas in rows
    )
    (folder / "transactions.csv").write_text(
        "date,description,amount,type,cuotas\n" + "".join(lines)
    )


def write_actual(folder: Path, *, overcharged: bool = False) -> None:
    """The engine's own figures stand for the bank's. An overcharge is on the last statement."""
    statements, lines = api.statements(folder), []
    for statement in statements:
        lines.append(f"- closing_date: {statement.closing_date}\n")
        for field in PRINTED:
            off = overcharged and statement is statements[-1] and field not in PRINTED[1:4]
            lines.append(f"  {field}: {statement.figures[field] + 12 * off}\n")
    (folder / "actual.yaml").write_text("".join(lines))


def write_ledger(path: Path, rows: list[Row]) -> None:
    accounts = ("Liabilities:Card", "Assets:Bank", "Expenses:Shops")
    with path.open("w") as file:
        file.writelines(f"2011-01-01 open {account}\n" for account in accounts)
        for day, shop, cents, kind, _cuotas in rows:
            sign, other = ("", accounts[1]) if kind == "payment" else ("-", accounts[2])
            file.write(
                f'{day} * "{shop}"\n  {accounts[0]} {sign}{cents / 100:.2f} PEN\n  {other}\n'
            )


def write_unknown_methods(root: Path) -> None:
    """Twelve statements with their movements, from the middle of a life, for each method."""
    for number in itertools.count():
        case = Case(
            1, number, "honest", "peru", "12", "movements", gives_rates=True, gives_tariff=False
        )
        _case, history, files = prepare(case)
        folder = root / "unknown" / history.card.method.interest
        with_interest = sum(each.figures["interest"] > 0 for each in history.statements)
        with_cash = any(each.figures["cash"] for each in history.statements)
        if with_interest >= 10 and with_cash and not folder.exists():
            files.write(folder)
            if len(list(folder.parent.iterdir())) == _INTEREST_METHODS:
                return


def write_start_up(root: Path) -> None:
    (root / "empty.py").write_text(EMPTY_APP)
    write_card(root / "month", movements(30, 1, seed=1, plans=2))
    write_actual(root / "month")
    write_unknown_methods(root)


def write_long_histories(root: Path) -> None:
    write_ledger(root / "ledger.beancount", movements(100_000, 120, seed=2))
    for rows in (10_000, 100_000):
        write_card(root / f"plain-{rows}", movements(rows, 120, seed=2))
        write_card(root / f"plans-{rows}", movements(rows, 120, seed=2, plans=500))
        write_card(root / f"unpaid-{rows}", movements(rows, 120, seed=2, pays=False))


def write_many_cards(root: Path) -> None:
    for number in range(1000):
        folder = root / "cards" / f"{number:04}"
        write_card(folder, movements(240, 12, seed=number, plans=3))
        write_actual(folder, overcharged=number % 10 == 9)


WRITERS = {
    "start_up": write_start_up,
    "long_histories": write_long_histories,
    "many_cards": write_many_cards,
}

if __name__ == "__main__":
    group, root = sys.argv[1:]
    WRITERS[group](Path(root))
