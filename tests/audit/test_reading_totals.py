"""What a reading makes of a total that is not the sum of the parts that we know."""

from decimal import Decimal

import pytest

from tarjeta_cli.model.finding import Question
from tarjeta_cli.model.needs import Missing, Parts
from tests.audit.free_card import (
    FREE,
    INSURED,
    METRO,
    PAID,
    POSTED,
    PROJECTED,
    UNTOLD,
    Read,
    amount,
    april,
    march,
    may,
    plus,
)
from tests.support.carried_debt import TOLD

IF_TOTAL, ADJUSTMENT = "interest_if_total", "interest_adjustment"
NO_PRICE = UNTOLD.replace("insurance: {amount: 0}\n", "")


@pytest.mark.parametrize(
    ("fees", "total", "own"),
    [
        ("7.90", "207.90", 0),
        ("7.90", None, 0),
        ("7.90", "215.80", "7.90"),
        ("10.00", "210.00", "2.10"),
        ("10.00", None, 10),
        ("7.40", "207.40", "7.40"),
    ],
)
def test_the_fees_hold_the_desgravamen_if_they_can_and_the_total_agrees(fees, total, own):
    read = Read(april(0, METRO, fees=fees, full_payment=total), card=INSURED)
    assert read.billed["fees"] == Decimal(own)


def test_the_balance_shows_what_the_fees_hold_where_the_total_lacks_an_interest():
    card = POSTED.replace("amount: 0", "amount: 7.90")
    read = Read(april(0, METRO, fees=10, interest=5, balance=215, full_payment=212), card=card)
    assert (read.billed["fees"], read.implied) == (Decimal("2.10"), {IF_TOTAL: 2})


@pytest.mark.parametrize(
    ("wording", "printed", "own"),
    [("INTERESES", 10, 30), ("INTERESES", -20, 0), ("INTERESES", -25, -5), ("COMISION", 10, 10)],
)
def test_an_adjustment_may_be_net_of_reversed_interest(wording, printed, own):
    rows = f"{PAID}; 04-12,EXTORNO DE {wording},-20"
    figures = {ADJUSTMENT: printed, IF_TOTAL: 0, "full_payment": 600 + printed}
    assert Read(april(1000, rows, **figures), card=PROJECTED).billed[ADJUSTMENT] == own


def test_both_figures_of_interest_may_be_net_of_a_reversal():
    rows = f"{PAID}; 04-12,EXTORNO DE INTERESES,-20"
    figures = {ADJUSTMENT: 0, IF_TOTAL: 4, "interest": 10, "full_payment": 604}
    billed = Read(april(1000, rows, **figures), card=PROJECTED).billed
    assert (billed["interest"], billed[IF_TOTAL]) == (30, 24)


@pytest.mark.parametrize(("waived", "is_possible"), [("150.00", True), ("150.01", False)])
def test_the_balance_shows_an_adjustment_of_up_to_15_percent(waived, is_possible):
    owed = 600 - Decimal(waived)
    read = Read(
        april(1000, PAID, interest=20, balance=owed + 20, full_payment=owed + 5), card=POSTED
    )
    assert read.implied == ({ADJUSTMENT: -150, IF_TOTAL: 5} if is_possible else {})


@pytest.mark.parametrize(("waived", "implied"), [(30, -30), (29, None)])
def test_after_a_known_month_the_adjustment_is_all_of_its_waivable_interest(waived, implied):
    first = march(interest=30, interest_if_total=0, balance=1030)
    second = april(1030, PAID, interest=20, interest_if_total=5, full_payment=635 - waived)
    assert Read(first, second, card=POSTED).implied.get(ADJUSTMENT) == implied


@pytest.mark.parametrize("proved", [False, True])
def test_the_balance_finds_a_slip_only_in_what_was_typed(proved):
    figures = {"fees": 12, "interest": 9, "balance": 230, "full_payment": 223, "proved": proved}
    read = Read(april(0, METRO, **figures), card=POSTED)
    assert read.mismatches == ([] if proved else [("fees", 21, Question.TOTALS_FIT)])
    assert read.implied == ({} if proved else {IF_TOTAL: 2})


@pytest.mark.parametrize(
    ("card", "more", "is_implied"),
    [
        (POSTED, "0.50", True),
        (POSTED, "9.00", True),
        (POSTED, "9.01", False),
        (POSTED, "-0.01", False),
        (PROJECTED, "9.01", True),
    ],
    ids=["a little", "all", "more than all", "less than none", "projected"],
)
def test_posted_interest_for_paying_in_full_is_a_part_of_the_other(card, more, is_implied):
    read = Read(april(0, METRO, interest=9, full_payment=plus(200, more)), card=card)
    assert read.implied == ({IF_TOTAL: Decimal(more)} if is_implied else {})


