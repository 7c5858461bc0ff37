"""Open a PDF and take out its words. The only module that speaks to PDFium."""

import ctypes
import math
import re
from collections.abc import Iterator
from contextlib import closing

import pypdfium2
from pypdfium2 import raw

from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import errors
from tarjeta_cli.read.pdf.lines import Page, Word, lines_of

MAX_PAGES = 200
MAX_PAGE_CHARACTERS = 50_000
MAX_CHARACTERS = 2_000_000
# A scanner may stamp a few words on its pictures; a statement has hundreds.
FEWEST_WORDS = 10
# PDFium writes U+FFFE or U+0002, and no line break, for a hyphen that ends a line.
WORD = r"[^\s\x00-\x1f\ufffe]+"


def read_pages(data: bytes, source: Source, password: str | None) -> list[Page]:
    try:
        with closing(pypdfium2.PdfDocument(_without_wrapping(data), password or None)) as document:
            pages = list(_pages(document, source))
    except UnicodeEncodeError:
        raise errors.wrong_password(source) from None
    except pypdfium2.PdfiumError as error:
        if error.err_code == raw.FPDF_ERR_PASSWORD:
            locked = errors.wrong_password if password else errors.password_needed
            raise locked(source) from None
        if error.err_code == raw.FPDF_ERR_SECURITY:
            raise errors.unknown_lock(source) from None
        raise errors.damaged(source) from None
    if sum(len(line.words) for page in pages for line in page) < FEWEST_WORDS:
        raise errors.no_text(source)
    return pages


def _without_wrapping(data: bytes) -> bytes:
    """Banks send the PDF inside a MIME body, or between marks such as `$BOP$`."""
    return data[max(data.find(b"%PDF-"), 0) :]


def _pages(document: pypdfium2.PdfDocument, source: Source) -> Iterator[Page]:
    if len(document) > MAX_PAGES:
        raise errors.too_many_pages(source, len(document), MAX_PAGES)
    characters, next_number = 0, 1
    for page in document:
        with closing(page), closing(page.get_textpage()) as text_page:
            count = text_page.count_chars()
            characters += count
            if count > MAX_PAGE_CHARACTERS or characters > MAX_CHARACTERS:
                raise errors.too_much_text(source, MAX_PAGE_CHARACTERS, MAX_CHARACTERS)
            lines = lines_of(_words(text_page.raw, count), next_number)
        next_number += len(lines)
        yield lines


def _words(text_page: raw.FPDF_TEXTPAGE, count: int) -> Iterator[Word]:
    """Only each word's two ends are measured, which is several times faster than each letter."""
    x, y, box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
    for match in re.finditer(WORD, _characters(text_page, count)):
        start, end = match.span()
        # Text that runs up the margin would otherwise fall into the rows beside it.
        if math.cos(raw.FPDFText_GetCharAngle(text_page, start)) < 0.5:
            continue
        raw.FPDFText_GetCharOrigin(text_page, start, x, y)
        raw.FPDFText_GetLooseCharBox(text_page, end - 1, box)
        yield Word(match[0], x.value, box.right, y.value, box.top - box.bottom)


def _characters(text_page: raw.FPDF_TEXTPAGE, count: int) -> str:
    """The page's text, with each character at the index by which PDFium knows it."""
    buffer = (ctypes.c_ushort * (2 * count + 1))()
    written = raw.FPDFText_GetText(text_page, 0, count, buffer) - 1
    text = bytes(buffer)[: 2 * max(written, 0)].decode("utf-16-le", "replace")
    if len(text) == written == count:
        return text
    codes = (raw.FPDFText_GetUnicode(text_page, index) for index in range(count))
    return "".join(chr(code) if code < 0xD800 else " " for code in codes)
