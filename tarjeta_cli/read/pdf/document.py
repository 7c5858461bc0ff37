"""Open a PDF and take out its words. The only module that speaks to PDFium.

It uses pypdfium2's plain bindings, which load in half the time of its helper classes.
"""

import ctypes
import math
import re
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pypdfium2_raw as pdfium  # type: ignore[import-untyped]

from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.lines import Page, Word, lines_of
from tarjeta_cli.read.pdf.streams import check_streams

MAX_PAGES = 200
MAX_PAGE_CHARACTERS = 50_000
MAX_CHARACTERS = 1_000_000
# A scanner may stamp a few words on its pictures; a statement has hundreds.
FEWEST_WORDS = 10
QUARTER_TURN = math.pi / 2
# Italics made by slanting a font lean by up to 20 degrees.
UPRIGHT = math.cos(math.radians(22))
# PDFium writes U+FFFE or U+0002, and no line break, for a hyphen that ends a line.
WORD = r"[^\s\x00-\x1f\ufffe]+"

# A pointer to one of PDFium's objects; false when it could not be made.
Handle = object
# PDFium keeps global state, and two threads inside it crash the interpreter.
_ONE_AT_A_TIME = threading.Lock()


def read_pages(data: bytes, source: Source, password: str | None) -> list[Page]:
    # Banks send the PDF inside a MIME body, or between marks such as `$BOP$`.
    data = data[max(data.find(b"%PDF-"), 0) :]
    with _ONE_AT_A_TIME:
        pdfium.FPDF_InitLibrary()
        with _closing(_open(data, source, password), pdfium.FPDF_CloseDocument, source) as document:
            count = _page_count(document, source)
            check_streams(_plain_copy(document), source)
            pages = list(_pages(document, count, source))
    if sum(len(line) for page in pages for line in page) < FEWEST_WORDS:
        raise errors.no_text(source) if b"%%EOF" in data else errors.damaged(source)
    return pages


def _open(data: bytes, source: Source, password: str | None) -> Handle:
    """A pasted password may bring spaces, and a PDF that only forbids editing needs none."""
    given = password or ""
    for attempt in dict.fromkeys((given, given.strip(), "")):
        secret = attempt.encode(errors="replace")
        if document := pdfium.FPDF_LoadMemDocument64(data, len(data), secret):
            return document
        fault = pdfium.FPDF_GetLastError()
        if fault == pdfium.FPDF_ERR_SECURITY:
            raise errors.unknown_lock(source)
        if fault != pdfium.FPDF_ERR_PASSWORD:
            raise errors.damaged(source)
    raise errors.wrong_password(source) if given else errors.password_needed(source)


@contextmanager
def _closing(handle: Handle, close: Callable[[Handle], None], source: Source) -> Iterator[Handle]:
    if not handle:
        raise errors.damaged(source)
    try:
        yield handle
    finally:
        close(handle)


def _page_count(document: Handle, source: Source) -> int:
    count: int = pdfium.FPDF_GetPageCount(document)
    if count > MAX_PAGES:
        raise errors.too_many_pages(source, count, MAX_PAGES)
    if count < 1:
        raise errors.damaged(source)
    return count


def _plain_copy(document: Handle) -> bytes:
    """The file as PDFium parsed it, decrypted, in memory only."""
    blocks = []

    def keep(_writer: Handle, block: int, size: int) -> bool:
        blocks.append(ctypes.string_at(block, size))
        return True

    writer = pdfium.FPDF_FILEWRITE(version=1)
    writer.WriteBlock = type(writer.WriteBlock)(keep)
    pdfium.FPDF_SaveAsCopy(document, writer, pdfium.FPDF_REMOVE_SECURITY)
    return b"".join(blocks)


def _pages(document: Handle, pages: int, source: Source) -> Iterator[Page]:
    characters = 0
    for index in range(pages):
        with (
            _closing(pdfium.FPDF_LoadPage(document, index), pdfium.FPDF_ClosePage, source) as page,
            _closing(pdfium.FPDFText_LoadPage(page), pdfium.FPDFText_ClosePage, source) as text,
        ):
            count = pdfium.FPDFText_CountChars(text)
            characters += count
            if count > MAX_PAGE_CHARACTERS or characters > MAX_CHARACTERS:
                raise errors.too_much_text(source, MAX_PAGE_CHARACTERS, MAX_CHARACTERS)
            lines = lines_of(_words(text, count))
        yield lines


def _words(text_page: Handle, count: int) -> Iterator[Word]:
    """As they stand once the page is turned so that most of them are upright."""
    matches = list(re.finditer(WORD, _characters(text_page, count)))
    angles = [pdfium.FPDFText_GetCharAngle(text_page, match.start()) for match in matches]
    quarters = Counter([round(angle / QUARTER_TURN) % 4 for angle in angles])
    turns = max(quarters, key=quarters.__getitem__, default=0)
    for match, angle in zip(matches, angles, strict=True):
        if _is_upright(angle, turns) and (
            word := _measured(text_page, match[0], match.start(), turns)
        ):
            yield word
            continue
        # PDFium may run together texts that lie apart. Letters that touch are joined later.
        for place, letter in enumerate(match[0], match.start()):
            is_upright = _is_upright(pdfium.FPDFText_GetCharAngle(text_page, place), turns)
            if is_upright and (word := _measured(text_page, letter, place, turns)):
                yield word


def _is_upright(angle: float, turns: int) -> bool:
    """Text up the margin, or a watermark across the page, would fall into the rows."""
    return math.cos(angle - turns * QUARTER_TURN) >= UPRIGHT


def _measured(text_page: Handle, text: str, start: int, turns: int) -> Word | None:
    """By its two ends, which is several times faster than by each letter. None if it is no word."""
    x, y, box = ctypes.c_double(), ctypes.c_double(), pdfium.FS_RECTF()
    pdfium.FPDFText_GetCharOrigin(text_page, start, x, y)
    pdfium.FPDFText_GetLooseCharBox(text_page, start + len(text) - 1, box)
    left, baseline = x.value, y.value
    x1, y1, x2, y2 = box.left, box.bottom, box.right, box.top
    # PDFium measures a letter's angle clockwise, so the page is turned the other way.
    for _turn in range(turns):
        left, baseline = -baseline, left
        x1, y1, x2, y2 = -y1, x1, -y2, x2
    right, bottom, height = max(x1, x2), min(y1, y2), abs(y2 - y1)
    is_one_word = left < right <= left + height * len(text) and abs(bottom - baseline) < height
    return Word(text, left, right, baseline, height) if is_one_word or len(text) == 1 else None


def _characters(text_page: Handle, count: int) -> str:
    """The page's text, with each character at the index by which PDFium knows it."""
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = pdfium.FPDFText_GetText(text_page, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * max(written, 0)].decode("utf-16-le", "replace")
    if len(text) == written == count:
        return text
    codes = (pdfium.FPDFText_GetUnicode(text_page, index) for index in range(count))
    return "".join(chr(code) if code < 0xD800 else " " for code in codes)
