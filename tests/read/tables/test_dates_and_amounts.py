"""What is decided from a whole column."""

import datetime as dt

import pytest

from tarjeta_cli.read.tables.cells import looks_like_date
from tests.support.tables import kinds, only_problem, problems, read, told


def with_dates(*texts):
    return "date;amount\n" + "".join(f"{text};1\n" for text in texts)


def with_amounts(*texts):
    return "date;amount\n" + "".join(f"2013-07-14;{text}\n" for text in texts)


def dates(*texts, **options):
    return [str(t.date) for t in read(with_dates(*texts), **options).transactions]


def test_day_first_is_the_default():
    assert dates("02/07/2013") == ["2013-07-02"]
    assert dates("02/07/2013", date_order="mdy") == ["2013-02-07"]


def test_one_date_can_show_that_all_are_month_first():
    assert dates("7/2/13", "7/14/13", "3 jul 13") == ["2013-07-02", "2013-07-14", "2013-07-03"]
    assert "month first" in told(read(with_dates("7/2/13", "7/14/13")))


def test_dates_in_both_orders_name_the_option():
    problem = only_problem(with_dates("14/07/2013", "07/15/2013"))
    assert problem.source.line == 3
    assert "--date-order" in str(problem.remedy)


def test_dates_that_look_month_first_are_told():
    assert "--date-order mdy" in told(read(with_dates("07/01/13", "07/05/13", "07/09/13")))


def test_spreadsheet_serials():
    # 2013-01-01 is serial 41275, and 14 July is 194 days later.
    assert dates("41469", "41469,75") == ["2013-07-14"] * 2


@pytest.mark.parametrize(
    ("texts", "reference", "years"),
    [
        (("28Dic", "05Ene"), "2013-12-20", [2013, 2014]),
        (("15Mar", "03Jul", "10Dic"), "2013-12-20", [2013, 2013, 2013]),
        (("10/01", "15/02", "20/03", "25/04", "30/05"), "2014-01-20", [2014] * 5),
        (("SEP/05", "29-Feb"), "2024-02-29", [2023, 2024]),
        (("28/12", "05/01/2010"), "2024-06-20", [2009, 2010]),
    ],
)
def test_missing_years(texts, reference, years):
    found = dates(*texts, reference_date=dt.date.fromisoformat(reference))
    assert [int(date[:4]) for date in found] == years


def test_missing_years_need_a_cycle():
    assert "--cycle" in str(only_problem(with_dates("28Dic")).remedy)


def test_a_whole_year_of_dates_needs_its_years():
    text = with_dates(*(f"15/{month}" for month in range(1, 13)))
    assert len(problems(text, reference_date=dt.date(2013, 7, 20))) == 12


@pytest.mark.parametrize(
    ("texts", "first"),
    [
        (("3.000", "49,5"), "3000.00"),
        (("3.000", "49.5"), "3.00"),
        (("1,250", "1,000.10"), "1250.00"),
        (("1.250", "1.000.000"), "1250.00"),
    ],
)
def test_other_rows_settle_the_decimal_mark(texts, first):
    assert kinds(read(with_amounts(*texts)))[0] == f"purchase {first}"


@pytest.mark.parametrize("texts", [("1,250", "12"), ("3.000", "1.50", "2,50")])
def test_an_unsettled_decimal_mark_names_the_option(texts):
    assert "--decimal" in str(only_problem(with_amounts(*texts)).remedy)


@pytest.mark.parametrize("cell", ["-50,00", "-12.05", "12,05-", "12.05", "-1 10", "1,250.00"])
def test_an_amount_does_not_look_like_a_date(cell):
    assert not looks_like_date(cell)


@pytest.mark.parametrize(
    "cell", ["12/05", "12-05", "14.07.2013", "14 07 2013", "20130714", "05Set"]
)
def test_a_date_does(cell):
    assert looks_like_date(cell)
