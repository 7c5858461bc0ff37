"""What a movement is, from the way it is worded. The wording itself is in wording.yaml."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import Kind, Topic
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.text import excerpt, fold, suggest
from tarjeta_cli.parse.yaml_document import load_document

MAX_CUOTAS = 120

_LETTERS = bytes(
    ord(c.lower()) if c.isascii() and c.isalpha() else 32 for c in map(chr, range(256))
)
_PURCHASE = (Kind.PURCHASE, Topic.NONE)


class _Wording(NamedTuple):
    """A description's words, padded with spaces so that a phrase matches whole words."""

    every_word: str
    main_words: str


class _Rule(NamedTuple):
    kind: Kind
    topic: Topic
    anywhere: list[str]
    alone: list[str]
    opens: list[str]
    exactly: list[str]


class _Vocabulary:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self.small = frozenset(data["small"].split())
        self.neutral = frozenset(data["neutral"].split())
        self.refund_words = frozenset(data["refund_words"].split())
        self.spellings = {
            other: word for word, others in data["spellings"].items() for other in others.split()
        }
        self.claims, self.drawings, self.credits, self.either = (
            [_rule(rule) for rule in data[group]]
            for group in ("claims", "drawings", "credits", "either")
        )
        self.types, self.channels = _by_name(data["types"]), _by_name(data["channels"])
        openers = self.refund_words | {
            phrase.split()[0]
            for rule in (*self.claims, *self.drawings, *self.credits, *self.either)
            for phrase in (*rule.anywhere, *rule.alone, *rule.opens, *rule.exactly)
        }
        self.openers = openers | {word for word, of in self.spellings.items() if of in openers}

    def wording(self, description: str) -> _Wording | None:
        """None for the usual shop's name, in which no phrase can begin."""
        words = _words(description)
        if self.openers.isdisjoint(words):
            return None
        words = [self.spellings.get(word, word) for word in words]
        main = [word for word in words if word not in self.small]
        return _Wording(f" {' '.join(words)} ", f" {' '.join(main)} ")

    def match(self, rules: Iterable[_Rule], wording: _Wording) -> _Rule | None:
        return next((rule for rule in rules if self._matches(rule, wording)), None)

    def _matches(self, rule: _Rule, wording: _Wording) -> bool:
        every, main = wording
        for phrase in rule.anywhere:
            if phrase in main or phrase in every:
                return True
        for phrase in rule.alone:
            if phrase in main and self.neutral.issuperset(main.replace(phrase, " ").split()):
                return True
        return main in rule.exactly or main.startswith(tuple(rule.opens))


def _rule(data: Mapping[str, Any]) -> _Rule:
    phrases = ([f" {phrase} " for phrase in data.get(key, ())] for key in _Rule._fields[2:])
    return _Rule(Kind(data["kind"]), Topic(data.get("topic", "")), *phrases)


def _by_name(others: Mapping[str, list[str]]) -> dict[str, str]:
    return {name.replace("_", " "): key for key, names in others.items() for name in (key, *names)}


def _words(text: str) -> list[str]:
    data = text.encode() if text.isascii() else fold(text).encode(errors="replace")
    return data.translate(_LETTERS).decode().split()


@cache
def _vocabulary() -> _Vocabulary:
    path = Path(__file__).with_suffix(".yaml")
    return _Vocabulary(load_document(path.read_bytes(), path.name).value)


@lru_cache(maxsize=1024)
def classify(description: str, is_credit: bool) -> tuple[Kind, Topic]:
    """The kind of a row with no type. A credit that gets a claim's kind is that claim reversed."""
    vocabulary = _vocabulary()
    wording = vocabulary.wording(description)
    if is_credit:
        return _classify_credit(wording) if wording else (Kind.PAYMENT, Topic.NONE)
    if wording and (rule := vocabulary.match(vocabulary.claims, wording)):
        return rule.kind, rule.topic
    notation = cuota_notation(description)
    if notation and notation[0] and notation[1] > 1:
        return Kind.CUOTA, Topic.NONE
    if wording and (rule := vocabulary.match(vocabulary.drawings, wording)):
        return rule.kind, rule.topic
    return _PURCHASE


def is_shop(description: str) -> bool:
    """A quick test for the usual description, which has no bank's wording and no cuota."""
    return _vocabulary().openers.isdisjoint(_words(description)) and not cuota_notation(description)


