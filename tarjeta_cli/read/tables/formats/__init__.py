"""Each kind of file turned into sheets of cells. BAC's export is a whole statement besides."""

import re

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import decode
from tarjeta_cli.read.tables.formats.text import text_sheet
from tarjeta_cli.read.tables.sheet import Sheet
from tarjeta_cli.read.tables.words import Meanings

# A zip archive (xlsx, ods) and a compound file (xls).
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def sheets_in(data: bytes, name: str, meanings: Meanings) -> list[Sheet]:
    """The libraries for workbooks, OFX and HTML are slow to load."""
    if data.startswith(_WORKBOOK_STARTS):
        from tarjeta_cli.read.tables.formats.workbook import workbook_sheets

        return workbook_sheets(data, name)
    text = decode(data, name)
    start = text[:2000].lstrip().lower()
    if start.startswith(("ofxheader", "<")) and ("ofxheader" in start or "<ofx>" in start):
        from tarjeta_cli.read.tables.formats.ofx import ofx_sheets

        return ofx_sheets(text, name)
    if start.startswith(("<", "mime-version")) and re.search(r"(?i)<(?:\w+:)?table\b", text):
        from tarjeta_cli.read.tables.formats.markup import markup_sheets

        return markup_sheets(text, name)
    if start.startswith(("!type:", "!account", "!option:")):
        raise InputError.of(
            _("This is a QIF file, which gives no currency and no sure order to its dates."),
            _("Export the movements as CSV, Excel or OFX."),
            Source(name, 1),
        )
    return [text_sheet(text, name, meanings)]
