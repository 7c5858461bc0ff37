"""Files that can't be read, each with its own message."""

import base64
import random
import subprocess
import sys
import zlib

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.read.pdf import PasswordNeededError, WrongPasswordError, card_of
from tests.support import pdf_bbva, pdf_ledgers
from tests.support.pdf_checks import SAMPLES, read, refusal, said
from tests.support.pdf_writer import Piece, typed, write_pdf

CLEAN = (SAMPLES / "bbva-clean.pdf").read_bytes()
LOCKED = (SAMPLES / "bbva-overcharged-locked.pdf").read_bytes()
BCP = pdf_ledgers.pages(pdf_ledgers.BCP_HEADER, pdf_ledgers.BCP_ROWS)
BBVA = pdf_bbva.pages(pdf_bbva.FULL_MONTH, pdf_bbva.SOLES, pdf_bbva.DOLLARS)
INTERBANK = pdf_ledgers.pages(pdf_ledgers.INTERBANK_HEADER, pdf_ledgers.INTERBANK_ROWS)


@pytest.mark.parametrize("password", [None, ""])
def test_no_password(password):
    error = refusal(LOCKED, password)

    assert isinstance(error, PasswordNeededError)
    assert "--password" in said(error)


@pytest.mark.parametrize("password", ["1234567", "contraseña", "\udcff"], ids=ascii)
def test_a_wrong_password_is_not_repeated(password):
    error = refusal(LOCKED, password)

    assert isinstance(error, WrongPasswordError)
    assert password not in said(error)


def test_a_pasted_password_may_bring_spaces():
    assert read(LOCKED, " 01234567\n") == read(LOCKED, "01234567")


@pytest.mark.parametrize("lock", [None, ""])
def test_a_file_that_needs_no_password_ignores_one(lock):
    assert read(write_pdf(BCP, lock), "01234567").layout == "BCP"


def test_a_lock_that_takes_no_password():
    data = write_pdf(BCP, "secret").replace(b"/Standard", b"/Adobe.PS")

    assert "a password can't open" in said(refusal(data))


@pytest.mark.parametrize("page", [[], typed(["Scanned with a phone"])])
def test_a_scan(page):
    assert "looks like a scan" in said(refusal(write_pdf([page])))


@pytest.mark.parametrize(
    "data",
    [b"", b"%PDF-1.4\n", b"fecha,monto\n", CLEAN[:700], CLEAN[:3000], write_pdf([])],
    ids=len,
)
def test_a_damaged_file(data):
    assert "damaged or incomplete" in said(refusal(data))


def test_another_document():
    letter = write_pdf([typed(["Estado de cuenta de ahorros, con el saldo del mes"] * 3)])

    assert "doesn't look like a credit-card statement" in said(refusal(letter))


def test_the_limit_on_pages():
    assert read(write_pdf(BCP + [[]] * 199)).layout == "BCP"
    assert "201 pages, and the limit is 200" in said(refusal(write_pdf(BCP + [[]] * 200)))


def test_the_limit_on_text():
    crowded = [Piece(10, y, f"{y} " * 100, 1) for y in range(100, 400)]

    assert "more text than a statement" in said(refusal(write_pdf([crowded])))


def test_a_long_wrapping_is_ignored():
    assert read(b"Header: x\r\n" * 500 + CLEAN + b"-" * 9000) == read(CLEAN)


def deflated(data, compress, filters=b"/FlateDecode"):
    """The PDF with its first page's text as `compress` packs it."""
    head, _, rest = data.partition(b">>\nstream\n")
    text, _, tail = rest.partition(b"\nendstream")
    stream = compress(text)
    dictionary = head.rpartition(b"/Length")[0] + b"/Filter%s/Length %d" % (filters, len(stream))
    return dictionary + b">>\nstream\n" + stream + b"\nendstream" + tail


CHAINS = pytest.mark.parametrize(
    ("filters", "wrap"),
    [
        (b"/FlateDecode", bytes),
        (b" [ /Fl#61teDecode ] ", bytes),
        (b"[/ASCII85Decode /FlateDecode]", lambda data: base64.a85encode(data, wrapcol=70) + b"~>"),
        (b"[/AHx/Fl]", lambda data: data.hex().encode() + b">"),
        (b"[/FlateDecode/FlateDecode]", zlib.compress),
    ],
    ids=["flate", "escaped", "ascii85", "hex", "twice"],
)


