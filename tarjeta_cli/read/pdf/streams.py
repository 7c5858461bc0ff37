"""Check the streams that a PDF's pages draw from, before the pages are loaded.

PDFium ignores their checksums, so one damaged byte could change a rate or a date, which no total
proves. It would also unpack a stream of any size.

The input is the copy that PDFium writes of a file that it has parsed. That copy is decrypted, has
no object streams, spells every name one way and gives each stream's true length.
"""

import base64
import re
import zlib
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tarjeta_cli.model.errors import Source
from tarjeta_cli.read.pdf import errors

MAX_UNPACKED_MB = 20
HEADER_BYTES, CHECKSUM_BYTES = 2, 4

_OBJECT = rb"(?s)(\d+) 0 obj\r\n(.*?)(?:(?<=>>)(stream)\r\n|\r\nendobj)"
_REFERENCE = rb"(\d+) 0 R"


class PdfObject(NamedTuple):
    head: bytes
    stream: bytes | None


def check_streams(copy: bytes, source: Source) -> None:
    objects = dict(_objects(copy))
    room = MAX_UNPACKED_MB * 1_000_000
    for head, stream in (objects[number] for number in _drawn_from(objects)):
        try:
            room -= _unpacked_size(stream or b"", _filters(head, objects), room)
        except (zlib.error, ValueError):
            raise errors.damaged(source) from None
        if room < 0:
            raise errors.unpacks_too_large(source, MAX_UNPACKED_MB)


def _objects(copy: bytes) -> Iterator[tuple[bytes, PdfObject]]:
    pattern, position = re.compile(_OBJECT), 0
    while match := pattern.search(copy, position):
        number, head, has_stream = match.groups()
        position, stream = match.end(), None
        if has_stream and (length := re.search(rb"/Length (\d+)", head)):
            stream = copy[position : position + int(length[1])]
            position += len(stream)
        yield number, PdfObject(head, stream)


def _drawn_from(objects: Mapping[bytes, PdfObject]) -> list[bytes]:
    """Pages' contents, forms and fonts' maps to letters. Pictures and glyphs hold no figures."""
    numbers = []
    for number, (head, _stream) in objects.items():
        if b"/Subtype/Form" in head:
            numbers.append(number)
        for value in re.findall(rb"/(?:Contents|ToUnicode)( \d+ 0 R|\[[^]]*)", head):
            numbers += re.findall(_REFERENCE, value)
    # A page's contents may be an array that is an object of its own.
    arrays = [objects[n].head for n in numbers if n in objects and objects[n].stream is None]
    numbers += re.findall(_REFERENCE, b" ".join(arrays))
    return [number for number in numbers if number in objects and objects[number].stream]


def _filters(head: bytes, objects: Mapping[bytes, PdfObject]) -> list[bytes]:
    def resolved(reference: re.Match[bytes]) -> bytes:
        return objects[reference[1]].head if reference[1] in objects else b""

    value = re.search(rb"/Filter(/\w+| \d+ 0 R|\[[^]]*)", head)
    return re.findall(rb"/(\w+)", re.sub(_REFERENCE, resolved, value[1])) if value else []


def _unpacked_size(stream: bytes, filters: list[bytes], room: int) -> int:
    """Follows the chain of filters as far as it knows them, and stops once past `room`."""
    for name in filters:
        if len(stream) > room:
            break
        if name in (b"FlateDecode", b"Fl"):
            stream = _inflated(stream, room + 1)
        elif name in (b"ASCII85Decode", b"A85"):
            stream = base64.a85decode(stream.partition(b"~>")[0].strip().removeprefix(b"<~"))
        elif name in (b"ASCIIHexDecode", b"AHx"):
            digits = b"".join(stream.partition(b">")[0].split())
            stream = bytes.fromhex(digits.decode() + "0" * (len(digits) % 2))
        else:
            break
    return len(stream)


def _inflated(stream: bytes, most: int) -> bytes:
    # Unpacked without its header, so that a stream which has no checksum is not refused.
    unpacker = zlib.decompressobj(-zlib.MAX_WBITS)
    content = unpacker.decompress(stream[HEADER_BYTES:], most)
    checksum = unpacker.unused_data[:CHECKSUM_BYTES]
    if len(checksum) == CHECKSUM_BYTES and int.from_bytes(checksum) != zlib.adler32(content):
        raise zlib.error
    return content
