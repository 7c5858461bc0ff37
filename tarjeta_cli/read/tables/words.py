"""What a title, a sheet's name, a status or a type says. The words are in words.yaml."""

import re
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import cache, lru_cache
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.read.wording import classify

IGNORE = ("ignore", "ignorar")
# Moneda nacional, until the card says which that is.
LOCAL = "MN"
# The senses that open a row which sums up others.
SUMMARIES = ("total", "balance", "opening", "closing", "figure")

YES = frozenset(("si", "s", "yes", "y", "true", "verdadero", "x", "1"))
NO = frozenset(("no", "n", "false", "falso", "0"))

_STEM = 5
_STEMS = rf"([a-z]{{1,{_STEM}}})[a-z]*"
_LONGEST_TEXT = 300
_LONGEST_PHRASE = 5
_CREDITS = frozenset(("credits", "payment", "refund"))
_CHARGES = frozenset(
    ("charges", "purchase", "cash", "interest", "insurance", "fee", "penalty", "tax", "cuota")
)
_KINDS = (_CREDITS | _CHARGES) - {"credits", "charges"}
# Outside a column of currencies, these may be a name, a country or an initial.
_WEAK_CURRENCIES = ("s", "sol", "us", "cor", "cord", "cordoba")
_PLURAL_SIDES = ("consumos", "compras", "cargos", "pagos", "abonos", "purchases", "payments")
_AMOUNTS_DUE = ("pago minimo", "pago total", "pago del mes", "pago de contado", "minimum payment")
_POSTED = ("procesad", "liquidad", "completad", "posted", "settled", "cleared", "completed")
_ADJECTIVES = ("do", "da", "ente", "ed", "ing")
# What sets a status apart from the name of a shop.
_ASIDES = r"(?i)[()\[\]:]|\s-\s|\b(?=en proceso$)|(?<=^en proceso)\b"
_PARTICIPLE = r"(?:[ai]d[oa]s?|[a-z]{3}ed)$"


class State(Enum):
    """Whether the bank billed a row. The names are those of words.yaml."""

    BILLED = auto()
    PENDING = auto()
    REVERSED = auto()
    SKIP = auto()


class Verdict(Enum):
    """What its description makes of a row that has a date and an amount."""

    MOVEMENT = auto()
    SUMMARY = auto()
    SUMMARY_IF_SUM = auto()  # TOTAL GAS is a shop and TOTAL ANA is a total.
    PENDING = auto()
    REVERSED = auto()
    DOUBT = auto()
    DOUBT_UNLESS_STATUS = auto()
    DOUBT_AFTER_TOTAL = auto()  # PAGO MÍNIMO is a payment, or what the statement asks for.


class Sense(NamedTuple):
    """`groups` are the senses of words.yaml that a text has, and `unknown` its other words."""

    groups: frozenset[str] = frozenset()
    currencies: frozenset[str] = frozenset()
    unknown: tuple[str, ...] = ()
    opens_with: str | None = None

    def has(self, *groups: str) -> bool:
        return not self.groups.isdisjoint(groups)

    @property
    def is_credit(self) -> bool | None:
        """`Devolución de compra` is a credit, and `Compras y pagos` has both sides."""
        if self.has("either") or not self.has(*_CREDITS, *_CHARGES):
            return None
        if self.has(*_CREDITS) and self.has(*_CHARGES):
            return True if self.has("refund_of") else None
        return self.has(*_CREDITS)

    @property
    def kind(self) -> Kind | None:
        kinds = {"refund"} if self.has("refund_of") else self.groups & _KINDS
        return Kind(*kinds) if len(kinds) == 1 and self.is_credit is not None else None

    @property
    def states(self) -> list[State]:
        return [state for state in State if state.name.lower() in self.groups]

    @property
    def state(self) -> State | None:
        return self.states[0] if len(self.states) == 1 else None

    @property
    def currency(self) -> str | None:
        return next(iter(self.currencies)) if len(self.currencies) == 1 else None

    @property
    def names_a_side(self) -> bool:
        return self.has("either", *_CREDITS, *_CHARGES)

    @property
    def may_be_unbilled(self) -> bool:
        return self.has("pending", "reversed", "doubtful")

    @property
    def has_unknown_participle(self) -> bool:
        """As in `Operaciones suspendidas`: it says what became of the rows."""
        return any(re.search(_PARTICIPLE, word) for word in self.unknown)

    @property
    def is_clear(self) -> bool:
        is_doubtful = self.has("doubtful", "other_currency") or len(self.states) > 1
        return not (self.unknown or is_doubtful)