def test_a_total_may_imply_that_no_interest_was_billed():
    actual = april(0, "04-01,RETIRO,1000,,,cash", fees=0, full_payment=1000)
    assert Read(actual, card=TOLD).implied == {"interest": 0}


@pytest.mark.parametrize(
    ("card", "figures", "implied"),
    [
        (FREE, {}, {"interest": 5}),
        (FREE, {"interest": 0}, {}),
        (FREE, {"minimum_payment": 35}, {"interest": 5}),
        (POSTED, {}, {IF_TOTAL: 5}),
        (POSTED, {IF_TOTAL: 3}, {}),
        (POSTED, {"minimum_payment": 35}, {IF_TOTAL: 5, "interest": 5}),
        (NO_PRICE, {"interest": 0}, {"insurance": 5}),
        (NO_PRICE, {}, {}),
    ],
    ids=range(8),
)
def test_which_unprinted_charge_a_surplus_is(card, figures, implied):
    assert Read(april(0, METRO, full_payment=205, **figures), card=card).implied == implied


@pytest.mark.parametrize(
    ("card", "figures", "implied"),
    [
        (FREE, {}, {"interest": 0}),
        (FREE, {"full_payment": None}, {}),
        (FREE, {"previous_balance": None}, {}),
        (NO_PRICE, {}, {}),
        (POSTED, {}, {IF_TOTAL: 0}),
        (POSTED, {"minimum_payment": 37}, {IF_TOTAL: 0, "interest": 7}),
        (POSTED, {"minimum_payment": 29}, {IF_TOTAL: 0, "interest": 0}),
        (POSTED.replace("posted", "posted, full_payment_unit: 1"), {}, {}),
    ],
    ids=range(8),
)
def test_a_total_that_holds_gives_the_interest_if_nothing_else_is_in_doubt(card, figures, implied):
    assert Read(april(0, METRO, **{"full_payment": 200} | figures), card=card).implied == implied


@pytest.mark.parametrize(
    ("figures", "opens", "question"),
    [
        ({}, 600, Question.LOOKS_MISTYPED),
        ({}, None, None),
        ({"minimum_payment": 30}, None, Question.PARTS_MISTYPED),
        ({"minimum_payment": 30}, 650, None),
        ({"minimum_payment": 80}, None, None),
    ],
)
def test_the_minimum_or_the_next_statement_may_belie_a_total(figures, opens, question):
    second = april(1000, PAID, interest=0, full_payment=650, **figures)
    read = Read(march(), second, may(opens, "", fees=0), at=1)
    assert read.mismatches == ([("full_payment", 600, question)] if question else [])


@pytest.mark.parametrize(
    ("printed", "is_slip"),
    [({}, False), ({"interest": 0}, False), ({"interest": 0, "purchases": 0}, True)],
)
def test_with_no_list_a_total_is_alone_at_fault_only_beside_its_main_parts(printed, is_slip):
    second = april(1000, full_payment=650, minimum_payment=30, **printed)
    read = Read(march(), second, own=f"03-01,TIENDA,1000; {PAID}")
    assert bool(read.mismatches) == is_slip


@pytest.mark.parametrize(
    ("minimum", "slips"), [(None, 1), (51, 1), (42, 0)], ids=["none", "bears it out", "belies it"]
)
def test_a_slip_in_a_part_must_suit_the_minimum_too(minimum, slips):
    actual = april(0, METRO, interest=0, fees=12, full_payment=221, minimum_payment=minimum)
    assert Read(actual).mismatches.count(("fees", 21, Question.TOTALS_FIT)) == slips


@pytest.mark.parametrize(
    ("figures", "is_set_aside"),
    [({}, True), ({"proved": True}, False), ({"full_payment": None}, False)],
)
def test_a_minimum_with_its_point_moved_is_set_aside_if_typed_beside_a_total(figures, is_set_aside):
    read = Read(march(minimum_payment=300, **figures))
    assert read.mismatches == [("minimum_payment", 30, Question.LOOKS_MISTYPED)] * is_set_aside
    assert ("minimum_payment" in read.billed) != is_set_aside


def went_to_a_plan(read):
    return read.draft.unsettled.get("full_payment") is Missing.CUOTA_TABLE


