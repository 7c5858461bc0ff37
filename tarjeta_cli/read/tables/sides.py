"""Whether each row is a charge or a credit."""

from collections.abc import Sequence

from tarjeta_cli.i18n import _
from tarjeta_cli.model.transaction import CLAIMS, CREDITS
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.signs import Signs, signs_of
from tarjeta_cli.read.tables.values import Values

_OPTIONS = {"positive": Signs.POSITIVE, "negative": Signs.NEGATIVE}

_CREDIT_BY_WORDING = _(
    "{file}: no amount has a sign, so credits were told by their wording ({lines})."
)
_CHARGE_BY_SIGN = _("{file}: a row worded as a credit was read as a charge, by its sign ({lines}).")
_SIGN_IGNORED = _(
    "{file}: a negative amount was read as a charge, by its type ({lines}). "
    "If it is money back, give it the type `refund`."
)


def credits_among(rows: Sequence[Values], charges: str | None, remarks: Remarks) -> list[bool]:
    """A type, a mark such as `CR` or a column of credits decides. Otherwise the sign does."""
    signed = [row for row in rows if row[4].is_credit is None and row[5].is_credit is None]
    # The option holds for every file of a run, and must not turn round one that has its types.
    if all(row[5].kind for row in signed) and not all(row[4].negative for row in signed):
        charges = None
    signs = _OPTIONS[charges] if charges else _find_signs(signed, remarks)
    # Some banks put a minus on every amount of a column, and then it means nothing.
    sides_with_plus = {row[5].is_credit for row in rows if not row[4].negative}
    is_reversed_table = signs is Signs.NEGATIVE
    flags = []
    for line, _date, _posted, description, amount, terms in rows:
        if amount.is_credit is not None:
            is_credit = amount.is_credit
        elif terms.is_credit is not None:
            is_reversed = amount.negative and terms.is_credit in sides_with_plus
            if is_reversed and terms.is_credit and terms.kind is None:
                remarks.reject(
                    line,
                    _("This credit is negative, while others are positive."),
                    _("Remove its sign, or move it to the charges if it takes a credit back."),
                )
            is_credit = terms.is_credit != is_reversed
        else:
            is_credit = amount.negative != is_reversed_table
            if description.shows_credit and not is_credit and terms.kind is None:
                is_credit = _worded_as_credit(line, signs, charges, remarks)
        if terms.kind is not None and terms.kind not in CLAIMS:
            if is_credit and amount.negative and terms.kind not in CREDITS:
                remarks.mark(line, _SIGN_IGNORED)
            is_credit = terms.kind in CREDITS
        flags.append(is_credit)
    return flags


def _find_signs(rows: Sequence[Values], remarks: Remarks) -> Signs:
    signs = signs_of(rows)
    if signs is Signs.NEGATIVE:
        remarks.tell(
            _(
                "{file}: its signs are reversed, so negative amounts were read as charges. "
                "If that is wrong, pass --charges positive.",
                file=remarks.name,
            )
        )
    elif signs is Signs.UNKNOWN:
        remarks.reject(
            next(row[0] for row in rows if row[4].negative and row[5].kind is None),
            _("The table doesn't show whether a negative amount is a charge or a credit."),
            _("Pass --charges negative if purchases are negative, or --charges positive if not."),
        )
    return signs


def _worded_as_credit(line: int, signs: Signs, charges: str | None, remarks: Remarks) -> bool:
    """Whether a row with a credit's wording and a charge's sign is a credit."""
    if signs is Signs.ABSENT:
        remarks.mark(line, _CREDIT_BY_WORDING)
        return True
    if charges:
        remarks.mark(line, _CHARGE_BY_SIGN)
    elif signs is not Signs.UNKNOWN:
        remarks.reject(
            line,
            _("The row is worded as a credit, but has the sign of a charge."),
            _(
                "Change its sign or give it a type. To go by the signs alone, "
                "pass --charges positive or --charges negative."
            ),
        )
    return False
