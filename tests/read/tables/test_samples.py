"""Small files as users bring them."""

import datetime as dt

import pytest

from tests.support.tables import DATA, brief, kinds, only_problem, problems, read, told


def sample(name):
    return (DATA / name).read_bytes()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("excel-spanish.csv", ["purchase 1200.50", "purchase 49.50"]),
        ("credits.csv", ["purchase 1400.41", *["refund 50.00"] * 3, "refund 0.41"]),
        ("twins.csv", ["purchase 8.00", "purchase 8.00", "purchase 1234.00"]),
        ("negative-purchases.csv", ["purchase 1000.00", "purchase 250.00", "payment 100.00"]),
        ("bank-charges.csv", ["purchase 1250.00", "insurance 7.90"]),
        ("really-html.xls", ["purchase 1250.00"]),
    ],
)
def test_kinds_and_amounts(name, expected):
    assert kinds(read(sample(name))) == expected


def test_pasted_text_keeps_each_currency():
    assert brief(read(sample("pasted-utf16.txt")).transactions) == [
        "2013-07-14 purchase 49.50 PEN",
        "2013-07-09 purchase 9.90 USD",
        "2013-07-03 purchase 1200.50 PEN",
    ]


def test_text_stays_as_typed():
    files = ("markup.csv", "excel-spanish.csv")
    texts = [t.description for name in files for t in read(sample(name)).transactions]
    assert texts == ["[/bold] TIENDA [red]", "=SUM(A1:A9)", "Panadería Ñaña", "Farmacia"]


def test_reversed_signs_are_told():
    assert "signs are reversed" in told(read(sample("negative-purchases.csv")))


def test_december_belongs_to_the_year_before():
    table = read(sample("new-year.csv"), reference_date=dt.date(2014, 1, 20))
    assert [str(t.date) for t in table.transactions] == ["2013-12-28", "2014-01-05"]


def test_an_ambiguous_amount_names_its_line_and_option():
    problem = only_problem(sample("ambiguous.csv"))
    assert problem.source.line == 2
    assert "--decimal" in str(problem.remedy)
    assert kinds(read(sample("ambiguous.csv"), decimal="point")) == ["purchase 3.00"]
    assert kinds(read(sample("ambiguous.csv"), decimal="comma")) == ["purchase 3000.00"]


def test_every_bad_row_is_reported():
    assert [tuple(problem.source) for problem in problems(sample("broken.csv"))] == [
        ("t.csv", 2, "31/06/2013,TIENDA UNO,10.00"),
        ("t.csv", 3, "02/07/2013,TIENDA DOS,diez"),
    ]
