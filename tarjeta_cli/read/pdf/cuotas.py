"""A row that bills one cuota of a plan, as `02/12`, `2 de 12` or `012 010` tells."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import Kind
from tarjeta_cli.read.pdf.banks import Bank
from tarjeta_cli.read.pdf.entries import Entry
from tarjeta_cli.read.pdf.privacy import description_of
from tarjeta_cli.read.pdf.sheet import Sheet
from tarjeta_cli.read.pdf.tokens import Token, joined
from tarjeta_cli.read.pdf.vocabulary import Section
from tarjeta_cli.read.wording import MAX_CUOTAS, classify, cuota_notation, shows_credit

PLAN_OF_KIND = {Kind.CASH: "cash_cuotas", Kind.LOAN: "loan", Kind.DEBT_TRANSFER: "loan"}
# What a column holds, by the first of these that its heading matches.
_HEADINGS = {
    "other": r"tcea|tem\b|mensual",
    "tea": r"tea|tasa|tna",
    "balance": r"saldo|pendiente|restante",
    "interest": r"interes",
    "capital": r"capital|amortiz|principal",
    "amount": r"original|compra|consumo|precio|valor|monto|importe|total",
}


class PlanRow(NamedTuple):
    """`figures` are its amounts. Which is the cuota is in doubt, unless two add up to a third."""

    entry: Entry
    number: int
    cuotas: int
    name: str
    figures: tuple[Token, ...]
    rates: tuple[Token, ...]
    # The headings of the table's columns, each with what it holds.
    headings: tuple[tuple[str, Token], ...]
    notation: Token

    @property
    def billed(self) -> list[Token]:
        """The amounts that may be the cuota, the likeliest first."""
        amounts = [token for token in reversed(self.figures) if token.money and token.money > 0]
        sums = [token for token in amounts if _parts_of(token, self)]
        return sums + [token for token in amounts if token not in sums]


def plan_rows(entries: Sequence[Entry], sheet: Sheet, bank: Bank | None) -> dict[int, PlanRow]:
    """By line."""
    plans: dict[int, PlanRow] = {}
    headings: tuple[tuple[str, Token], ...] = ()
    read_to = 0
    charges = (e for e in entries if not (e.label or shows_credit(description_of(e.words))))
    minuses = [any(t.money and t.money < 0 for t in entry.tail) for entry in charges]
    is_turned = 2 * sum(minuses) > len(minuses)
    for entry in entries:
        if is_turned or entry.section is Section.CUOTAS:
            # Where purchases are negative, so are cuotas.
            tail = (token._replace(money=abs(token.money or ZERO)) for token in entry.tail)
            entry = entry._replace(tail=tuple(tail))
        if entry.label is None and (plan := _plan_row(entry, bank)):
            headings = _headings(sheet, read_to, entry.line.number) or headings
            plan = _counted_down(plan, headings)
            plans[entry.line.number] = plan._replace(headings=headings)
            read_to = entry.line.number
    return plans


def _plan_row(entry: Entry, bank: Bank | None) -> PlanRow | None:
    tokens = (*entry.words, *entry.tail, *entry.after)
    name, found = None, _notation(tokens, entry)
    if not found and (found := _notation(entry.under, entry)):
        tokens, name = (*entry.under, *tokens), entry.words
    if not found:
        return None
    start, stop, number, count = found
    first_value = next((i for i, t in enumerate(tokens) if _is_figure(t)), start)
    words = [*entry.over, *(name or tokens[: min(start, first_value)])]
    if not words:
        words = [token for token in tokens[stop:] if not token.is_value]
    if name is None:
        words += entry.under
    rest = [*tokens[:start], *tokens[stop:]]
    figures = [t for t in rest if t.money is not None or (t.opens_cell and t.number is not None)]
    figures = [token for token in figures if token not in words]
    rates = tuple(token for token in rest if token.rate is not None and token not in words)
    if not any(token.money and token.money > 0 for token in figures):
        return None
    if any(token.money and token.money < 0 for token in entry.tail):
        return None
    text = _name(words, bank)
    return PlanRow(entry, number, count, text, tuple(figures), rates, (), tokens[start])


def _are_counts(tokens: Sequence[Token]) -> bool:
    """The term and the cuota's number, each in its column and in either order."""
    return len(tokens) == 2 and bool(re.fullmatch(r"\d\d? \d\d?", joined(tokens)))


