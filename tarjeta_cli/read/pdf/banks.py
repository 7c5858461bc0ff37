"""The banks that are known by name. A new one is one more entry in `BANKS`."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.transaction import Topic
from tarjeta_cli.parse.text import fold
from tarjeta_cli.read.pdf.tokens import Line


class Country(NamedTuple):
    """`money` and `clues` are patterns: the names of its currency, and other words that tell it."""

    profile: str
    currency: str
    money: str
    clues: str
    # Whether a year's rate is twelve times the month's.
    nominal: bool


PERU = Country("peru", "PEN", r"\bs/(?![a-z])|\bsoles\b|\bpen\b", r"\b(peru|lima|tea|sbs)\b", False)
NICARAGUA = Country(
    "nicaragua", "NIO", r"\bc\$|\bcordobas\b|\bnio\b", r"\b(nicaragua|managua|siboif)\b", True
)
COUNTRIES = (PERU, NICARAGUA)
POSTED_INTEREST = "nicaragua-bonificacion"


class Bank(NamedTuple):
    """Patterns are matched against text in lower case and without accents."""

    name: str
    profile: str
    country: Country
    # Its name as its statements write it.
    called: str
    # Where the name is only in the logo: patterns that together are on no other bank's statements.
    marks: tuple[str, ...] = ()
    # Other profiles, each with the pattern that marks its cards.
    cards: Mapping[str, str] = MappingProxyType({})
    # The last figures of a cuota's row before the cuota itself, where no heading names them.
    cuota_columns: tuple[str, ...] = ()
    # The width, in letters, of the name in a cuota's row, after which a stray `F` may come.
    stray_f_after: int = 0
    # Whether its rows' dates have the month first, for when either order would fit.
    month_first: bool = False
    # What its `Deuda total` is. It is not read where that isn't known.
    debt: Figure | None = None
    # A pattern that marks a layout known from a real file. There, a pago total that the proven
    # rows don't give is the bank's mistake. Elsewhere it may be ours.
    seen_layout: str = ""


BANKS = (
    Bank(
        "BBVA",
        "bbva",
        PERU,
        called=r"bbva(continental)?",
        marks=("pago total mes", "intereses si paga|credito utilizado mes anterior"),
        cards={"bbva-cuota-fija": r"(tipo de tarjeta|visa|mastercard).* fija\b"},
        cuota_columns=("capital", "interest"),
        stray_f_after=22,
        debt=Figure.DEBT_TO_TERM,
        seen_layout="credito utilizado mes anterior",
    ),
    Bank(
        "BCP",
        "bcp",
        PERU,
        called=r"(via)?bcp|banco de credito(?! del? (?!peru))",
        marks=("ciclo de facturacion", "fecha limite de pago", "monto total facturado"),
        cuota_columns=("capital", "interest"),
    ),
    Bank(
        "Interbank",
        "interbank",
        PERU,
        called="interbank|banco internacional del peru",
        marks=("al cierre de", "tu estado de cuenta anterior"),
        cuota_columns=("tea", "amount", "balance", "capital", "interest"),
        debt=Figure.TOTAL_DEBT,
    ),
    Bank("Scotiabank", "scotiabank", PERU, "scotiabank", cuota_columns=("interest", "capital")),
    Bank("Falabella", "falabella", PERU, r"(?<!saga )(banco)?falabella|cmr"),
    Bank("Ripley", "ripley", PERU, r"(banco)?ripley"),
    Bank("Diners", "diners", PERU, r"diners(club)?"),
    Bank("Cencosud", "cencosud", PERU, r"(tarjeta)?cencosud"),
    Bank("BAC", "bac", NICARAGUA, r"bac|(bac)?credomatic|banco de america central"),
    Bank(
        "Banpro",
        "banpro",
        NICARAGUA,
        called="banpro|banco de la produccion",
        marks=("compras y retiros", "saldos al corte", "detalle financiero"),
        month_first=True,
    ),
)
# A bank that issues its cards through another is named beside it.
_ISSUED_THROUGH = {"Scotiabank": "Cencosud"}
_OF_OTHER_BANKS = r"\b(pag(a|ar|ue|arla|alo)|agentes?|cajeros?|transferencias?|cargo|desde)\b"


class Issuer(NamedTuple):
    """`bank` is None for one that isn't known, and `country` too if nothing tells it."""

    bank: Bank | None
    country: Country | None
    profile: str | None
    # Whether soles or córdobas are printed anywhere.
    names_currency: bool
    is_seen_layout: bool = False

    @property
    def debt(self) -> Figure | None:
        """What its `Deuda total` is. A bank's other layouts may mean something else by it."""
        if self.bank is None or (self.bank.seen_layout and not self.is_seen_layout):
            return None
        return self.bank.debt


