"""The card's printed rates, and its balance by plan, by the words beside and above each."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.model.figures import Figure
from tarjeta_cli.read.pdf.banks import Country
from tarjeta_cli.read.pdf.boxes import Value
from tarjeta_cli.read.pdf.remarks import Remarks
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Currency

# As a share of a letter's height.
TITLE_REACH = 7

_IS_RATE = r"\b(tea|tem|tna|tasas?|int|interes|intereses)\b"
_MONTHLY = r"\b(tem|mensual(es)?)\b"
# BBVA's `TEA COMPENS.` is the rate on arrears, which it prints as zero.
_OTHER = (
    r"\b(tcea|costo|desgravamen|seguro|comision|itf|penalidad|descuento|maxim[oa]|minim[oa]|hasta"
    r"|desde|ejemplo|compens|cambio|promocion(al)?|diaria|deuda|prestamos?|extra\w*)\b"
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
        if not value.token.rate:
            continue
        texts = list(_texts_about(value, sheet))
        told = next((index for index, text in enumerate(texts) if re.search(_IS_RATE, text)), None)
        if told is None or re.search(_OTHER, " ".join(texts[: max(told + 1, 2)])):
            continue
        plan = next(filter(None, map(_plan_named, texts)), None)
        # A rate on a row that names something else, under a title about rates, is not known.
        if plan is None and not re.fullmatch(
            r"((tea|tna|tasa|interes|efectiva|nominal|anual|mensual) ?)*", texts[0]
        ):
            continue
        is_monthly = re.search(_MONTHLY, " ".join(texts[: max(told + 1, 2)]))
        # An effective monthly rate is rounded, so the year's can't be told from it to the cent.
        if not is_monthly or country.nominal:
            yearly = value.token.rate * 12 if is_monthly else value.token.rate
            label = value.row or value.column
            key = (value.currency or usual, plan or "purchase")
            found[key][yearly] = label.text if label and label.words else "TEA"
    _report_garbled(sheet, remarks)
    rates: dict[Currency, dict[str, Decimal]] = {currency: {} for currency in Currency}
    for (currency, plan), labels in found.items():
        # A yearly rate is more exact than twelve rounded monthly ones.
        if max(labels) - min(labels) <= Decimal("0.06") and (country.nominal or len(labels) == 1):
            rates[currency][plan] = min(labels, key=lambda rate: rate % Decimal("0.12") == 0)
        else:
            remarks.unreadable(next(iter(labels.values())))
    return rates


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
    yield value.row.words if value.row else ""
    is_named = value.row and re.search(_IS_RATE, value.row.words) and _plan_named(value.row.words)
    column = value.column.words if value.column and not value.column.is_sentence else ""
    yield column if not is_named or re.search(f"{_IS_RATE}|anual|mensual", column) else ""
    for line in sheet.above(value.line, TITLE_REACH):
        if not any(token.rate is not None or token.money for token in line.tokens):
            for phrase in sheet.phrases(line):
                is_title = phrase.left < value.token.right and not phrase.is_sentence
                if is_title and re.search(_IS_RATE, phrase.words):
                    yield phrase.words
                    return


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
