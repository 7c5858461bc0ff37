"""A run that is taken from an earlier one is the very run that would have been made."""

import datetime as dt
import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

from tarjeta_cli.engine.calendar import month_of
from tarjeta_cli.engine.closing import close_cycle
from tarjeta_cli.engine.interest.conventions import OCCASIONAL
from tarjeta_cli.engine.movements import in_order
from tarjeta_cli.engine.reruns import rerun_cycle
from tarjeta_cli.profile.schema import LateInterest
from tests.support.engine_cards import day, history, movements
from tests.support.engine_histories import CARDS, EVENTS, USES, Cardholder

EITHER = (True, False)
VALUES = {
    "cash": ("at_closing", "in_advance", "like_purchases"),
    "compounding": ("unbroken", "restarted"),
    "fees_free_days": (None, 0, 45),
    "grace_covers_older_capital": EITHER,
    "older_capital": ("all_billed", "carried_only"),
    "paid_balance_bears_interest": EITHER,
    "payment_counts_from": ("same_day", "next_day"),
}
MAY = month_of(dt.date(2025, 5, 1))


def attempts(method, conversion, seed):
    """Each cycle of a life, under random values of the occasional rules."""
    text, start = CARDS["peru"]
    text += f"\nrevolving: {{method: {method}, conversion: {conversion}}}"
    uses = (*USES, "charge") if seed % 2 else ("purchase", "charge")
    rows, cycles = Cardholder(seed, uses, events=EVENTS).live(text, start, 8)
    past, chance = history(text, rows), random.Random(seed)
    for number, before in enumerate(cycles[:-1], month_of(day(f"{start}-01")) + 1):
        for _attempt in range(10):
            terms = past.terms(number)
            settings = {f"revolving.{name}": chance.choice(VALUES[name]) for name in OCCASIONAL}
            terms = terms._replace(rules=terms.rules.with_settings(settings))
            yield before.accounts, in_order(past.rows.get(number, ())), terms, {}


@pytest.mark.parametrize("method", ["held_back", "posted", "projected"])
@pytest.mark.parametrize("conversion", ["compound", "nominal_365"])
def test_a_rerun_is_what_a_new_run_gives(method, conversion):
    tried = [attempt for seed in range(6) for attempt in attempts(method, conversion, seed)]
    reruns = [rerun_cycle(*attempt) for attempt in tried]
    assert reruns == [close_cycle(*attempt) for attempt in tried]
    assert len(set(map(id, reruns))) < len(tried)


def closing_rules(chance):
    """Random values for rules that only the closing goes by, and for a rate that plans go by."""
    late = LateInterest(
        base=chance.choice(["cuota_capital", "everything"]), conversion="compound", rate="purchase"
    )
    choices = {
        "revolving.method": ("held_back", "posted", "projected"),
        "revolving.conversion": ("compound", "daily_factor", "nominal_360"),
        "revolving.rounding": ("each_stretch", "total"),
        "mora.compensatory": (None, late),
        "mora.moratory": (None, late),
        "minimum.method": ("share_of_capital", "share_of_financeable"),
        "insurance.base": ("average_debt", "closing_debt"),
        "insurance.percent": (Decimal("0.3"),),
        "rates.cuotas": (Decimal(30), Decimal(60)),
    }
    return {key: chance.choice(values) for key, values in choices.items()}


@pytest.mark.parametrize("seed", range(6))
def test_movements_that_are_applied_once_close_as_they_would_under_each_method(seed):
    chance = random.Random(seed)
    for accounts, rows, terms, billed in attempts("projected", "compound", seed):
        settings = closing_rules(chance)
        without_late_interest = settings | {"mora.compensatory": None, "mora.moratory": None}
        for rules in map(terms.rules.with_settings, (without_late_interest, settings)):
            attempt = (accounts, rows, terms._replace(rules=rules), billed)
            assert rerun_cycle(*attempt) == close_cycle(*attempt)


def test_threads_get_the_same_runs():
    tried = list(attempts("held_back", "compound", 1))
    with ThreadPoolExecutor(4) as pool:
        reruns = list(pool.map(lambda attempt: rerun_cycle(*attempt), tried))
    assert reruns == [close_cycle(*attempt) for attempt in tried]


def test_a_run_is_shared_only_while_nothing_that_it_goes_by_changes():
    terms = history(CARDS["peru"][0]).terms(MAY)

    def run(settings, amount=1000, billed=None):
        rows = movements(f"2025-05-02 cash {amount}", "PEN")
        rules = terms.rules.with_settings(settings)
        return rerun_cycle({}, rows, terms._replace(rules=rules), billed or {})

    def interest(*given, **named):
        return run(*given, **named).statements["PEN"].figures["interest"]

    assert run({"revolving.payment_counts_from": "next_day"}) is run({})
    assert interest({}) > 0
    assert interest({"revolving.cash": "like_purchases"}) == 0
    assert interest({"rates.cash": Decimal(0)}) == 0
    assert interest({}, amount=2000) > interest({})
    assert interest({}, billed={"PEN": {"interest": Decimal(7)}}) == 7