class Vocabulary:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self.small = frozenset(data["small"].split())
        self.harmless = frozenset(data["harmless"].split())
        self.categories = frozenset(data["categories"].split())
        self.everyday = frozenset(data["everyday"].split())
        self.personal = frozenset(data["personal"].split())
        self.headings = _by_phrase(data["headings"])
        self.amounts = _by_phrase(data["amounts"])
        self.senses = _by_phrase(data["senses"])
        self.sides = _by_phrase(data["sides"])
        self._words = {word for phrase in self.senses for word in phrase.split()}
        # A description with none of these stems is a movement's, and is spared the slower tests.
        self.alarms = {
            max(phrase.split(), key=len)[:_STEM]
            for phrase, group in self.senses.items()
            if group in (*SUMMARIES, "previous", "pending", "reversed")
        }

    def base(self, word: str) -> str | None:
        """`rechazadas` is listed as `rechazado`. None for a word that is in no phrase."""
        singular = word.removesuffix("s")
        masculine = f"{singular[:-1]}o" if singular.endswith(("ada", "ida")) else word
        for form in (word, singular, word.removesuffix("es"), masculine):
            if form in self._words:
                return form
        return None


def _by_phrase(groups: Mapping[str, str]) -> dict[str, str]:
    return {phrase.strip(): group for group, text in groups.items() for phrase in text.split(",")}


@cache
def vocabulary() -> Vocabulary:
    path = Path(__file__).with_suffix(".yaml")
    return Vocabulary(load_document(path.read_bytes(), path.name).value)


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|USD|PEN|NIO|M[NE]\b)", " ", text[:_LONGEST_TEXT])
    words = re.findall(r"\bs/(?![a-z])|[a-z$]+|[0-9]+|[€£]", fold(spaced))
    return [word for word in words if word not in vocabulary().small]


@lru_cache(maxsize=4096)
def sense_of(text: str) -> Sense:
    groups: list[str] = []
    currencies: set[str] = set()
    unknown: list[str] = []
    words = [word for word in words_of(text) if not re.fullmatch(r"[0-9]+|x+", word)]
    phrases = [phrase for phrase in _phrases(words) if phrase[1] != "amount"]
    for word, group in phrases:
        if group in ("local", "foreign"):
            currencies.add(LOCAL if group == "local" else "USD")
        elif group:
            groups.append(group)
        elif (currency := currency_named(word)) and word not in _WEAK_CURRENCIES:
            currencies.add(currency)
        elif word in ("€", "£"):
            groups.append("other_currency")
        else:
            unknown.append(word)
    if groups[:1] == ["refund"] and not re.search(r"\b(?:y|and)\b|[&,/]", fold(text)):
        groups.append("refund_of")
    if currencies > {LOCAL} and "USD" not in currencies:
        currencies.remove(LOCAL)  # Moneda nacional (soles)
    sense = Sense(frozenset(groups), frozenset(currencies), tuple(unknown))
    if sense.has("refund_of") and sense.has("payment"):
        sense = sense._replace(groups=sense.groups | {"doubtful"})  # It takes a credit back.
    is_of_a_sum = sense.has("balance", "total", "billed") or {"estado", "statement"} & {*words}
    if sense.has("previous") and is_of_a_sum and not sense.names_a_side:
        return Sense(frozenset(["opening"]), sense.currencies, sense.unknown, "opening")
    return sense._replace(opens_with=phrases[0][1] if phrases else None)


def _phrases(words: list[str]) -> Iterator[tuple[str, str | None]]:
    """The longest known phrase at each place: its first word, and its group."""
    senses = vocabulary().senses
    bases = list(map(vocabulary().base, words))
    at = 0
    while at < len(words):
        known = list(takewhile(bool, bases[at : at + _LONGEST_PHRASE]))
        group, length = None, 1
        for length in range(len(known), 0, -1):
            spellings = (words[at : at + length], map(str, known[:length]))
            if group := next(
                filter(None, (senses.get(" ".join(each)) for each in spellings)), None
            ):
                break
        yield words[at], group
        at += length


def is_status(text: str) -> bool:
    """Whether it only says that a row was not billed."""
    sense = sense_of(text)
    is_alone = sense.is_clear and sense.groups <= {"pending", "reversed", "rows", "purchase"}
    return is_alone and sense.state is not None


def says_posted(text: str) -> bool:
    """Unlike `OK` or `Pagado`, these are words that only a bank would use."""
    return fold(text).startswith(_POSTED)


def has_any(text: str, listed: frozenset[str]) -> bool:
    return any(word in listed or word.removesuffix("s") in listed for word in words_of(text))


def is_everyday(text: str) -> bool:
    """Whether it has a word of a person's own life, such as `Presupuesto` or `Navidad`."""
    return has_any(text, vocabulary().everyday)


def is_personal(text: str) -> bool:
    """Whether, as a heading or in a cell, it is of the kind that people add."""
    return is_everyday(text) or has_any(text, vocabulary().personal) or sense_of(text).has("name")


