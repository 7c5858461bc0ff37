"""Without Rich, paragraphs come out as they do with it."""

import io

from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from tarjeta_cli.report.safe_text import NO_BREAK, SIGNS
from tarjeta_cli.report.screens.drawing import Drawing
from tarjeta_cli.report.screens.page import Heading, Panel, Paragraph, Table
from tarjeta_cli.report.screens.prose import GLUE, glued, is_prose, plain_lines, wrapped

WORDS = ["", "a", "año", "well-known", "✓", f"S/{NO_BREAK}1,046.87", "x" * 19, "x" * 45, "\t"]
ODD_WORDS = ["東京", "e\u0301", "\u2003"]
CONSOLE = Console(file=io.StringIO())
widths = st.integers(16, 60)
texts = st.lists(st.sampled_from(WORDS * 5 + ODD_WORDS), max_size=15).map(" ".join)
bullets = st.sampled_from(["", "• ", "東: "])
paragraphs = st.builds(Paragraph, texts, st.just("dim"), st.integers(0, 4), bullets, st.booleans())
blocks = st.recursive(
    paragraphs | st.builds(Heading, texts),
    lambda inner: st.builds(Panel, texts, st.just("red"), st.lists(inner, max_size=3)),
    max_leaves=4,
)


@given(texts, widths)
def test_lines_break_where_rich_breaks_them(text, width):
    ours = [line.rstrip() for _margin, line in wrapped(Paragraph(text), width, "utf-8")]
    assert ours == [line.plain.rstrip() for line in Text(glued(text, "utf-8")).wrap(CONSOLE, width)]


@given(st.lists(blocks, max_size=3), widths, st.sampled_from(["utf-8", "ascii"]))
def test_a_page_of_prose_is_what_rich_draws_in_a_pipe(page, width, encoding):
    drawn = "".join(s.text for s in Drawing(CONSOLE, width, encoding=encoding).segments(page))
    assert is_prose(page)
    assert list(plain_lines(page, width, encoding)) == drawn.splitlines()


def test_a_table_within_a_panel_is_no_prose():
    assert not is_prose([Paragraph("a"), Panel("", "", [Table((), [], "l")])])


def test_latin_letters_and_our_signs_take_one_cell():
    letters = glued("".join(map(chr, range(0x300))), "utf-8")
    assert {cell_len(letter) for letter in {*letters, *SIGNS, GLUE}} == {1}