def _counted_down(plan: PlanRow, headings: Sequence[tuple[str, Token]]) -> PlanRow:
    """The smaller of two counts may be headed as the cuotas that are left."""
    at = plan.entry.line.tokens.index(plan.notation) if plan.notation in plan.entry.words else 0
    counts = plan.entry.line.tokens[at : at + 2]
    if _are_counts(counts) and any(_column(token, headings) == "balance" for token in counts):
        return plan._replace(number=plan.cuotas - plan.number)
    return plan


def _is_figure(token: Token) -> bool:
    return token.money is not None or (token.rate is not None and token.opens_cell)


def _notation(tokens: Sequence[Token], entry: Entry) -> tuple[int, int, int, int] | None:
    """Where the last one starts and stops, the cuota's number, and how many there are."""
    in_table = entry.section is Section.CUOTAS
    for stop in range(len(tokens), 0, -1):
        last = tokens[stop - 1]
        if not last.text.rstrip(")")[-1:].isdigit() or (
            last.money is not None and "." in last.text
        ):
            continue
        for start in range(stop - 1, max(stop - 4, -1), -1):
            part = tokens[start:stop]
            if part[0].rate is not None or (part[0].money is not None and "." in part[0].text):
                break
            found = cuota_notation(joined(part).replace("-", "/") if in_table else joined(part))
            if not found and in_table and _are_counts(part):
                number, count = sorted(int(token.text) for token in part)
                found = (number, count)
            if not found or not found[0] <= found[1] <= MAX_CUOTAS:
                continue
            while start and tokens[start - 1].key in ("cuota", "cuo", "cta"):
                start -= 1
            if in_table or (found[1] > 1 and _is_no_date(tokens[start:stop], entry)):
                return start, stop, *found
    return None


def _is_no_date(part: Sequence[Token], entry: Entry) -> bool:
    """Outside a table of cuotas, `10/11` within a charge's or a payment's text is a day."""
    text = joined(part).lower()
    if "cuo" in text or "(" in text or any(word.key == "cuota" for word in entry.words):
        return True
    if re.fullmatch(r"0\d\d 0\d\d", text) or " de " in text:
        return part[0].opens_cell
    if part[0].opens_cell:
        return True
    name = description_of([word for word in entry.words if word not in part])
    days = [(token.day.day, token.day.month) for token in entry.days if token.day]
    is_near = part[0].day and any(
        month == part[0].day.month and abs(day - part[0].day.day) <= 3 for day, month in days
    )
    return classify(name, False)[0] is Kind.PURCHASE and not is_near and "pago" not in name.lower()


def _name(words: Sequence[Token], bank: Bank | None) -> str:
    has_reference = len(words) > 1 and words[0].text.isdigit() and words[1].opens_cell
    name = description_of(words[has_reference:]).removeprefix("(C)").strip(" -")
    if not bank or not bank.stray_f_after:
        return name
    # The `F` follows the name's field, or touches a name that fills it.
    overflows = len(name) == bank.stray_f_after + 1
    return name.removesuffix("F" if overflows else " F").rstrip()


def _headings(sheet: Sheet, after: int, line: int) -> tuple[tuple[str, Token], ...]:
    """Those of the last lines before this row that name a cuota's parts."""
    found: list[tuple[str, Token]] = []
    for above in reversed(sheet.lines[after : line - 1]):
        is_heading = sum(token.opens_cell for token in above.tokens) > 1
        if any(token.is_value for token in above.tokens) or not is_heading:
            if found:
                break
            continue
        for token in above.tokens:
            named = (name for name, words in _HEADINGS.items() if re.match(words, token.key))
            if name := next(named, None):
                found.append((name, token))
    return tuple(found)


def _parts_of(cuota: Token, plan: PlanRow) -> tuple[Token, Token] | tuple[()]:
    """The two figures that add up to it: the nearest pair before it or after it, or as headed."""
    figures = plan.figures
    at = figures.index(cuota)
    before = [(a, b) for b, a in combinations(reversed(figures[:at]), 2)]
    for one, other in (*before, *combinations(figures[at + 1 :], 2)):
        first, second = _size(one), _size(other)
        is_neighbour = figures.index(other) - figures.index(one) == 1
        if is_neighbour and first + second == cuota.money:
            return one, other
        # BBVA prints the interest without its decimals.
        if is_neighbour and other.text.isdigit() and 0 < _size(cuota) - first - second < 1:
            return one, other
    headed = [t for t in figures if _column(t, plan.headings) in ("capital", "interest")]
    is_sum = len(headed) == 2 and cuota not in headed and sum(map(_size, headed)) == cuota.money
    return (headed[0], headed[1]) if is_sum else ()


