"""For a charge that is too high, the one answer of the holder's that could clear the bank."""

from collections.abc import Collection, Sequence
from decimal import Decimal

from tarjeta_cli.audit.matching import POSTING_DAYS
from tarjeta_cli.audit.month import INTERESTS, Month, is_unknown
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft
from tarjeta_cli.audit.slips import HIGHEST_MONTHLY_RATE, is_slip, meant
from tarjeta_cli.engine import rates
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.causes import OtherRate
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Finding, Question, Range
from tarjeta_cli.model.transaction import Kind, Transaction

INTEREST, IF_TOTAL = INTERESTS
# The charges that come of a rate, and those that the day of a payment moves.
RATED = (*INTERESTS, Figure.MORATORY_INTEREST)
DATED = (Figure.INTEREST_ADJUSTMENT, *RATED, Figure.PENALTY)
_QUOTED = Decimal("0.07")  # A TEM of two decimals, twelve times over, is this near.


def about_a_charge(
    draft: Draft, figure: Figure, finding: Finding, span: Range, keys: Collection[str]
) -> Question | None:
    """`span` is the figure's range, and `keys` are the rules that it rests on."""
    month = draft.month
    if finding.difference < 0:
        return None
    if figure in RATED and (question := _about_the_rate(draft, finding, keys)):
        return question
    if figure in DATED and _may_have_come_back(month.rows):
        return Question.PAYMENT_RETURNED
    opens_with = month.printed.get(Figure.PREVIOUS_BALANCE, draft.start.full_payment)
    if draft.is_typed and figure in DATED and is_slip(draft.start.full_payment, opens_with):
        return Question.LINK_MISTYPED
    if figure not in month.printed and (draft.unknown_plans or not finding.is_explained):
        return Question.UNTYPED_LINE
    if figure is Figure.FEES and not keys and month.terms.profile.fees.membership is None:
        return Question.IN_TARIFF
    if not draft.is_typed or finding.is_explained:
        return None
    slips = (m.question is Question.PARTS_MISTYPED or m.figure is figure for m in draft.mismatches)
    if any(slips) or draft.run.gap(FULL) < 0:
        return Question.PARTS_MISTYPED
    if not _is_in_a_total(draft, figure) and any(map(span.holds, meant(finding.actual))):
        return Question.LOOKS_MISTYPED
    return None


def _is_in_a_total(draft: Draft, figure: Figure) -> bool:
    """Whether a total bears out the typing of a figure."""
    month = draft.month
    in_full = draft.billed_total_holds()
    in_full &= IF_TOTAL not in draft.implied and FULL not in draft.unsettled
    if figure is INTEREST and month.billed.get(IF_TOTAL) not in (None, month.billed[INTEREST]):
        in_full &= Figure.BALANCE in month.printed  # The pago del mes has the other figure.
    return in_full or (MINIMUM in month.billed and draft.minimum_holds())


def _about_the_rate(draft: Draft, finding: Finding, keys: Collection[str]) -> Question | None:
    month, terms = draft.month, draft.month.terms
    printed = month.actual.rates if month.actual and not draft.is_typed else {}
    for key in sorted(keys):
        name = key.removeprefix("rates.")
        if name == key or is_unknown(key, terms):
            continue
        rate = terms.rules.known_rate(name, terms.closing, terms.currency)
        if not rate or printed.get(name) == rate:
            continue
        if rate <= HIGHEST_MONTHLY_RATE:
            return Question.MONTHLY_RATE
        others = [cause.rate for cause in finding.causes if isinstance(cause, OtherRate)]
        if any(is_slip(rate, other) or _is_nominal_of(rate, other) for other in others):
            return Question.RATE_MISTYPED
    return None


def _is_nominal_of(rate: Decimal, tea: Decimal) -> bool:
    """Tariffs also quote twelve times the TEM, or 360 times the TED."""
    return any(
        abs(rates.compound(tea, days) * 100 * 360 / days - rate) < _QUOTED for days in (30, 1)
    )


def rate_may_have_changed(
    month: Month, figure: Figure, excess: Decimal, statements: Sequence[ActualStatement]
) -> bool:
    """The statements print several rates, and a higher one of late would give the excess."""
    terms = month.terms
    # Interest that is held back was earned a cycle before the statement that bills it.
    since = terms.previous.previous.start
    for name in REVOLVING_PLANS if figure in INTERESTS else ():
        printed = {
            actual.closing_date: actual.rates[name]
            for actual in statements
            if actual.currency == terms.currency and name in actual.rates
        }
        ours = terms.rules.known_rate(name, terms.closing, terms.currency)
        recent = [rate for day, rate in printed.items() if since <= day <= terms.closing]
        if ours and ours in printed.values() and any(recent):
            most = month.billed[figure] * (1 - ours / max(recent))
            if 0 < excess <= most:
                return True
    return False


def _may_have_come_back(rows: Sequence[Transaction]) -> bool:
    """In words that we don't know, a returned payment reads as a purchase or a fee."""
    paid = {row.amount: row.date for row in rows if row.kind is Kind.PAYMENT}
    debits = (row for row in rows if row.kind in (Kind.PURCHASE, Kind.CHARGE) and not row.cuotas)
    days = ((row.date - paid[row.amount]).days for row in debits if row.amount in paid)
    return any(0 < later <= POSTING_DAYS for later in days)
