"""Check a PDF's compressed streams before its pages are loaded.

PDFium ignores their checksums, so one damaged byte could change a rate or a date, which no total
proves. It would also unpack a stream of any size.
"""

import re
import zlib
from collections.abc import Iterator

from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import errors

MAX_UNPACKED_MB = 20
LONGEST_DICTIONARY = 1000
HEADER_BYTES, CHECKSUM_BYTES = 2, 4


def check_streams(data: bytes, source: Source) -> None:
    room = MAX_UNPACKED_MB * 1_000_000
    for stream in _compressed_streams(data):
        # Unpacked without its header, so that a stream which has no checksum is not refused.
        unpacker = zlib.decompressobj(-zlib.MAX_WBITS)
        try:
            content = unpacker.decompress(stream[HEADER_BYTES:], room + 1)
        except zlib.error:
            raise errors.damaged(source) from None
        room -= len(content)
        if room < 0:
            raise errors.unpacks_too_large(source, MAX_UNPACKED_MB)
        checksum = unpacker.unused_data[:CHECKSUM_BYTES]
        is_wrong = len(checksum) == CHECKSUM_BYTES and int.from_bytes(checksum) != zlib.adler32(
            content
        )
        if is_wrong and _draws_text(content):
            raise errors.damaged(source)


def _draws_text(content: bytes) -> bool:
    return b"BT" in content and b"Tf" in content


def _compressed_streams(data: bytes) -> Iterator[bytes]:
    """Pictures are never unpacked, and fonts hold no figures."""
    for part in data.split(b"endstream")[:-1]:
        if start := re.search(rb">>\s*stream\r?\n", part):
            dictionary = part[: start.start()][-LONGEST_DICTIONARY:].rpartition(b" obj")[2]
            is_deflated = re.search(rb"/Filter[\s[]*/FlateDecode", dictionary)
            if is_deflated and not re.search(rb"/Subtype\s*/Image|/Length1", dictionary):
                yield part[start.end() :]
