"""A page as one HTML file, with no script and nothing to fetch."""

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from tarjeta_cli.i18n import current_language
from tarjeta_cli.parse.text import clean
from tarjeta_cli.report.html.chart import plot
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.screens.page import Block


def document(title: str, blocks: Sequence[Block]) -> str:
    templates = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters |= {"kind": lambda block: type(block).__name__, "plot": plot, "clean": _text}
    page = templates.get_template("page.html")
    return page.render(title=title, blocks=blocks, language=current_language())


def _text(text: str) -> str:
    """A line to type may be wider than a phone, so it can break after its commas."""
    return clean(text).replace(f",{NO_BREAK}", ", ")
