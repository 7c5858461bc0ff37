"""Whether each row is a charge or a credit.

A mark such as `CR`, a type, a column or a title states it. Otherwise the sign tells, once the rows
show which sign the table gives its charges. With no signs, the running balance or the wording does.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.transaction import CLAIMS, CREDITS, Kind
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read.tables.movements import Movement
from tarjeta_cli.read.tables.sheet import Remarks, Risk
from tarjeta_cli.read.tables.terms import OPPOSITE_SIDES
from tarjeta_cli.read.tables.words import settling

_CREDIT_BY_WORDING = _(
    "{file}: no amount has a sign, so credits were told by their wording ({lines})."
)
_CREDIT_BY_BALANCE = _(
    "{file}: no amount has a sign, so credits were told by the running balance ({lines})."
)
_CHARGE_BY_SIGN = _("{file}: a row worded as a credit was read as a charge, by its sign ({lines}).")
_UNKNOWN_SIGNS = (
    _("The table doesn't show whether a negative amount is a charge or a credit."),
    _("Pass --charges negative if purchases are negative, or --charges positive if not."),
)
_NO_SIDE = _("Nothing says whether this row is a charge or a credit.")
_REFUND_BY_SIGN = _("{file}: a charge with the sign of a credit was read as money back ({lines}).")


class Signs(Enum):
    """The sign of a charge."""

    POSITIVE = auto()
    NEGATIVE = auto()
    ABSENT = auto()
    UNKNOWN = auto()


def credits_among(
    rows: Sequence[Movement], charges: str | None, rises: Mapping[int, bool], remarks: Remarks
) -> list[bool]:
    """`rises` says, by line, whether the running balance went up."""
    judge = _Judge(rows, charges, rises, remarks)
    sides = []
    for row in rows:
        try:
            sides.append(judge.is_credit(row))
        except BadValueError as error:
            remarks.reject_value(row.line, error)
            sides.append(bool(row.terms.is_credit))
    return sides


class _Judge:
    def __init__(
        self,
        rows: Sequence[Movement],
        charges: str | None,
        rises: Mapping[int, bool],
        remarks: Remarks,
    ) -> None:
        self._rows = rows
        self._remarks = remarks
        unmarked = [row for row in rows if row.amount.is_credit is None]
        unstated = [row for row in unmarked if row.terms.is_credit is None]
        # How many rows have each stated side with each sign.
        self._stated = Counter(
            (row.terms.is_credit, row.amount.negative)
            for row in unmarked
            if row.terms.is_credit is not None
        )
        # The option holds for every file of a run, and must not turn round one that has its types.
        if all(row.terms.kind for row in unstated) and not all(r.amount.negative for r in unmarked):
            charges = None
        self._is_told = charges is not None
        self._signs = Signs[charges.upper()] if charges else self._found_signs(unstated)
        self._marks = {row.amount.is_credit for row in rows}
        self._has_bare_amounts = not all(row.amount.has_plus for row in rows)
        self._credits_by_balance = _credits_by(rises, rows) if self._signs is Signs.ABSENT else {}

    @cached_property
    def _charged(self) -> set[str]:
        is_negative = self._signs is Signs.NEGATIVE
        usual = (row for row in self._rows if row.amount.negative == is_negative)
        return {row.description.text for row in usual if not row.terms.is_credit}

    @cached_property
    def _credited(self) -> set[Decimal]:
        return {row.amount.signed for row in self._rows if row.terms.is_credit}

    def _found_signs(self, unstated: Sequence[Movement]) -> Signs:
        stated = self._stated
        signs = _signs_of(unstated, stated[False, False] - stated[False, True])
        are_credits_positive = stated[True, False] and not stated[True, True]
        are_others_negative = all(row.amount.negative for row in unstated)
        if signs is Signs.UNKNOWN and are_credits_positive and are_others_negative:
            signs = Signs.NEGATIVE
        if signs is Signs.NEGATIVE and (unstated or stated[False, False]):
            self._remarks.tell(
                _(
                    "{file}: its signs are reversed, so negative amounts were read as charges. "
                    "If that is wrong, pass --charges positive.",
                    file=self._remarks.name,
                )
            )
        elif signs is Signs.UNKNOWN:
            first = next((row for row in unstated if row.amount.negative), unstated[0])
            self._remarks.reject(first.line, *_UNKNOWN_SIGNS)
        return signs

    def is_credit(self, row: Movement) -> bool:
        stated = row.terms.is_credit
        if row.amount.is_credit is not None:
            if stated not in (None, row.amount.is_credit) and row.terms.kind is None:
                raise BadValueError(*OPPOSITE_SIDES)
            return row.amount.is_credit
        if stated is None:
            return self._by_sign(row)
        return self._is_credit_indeed(row) if stated else self._is_money_back(row)

    def _by_sign(self, row: Movement) -> bool:
        if self._signs is Signs.ABSENT and not row.amount.negative:
            return row.terms.kind is None and self._without_sign(row)
        is_credit = row.amount.negative != (self._signs is Signs.NEGATIVE)
        if row.description.shows_credit and not is_credit and row.terms.kind is None:
            if self._is_told:
                self._remarks.mark(row.line, _CHARGE_BY_SIGN)
            elif self._signs is not Signs.UNKNOWN:
                raise BadValueError(
                    _("The row is worded as a credit, but has the sign of a charge."),
                    _(
                        "Change its sign or give it a type. To go by the signs alone, "
                        "pass --charges positive or --charges negative."
                    ),
                )
        return is_credit

    def _without_sign(self, row: Movement) -> bool:
        if (is_credit := self._credits_by_balance.get(row.line)) is not None:
            if is_credit:
                self._remarks.mark(row.line, _CREDIT_BY_BALANCE)
            return is_credit
        if row.description.shows_credit:
            self._remarks.mark(row.line, _CREDIT_BY_WORDING)
            return True
        if self._may_be_credit(row):
            is_by_wording = row.description.may_be_credit and not row.terms.needs_sign
            risk = Risk.HIGH if is_by_wording else Risk.GRAVE
            remedy = settling(row.description.text, _("charges, credits"))
            self._remarks.doubt(row.line, risk, _NO_SIDE, remedy)
        return False

    def _may_be_credit(self, row: Movement) -> bool:
        """For a row with no sign, in a table that has no minus."""
        if True in self._marks or self._stated[True, True] or row.terms.titled.is_credit is False:
            return False
        if False in self._marks:  # The others say `DB`.
            return True
        if row.terms.needs_sign or (row.amount.has_plus and self._has_bare_amounts):
            return True
        return row.description.may_be_credit and not self._stated[True, False]

    def _is_money_back(self, row: Movement) -> bool:
        """For a row that is stated to be a charge. Some banks put a minus on all of them."""
        terms, description = row.terms, row.description
        is_mixed = self._stated[False, False] and self._stated[False, True]
        is_odd = row.amount.negative != (self._signs is Signs.NEGATIVE)
        if not (is_mixed and is_odd):
            if description.shows_credit and terms.kind is None:
                raise BadValueError(*OPPOSITE_SIDES)
            has_sign_of_credits = row.amount.negative and self._stated[True, True]
            if has_sign_of_credits and terms.column.is_credit is None and not self._is_told:
                self._go_by_type(row, *_UNKNOWN_SIGNS)
            return False
        is_explained = description.shows_credit is not None or description.text in self._charged
        if terms.column.is_credit is None and not (is_explained and description.text):
            self._go_by_type(row, *OPPOSITE_SIDES)
            return False
        self._remarks.mark(row.line, _REFUND_BY_SIGN)
        return True

    def _is_credit_indeed(self, row: Movement) -> bool:
        """For a row that is stated to be a credit. A payment that came back is a charge."""
        terms, description = row.terms, row.description
        is_returned = description.as_charge[0] is Kind.RETURNED_PAYMENT
        if terms.is_imported or (terms.is_by_hand and (row.amount.negative or not is_returned)):
            return True
        is_worded = description.shows_credit or description.mentions_payment or not description.text
        # A person may put their bills under “Pagos”, as a bank puts the payments.
        title = terms.section.side
        is_told = is_worded or description.may_be_credit or terms.kind
        if (
            self._remarks.allowed
            and title.sense.is_credit
            and title.may_be_of_bills
            and not is_told
        ):
            raise BadValueError(_NO_SIDE, settling(title.text, _("credits, ignore")))
        is_mixed = self._stated[True, False] and self._stated[True, True]
        usually_negative = self._signs is not Signs.NEGATIVE and terms.column.is_credit is None
        has_sign_of_credit = row.amount.negative == usually_negative
        if is_returned and terms.kind in CREDITS:
            if has_sign_of_credit:
                raise BadValueError(*OPPOSITE_SIDES)
            return False
        if not is_mixed or has_sign_of_credit:
            return True
        if is_returned:
            return False
        # People write a payment now with a sign and now without. A bank takes one back so.
        is_taken_back = -row.amount.signed in self._credited
        if terms.kind is None or is_taken_back or not is_worded:
            self._go_by_type(
                row,
                _("This credit has the opposite sign to the others."),
                _("Change its sign or, if a payment came back, type it `returned_payment`."),
            )
        return True

    def _go_by_type(self, row: Movement, cause: Text, remedy: Text) -> None:
        """In the manual's format, a type gives the direction whatever the sign."""
        self._remarks.doubt(row.line, Risk.HIGH if row.terms.kind else Risk.GRAVE, cause, remedy)