def _size(token: Token) -> Decimal:
    return token.money if token.money is not None else token.number or ZERO


def cuota_row(plan: PlanRow, cuota: Token, bank: Bank | None) -> CuotaRow:
    """A figure that no heading, sum or bank's habit explains is left out. It has no date yet."""
    size = _size(cuota)
    columns = _by_habit(plan, cuota, bank)
    parts = _parts_of(cuota, plan)
    capital = _capital(parts, plan, bank)
    others = [t for t in plan.figures if t not in (cuota, *parts) and t.money is not None]
    named = {token: _column(token, plan.headings) for token in (*others, *plan.rates)}
    named |= {token: name for name, token in columns.items() if not named.get(token)}
    teas = [t.rate for t in plan.rates if named[t] != "other"]
    teas += [t.money for t in others if named[t] == "tea" and not plan.rates]
    # What follows the cuota may be a running balance.
    earlier = (t for t in others if t.left < cuota.left or named[t] == "amount")
    prices = [t for t in earlier if t.money and _is_price(t, named[t], plan, size)]
    kind = classify(plan.name, False)[0]
    return CuotaRow(
        date=None,
        amount=max((_size(token) for token in prices), default=None),
        number=plan.number,
        cuotas=plan.cuotas,
        tea=teas[0] if len(teas) == 1 else None,
        capital=capital,
        interest=None if capital is None else size - capital,
        cuota=size,
        balance=_size(columns["balance"]) if "balance" in columns else None,
        plan=PLAN_OF_KIND.get(kind),
        description=plan.name,
    )


def _by_habit(plan: PlanRow, cuota: Token, bank: Bank | None) -> Mapping[str, Token]:
    before = plan.figures[: plan.figures.index(cuota)]
    if not bank or not bank.cuota_columns:
        return {}
    # A cuota in dollars comes after the zero of the local column.
    if len(before) == len(bank.cuota_columns) + 1 and not before[-1].money:
        before = before[:-1]
    is_whole = len(before) == len(bank.cuota_columns)
    return dict(zip(bank.cuota_columns, before, strict=True)) if is_whole else {}


def _capital(parts: Sequence[Token], plan: PlanRow, bank: Bank | None) -> Decimal | None:
    if not parts:
        return None
    sizes = [_size(token) for token in parts]
    if not all(sizes):
        return max(sizes)
    over = [_column(token, plan.headings) for token in parts]
    if set(over) == {"capital", "interest"}:
        return sizes[over.index("capital")]
    headings = sorted(plan.headings, key=lambda heading: heading[1].left)
    # `Saldo capital` is the heading of neither.
    balances = [word for name, word in headings if name == "balance"]
    order = [name for name, word in headings if not any(_are_one(word, b) for b in balances)]
    if not {"capital", "interest"} <= set(order):
        order = list(bank.cuota_columns) if bank else []
    order = [name for name in order if name in ("capital", "interest")]
    if not order:
        return None
    return sizes[0] if order[-1] == "interest" else sizes[1]


def _are_one(word: Token, balance: Token) -> bool:
    """Whether a heading's word stands under `Saldo`, or follows it as in `Saldo de capital`."""
    reach = 0 if word.opens_cell else balance.right - balance.left
    return word.left < balance.right + reach and word.right > balance.left


def _column(token: Token, headings: Sequence[tuple[str, Token]]) -> str | None:
    over = {name for name, word in headings if word.left < token.right and word.right > token.left}
    return next((name for name in _HEADINGS if name in over), None)


def _is_price(token: Token, column: str | None, plan: PlanRow, cuota: Decimal) -> bool:
    """More than the cuotas left can't be the balance; otherwise only its place tells."""
    size = _size(token)
    if column == "balance" or not cuota / 2 <= size <= (cuota + 1) * plan.cuotas:
        return False
    if column in ("tea", "other") and not plan.rates:
        return False
    if column == "amount" or size > (cuota + 1) * (plan.cuotas - plan.number + 1):
        return size > cuota or plan.cuotas == 1
    has_balance = any(name == "balance" for name, _word in plan.headings)
    return token.left < plan.notation.left and not has_balance and size > cuota
