"""A column whose heading is not known: its cells tell what it is, or that it can't matter."""

import re
from itertools import pairwise, starmap

from tarjeta_cli.i18n import _
from tarjeta_cli.parse.currencies import currency_named
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.read.tables import words
from tarjeta_cli.read.tables.cells import (
    has_cents,
    has_digit,
    is_exchange,
    is_nothing,
    is_price,
    looks_like_amount,
    looks_like_date,
    size_of,
)
from tarjeta_cli.read.tables.columns import ONE_CUOTA, Body, Column, Field, Layout, column_named
from tarjeta_cli.read.tables.sheet import HEADER_WITHIN, Remarks, Risk
from tarjeta_cli.read.tables.words import NO, YES, sense_of, settling, side_named, vocabulary
from tarjeta_cli.read.wording import cuota_notation, may_be_credit, shows_credit

# What a column is, and the risk of leaving it unread. It stays unknown if its cells could change
# the rows, and don't say how.
Reading = tuple[Field, Risk]

_IDLE = (Field.UNUSED, Risk.NONE)
_USUAL_CUOTAS = {"2", "3", "4", "6", "9", "10", "12", "18", "24", "36", "48"}
_SIDE_PAIRS = ({"d", "c"}, {"d", "h"}, {"c", "a"})
_MUST_BE_READ = r"\b(?:ind|indica\w+|signo?|moneda|currency)\b|^cu\w?tas$|^cuota\w$"
_MAY_MATTER = (
    "estado|status|cuota|install|plan|meses|months|mensual|diferid|fracc|neto|recargo|comis|haber"
)


def told_by_cells(doubtful: list[Column], body: Body, line: int, remarks: Remarks) -> Layout:
    """Each is given a field, or is found not to matter, or is rejected."""
    layout = body.layout
    if not layout.all(Field.DESCRIPTION):  # The first with text will then be the description.
        doubtful.sort(key=lambda column: _names_in(column, body), reverse=True)
    for column in doubtful:
        unknown = _Unknown(column, layout, body)
        field, risk = unknown.reading()
        if risk and re.search(_MUST_BE_READ, unknown.name):
            risk = Risk.GRAVE
        if field is Field.UNKNOWN and risk > remarks.allowed:
            unknown.reject(line, risk, remarks)
        is_read = field is not Field.UNKNOWN and risk > remarks.allowed
        layout = layout.with_field([column], field if is_read else Field.UNUSED)
    return layout


def _names_in(column: Column, body: Body) -> int:
    """How many of its first cells are like a shop's name, in words that are not the bank's."""
    cells = set(body.cells(column.position)[:HEADER_WITHIN])
    return sum(any(len(word) > 2 for word in sense_of(cell).unknown) for cell in cells)