@pytest.mark.parametrize(
    ("more", "figures", "did"),
    [
        ("0.50", {}, True),
        ("-0.50", {}, False),
        ("300.00", {}, True),
        ("300.01", {}, False),
        (50, {"minimum_payment": 30}, True),
        (90, {"minimum_payment": 120}, False),
        ("90.01", {"minimum_payment": "120.01"}, True),
        (50, {"minimum_payment": 80, "paid_ahead": 50}, True),
        (50, {"balance": 200}, False),
        ("0.50", {"balance": "200.50"}, True),
    ],
)
def test_what_was_paid_beyond_the_balance_may_have_gone_to_a_plan(more, figures, did):
    # 300 was spare. Up to 15% of 100 + 500 that the minimum also has is rather a charge.
    rows = f"04-01,METRO,500; {PAID}"
    read = Read(april(100, rows, interest=0, full_payment=plus(200, more), **figures))
    assert went_to_a_plan(read) == did


def test_a_minimum_that_asks_for_everything_does_not_show_a_surplus_to_be_a_charge():
    rows = f"04-01,METRO,320; {PAID}"
    assert went_to_a_plan(Read(april(100, rows, interest=0, full_payment=70, minimum_payment=70)))


def test_nothing_goes_to_a_plan_on_a_card_that_is_known_to_have_none():
    second = april(1000, f"{METRO}; 04-10,PAGO,-1100", interest=0, full_payment=200)
    assert not went_to_a_plan(Read(march(), second))


@pytest.mark.parametrize(("more", "did"), [("320.00", True), ("320.01", False)])
def test_beside_what_a_plan_took_a_total_may_hold_twice_the_printed_interest(more, did):
    actual = april(100, f"04-01,METRO,500; {PAID}", interest=10, full_payment=plus(200, more))
    assert went_to_a_plan(Read(actual, card=POSTED)) == did


@pytest.mark.parametrize(
    ("more", "did"), [("150.00", False), ("150.01", True), ("300.00", True), ("300.01", False)]
)
def test_a_refund_may_have_gone_to_a_plan_if_the_surplus_can_be_no_interest(more, did):
    rows = f"{PAID}; 04-12,DEVOLUCION,-300,,,refund"
    assert went_to_a_plan(Read(april(1000, rows, interest=0, full_payment=plus(300, more)))) == did


@pytest.mark.parametrize(
    ("figures", "row", "is_open"),
    [
        ({"payments": 400, "full_payment": "600.50"}, ("purchase", "0.50"), False),
        ({"purchases": 0, "full_payment": "999.50"}, ("payment", "0.50"), True),
        ({"full_payment": 1250}, ("purchase", 250), True),
    ],
)
def test_with_no_rows_an_unprinted_sum_makes_the_total(figures, row, is_open):
    read = Read(march(), april(1000, interest=0, **figures))
    assert read.undated[-1] == (row[0], amount(row[1]))
    assert ("interest" in read.month.open) == is_open
    unprinted = tuple(name for name in ("payments", "purchases") if name not in figures)
    assert read.draft.unsettled["full_payment"] == Parts(unprinted)
    assert read.mismatches == []


@pytest.mark.parametrize("figures", [{"purchases": 0}, {"minimum_payment": 80}])
def test_a_surplus_is_no_purchase_if_they_are_printed_or_the_minimum_has_it(figures):
    read = Read(march(), april(1000, interest=0, payments=400, full_payment=650, **figures))
    assert read.undated == [("payment", 400)]


@pytest.mark.parametrize("whole", [200, 201])
def test_a_total_with_no_cents_shows_that_the_bank_cuts_them_off(whole):
    card = "extends: nicaragua-bonificacion\nclosing_day: 20\nrates: {purchase: 0}\n"
    figures = {"interest": 0, IF_TOTAL: 0, "value_maintenance": 0, "full_payment": whole}
    read = Read(april(0, f"04-01,METRO,{whole}.60", **figures), card=card)
    assert read.month.settings["revolving.full_payment_unit"] == 1
    assert read.draft.total_holds()


