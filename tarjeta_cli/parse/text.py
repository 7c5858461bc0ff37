"""Bytes into text, and text made safe to show and easy to compare."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source

EXCERPT_LENGTH = 120

_SAMPLE = 4096
# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ASCII = frozenset(map(chr, range(128)))
_BINARY = bytes([*range(1, 7), *range(14, 26), *range(28, 32)])
_INVISIBLE = (0xAD, 0x61C, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF)
_CONTROLS: dict[int, str | None] = {
    **dict.fromkeys([*range(0x20), *range(0x7F, 0xA0), *_INVISIBLE]),
    **dict.fromkeys([*range(0x202A, 0x202F), *range(0x2066, 0x206A)]),
    **dict.fromkeys([*b"\t\n\v\f\r", 0x2028, 0x2029], " "),
}


def decode(data: bytes, name: str) -> str:
    """The text of a file in any encoding that spreadsheets and editors save, with `\\n` lines."""
    try:
        text = _decode(data)
    except UnicodeError:
        text = None
    if text is None or "\0" in text or _looks_binary(text):
        raise InputError.of(
            _("This is not a text file, or it is damaged."),
            _("Save or export it again as UTF-8 text."),
            Source(name),
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def _decode(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        text = data.decode(encoding)
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = "".join(map(_decode_line, data.splitlines(keepends=True)))
    # Old programs pad a file's end with NUL or close it with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\0\x1a")


def _decode_line(line: bytes) -> str:
    # Rows appended by another program can be in another encoding than the rest.
    try:
        return line.decode()
    except UnicodeDecodeError:
        if b"\xc3" not in line:
            return line.decode("cp1252", "replace")
    # That byte opens every accented letter of UTF-8, so the others that don't fit are strays.
    return re.sub("[\udc80-\udcff]", _stray, line.decode(errors="surrogateescape"))


def _stray(match: re.Match[str]) -> str:
    return match[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 > len(sample) and min(even, odd) * 8 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _looks_binary(text: str) -> bool:
    sample = text[:_SAMPLE].encode()
    controls = len(sample) - len(sample.translate(None, _BINARY))
    return controls > 4 and controls * 25 > len(sample)


def fold(text: str) -> str:
    """Lower case, without accents, with single spaces: for comparing what people typed."""
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text)
        for letter in set(text) - _ASCII:
            if unicodedata.category(letter) in ("Mn", "Cf"):
                text = text.replace(letter, "")
    return " ".join(text.lower().split())


def clean(text: str) -> str:
    """The text as typed, less terminal controls, and with card numbers masked."""
    if not text.isprintable():
        text = text.translate(_CONTROLS)
    return _card_number().sub(_mask, text) if len(text) >= 13 else text


@cache
def _card_number() -> re.Pattern[str]:
    gap = r"[ \xa0.-]"
    return re.compile(
        rf"[2-6](?<!\d\d)\d\d\d(?:\d{{9,15}}|(?:{gap}\d{{4}}){{3}}|{gap}\d{{6}}{gap}\d{{4,5}})(?!\d)"
    )


def _mask(match: re.Match[str]) -> str:
    return f"****{match[0][-4:]}"


def excerpt(text: str) -> str:
    """A piece of a user's file, safe and short enough to quote in a message."""
    shown = clean(text[: 4 * EXCERPT_LENGTH]).strip()
    return shown if len(shown) <= EXCERPT_LENGTH else f"{shown[: EXCERPT_LENGTH - 1]}…"


def suggest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that `word` most likely misspells."""
    from difflib import get_close_matches

    by_folded = {fold(choice): choice for choice in choices}
    matches = get_close_matches(fold(word[:EXCERPT_LENGTH]), by_folded, n=1)
    return by_folded[matches[0]] if matches else None
