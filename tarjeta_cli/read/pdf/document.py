"""Open a PDF and take out its words. The only module that speaks to PDFium.

It uses pypdfium2's plain bindings, which load in half the time of its helper classes.
"""

import ctypes
import math
import re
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
# PDFium writes U+FFFE or U+0002, and no line break, for a hyphen that ends a line.
WORD = r"[^\s\x00-\x1f\ufffe]+"

# A pointer to one of PDFium's objects; false when it could not be made.
Handle = object


def read_pages(data: bytes, source: Source, password: str | None) -> list[Page]:
    # Banks send the PDF inside a MIME body, or between marks such as `$BOP$`.
    data = data[max(data.find(b"%PDF-"), 0) :]
    pdfium.FPDF_InitLibrary()
    with _closing(_open(data, source, password), pdfium.FPDF_CloseDocument, source) as document:
        count = _page_count(document, source)
        is_locked = pdfium.FPDF_GetSecurityHandlerRevision(document) >= 0
        check_streams(_unlocked(document) if is_locked else data, source)
        pages = list(_pages(document, count, source))
    if sum(len(line.words) for page in pages for line in page) < FEWEST_WORDS:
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


def _unlocked(document: Handle) -> bytes:
    """A decrypted copy, in memory only."""
    blocks = []

    def keep(_writer: Handle, block: int, size: int) -> bool:
        blocks.append(ctypes.string_at(block, size))
        return True

    writer = pdfium.FPDF_FILEWRITE(version=1)
    writer.WriteBlock = type(writer.WriteBlock)(keep)
    pdfium.FPDF_SaveAsCopy(document, writer, pdfium.FPDF_REMOVE_SECURITY)
    return b"".join(blocks)


def _pages(document: Handle, pages: int, source: Source) -> Iterator[Page]:
    characters, next_number = 0, 1
    for index in range(pages):
        with (
            _closing(pdfium.FPDF_LoadPage(document, index), pdfium.FPDF_ClosePage, source) as page,
            _closing(pdfium.FPDFText_LoadPage(page), pdfium.FPDFText_ClosePage, source) as text,
        ):
            count = pdfium.FPDFText_CountChars(text)
            characters += count
            if count > MAX_PAGE_CHARACTERS or characters > MAX_CHARACTERS:
                raise errors.too_much_text(source, MAX_PAGE_CHARACTERS, MAX_CHARACTERS)
            lines = lines_of(_words(text, count), next_number)
        next_number += len(lines)
        yield lines


def _words(text_page: Handle, count: int) -> Iterator[Word]:
    """Only each word's two ends are measured, which is several times faster than each letter."""
    x, y, box = ctypes.c_double(), ctypes.c_double(), pdfium.FS_RECTF()
    to_x, to_y, to_box = ctypes.byref(x), ctypes.byref(y), ctypes.byref(box)
    for match in re.finditer(WORD, _characters(text_page, count)):
        start, end = match.span()
        # Text that runs up the margin would otherwise fall into the rows beside it.
        if math.cos(pdfium.FPDFText_GetCharAngle(text_page, start)) < 0.5:
            continue
        pdfium.FPDFText_GetCharOrigin(text_page, start, to_x, to_y)
        pdfium.FPDFText_GetLooseCharBox(text_page, end - 1, to_box)
        yield Word(match[0], x.value, box.right, y.value, box.top - box.bottom)


def _characters(text_page: Handle, count: int) -> str:
    """The page's text, with each character at the index by which PDFium knows it."""
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = pdfium.FPDFText_GetText(text_page, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * max(written, 0)].decode("utf-16-le", "replace")
    if len(text) == written == count:
        return text
    codes = (pdfium.FPDFText_GetUnicode(text_page, index) for index in range(count))
    return "".join(chr(code) if code < 0xD800 else " " for code in codes)
