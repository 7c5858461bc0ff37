"""The card's printed rates, and its balance by plan, by the words beside and above each."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import takewhile

from tarjeta_cli.model.figures import Figure
from tarjeta_cli.read.pdf.banks import Country
from tarjeta_cli.read.pdf.boxes import Value
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Currency
from tarjeta_cli.read.pdf.vocabulary import CURRENCY_WORDS, ILLUSTRATION

# As a share of a letter's height.
TITLE_REACH = 7

_IS_RATE = r"\b(tea|tem|tna|tasas?|int|interes|intereses)\b"
_MONTHLY = r"\b(tem|mensual(es)?|mes$)\b"
_YEARLY = r"\b(tea|tna|anual(es)?)\b"
_BARE = r"((tea|tna|tasa|interes|efectiva|nominal|anual|mensual) ?)*"
_UNIT = r"\(?(mensual|anual|diari[oa]|efectiv[oa]|nominal|al|mes|en|soles|cordobas|dolares)\)?"
_KIND = r"\(?\b(tea|tem|tna|tcea)\b\)?"
# Below this, a rate that isn't said to be a year's may be a month's.
LEAST_YEARLY = 10
# BBVA's `TEA COMPENS.` is the rate on arrears, which it prints as zero.
_OTHER = (
    r"\b(tcea|costo|desgravamen|seguro|comision|itf|penalidad|descuento|maxim[oa]|minim[oa]|hasta"
    r"|desde|ejemplo|compens|cambio|promocion(al)?|diari[oa]|deuda|prestamos?|extra\w*|nuev[oa]|sera"
    r"|partir)\b"
)
_PLANS = {
    "moratory": r"\bmora",
    "cash_cuotas": r"\b(efectivo|disposicion\w*) cuotas",
    "cuotas": r"(?<!sin )\bcuotas",
    "cash": r"\b(efectivo|avanc|disposicion|retiro|adelanto)",
    "purchase": r"\b(comp\b|compra|consumo|revolvente|rotativ|corriente|compensatori)",
}
_BALANCES = {"purchase": Figure.PURCHASE_CAPITAL, "cash": Figure.CASH_CAPITAL}


def rates_of(
    sheet: Sheet, values: Sequence[Value], country: Country, usual: Currency, remarks: Remarks
) -> dict[Currency, dict[str, Decimal]]:
    """Percent a year. One that is printed with two values is not used."""
    found: dict[tuple[Currency, str], dict[Decimal, str]] = defaultdict(dict)
    for value in values:
        rate = value.token.rate
        if (
            not rate
            or _is_in_a_range(value)
            or sheet.is_under(ILLUSTRATION, value.token, value.line)
        ):
            continue
        texts = list(_texts_about(value, sheet))
        told = next((index for index, text in enumerate(texts) if re.search(_IS_RATE, text)), None)
        if told is None:
            continue
        unit, currency = _unit_after(value)
        about = " ".join(texts[: max(told + 1, 2)])
        plan = next(filter(None, map(_plan_named, texts)), None)
        # A rate on a row that names something else, under a title about rates, is not known.
        if re.search(_OTHER, f"{about} {unit}") or not (plan or re.fullmatch(_BARE, texts[0])):
            continue
        phrase = value.row or value.column
        label = phrase.text if phrase and phrase.words else "TEA"
        key = (currency or value.currency or usual, plan or "purchase")
        if re.search(_MONTHLY, unit) or (re.search(_MONTHLY, about) and "anual" not in unit):
            # An effective monthly rate is rounded, so the year's can't be told from it to the cent.
            if country.nominal:
                found[key][rate * 12] = label
        elif rate >= LEAST_YEARLY or re.search(_YEARLY, " ".join([*texts, unit])):
            found[key][rate] = label
        else:
            remarks.unreadable(label)
    _report_garbled(sheet, remarks)
    rates: dict[Currency, dict[str, Decimal]] = {currency: {} for currency in Currency}
    for (currency, plan), labels in found.items():
        # A yearly rate is more exact than twelve rounded monthly ones.
        if max(labels) - min(labels) <= Decimal("0.06") and (country.nominal or len(labels) == 1):
            rates[currency][plan] = min(labels, key=lambda rate: rate % Decimal("0.12") == 0)
        else:
            remarks.unreadable(next(iter(labels.values())))
    return rates


def _is_in_a_range(value: Value) -> bool:
    """A tariff's `29.90% - 109.90%` is not the card's rate."""
    tokens = value.line.tokens
    at = tokens.index(value.token)
    pairs = (tokens[max(at - 2, 0) : at][::-1], tokens[at + 1 : at + 3])
    return any(
        joint.key in ("-", "a", "hasta") and not joint.is_value and other.rate is not None
        for joint, other in (pair for pair in pairs if len(pair) == 2)
    )


def _unit_after(value: Value) -> tuple[str, Currency | None]:
    """What follows a rate in its cell, as in `3.50% mensual en dólares` or `120% (TCEA)`."""
    tokens = value.line.tokens[value.line.tokens.index(value.token) + 1 :]
    # After `TEM 4.50%`, a `TEA` is the next rate's label.
    has_kind = value.row and re.search(_KIND, value.row.words)
    pattern = _UNIT if has_kind else f"{_UNIT}|{_KIND}"
    unit = list(takewhile(lambda t: not t.opens_cell and re.fullmatch(pattern, t.key), tokens))
    currency = next((CURRENCY_WORDS[t.key] for t in unit if t.key in CURRENCY_WORDS), None)
    return " ".join(token.key for token in unit), currency


def _report_garbled(sheet: Sheet, remarks: Remarks) -> None:
    """A percentage that is no number, beside a rate's label."""
    labels = []
    for line in sheet.lines:
        if any(re.search(r"\d.*%$", token.text) and token.rate is None for token in line.tokens):
            phrases = [p for p in sheet.phrases(line) if not p.is_sentence and "%" not in p.text]
            labels += [phrase.text for phrase in phrases if re.search(_IS_RATE, phrase.words)]
    for label in dict.fromkeys(labels):
        remarks.unreadable(label)


