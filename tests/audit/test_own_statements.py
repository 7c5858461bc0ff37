"""The engine's own statements are never an error, from any view and under any profile.

More seeds: TARJETA_SEEDS=2000 pytest tests/audit/test_own_statements.py
"""

import json
import os
from itertools import product
from random import Random

import pytest

from tarjeta_cli import api
from tarjeta_cli.model.figures import FACTS
from tests.support.command import card_folder
from tests.support.engine_cards import card
from tests.support.engine_histories import CARDS, EVENTS, Cardholder
from tests.support.random_cards import NO_ARITHMETIC, choices_of, keys_of, random_card

MONTHS = 6
SPANS = {"alone": slice(3, 4), "mid-life": slice(2, None), "whole": slice(None)}
TOTALS = ("minimum_payment", "full_payment")
FIGURES = {
    "every": [figure for figure, facts in FACTS.items() if facts.routine],
    "usual": (
        *("previous_balance", "payments", "purchases", "cash", "interest", "fees", "insurance"),
        *("cuotas", *TOTALS),
    ),
    "totals": TOTALS,
}
VIEWS = list(product(SPANS, FIGURES, ("bank's movements", "holder's rows", "no rows")))
SEEDS = range(int(os.environ.get("TARJETA_SEEDS", 2 * len(VIEWS))))
# Plans that end unseen, lateness that no line tells, and adjustments that only a total holds.
RARE = (1019, 1026, 1058, 1110, 1120, 1134, 1148, 1157, 1200, 1246, 1254, 1292, 1297)
RARE += (2008, 2106, 2117, 2145, 2148, 2156, 2180, 5274, 6111)
RARE += (7021, 7032, 7040, 7067, 7168, 7191, 7219, 8004, 8057, 8096, 8204, 8209, 8273, 8339)
RARE += (9055, 9057, 9084, 9138, 9217, 9219, 10073, 10235)
COLUMNS = ("date", "type", "amount", "currency", "cuotas", "channel")


def cells(row):
    return row.date, row.kind, row.amount, row.currency, row.cuotas or "", row.channel


def within(rows, first, last):
    return [row for row in rows if first.period_start <= row.date <= last.closing_date]


def entry(closed, figures, rows):
    printed = {"closing_date": closed.closing_date, "currency": closed.currency}
    printed |= {name: closed.figures[name] for name in FIGURES[figures]}
    if figures == "every":
        printed["cuota_rows"] = [row._asdict() for row in closed.cuota_rows]
    if rows is not None:
        own = (row for row in within(rows, closed, closed) if row.currency == closed.currency)
        printed["movements"] = [dict(zip(COLUMNS, cells(row), strict=True)) for row in own]
    return printed


def write_case(seed, folder, profile=None):
    """Under a built-in profile, or a random one. Returns the figures by closing and currency."""
    chance = Random(seed)
    span, figures, source = VIEWS[seed % len(VIEWS)]
    card_text, start = CARDS[profile] if profile else (random_card(chance), None)
    card_text = card_text if ":" in card_text else f"extends: {card_text}"
    currencies = [card(card_text).rules.profile.currency, "USD"][: chance.choice((1, 1, 2))]
    holder = Cardholder(seed, currencies=currencies, events=chance.choice(((), EVENTS)))
    rows, cycles = holder.live(card_text, start or chance.choice(("2019-02", "2025-02")), MONTHS)
    shown = [closed for cycle in cycles[SPANS[span]] for closed in cycle.statements.values()]
    listed = rows if source == "bank's movements" else None
    entries = (json.dumps(entry(closed, figures, listed), default=str) for closed in shown)
    table = None
    if source == "holder's rows":
        lines = (COLUMNS, *map(cells, within(rows, shown[0], shown[-1])))
        table = "".join(",".join(map(str, line)) + "\n" for line in lines)
    card_folder(folder, card_text, table, "".join(f"- {text}\n" for text in entries))
    return {(closed.closing_date, closed.currency): closed.figures for closed in shown}


def faults_of(audit):
    for finding in audit.findings:
        # Some of these cards' rates do pass the cap for dollars.
        if finding.severity == "error" and finding.code != "rate_above_cap":
            yield "error", *map(str, finding[2:7]), finding.subject.name
    for said in (*audit.findings, *audit.unverified):
        # What is printed is the truth, be it a figure or one cuota.
        if said.range and said.actual is not None and not said.range.holds(said.actual):
            place = said.closing_date, said.currency, said.field
            yield "range", *map(str, (*place, *said.range, said.actual))


def test_every_key_of_the_schema_is_drawn():
    undrawn = {key for key, annotation in keys_of() if not choices_of(key, annotation)}
    assert undrawn == NO_ARITHMETIC


@pytest.mark.parametrize("is_built_in", [False, True], ids=["random", "built-in"])
@pytest.mark.parametrize("seed", [*SEEDS, *RARE], ids=lambda s: f"{s} {VIEWS[s % len(VIEWS)]}")
def test_no_error_and_the_truth_lies_in_every_range(seed, is_built_in, tmp_path):
    truth = write_case(seed, tmp_path, Random(seed).choice(list(CARDS)) if is_built_in else None)
    audit = api.check(tmp_path)
    assert list(faults_of(audit)) == []
    assert not audit.failures
    assert len([checked for checked in audit.statements if checked.printed]) == len(truth)
