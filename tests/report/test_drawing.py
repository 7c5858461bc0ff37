import io

import pytest
from rich.console import Console

from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.screens.drawing import Drawing
from tarjeta_cli.report.screens.page import Page, Row


def drawn(page, width, **how):
    drawing = Drawing(Console(file=io.StringIO()), width, **how)
    return "".join(segment.text for segment in drawing.segments(page.blocks))


def test_text_wraps_under_its_bullet_and_keeps_an_amount_with_its_symbol():
    page = Page()
    page.text(f"It was billed at S/{NO_BREAK}1,046.87 twice", bullet="• ")
    assert drawn(page, 22) == "• It was billed at\n  S/ 1,046.87 twice\n"


def test_a_long_description_wraps_and_the_amount_stays_in_its_column():
    page = Page()
    page.table((), [Row(["SUPERMERCADO DEL CENTRO COMERCIAL", "1,250.00"])], "wr")
    assert drawn(page, 30) == "SUPERMERCADO DEL      1,250.00\nCENTRO COMERCIAL\n"


def test_columns_that_do_not_fit_go_on_below():
    page = Page()
    page.table(("#", "A", "B"), [Row(["1", "1,000,000.00", "2,000,000.00"])], "rrr")
    rows = [line for line in drawn(page, 20).splitlines() if line.startswith("1")]
    assert rows == ["1  1,000,000.00", "1  2,000,000.00"]


def test_the_columns_stay_in_line_around_a_row_s_arithmetic():
    page = Page()
    page.table((), [Row(["Fee", "7.90"], notes=["5.00 + 2.90"]), Row(["Total", "107.90"])], "wr")
    assert drawn(page, 40) == "Fee      7.90\n  · 5.00 + 2.90\nTotal  107.90\n"


@pytest.mark.parametrize(
    ("how", "expected"),
    [
        ({}, ["[b]:bank:", "  ✓ [/x] mínimo"]),
        (
            {"framed": True},
            ["╭─ [b]:bank: ────────╮", "│ ✓ [/x] mínimo      │", "╰────────────────────╯"],
        ),
        (
            {"framed": True, "encoding": "cp1252"},
            ["+- [b]:bank: --------+", "| ok [/x] mínimo     |", "+--------------------+"],
        ),
    ],
)
def test_a_panel_is_framed_on_a_terminal_and_its_text_is_not_markup(how, expected):
    page = Page()
    with page.panel("[b]:bank:") as panel:
        panel.text("✓ [/x] mínimo\x07")
    assert drawn(page, 22, **how).splitlines() == expected


def test_long_lists_stop_and_say_how_to_get_the_rest():
    page = Page(most_rows=2)
    page.table((), [Row([name], notes=["x", "y", "z"] * (name == "a")) for name in "abcde"], "l")
    assert drawn(page, 80).splitlines() == [
        *("a", "  · x", "  · y", "  · And 1 more. “--max-rows 3” lists them all."),
        *("b", "And 3 more. “--max-rows 5” lists them all."),
    ]
