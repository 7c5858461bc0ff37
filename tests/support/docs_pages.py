"""The pages of the manual, and the examples in them.

Each page is followed from top to bottom, in a folder that holds `samples/` and `estado.pdf`.

- A block that starts with a file's name as a comment, such as `# visa/card.yaml`, is saved there.
- In a `sh` block, each line is a command. It must exit with 0, or as its `# exit 1` says.
- In a `console` block, commands follow `$ `, and what is shown below one is what it must print:
  notices first, then the result. A line of `...` stands for any lines.
- A `pycon` block is a doctest. A `python` block is run, unless it is a fragment with no import.
- Commands that install, lint, test or benchmark are left out. A `*.es.md` page runs in Spanish.
"""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("README*.md"), ROOT / "samples/README.md", *ROOT.glob("docs/**/*.md")])

_FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
_FILE_NAME = re.compile(r"# ([\w./-]+\.(?:yaml|csv|sh))\n")
_FOR_DEVELOPERS = re.compile(
    r"\b(venv |pipx? |pytest|ruff |mypy|lint-imports|pybabel|git )|benchmarks|\.ci/|picture\.py"
)


class Command(NamedTuple):
    line: str
    exit_code: int
    shown: str


class Block(NamedTuple):
    language: str
    text: str

    @property
    def file_name(self):
        named = _FILE_NAME.match(self.text)
        return named and named[1]

    def commands(self):
        text = self.text.replace("\\\n", "")
        if self.language == "sh":
            steps = [(line, "") for line in text.splitlines() if not line.startswith("#")]
        elif self.language == "console":
            steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE)
        else:
            return
        for line, shown in steps:
            line, _, comment = line.partition(" # ")
            parts = (part for part in line.split(" && ") if not _FOR_DEVELOPERS.search(part))
            if line := " && ".join(parts).replace(".venv/bin/", "").strip():
                stated = re.match(r"exit (\d+)", comment)
                yield Command(line, int(stated[1]) if stated else 0, shown.strip("\n"))


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks_of(page):
    return [Block(found[2], textwrap.dedent(found[3])) for found in _FENCED.finditer(read(page))]


def prose_of(page):
    return _FENCED.sub("", read(page))


def is_excerpt(shown, printed):
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else re.escape(line.rstrip()) + "\n"
        for line in shown.splitlines()
    )
    return re.fullmatch(pattern, printed.strip("\n") + "\n") is not None
