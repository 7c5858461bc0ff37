"""The Spanish catalogue. After changing a message, run `python -m tests.support.catalogue`.

It brings the .po up to date, compiles the .mo, and lists what lacks a translation. Fill in each
empty `msgstr` and run it again.
"""

import ast
import io
import sys
from pathlib import Path

import yaml
from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[2]
PACKAGE, PROFILES = ROOT / "tarjeta_cli", ROOT / "profiles"
PO = PACKAGE / "locale/es/LC_MESSAGES/tarjeta.po"
MO = PO.with_suffix(".mo")
MARKERS = ("_", "say")
_COMMENT = """\
# Spanish for cardholders in Peru and Nicaragua, addressed as usted. Terms: docs/glossary.md.
# The letter borrows figure names, causes and arithmetic, so those name no person.
# After editing, run: python -m tests.support.catalogue"""


class _Spanish(Catalog):
    """Babel's own header has dates that change at each run, and a stand-in for a translator."""

    @property
    def mime_headers(self):
        return [
            ("Project-Id-Version", "tarjeta"),
            ("Language", "es"),
            ("MIME-Version", "1.0"),
            ("Content-Type", "text/plain; charset=utf-8"),
            ("Content-Transfer-Encoding", "8bit"),
        ]


def _marked(file, keywords, _comment_tags, options):
    """Babel's own reader warns at an f-string among a call's values, and misses a call in one."""
    for node in ast.walk(ast.parse(file.read())):
        match node:
            case ast.Call(ast.Name(name), [template, *_]) if name in keywords:
                yield node.lineno, name, ast.literal_eval(template), []


def messages():
    """Every text that may be translated: the code's, then the profiles' and the law's."""
    marked = extract_from_dir(PACKAGE, [("**.py", _marked)], keywords=dict.fromkeys(MARKERS))
    texts = [text for _file, _line, text, _comments, _context in marked]
    for path in sorted(PROFILES.glob("*.yaml")):
        profile = yaml.safe_load(path.read_bytes())
        texts.append(profile.get("title"))
        texts += (source.get("note") for source in profile.get("sources", {}).values())
    for path in sorted(PROFILES.glob("law/*.yaml")):
        for rule in yaml.safe_load(path.read_bytes()).values():
            texts += (terms.get("norm") for terms in (rule, *rule["from"].values()))
    return list(dict.fromkeys(filter(None, texts)))


def written():
    with PO.open("rb") as file:
        return read_po(file, abort_invalid=True)


def merged():
    """Today's messages with the translations that exist. None is guessed from a similar one."""
    old, new = written(), _Spanish(header_comment=_COMMENT, fuzzy=False)
    for text in messages():
        known = old.get(text)
        message = new.add(text, known.string if known else "")
        # Babel takes “{percent}% of” for a printf format.
        message.flags = {"fuzzy"} if known and known.fuzzy else set()
    return new


def untranslated(catalogue):
    return [entry.id for entry in catalogue if entry.id and (entry.fuzzy or not entry.string)]


def compiled(catalogue):
    write_mo(output := io.BytesIO(), catalogue)
    return output.getvalue()


def main():
    catalogue = merged()
    # In alphabetical order, so that moving code about changes nothing here.
    write_po(output := io.BytesIO(), catalogue, width=100, no_location=True, sort_output=True)
    PO.write_bytes(output.getvalue().rstrip() + b"\n")
    MO.write_bytes(compiled(catalogue))
    missing = untranslated(catalogue)
    print(*missing, f"{len(missing)} of {len(catalogue)} messages lack a translation.", sep="\n")
    return int(bool(missing))


if __name__ == "__main__":
    sys.exit(main())