def is_of_account(heading: str) -> bool:
    """Its cells are like `Visa Crédito Dólares`."""
    return bool(re.search("tarjeta|card|product|cuenta|account", fold(heading)))


def hints_at_credit(text: str) -> bool:
    """As a category `Pagos` does, or a note `abono a cuenta`."""
    is_word_of_credit = len(text) > 2 and side_named(text) is True
    return is_word_of_credit or sense_of(text).opens_with in _CREDITS


def verdict_on(description: str) -> Verdict:
    folded = fold(description)
    is_plural = folded.startswith(_PLURAL_SIDES)
    is_formula = folded.startswith(("=", "'="))
    if folded in _AMOUNTS_DUE:
        return Verdict.DOUBT_AFTER_TOTAL
    if is_formula or (vocabulary().alarms.isdisjoint(re.findall(_STEMS, folded)) and not is_plural):
        return Verdict.MOVEMENT
    sense = sense_of(description)
    is_of_a_holder = sense.has("holder", "card", "name")
    if sense.opens_with == "total":
        is_sure = is_of_a_holder or sense.names_a_side or folded.startswith("sub")
        return Verdict.SUMMARY if is_sure or not sense.unknown else Verdict.SUMMARY_IF_SUM
    if sense.opens_with in ("opening", "closing", "figure"):
        has_more = sense.names_a_side or (sense.unknown and not is_of_a_holder)
        return Verdict.DOUBT if has_more else Verdict.SUMMARY
    is_balance = sense.opens_with == "balance" or (sense.has("balance") and not sense.names_a_side)
    if is_balance and not sense.unknown:
        return Verdict.DOUBT
    if sense.may_be_unbilled:
        return _verdict_by_status(description)
    is_all_of_a_kind = is_plural and not sense.unknown
    return Verdict.SUMMARY_IF_SUM if sense.has("total") or is_all_of_a_kind else Verdict.MOVEMENT


def _verdict_by_status(description: str) -> Verdict:
    """`TIENDA (pendiente)` is marked; in `PENDIENTE TIENDA`, the word may be the shop's."""
    if classify(description, is_credit=False)[0] not in (Kind.PURCHASE, Kind.CASH):
        return Verdict.MOVEMENT  # PAGO RECHAZADO, CHEQUE RECHAZADO
    if status := next(filter(is_status, re.split(_ASIDES, description)), None):
        return Verdict.REVERSED if sense_of(status).has("reversed") else Verdict.PENDING
    words = fold(description).replace("*", " ").split()
    # A noun, such as `tránsito` or `el pendiente`, is as likely to be in a shop's name.
    adjectives = [word for word in (*words[:2], words[-1]) if word.endswith(_ADJECTIVES)]
    if any(map(is_status, adjectives)) and words[-2:-1] not in (["el"], ["la"]):
        return Verdict.DOUBT_UNLESS_STATUS
    return Verdict.MOVEMENT


def side_named(text: str) -> bool | None:
    """Whether a cell such as `Débito` or `CR` says credit."""
    side = vocabulary().sides.get(fold(text).strip(".()"))
    return None if side is None else side == "credit"


def card_named(text: str) -> str:
    """The last digits in `Visa 4557-****-****-1234` or `Tarjeta terminada en 1234`."""
    masked = r"(?:[*x•·#]{2,}|\*|\.\.\.|…)[ -]?|(?:tarjeta|card|terminada en|ending in)\W{1,3}"
    whole = r"\b[2-6][0-9]{3}(?:[ -]?[0-9]{4}){2}[ -]?"
    found = re.findall(rf"(?:{masked}|{whole})([0-9]{{4}})(?![0-9*x-])", fold(text[:_LONGEST_TEXT]))
    return str(found[-1]) if found else ""


class Meanings:
    """The user's answers. Each has a heading, a title or a word read as if it were another."""

    def __init__(self, given: Mapping[str, str]) -> None:
        self._given = {_key(name): meaning for name, meaning in given.items()}

    def of(self, text: str) -> str | None:
        return self._given.get(_key(text)) if self._given else None

    def ignores(self, text: str) -> bool:
        return fold(self.of(text) or "") in IGNORE

    def reworded(self, text: str) -> str:
        return "" if self.ignores(text) else self.of(text) or text


def _key(text: str) -> str:
    """A name with no letters, such as `✔`, is its own key."""
    return " ".join(re.findall(r"[^\W_]+|[$+]", fold(text[:_LONGEST_TEXT]))) or text.strip()


def settling(name: str, meanings: Text) -> Text:
    """The remedy for a doubt about a heading, a title or a word."""
    return _(
        "Say what it means with --column “{name}=MEANING”, or under `columns` in the card file. "
        "MEANING can be: {meanings}.",
        name=excerpt(name),
        meanings=meanings,
    )
