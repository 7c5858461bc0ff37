"""Text made safe for the program that will show it: a spreadsheet, or a terminal of any age."""

import unicodedata
from functools import cache

NO_BREAK = "\u00a0"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
# Each of our signs, and what stands for it where it is lacking, the likeliest first.
_PLAIN_SIGNS = {
    "✓": ("ok",),
    "✗": ("x",),
    "↳": (">",),
    "←": ("<-",),
    "→": ("->",),
    "…": ("...",),
    "≤": ("<=",),
    "≥": (">=",),
    "≈": ("~",),
    "×": ("x",),
    "÷": ("/",),
    "•": ("*",),
    "·": ("-",),
    "━": ("═", "="),
    "│": ("|",),
    NO_BREAK: (" ",),
    **dict.fromkeys("¿¡", ("",)),
    **dict.fromkeys("“”«»", ('"',)),
    **dict.fromkeys("‘’", ("'",)),
    **dict.fromkeys("−–—─", ("-",)),
    **dict.fromkeys("┌┐└┘", ("+",)),
    "╭": ("┌", "+"),
    "╮": ("┐", "+"),
    "╰": ("└", "+"),
    "╯": ("┘", "+"),
    **dict.fromkeys("▁▂", ("_",)),
    **dict.fromkeys("▃▄▅", ("▄", "=")),
    **dict.fromkeys("▆▇█", ("█", "#")),
}
SIGNS = frozenset(_PLAIN_SIGNS)


def csv_safe(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def with_plain_signs(text: str, encoding: str) -> str:
    """With a plain sign for each of ours that `encoding` lacks."""
    replacements = _replacements(encoding)
    return text.translate(replacements) if replacements else text


def encodable(text: str, encoding: str) -> str:
    """With plain signs, and without the accents that `encoding` lacks."""
    letters = with_plain_signs(text, encoding)
    return "".join(letter if _has(encoding, letter) else _bare(letter) for letter in letters)


@cache
def _replacements(encoding: str) -> dict[int, str]:
    return {
        ord(sign): next(other for other in others if _has(encoding, other))
        for sign, others in _PLAIN_SIGNS.items()
        if not _has(encoding, sign)
    }


def _has(encoding: str, text: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _bare(letter: str) -> str:
    return unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"