@pytest.mark.parametrize(
    ("card", "paid", "figures", "may_be"),
    [
        (POSTED, "04-10,PAGO,-850", {}, True),
        (POSTED, "04-10,PAGO,-849.99", {}, False),
        (POSTED, "04-10,PAGO,-850", {ADJUSTMENT: 0}, False),
        (POSTED, "04-10,PAGO,-850", {"balance": 350}, False),
        (POSTED, "04-10,PAGO,-850", {IF_TOTAL: 0}, False),
        (PROJECTED, "04-10,PAGO,-1000", {}, False),
        (PROJECTED, "04-10,PAGO,-999.99", {}, True),
        (PROJECTED, "04-18,PAGO,-1000", {}, True),
    ],
    ids=range(8),
)
def test_when_a_lone_total_may_be_net_of_the_last_interest(card, paid, figures, may_be):
    owed = plus(1200, paid.split(",")[-1])
    read = Read(april(1000, f"{METRO};{paid}", interest=0, full_payment=owed, **figures), card=card)
    assert read.draft.may_hold_an_adjustment == may_be


def test_after_a_known_month_no_total_hides_an_adjustment():
    second = april(1000, "04-10,PAGO,-900", interest=0, full_payment=100)
    assert not Read(march(), second, card=POSTED).draft.may_hold_an_adjustment


@pytest.mark.parametrize(
    ("paid", "printed", "hides"),
    [("200.01", 0, True), (200, 0, False), (199, 0, False), (201, -1, False), (201, None, False)],
)
def test_only_a_total_of_nothing_hides_a_credit(paid, printed, hides):
    read = Read(april(0, f"{METRO}; 04-10,PAGO,-{paid}", interest=0, full_payment=printed))
    assert read.draft.hides_a_credit == hides


@pytest.mark.parametrize(
    ("bought", "minimum", "shows"),
    [(3600, 100, True), (3600, None, False), (3600, 777, False), (360, 30, False), (0, 0, False)],
)
def test_only_a_minimum_that_is_a_share_shows_the_divisor(bought, minimum, shows):
    rows = f"03-01,TIENDA,{bought}" * bool(bought)
    actual = march(rows, full_payment=bought, minimum_payment=minimum)
    assert Read(actual).draft.shows_the_divisor == shows


def test_of_several_readings_the_first_in_which_both_totals_hold_is_taken():
    draft = Read(march(minimum_payment=30)).draft
    month = draft.month
    neither, one = (
        month.billing({"fees": Decimal(5)}),
        month.billing({"minimum_payment": Decimal(9)}),
    )
    other, both = month.billing({"minimum_payment": Decimal(8)}), month._replace(has_rows=False)
    assert draft.take_first([neither, one, both, month]) is both
    assert draft.take_first([neither, one, other]) is one
    assert draft.take_first([neither]) is None
    assert draft.take_first([one.billing({}, ["full_payment"])]) is None
    assert draft.month is one


@pytest.mark.parametrize(
    ("bought", "first", "card", "figures", "unseen"),
    [
        (1000, {}, FREE, {"minimum_payment": 45}, 0),
        (1000, {}, PROJECTED, {"minimum_payment": 45}, 15),
        (1000, {}, PROJECTED, {"minimum_payment": 25}, 0),
        (1000, {"interest": 0, "minimum_payment": 37, "full_payment": 1007}, FREE, {}, 7),
        ("0.50", {}, FREE + "minimum: {unit: 1}", {}, "0.50"),
        (1, {}, FREE + "minimum: {unit: 1}", {}, 0),
        (1000, {}, FREE + "revolving: {full_payment_unit: 1}", {}, 0),
        (1000, {"cuotas": None}, FREE + "revolving: {full_payment_unit: 1}", {}, "0.99"),
    ],
    ids=range(8),
)
def test_the_debt_that_may_bear_interest_unseen(bought, first, card, figures, unseen):
    first = march(f"03-01,TIENDA,{bought}", **{"full_payment": bought} | first)
    read = Read(first, april(None, PAID, interest=0, **figures), card=card)
    assert read.draft.unseen_debt({}) == Decimal(unseen)


def test_what_was_spare_may_have_borne_interest_in_a_plan_that_it_paid_off():
    rows = f"04-01,METRO,500; {PAID}"
    assert Read(april(100, rows, interest=0, full_payment=500)).draft.unseen_debt({}) == 300
    assert Read(april(100, rows, interest=0, full_payment=200)).draft.unseen_debt({}) == 0


@pytest.mark.parametrize(
    ("minimum", "implied"), [(None, {}), (120, {}), (111, {ADJUSTMENT: -324, IF_TOTAL: 0})]
)
def test_on_a_lone_statement_only_the_minimum_tells_an_adjustment(minimum, implied):
    # 3,600 is left, or 3,276 with the adjustment: 100 or 91 of capital beside the interest.
    figures = {"interest": 20, "full_payment": 3276, "minimum_payment": minimum, "cuotas": 0}
    assert Read(april(4000, PAID, **figures), card=POSTED).implied == implied