def _texts_about(value: Value, sheet: Sheet) -> Iterator[str]:
    """Its row's label, its column's, and the title of its box. A sentence says nothing sure."""
    if value.row and value.row.is_sentence:
        return
    yield _row_words(value, sheet)
    is_named = value.row and re.search(_IS_RATE, value.row.words) and _plan_named(value.row.words)
    column = value.column.words if value.column and not value.column.is_sentence else ""
    yield column if not is_named or re.search(f"{_IS_RATE}|anual|mensual", column) else ""
    for line in sheet.above(value.line, TITLE_REACH):
        if not any(token.rate is not None or token.money for token in line.tokens):
            # The nearest on its left: each column may have a title of its own.
            for phrase in reversed(sheet.phrases(line)):
                is_title = phrase.left < value.token.right and not phrase.is_sentence
                if is_title and re.search(_IS_RATE, phrase.words):
                    yield phrase.words
                    return


def _row_words(value: Value, sheet: Sheet) -> str:
    """In `Tasa: 45% anual en córdobas y 30% anual en dólares`, both have the first label."""
    if value.row and value.row.words in ("anual", "mensual") and _unit_after(value)[1]:
        earlier = (p for p in reversed(sheet.phrases(value.line)) if p.left < value.row.left)
        return next((phrase.words for phrase in earlier), "")
    return value.row.words if value.row else ""


def _plan_named(words: str) -> str | None:
    return next((plan for plan, pattern in _PLANS.items() if re.search(pattern, words)), None)


def balances_by_plan(values: Sequence[Value], currency: Currency) -> dict[Figure, Decimal]:
    """From a table of plans that gives each one's `Saldo` beside its rate."""
    figures = {}
    for value in values:
        is_balance = value.column and value.column.words == "saldo" and value.currency is currency
        has_rate = any(token.rate is not None for token in value.line.tokens)
        figure = _BALANCES.get(_plan_named(value.row.words) or "") if value.row else None
        if figure and is_balance and has_rate and value.token.money is not None:
            figures[figure] = value.token.money
    return figures
