"""Text from a phone's app, with each value on its own line."""

import pytest

from tests.support.tables import brief, only_problem, read, told

BOTH = ["2013-07-14 purchase 1250.00 PEN", "2013-07-15 payment 50.00 PEN"]


@pytest.mark.parametrize(
    "text",
    [
        "14/07/2013\nTIENDA UNO\nS/ 1,250.00\n\n15/07/2013\nPagué la tarjeta\n-S/ 50.00\n",
        "TIENDA UNO\n14 de julio de 2013\n1.250,00\nPAGO\n15 de julio de 2013\n-50,00",
        "Movimientos\r\n14/07/2013\r\nTIENDA\r\nUNO\r\n1250.00\r\n15/07/2013\r\nPAGO\r\n50.00-\r\n",
    ],
)
def test_the_shop_may_come_before_or_after_its_date(text):
    table = read(text)
    assert brief(table.transactions) == BOTH
    assert table.transactions[0].description == "TIENDA UNO"


def test_one_date_heads_several_movements():
    table = read("14/07/2013\nUNO\nS/ 10\nDOS\n20.00\nTotal\n30.00\nVer más\nSalir\n")
    assert brief(table.transactions) == [f"2013-07-14 purchase {n}.00 PEN" for n in (10, 20)]
    assert "(line 7)" in told(table)
    assert "(lines 8, 9)" in told(table)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("14/07/2013\nUNO\n10.00\n990.00\n", 4),  # A running balance
        ("14/07/2013\nUNO\n50\nDOS\n20.00\n", 3),
        ("14/07/2013\nUNO 5.00\nDOS\n20.00\nTRES\n30.00\n", 2),
        ("14/07/2013\nUNO\n15/07/2013\nDOS\n20.00\n", 2),
        ("UNO\n10.00\n14/07/2013\nDOS\n20.00\n15/07/2013\n", 2),
        ("31/07/2013\nUNO\n10.00\n14/07/2013\nDOS\n20.00\n15/07/2013\n", 7),
    ],
)
def test_a_value_that_belongs_to_no_movement_is_refused(text, line):
    assert only_problem(text).source.line == line


def test_a_status_on_a_line_of_its_own():
    text = "14/07/2013\nUNO\nPendiente\n10.00\nDOS\n20.00\n"
    assert brief(read(text).transactions) == ["2013-07-14 purchase 20.00 PEN"]
    # Below an amount, it may be of that movement or of the next.
    assert only_problem("14/07/2013\nUNO\n10.00\nPendiente\nDOS\n20.00").source.line == 4
    assert (
        only_problem("14/07/2013\nUNO\n10.00\nPendiente\n15/07/2013\nDOS\n20.00").source.line == 3
    )