def profile_of(issuer: Issuer, statements: Sequence[ActualStatement]) -> str | None:
    """In Nicaragua, an unknown bank's statement shows which of the two local styles it follows."""
    posts_interest = any(
        Figure.INTEREST_IF_TOTAL in statement.figures
        or any(row.topic is Topic.INTEREST_REVERSAL for row in statement.movements or ())
        for statement in statements
    )
    if issuer.bank is None and issuer.country is NICARAGUA and posts_interest:
        return POSTED_INTEREST
    return issuer.profile


def issuer_of(lines: Sequence[Line]) -> Issuer:
    texts = [fold(line.text) for line in lines]
    whole = "\n".join(texts)
    country = _most_named(fold(" ".join(_about_money(lines))), "money")
    banks = [bank for bank in BANKS if country in (None, bank.country)]
    rows = [line.number for line in lines if _may_be_row(line)]
    # Shops have banks' names too, and a note may say at which other banks one can pay.
    own = [
        (line.number, text)
        for line, text in zip(lines, texts, strict=True)
        if not _may_be_row(line) and not re.search(_OF_OTHER_BANKS, text)
    ]
    head = [text for number, text in own if not rows or number < rows[0]]
    foot = [text for number, text in own if rows and number > rows[-1] + 1]
    marked = (b for b in banks if b.marks and all(re.search(mark, whole) for mark in b.marks))
    bank = _named_in(head, banks) or next(marked, None) or _named_in(foot, banks)
    if bank is None:
        hinted = country or _most_named(whole, "clues")
        return Issuer(None, hinted, hinted.profile if hinted else None, country is not None)
    cards = (name for name, mark in bank.cards.items() if re.search(mark, "\n".join(head)))
    is_seen = bool(bank.seen_layout and re.search(bank.seen_layout, whole))
    return Issuer(bank, bank.country, next(cards, bank.profile), country is not None, is_seen)


def _about_money(lines: Sequence[Line]) -> Iterator[str]:
    """All the text but for the rows' names, since a shop may be called LOS SOLES."""
    for line in lines:
        is_row = _may_be_row(line)
        yield from (t.text for t in line.tokens if not is_row or t.is_value or len(t.text) <= 3)


def _may_be_row(line: Line) -> bool:
    if line.tokens[-1].money is None:
        return False
    has_date = any(token.day for token in line.tokens[:3])
    return has_date and any(token.text.isalpha() for token in line.tokens)


def _named_in(texts: Sequence[str], banks: Sequence[Bank]) -> Bank | None:
    """The first that is named."""
    text = "\n".join(texts)
    places = {
        bank.name: match.start()
        for bank in banks
        if (match := re.search(rf"\b({bank.called})\b", text))
    }
    name = min(places, key=places.__getitem__, default="")
    if _ISSUED_THROUGH.get(name) in places:
        name = _ISSUED_THROUGH[name]
    return next((bank for bank in banks if bank.name == name), None)


def _most_named(text: str, pattern: str) -> Country | None:
    counts = Counter({c: len(re.findall(getattr(c, pattern), text)) for c in COUNTRIES})
    (first, most), (_second, fewer) = counts.most_common(2)
    return first if most > fewer else None