def _credits_by(rises: Mapping[int, bool], rows: Sequence[Movement]) -> dict[int, bool]:
    """A balance may be what is owed or what is left to spend. Known rows tell which."""
    if not rises:
        return {}
    votes: Counter[bool] = Counter()
    for row in rows:
        is_credit = row.terms.is_credit or row.description.shows_credit
        if is_credit is None and row.description.may_be_credit:
            is_credit = True
        if is_credit is not None and row.line in rises:
            votes[rises[row.line] == is_credit] += 1
    if len(votes) != 1:
        return {}
    credits_raise_it = next(iter(votes))
    return {line: is_rise == credits_raise_it for line, is_rise in rises.items()}


def _signs_of(rows: Iterable[Movement], lead_of_stated_charges: int) -> Signs:
    """Charges are positive unless the rows show otherwise. Where they disagree, it is unknown."""
    plus: Counter[str] = Counter()
    minus: Counter[str] = Counter()
    net, any_described = ZERO, False
    for row in rows:
        description, negative = row.description, row.amount.negative
        tally = minus if negative else plus
        if row.terms.kind in CLAIMS:
            continue
        if description.shows_credit is not None:
            tally["credits" if description.shows_credit else "charges"] += 1
        elif negative and description.mentions_payment:
            tally["payments"] += 1
        else:
            tally["others"] += 1
            net += row.amount.signed
            any_described = any_described or (negative and bool(description.text))
            if row.terms.titled.is_credit is False:
                tally["titled"] += 1
    credits, charges, others = (plus[of] - minus[of] for of in ("credits", "charges", "others"))
    if lead_of_stated_charges < 0 or (minus["titled"] and not (plus["titled"] or minus["credits"])):
        return Signs.NEGATIVE
    if not minus:
        return Signs.ABSENT
    if lead_of_stated_charges > 0:
        return Signs.POSITIVE
    if credits > 0:
        return Signs.NEGATIVE if charges <= 0 and others <= 0 else Signs.UNKNOWN
    if not plus["others"] and not plus["charges"]:
        if minus["charges"] and not credits:
            return Signs.NEGATIVE if minus["others"] else Signs.UNKNOWN
        return Signs.UNKNOWN if minus["others"] else Signs.POSITIVE
    if credits < 0 or others > 0:
        return Signs.POSITIVE
    if charges < 0:
        return Signs.NEGATIVE if others < 0 else Signs.UNKNOWN
    is_usual = not any_described or (others == 0 and net >= 0)
    return Signs.POSITIVE if is_usual else Signs.UNKNOWN
