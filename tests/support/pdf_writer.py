"""A tiny PDF writer for invented statements, in Courier or in Helvetica."""

from typing import NamedTuple

from tests.support.pdf_lock import Lock

LETTER_WIDTH = 0.6
# Helvetica's widths. Digits and most small letters have 0.556.
HELVETICA = {
    **dict.fromkeys(" .,:/!Ift", 0.278),
    **dict.fromkeys("ijl", 0.222),
    **dict.fromkeys("-()r", 0.333),
    **dict.fromkeys("cksvxyzJ", 0.5),
    **dict.fromkeys("FTZ", 0.611),
    **dict.fromkeys("ABEKPSVXY", 0.667),
    **dict.fromkeys("CDHNRUw", 0.722),
    **dict.fromkeys("GOQ", 0.778),
    **dict.fromkeys("MmW%", 0.85),
}


class Piece(NamedTuple):
    """Text that starts at `x` on the baseline `y`, in points from the bottom left corner."""

    x: float
    y: float
    text: str
    size: float = 8
    upright: bool = True
    font: str = "Courier"

    @property
    def width(self):
        if self.font == "Courier":
            return len(self.text) * self.size * LETTER_WIDTH
        return self.size * sum(HELVETICA.get(letter, 0.556) for letter in self.text)


def ending_at(right, y, text, size=8):
    return Piece(right - len(text) * size * LETTER_WIDTH, y, text, size)


def typed(lines, top=860, step=12):
    """Lines as a typewriter would put them on a page."""
    return [Piece(22, top - step * index, line) for index, line in enumerate(lines) if line]


def shuffled(pages, random):
    """The same pages, drawn in another order."""
    return [random.sample(page, len(page)) for page in pages]


def cut(pieces, letters):
    """The same page, drawn in pieces of so many letters."""
    return [
        piece._replace(
            x=piece.x + start * piece.size * LETTER_WIDTH, text=piece.text[start : start + letters]
        )
        for piece in pieces
        for start in range(0, len(piece.text), letters)
    ]


def write_pdf(pages, password=None, turns=0, rotate=0):
    """Each page is a list of pieces, drawn in that order, so many quarter `turns` to the left."""
    lock = None if password is None else Lock(password)
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]/MediaBox[0 0 900 900]/Rotate {rotate}>>",
        f"<<{_font('Courier')}{_font('Helvetica')}>>",
    ]
    for page in pages:
        stream = "\n".join(["0 1 -1 0 900 0 cm"] * turns + [_drawn(piece) for piece in page])
        if lock:
            stream = lock.encrypted(stream.encode(), len(objects) + 2).decode("latin-1")
        objects += [
            f"<</Type/Page/Parent 2 0 R/Resources<</Font 3 0 R>>/Contents {len(objects) + 2} 0 R>>",
            f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream",
        ]
    body, table = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, content in enumerate(objects, 1):
        table += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n"
    entries = f"/Size {len(objects) + 1}/Root 1 0 R{lock.trailer if lock else ''}"
    trailer = f"trailer\n<<{entries}>>\nstartxref\n{len(body)}\n%%EOF\n"
    return (body + table + trailer).encode("latin-1")


def _font(name):
    return f"/{name}<</Type/Font/Subtype/Type1/BaseFont/{name}/Encoding/WinAnsiEncoding>>"


def _drawn(piece):
    turn = "1 0 0 1" if piece.upright else "0 1 -1 0"
    letters = piece.text.encode("cp1252").hex()
    return (
        f"BT /{piece.font} {piece.size} Tf {turn} {piece.x:.2f} {piece.y:.2f} Tm <{letters}> Tj ET"
    )