@pytest.mark.parametrize("card", [FREE, UNTOLD], ids=["prepays", "keeps"])
@pytest.mark.parametrize("ahead", [0, 300])
def test_the_statement_says_whether_a_spare_amount_was_prepaid_or_kept(card, ahead):
    first = march("03-01,TV,1200,6,0", cuotas=200, full_payment=200)
    read = Read(first, april(200, "04-10,PAGO,-500", paid_ahead=ahead), card=card)
    assert read.draft.run.statement.figures["paid_ahead"] == ahead


def test_an_interest_that_the_minimum_implies_enters_the_run():
    read = Read(april(0, METRO, full_payment=200, minimum_payment=37), card=POSTED)
    assert (read.draft.run.statement.figures["interest"], read.draft.minimum_holds()) == (7, True)


def test_a_printed_interest_for_paying_in_full_leaves_no_room_beside_what_a_plan_took():
    figures = {"interest": 10, IF_TOTAL: 0, "full_payment": 510}
    assert not went_to_a_plan(Read(april(100, f"04-01,METRO,500; {PAID}", **figures), card=POSTED))


def test_a_surplus_that_is_in_no_balance_and_no_minimum_is_a_slip_in_the_total():
    figures = {"interest": 0, "full_payment": 250, "minimum_payment": 30, "balance": 200}
    read = Read(april(100, f"04-01,METRO,500; {PAID}", **figures))
    assert read.mismatches == [("full_payment", 200, Question.PARTS_MISTYPED)]


def test_a_total_that_an_unprinted_sum_makes_is_no_slip():
    read = Read(
        march(), april(1000, interest=0, payments=400, full_payment=650), may(600, fees=0), at=1
    )
    assert (read.mismatches, read.undated[-1]) == ([], ("purchase", 50))


def test_an_adjustment_that_makes_the_total_leaves_no_slip_in_it():
    first = march(interest=30, interest_if_total=0, balance=1030)
    second = april(
        1030, PAID, interest=20, interest_if_total=5, full_payment=605, minimum_payment=50
    )
    read = Read(first, second, card=POSTED)
    assert (read.mismatches, read.billed["full_payment"]) == ([], 605)


def test_an_interest_for_paying_in_full_that_cannot_be_is_not_the_end_of_the_search():
    actual = april(0, METRO, interest=9, full_payment=250, minimum_payment=39)
    assert Read(actual, card=POSTED).mismatches == [("full_payment", 200, Question.PARTS_MISTYPED)]


def test_a_slip_that_the_minimum_belies_does_not_hide_one_that_it_bears_out():
    # Either 12 may be 21, but the minimum of 30 + 30 + 12 has the fees as they are typed.
    figures = {"interest": 30, IF_TOTAL: 12, "fees": 12, "full_payment": 233, "minimum_payment": 72}
    read = Read(april(0, METRO, **figures), card=POSTED)
    assert read.mismatches == [(IF_TOTAL, 21, Question.TOTALS_FIT)]


@pytest.mark.parametrize("whole", [200, 201])
def test_a_total_with_cents_shows_that_a_bank_assumed_to_cut_them_keeps_them(whole):
    card = "extends: nicaragua-bonificacion\nclosing_day: 20\nrates: {purchase: 0}\n"
    card += "revolving: {full_payment_unit: 1}\n"
    card += "sources: {revolving.full_payment_unit: {status: assumed}}\n"
    figures = {"interest": 0, IF_TOTAL: 0, "value_maintenance": 0, "full_payment": f"{whole}.60"}
    read = Read(april(0, f"04-01,METRO,{whole}.60", **figures), card=card)
    assert read.month.settings["revolving.full_payment_unit"] == Decimal("0.01")


def test_with_no_total_a_line_of_fees_is_regrouped_though_its_parts_do_not_add_up():
    read = Read(april(0, METRO, fees="7.90", minimum_payment=99), card=INSURED)
    assert read.billed["fees"] == 0


@pytest.mark.parametrize(("minimum", "settings"), [(100, {"minimum.divisor": 24}), (77, {})])
def test_only_the_rules_that_a_minimum_needs_are_set(minimum, settings):
    # Of 2,400, a 24th is 100, and no share is 77.
    actual = april(0, "04-01,METRO,2400", interest=0, full_payment=2400, minimum_payment=minimum)
    found = Read(actual, card=UNTOLD).month.settings
    assert {key: value for key, value in found.items() if key.startswith("minimum.")} == settings
