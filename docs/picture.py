"""Draws the README's picture from a sample. Run it as `python docs/picture.py`."""

import io
import os
import subprocess
import sys
from pathlib import Path

from rich.console import Console
from rich.terminal_theme import MONOKAI
from rich.text import Text

DOCS = Path(__file__).parent
PICTURE = DOCS / "statement.svg"
COMMAND = "tarjeta check samples/estado.pdf"
WIDTH = 80

# Rich's own template loads its font from the web.
_TEMPLATE = """\
<svg viewBox="0 0 {width} {height}" width="{width}" xmlns="http://www.w3.org/2000/svg">
<style>
.{unique_id}-matrix {{
  font-family: Menlo, "DejaVu Sans Mono", Consolas, monospace;
  font-size: {char_height}px;
}}
{styles}
</style>
<defs>{lines}</defs>
{chrome}
<g transform="translate({terminal_x}, {terminal_y})">
{backgrounds}
<g class="{unique_id}-matrix">{matrix}</g>
</g>
</svg>
"""


def screen() -> list[Text]:
    """The command and its output, in the colours that a terminal gets."""
    kept = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    terminal = {"COLUMNS": str(WIDTH), "FORCE_COLOR": "1", "TERM": "xterm", "TARJETA_LANG": "en"}
    output = subprocess.check_output(
        [sys.executable, "-m", "tarjeta_cli", *COMMAND.split()[1:]],
        cwd=DOCS.parent,
        env=kept | terminal,
        encoding="utf-8",
    )
    lines = map(Text.from_ansi, output.splitlines())
    return [Text(f"$ {COMMAND}", "green"), Text(), *lines]


def draw() -> str:
    console = Console(file=io.StringIO(), record=True, width=WIDTH)
    for line in screen():
        console.print(line)
    return console.export_svg(title="", theme=MONOKAI, code_format=_TEMPLATE, unique_id="screen")


if __name__ == "__main__":
    PICTURE.write_text(draw(), encoding="utf-8")