class _Unknown:
    """`layout` has the columns that were told before this one."""

    def __init__(self, column: Column, layout: Layout, body: Body) -> None:
        self.column, self.layout, self.body = column, layout, body
        self.name, self.sense = fold(column.name), sense_of(column.name)
        self.cells, self.values = body.cells(column.position), body.values(column)
        self.folded = set(map(fold, self.values))
        named = column_named(column.name).field
        others = [fold(each.name) for each in layout.all(named) if each != column]
        is_single = named not in (Field.DESCRIPTION, Field.UNKNOWN, Field.CURRENCY)
        self.is_twin = is_single and self.name in others
        # `Referencia` and `Tipo de cambio` are; `Código de estado` and `N° anulación` are not.
        matters = re.search(
            r"\b(?:estado|status|moneda|currency|cuotas?|monto|importe)\b", self.name
        )
        self.is_category = words.has_any(column.name, vocabulary().categories)
        is_listed = not vocabulary().harmless.isdisjoint(words.words_of(column.name))
        self.is_harmless = self.is_category or is_listed
        if matters or self.sense.has("reversed", "refund", "doubtful") or self.name == "#":
            self.is_harmless = bool(re.search("provincia|cashback|^#$", self.name))

    def reading(self) -> Reading:
        values = self.values
        if self.column.field is Field.CUOTAS:
            is_amount = any(re.search(r"[.,][0-9]*[1-9]|^[0-9]{3,}[.,]", each) for each in values)
            if is_amount and all(map(looks_like_amount, values)):
                return Field.CUOTA_AMOUNT, Risk.GRAVE
            is_count = self.layout.all(Field.CUOTA_NUMBER)
            return Field.CUOTAS if is_count else Field.CUOTA_NUMBER, Risk.GRAVE
        if not values:
            return _IDLE
        if values == {"+"}:
            return Field.SIGN, Risk.GRAVE
        if self.is_twin:
            return Field.UNKNOWN, Risk.GRAVE
        if words.is_personal(self.column.name):
            return self._of_statuses() if any(map(words.is_status, values)) else _IDLE
        if len(values) < 5 and self.folded <= YES | NO:
            return self._of_flags()
        has_figures = all(has_digit(each) or each in ("n/a", "na", "nd") for each in self.folded)
        if has_figures and (field := self._of_figures()):
            return self._not_understood() if field is Field.UNKNOWN else (field, Risk.GRAVE)
        return self._of_harmless_words() if self.is_harmless else self._of_words()

    def _of_statuses(self) -> Reading:
        """For a column that is not of statuses, and yet has one."""
        return Field.UNKNOWN, Risk.HIGH if any(map(_is_banks_status, self.values)) else Risk.LOW

    def _of_flags(self) -> Reading:
        sense = self.sense
        is_banks = sense.may_be_unbilled or sense.has("credits") or words.says_posted(self.name)
        if sense.is_clear and is_banks and not self.is_harmless:
            return Field.FLAG, self._risk_if(sense.state or not self.body.gives_directions)
        is_tick = sense.has("billed") and self.folded <= YES  # Under `OK` or `Cobrado`.
        is_idle = (self.values == {"1"} or self.folded <= NO) and sense.groups <= {"neutral"}
        return _IDLE if self.is_harmless or is_tick or is_idle else self._not_understood()

    def _of_figures(self) -> Field | None:
        """None for text that merely has digits, such as a code."""
        values = {cell for cell in self.values if has_digit(cell) and not is_nothing(cell)}
        has = self.layout.all
        is_share = all("%" in value for value in values) and not self.sense.groups
        if (
            not values
            or is_share
            or self.is_harmless
            or column_named(self.name).field is Field.CARD
        ):
            return Field.UNUSED
        if self.name in ONE_CUOTA:  # Beside a column with their count.
            if all(re.fullmatch("[0-9]{1,2}", value) or cuota_notation(value) for value in values):
                return Field.CUOTA_NUMBER
            if all(map(looks_like_amount, values)):
                return Field.CUOTA_AMOUNT
        if self.name in ("de", "of") and has(Field.CUOTA_NUMBER):
            return Field.CUOTAS
        if all(map(words.card_named, values)) and not has(Field.CARD):
            return Field.CARD
        if all(map(cuota_notation, values)) and not re.search("fecha|date", self.name):
            is_said = any(sense_of(text).has("cuota") for text in (self.name, *values))
            return Field.CUOTAS if is_said and not has(Field.CUOTAS) else Field.UNKNOWN
        if _are_codes(list(filter(None, self.cells))):
            return Field.UNUSED
        if all(map(looks_like_date, values)):
            is_of_undoing = self.sense.has("reversed", "refund", "doubtful")
            return Field.UNKNOWN if is_of_undoing else Field.UNUSED
        if not any(map(looks_like_amount, values)):
            return None
        if has(Field.CUOTA_AMOUNT) and re.search("capital|interes|amortiz|principal", self.name):
            return Field.UNUSED
        is_copy = all(
            cell in amounts or (is_nothing(cell) and not all(map(is_nothing, amounts)))
            for cell, amounts in zip(self.cells, self.body.amounts, strict=True)
        )
        # A copy on some rows only may mark them, as under `Monto retenido`.
        is_a_mark = self.sense.is_credit or self.sense.may_be_unbilled
        is_a_mark = is_a_mark or (self.sense.has_unknown_participle and not all(self.cells))
        return Field.UNUSED if is_copy and not is_a_mark else Field.UNKNOWN

    def _of_harmless_words(self) -> Reading:
        """A harmless heading excuses figures and codes, but not plain words that matter."""
        is_of_account = words.is_of_account(self.name)
        if self._has_both_sides() and not is_of_account:
            return (Field.UNKNOWN, Risk.HIGH) if self.folded == {"c", "a"} else self._of_sides()
        texts = [value for value in self.values if not value[-1:].isdigit()]
        if any(words.is_status(text) and "transito" not in fold(text) for text in texts):
            return self._of_statuses()  # But Tránsito names places.
        if is_of_account:
            currencies = [sense_of(value).currency for value in self.values]
            return (Field.HINT, self._risk_if(all(currencies))) if any(currencies) else _IDLE
        return self._of_notes(Field.HINT) if any(map(_hints, texts)) else _IDLE

    def _of_words(self) -> Reading:
        values, letters = self.values, self.folded
        if self._has_both_sides() or (None not in map(side_named, values) and letters != {"a"}):
            return self._of_sides()
        if all(currency_named(value) or _is_only(value, "other_currency") for value in values):
            return Field.CURRENCY, Risk.GRAVE
        if all(_is_only(value, "holder", "card") for value in values) or letters == {"t", "a"}:
            return _IDLE if self.layout.all(Field.CARD) else (Field.CARD, Risk.GRAVE)
        is_code = max(map(len, letters)) <= 2 and (len(letters) > 1 or letters & {"a", "c"})
        is_said_to_matter = re.search(r"\b(?:estado|status|moneda|currency|sign|indica)", self.name)
        may_matter = is_code or is_said_to_matter or self.sense.may_be_unbilled
        if not (self.layout.all(Field.DESCRIPTION) or may_matter):
            return Field.DESCRIPTION, Risk.GRAVE
        if not re.search("obs|memo|detalle", self.name):
            senses = (sense_of(value) for value in values if not has_digit(value))
            clear = [sense for sense in senses if sense.is_clear]
            if any(is_price(v) or re.search(r"[0-9] ?cuotas|cuota ?[0-9]", v) for v in letters):
                return self._not_understood()
            has_status = any(map(_is_banks_status, values))
            if sum(sense.names_a_side for sense in clear) * 2 >= len(values):
                has_credits = any(sense_of(each).is_credit or side_named(each) for each in values)
                is_needed = has_credits and not self.body.gives_directions
                return Field.TYPE, self._risk_if(is_needed or has_status)
            if any(sense.state for sense in clear):
                return Field.STATUS, Risk.GRAVE if has_status else Risk.HIGH
        if may_matter:
            return self._not_understood()
        if any(sense_of(value).may_be_unbilled or _hints(value) for value in values):
            return self._of_notes(Field.NOTE)
        return self._not_understood() if self._may_be_two_sides() else _IDLE

    def _has_both_sides(self) -> bool:
        return self.folded in _SIDE_PAIRS or set(map(side_named, self.values)) == {True, False}

    def _of_sides(self) -> Reading:
        """`Crédito` on every row may be the kind of card, and letters may be initials."""
        if all(map(side_named, self.cells)) and not self.sense.has("rows"):
            return self._not_understood()
        is_plain = max(map(len, self.values)) > 1 or not self.body.gives_directions
        return Field.DIRECTION, self._risk_if(is_plain)

    def _of_notes(self, field: Field) -> Reading:
        senses = list(map(sense_of, self.values))
        if field is Field.NOTE and any(sense.may_be_unbilled for sense in senses):
            return field, Risk.HIGH
        if any(map(words.hints_at_credit, self.values)) and not self.body.gives_directions:
            return field, Risk.HIGH
        return field, self._risk_if(all(sense.currency for sense in senses))

    def _may_be_two_sides(self) -> bool:
        """Two words, where no row has a sign or a type."""
        if len(set(self.cells)) != 2 or len(self.cells) < 4 or has_digit("".join(self.values)):
            return False
        has_minus = any("-" in "".join(amounts) for amounts in self.body.amounts)
        is_told = has_minus or self.layout.all(Field.TYPE, Field.DIRECTION)
        return not (
            is_told or self.body.gives_directions or all(map(words.is_personal, self.values))
        )

    def _risk_if(self, is_plain: object) -> Risk:
        """A person's column may look like a bank's, as their categories do like its types."""
        return Risk.LOW if not is_plain else Risk.HIGH if self.is_category else Risk.GRAVE

    def _not_understood(self) -> Reading:
        """Figures of many sizes are a person's. A few words or numbers may be a bank's codes."""
        left = self.layout.columns[1 : self.column.position]
        if any(each.name.isdecimal() and not self.body.values(each) for each in left):
            return Field.UNKNOWN, Risk.LOW  # Past an empty column stands another table.
        is_pair = len(self.values) == 2 and all(self.cells)
        if is_pair and max(map(len, self.values)) < 3 and self._follows_credits():
            return Field.UNKNOWN, Risk.GRAVE
        repeats = 1 < len(self.values) < min(4, len(self.cells)) and all(self.cells)
        is_code = repeats and not any(map(has_cents, self.values))
        may_matter = (
            is_code
            or self.values - {"0", "1"} <= _USUAL_CUOTAS
            or not all(map(looks_like_amount, self.values))
            or self.name.isdecimal()
            or re.search(_MAY_MATTER, self.name)
            or self.sense.has("pending", "reversed", "refund", "credits", "other_currency")
            or self._may_be_the_amount()
        )
        return Field.UNKNOWN, Risk.HIGH if may_matter else Risk.LOW

    def _follows_credits(self) -> bool:
        """Whether the rarer code is on all that may be credits, and their wording misses some."""
        rows = set(zip(self.cells, self.body.descriptions, strict=True))
        codes = {code for code, text in rows if shows_credit(text) or may_be_credit(text)}
        is_rarer = len(codes) == 1 and self.cells.count(min(codes)) * 2 <= len(self.cells)
        is_missed = any(code in codes and not shows_credit(text) for code, text in rows)
        return is_rarer and is_missed and not self.body.gives_directions

    def _may_be_the_amount(self) -> bool:
        """With its sign, in another currency, or where the amount's own cell is empty."""
        rows = zip(self.cells[:HEADER_WITHIN], self.body.amounts, strict=False)
        sizes = ((size_of(cell), size_of(max(amounts, key=len))) for cell, amounts in rows)
        others = [(figure, amount) for figure, amount in sizes if figure and figure != amount]
        is_converted = any(map(has_cents, self.values)) and all(starmap(is_exchange, others))
        is_named = self.sense.currency and not self.sense.unknown
        return not others or is_converted or any(is_named or not each[1] for each in others)

    def reject(self, line: int, risk: Risk, remarks: Remarks) -> None:
        name = excerpt(self.column.name)
        if self.is_twin:
            cause = _("Two columns are named “{name}”.", name=name)
            remarks.reject(line, cause, _("Rename or delete the one that should not be read."))
            return
        meanings = _("direction, status, currency, type, ignore")
        if any(map(size_of, self.values)):
            meanings = _("amount, charges, credits, USD, balance, cuotas, ignore")
        cause = _(
            "The column “{name}” is not understood, and could change the rows. It has: {cells}.",
            name=name,
            cells=excerpt("; ".join(sorted(self.values)[:3])),
        )
        remarks.doubt(line, risk, cause, settling(self.column.name, meanings))


def _are_codes(cells: list[str]) -> bool:
    """Whole numbers that can't be amounts or cuotas: long ones, or the rows' own count."""
    if not all(cell.isdecimal() and len(cell) < 40 for cell in cells):
        return False
    if all(len(cell) > 4 or (len(cell) > 2 and cell[0] == "0") for cell in cells):
        return True
    return len(cells) > 2 and {int(b) - int(a) for a, b in pairwise(cells)} in ({1}, {-1})


def _is_banks_status(cell: str) -> bool:
    """What is merely `pendiente` may be a friend's share."""
    is_to_do = fold(cell) in ("pendiente", "pending")
    return words.says_posted(cell) or (words.is_status(cell) and not is_to_do)


def _hints(text: str) -> bool:
    sense = sense_of(text)
    is_currency = not sense.unknown and (sense.currency or sense.has("other_currency"))
    return bool(is_currency) or words.hints_at_credit(text)


def _is_only(text: str, *groups: str) -> bool:
    sense = sense_of(text)
    return sense.has(*groups) and not sense.unknown and sense.groups <= {"neutral", *groups}
