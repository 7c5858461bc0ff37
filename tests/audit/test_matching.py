"""Which rows of two lists are the same movement, at the edges of the limits in the manual."""

import datetime as dt
from decimal import Decimal

import pytest

from tarjeta_cli.audit.matching import Matching, gives_back, repeats, same_shop
from tarjeta_cli.model.transaction import Kind, Transaction


def row(text):
    """`day kind amount [wording]`. `30$` is in dollars, and `30x6` in six cuotas."""
    day, kind, amount, *words = text.split()
    amount, _x, cuotas = amount.partition("x")
    date = dt.date(2025, 3, 1) + dt.timedelta(int(day))
    currency = "USD" if "$" in amount else "PEN"
    price = Decimal(amount.strip("$"))
    return Transaction(date, Kind(kind), price, currency, " ".join(words), int(cuotas or 0))


def matching(ours, theirs, listed=None):
    own, bank = ([row(text) for text in rows.split(";") if text] for rows in (ours, theirs))
    return Matching(own, bank, range(len(own)) if listed is None else listed)


@pytest.mark.parametrize(
    ("ours", "theirs", "first", "last"),
    [
        ("purchase 50", "purchase 50", -3, 7),
        ("payment 50", "payment 50", -3, 27),
        ("refund 50", "refund 50", -3, 27),
        ("refund 50", "payment 50", -3, 7),
        ("payment 50", "refund 50", -3, 7),
        ("purchase 50 HOTEL", "purchase 50 HOTEL SOL", -3, 54),
        ("payment 50 AGENTE", "payment 50 AGENTE", -3, 27),
        ("purchase 50", "purchase 55", -3, 7),
        ("purchase 50 ZARA", "purchase 90 ZARA", 0, 0),
    ],
)
def test_how_many_days_from_the_holders_date_the_banks_may_be(ours, theirs, first, last):
    paired = [day for day in range(-9, 60) if matching(f"0 {ours}", f"{day} {theirs}").pairs]
    assert paired == list(range(first, last + 1))


@pytest.mark.parametrize(
    ("theirs", "is_paired"),
    [
        ("purchase 120", True),
        ("purchase 120.01", False),
        ("purchase 80", True),
        ("purchase 79.99", False),
        ("cash 110", False),
        ("purchase 100$", False),
        ("refund 100", False),
    ],
)
def test_an_amount_may_settle_a_fifth_away(theirs, is_paired):
    assert bool(matching("0 purchase 100", f"0 {theirs}").pairs) == is_paired


@pytest.mark.parametrize(
    ("theirs", "chosen"),
    [
        ("0 purchase 50 CINE; 5 purchase 50 ZARA", 1),
        ("0 purchase 50x6; 5 purchase 50", 1),
        ("-3 purchase 50; 1 purchase 50; 4 purchase 50", 1),
        ("-9 purchase 50; -3 purchase 50; 8 purchase 50", 1),
        ("0 purchase 51 CINE; 1 purchase 58 ZARA", 1),
        ("0 purchase 42; 0 purchase 52; 0 purchase 57", 1),
    ],
    ids=["shop", "cuotas", "nearest day", "only one in time", "shop before amount", "amount"],
)
def test_of_several_rows_the_likeliest_is_taken(theirs, chosen):
    assert matching("0 purchase 50 ZARA", theirs).pairs == {chosen: 0}


def test_the_nearest_day_gives_way_if_it_would_leave_a_row_alone():
    found = matching(
        "-30 purchase 5; 0 purchase 5; 6 purchase 5", "-15 purchase 5; 6 purchase 5; 12 purchase 5"
    )
    assert (found.pairs, found.own_left, found.bank_left) == ({1: 1, 2: 2}, [0], [0])


def test_equal_amounts_follow_their_shops_and_not_their_order():
    found = matching("0 purchase 5 CINE; 1 purchase 5 TAXI", "2 purchase 5 TAXI; 3 purchase 5 CINE")
    assert found.pairs == {0: 1, 1: 0}


@pytest.mark.parametrize("amount", [50, 52])
def test_one_row_of_the_banks_pairs_only_one_of_the_holders(amount):
    found = matching("0 purchase 50; 2 purchase 50", f"0 purchase {amount}")
    assert (found.pairs, found.own_left) == ({0: 0}, [1])


def test_a_row_of_a_statement_with_no_list_pairs_only_with_its_own_amount():
    found = matching("0 purchase 50; 0 purchase 200", "1 purchase 55; 1 purchase 200", listed=())
    assert (found.pairs, found.own_left, found.bank_left) == ({1: 1}, [0], [0])


@pytest.mark.parametrize(("parts", "is_found"), [(2, True), (3, True), (8, True), (9, False)])
def test_a_row_may_be_billed_in_up_to_eight_parts(parts, is_found):
    found = matching(f"0 purchase {10 * parts}", "1 purchase 10;" * parts)
    assert found.summed == set(range(parts) if is_found else ())
    assert len(found.bank_left) == (0 if is_found else parts)


@pytest.mark.parametrize(
    ("part", "is_found"),
    [
        ("7 purchase 60", True),
        ("8 purchase 60", False),
        ("27 purchase 60 LATAM", True),
        ("28 purchase 60 LATAM", False),
        ("1 cash 60", False),
        ("1 purchase 60$ LATAM", False),
        ("1 purchase 60x3 LATAM", False),
    ],
)
def test_what_can_be_a_part(part, is_found):
    assert bool(matching("0 purchase 100 LATAM", f"1 purchase 40; {part}").summed) == is_found