def mentions_payment(description: str) -> bool:
    """Weaker than `shows_credit`: a shop's name can hold PAGO."""
    wording = _vocabulary().wording(description)
    return wording is not None and any(w in wording.every_word for w in (" pago ", " abono "))


def may_be_credit(description: str) -> bool:
    """Wording that is mostly a payment to the card, and now and then a charge to it."""
    vocabulary = _vocabulary()
    wording = vocabulary.wording(description)
    return wording is not None and vocabulary.match(vocabulary.either, wording) is not None


def _classify_credit(wording: _Wording) -> tuple[Kind, Topic]:
    vocabulary = _vocabulary()
    # PAGO DE INTERESES pays them; it does not reverse them.
    is_payment = wording.main_words.startswith(" pago ")
    rules = vocabulary.credits if is_payment else (*vocabulary.claims, *vocabulary.credits)
    if rule := vocabulary.match(rules, wording):
        return rule.kind, rule.topic
    is_refund = not vocabulary.refund_words.isdisjoint(wording.main_words.split())
    return Kind.REFUND if is_refund else Kind.PAYMENT, Topic.NONE


def shows_credit(description: str) -> bool | None:
    """True for wording that only a credit has, False for a bank's charge or cash, else None."""
    vocabulary = _vocabulary()
    wording = vocabulary.wording(description)
    if wording is None:
        return None
    credit = vocabulary.match(vocabulary.credits, wording)
    if credit and credit.kind is Kind.REFUND:
        # A payment that is sent back is a charge.
        cheques = (rule for rule in vocabulary.claims if rule.topic is Topic.RETURNED_CHEQUE)
        return None if vocabulary.match((*vocabulary.drawings, *cheques), wording) else True
    if credit and credit.kind is Kind.TO_CUOTAS:
        return None  # The plan that takes its place is often worded alike.
    charge = vocabulary.match((*vocabulary.claims, *vocabulary.drawings), wording)
    if charge and not wording.main_words.startswith(" pago "):
        return charge.topic is Topic.INTEREST_REVERSAL
    return True if credit else None


def topic_of(description: str) -> Topic:
    """What a row is for, when its type already says that the bank charged it."""
    vocabulary = _vocabulary()
    wording = vocabulary.wording(description)
    if wording is None:
        return Topic.NONE
    rule = vocabulary.match(vocabulary.claims, wording)
    loose = (r for r in vocabulary.claims if any(p in wording.main_words for p in r.alone))
    rule = rule or next(loose, None)
    return rule.topic if rule else Topic.NONE


def cuota_notation(text: str) -> tuple[int, int] | None:
    """Which cuota of how many. Among other words a bare `02/12` may be a date, and is not one."""
    lower = text.lower()
    if "/" not in text and "de" not in lower and "of" not in lower and len(text.strip()) != 7:
        return None
    match = _notation().search(text.strip())
    if not match:
        return None
    number, count = (int(group) for group in match.groups() if group)
    if match["agreed"]:
        number, count = number - count, number
    return (number, count) if 0 <= number <= count and 0 < count <= MAX_CUOTAS else None


@cache
def _notation() -> re.Pattern[str]:
    figure = "([0-9]{1,3})"
    return re.compile(
        rf"^{figure} */ *{figure}$|^(?P<agreed>0[0-9][0-9]) (0[0-9][0-9])$"
        rf"|\({figure} */ *{figure}\)|\b{figure} +(?:de|of) +{figure}$"
        rf"|\b(?:cuota|cuo|installment)[ .:#]{{0,3}}{figure} *(?:/|de|of) *{figure}(?![0-9/])",
        re.IGNORECASE,
    )


def kind_named(text: str) -> Kind | None:
    kind = _vocabulary().types.get(" ".join(_words(text)))
    return Kind(kind) if kind else None


def kind_names() -> Iterable[str]:
    return _vocabulary().types


def parse_channel(text: str) -> str:
    channels = _vocabulary().channels
    if channel := channels.get(" ".join(_words(text))):
        return channel
    cause = _("“{value}” is not a channel.", value=excerpt(text))
    if close := suggest(text, channels):
        raise BadValueError(cause, _("Did you mean “{name}”?", name=close))
    choices = ", ".join(dict.fromkeys(channels.values()))
    raise BadValueError(cause, _("Write one of: {choices}.", choices=choices))