@CHAINS
def test_a_damaged_rate_is_caught_by_the_checksum(filters, wrap):
    def other_rate(text):
        wrong = text.replace(b"80.29%".hex().encode(), b"70.29%".hex().encode())
        return wrap(zlib.compress(wrong)[:-4] + zlib.compress(text)[-4:])

    assert "damaged" in said(refusal(deflated(write_pdf(BCP), other_rate, filters)))


@CHAINS
def test_a_stream_with_no_checksum_is_read(filters, wrap):
    data = deflated(write_pdf(BCP), lambda text: wrap(zlib.compress(text)[:-4]), filters)

    assert read(data) == read(write_pdf(BCP))


@CHAINS
def test_the_limit_on_unpacked_size(filters, wrap):
    def padded(text):
        return wrap(zlib.compress(text + b" " * 20_000_000, 1))

    assert "limit of 20 MB" in said(refusal(deflated(write_pdf(BCP), padded, filters)))


@pytest.mark.parametrize("name", ["locked-xref-stream", "rotated", "unused-broken-stream"])
def test_the_sample_as_other_programs_save_it(name):
    assert read((SAMPLES / f"bbva-{name}.pdf").read_bytes(), "01234567") == read(CLEAN)


@pytest.mark.parametrize("turns", range(4))
@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_a_page_may_be_turned_any_way(turns, rotate):
    assert read(write_pdf(BBVA, turns=turns, rotate=rotate)) == read(write_pdf(BBVA))


def test_many_threads_may_read_at_once():
    """In a process of its own, because the fault was a crash of the interpreter."""
    script = (
        "import sys; from concurrent.futures import ThreadPoolExecutor\n"
        "from tarjeta_cli import api\n"
        "audits = list(ThreadPoolExecutor(4).map(api.check, sys.argv[1:] * 24))\n"
        "print(len(audits), len(set(map(repr, audits))))"
    )
    command = [sys.executable, "-c", script, SAMPLES / "bbva-clean.pdf"]

    done = subprocess.run(command, capture_output=True, text=True, cwd=SAMPLES.parents[2])

    assert (done.returncode, done.stdout) == (0, "24 1\n")


@pytest.mark.parametrize(
    ("printed", "number"),
    [
        ("Visa 4557-88**-****-1234", "4557…1234"),
        ("XXXX-XXXX-XXXX-1234", "…1234"),
        ("Tu tarjeta terminada en 1234", "…1234"),
        ("Número de cuenta: 0011-0222-50-001234", "…1234"),
        ("Teléfono 595-0000", None),
    ],
)
def test_the_card_is_told_without_a_proof(printed, number):
    data = write_pdf([typed([printed, "Un estado de cuenta de un banco que nadie conoce"])])

    assert card_of(data, "estado.pdf", None) == (number and ("", number, ""))


def outcome(data, password=None):
    try:
        return read(data, password).statements
    except InputError:
        return None


@pytest.mark.parametrize("data", [CLEAN, LOCKED], ids=["clean", "locked"])
def test_mangled_bytes_are_refused_or_change_nothing(data):
    chance = random.Random(len(data))
    outcomes = []
    for _ in range(60):
        start = chance.randrange(len(data))
        mangled = data[:start] + chance.randbytes(chance.choice((0, 1, 1, 3))) + data[start + 1 :]
        outcomes.append(outcome(mangled, "01234567"))

    right = outcome(data, "01234567")
    assert None in outcomes
    assert right in outcomes
    assert all(result in (None, right) for result in outcomes)


@pytest.mark.parametrize("pages", [BBVA, BCP, INTERBANK], ids=["bbva", "bcp", "interbank"])
def test_mangled_text_is_refused_or_read(pages):
    chance = random.Random(1)
    outcomes = [outcome(write_pdf([mangled(page, chance) for page in pages])) for _ in range(30)]

    assert None in outcomes
    assert any(outcomes)


def mangled(page, chance):
    index = chance.randrange(len(page))
    words = page[index].text.split(" ")
    odd = ("", "0", "-1.00", ",.00", "9" * 30 + ".00", "31/02/2025", "29Feb", "%", "S/", "00/00")
    places = [place for place, word in enumerate(words) if word] or [0]
    words[chance.choice(places)] = chance.choice(odd)
    return [*page[:index], page[index]._replace(text=" ".join(words)), *page[index + 1 :]]