def test_parts_at_the_same_shop_go_before_nearer_ones():
    theirs = "1 purchase 40; 1 purchase 60; 5 purchase 30 LATAM; 5 purchase 70 LATAM"
    assert matching("0 purchase 100 LATAM", theirs).summed == {2, 3}


def test_a_days_rows_may_be_split_otherwise_and_go_with_the_holders_last():
    found = matching("0 payment 100; 0 payment 500", "1 payment 250; 1 payment 350")
    assert (found.summed, found.own_left, found.bank_left) == ({0, 1}, [], [])
    assert matching("0 payment 100; 2 payment 500", "3 payment 600").pairs == {0: 1}


def test_a_row_with_no_parts_does_not_stop_the_search_for_the_next():
    found = matching("0 purchase 7; 0 purchase 100", "1 purchase 40; 1 purchase 60")
    assert (found.pairs, found.own_left) == ({0: 1, 1: 1}, [0])


@pytest.mark.parametrize(
    ("theirs", "undone"),
    [
        ("0 purchase 9; 2 purchase 9; 4 refund 9", {1, 2}),
        ("0 purchase 9 ZARA; 2 purchase 9 CINE; 4 refund 9 ZARA", {0, 2}),
        ("0 purchase 9; 1 purchase 9; 4 refund 9; 5 refund 9", {0, 1, 2, 3}),
        ("0 purchase 9; 4 refund 8", set()),
        ("0 refund 9; 4 refund 9", set()),
        ("0 purchase 9; 1 to_cuotas 9", {0, 1}),
    ],
    ids=["the latest", "its shop", "each once", "another amount", "two credits", "into cuotas"],
)
def test_which_charge_a_credit_undoes(theirs, undone):
    assert matching("", theirs).undone == undone


@pytest.mark.parametrize(
    ("bought", "refund", "undone"),
    [(9, "ZARA", {3, 4}), (8, "ZARA", {1, 2, 3, 4}), (9, "CINE ZARA", {1, 2, 3, 4})],
)
def test_a_refund_that_names_a_purchase_of_its_amount_undoes_no_other(bought, refund, undone):
    ours = f"0 purchase {bought} ZARA"
    theirs = f"{ours}; 1 purchase 9 CINE; 2 refund 9 {refund}; 3 purchase 70; 4 refund 70"
    assert matching(ours, theirs).undone == undone


def test_the_holders_move_into_cuotas_does_not_void_the_purchase():
    assert matching("0 purchase 90; 1 to_cuotas 90", "").own_left == [0, 1]
    assert matching("0 purchase 90; 1 refund 90", "").own_left == []


@pytest.mark.parametrize(
    ("credit", "debit", "may"),
    [
        ("-3 refund 5", "0 purchase 5", True),
        ("-4 refund 5", "0 purchase 5", False),
        ("1 refund 5$", "0 purchase 5", False),
        ("1 purchase 5", "0 purchase 5", False),
        ("1 payment 5", "0 purchase 5", False),
        ("1 payment 5 ZARA", "0 purchase 5 ZARA", True),
        ("1 payment 5 PAGO ZARA", "0 purchase 5 ZARA", False),
        ("1 payment 5 PAGO POR RECLAMO", "0 purchase 5", True),
        ("0 payment 5", "0 returned_payment 5", True),
        ("1 payment 5", "0 returned_payment 5", False),
        ("-27 payment 5", "0 returned_payment 5", True),
        ("-28 payment 5", "0 returned_payment 5", False),
        ("-1 refund 5", "0 returned_payment 5", False),
    ],
)
def test_what_may_give_a_charge_back(credit, debit, may):
    assert gives_back(row(credit), row(debit)) == may


@pytest.mark.parametrize(
    ("other", "may"),
    [
        ("3 purchase 5 CINE SUR", True),
        ("-3 purchase 5 CINE", True),
        ("4 purchase 5 CINE", False),
        ("0 purchase 5 TAXI", False),
        ("0 cash 5 CINE", False),
        ("0 purchase 6 CINE", False),
    ],
)
def test_a_duplicate_is_an_equal_charge_of_one_shop_within_three_days(other, may):
    assert repeats(row("0 purchase 5 CINE"), row(other)) == may


def test_two_charges_with_no_wording_may_be_duplicates_but_name_no_shop():
    blank = row("0 purchase 5")
    assert repeats(blank, blank)
    assert not same_shop(blank, blank)


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [("KFC", "KFC", True), ("Café Sur", "CAFE", True), ("KFC LIMA", "BK LIMA", False)],
)
def test_a_shop_is_known_by_a_word_that_is_not_its_town(one, other, is_same):
    assert same_shop(row(f"0 purchase 5 {one}"), row(f"0 purchase 5 {other}")) == is_same


@pytest.mark.parametrize(("unknown", "is_tried"), [(250, True), (251, False)])
def test_two_lists_with_too_much_left_over_are_no_record_of_each_other(unknown, is_tried):
    ours = "".join(f"0 payment {amount};" for amount in range(1000, 1399))
    theirs = "99 purchase 9; 99 refund 9;" + "99 purchase 5;" * (unknown - 2)
    assert bool(matching(ours, theirs).undone) == is_tried


def test_rows_of_the_holders_after_all_of_the_banks_are_left_alone():
    found = matching("0 purchase 5; 30 purchase 5; 31 purchase 5", "0 purchase 5; 1 purchase 5")
    assert (found.pairs, found.own_left, found.bank_left) == ({0: 0}, [1, 2], [1])
