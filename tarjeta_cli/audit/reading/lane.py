"""What one currency's last statement tells the next."""

from decimal import Decimal

from tarjeta_cli.audit.candidates import Settings
from tarjeta_cli.audit.month import KINDEST_PASTS, is_unknown
from tarjeta_cli.audit.reading.draft import FULL, MINIMUM, Draft
from tarjeta_cli.audit.reading.plans import ends_a_plan
from tarjeta_cli.audit.reading.totals import PREVIOUS
from tarjeta_cli.engine.account import Account, Unknown
from tarjeta_cli.engine.business_days import DAY
from tarjeta_cli.model.actual import ActualStatement, Opening
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.figures import FACTS, Figure, Role
from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.needs import (
    CardValue,
    Missing,
    Need,
    OpeningValue,
    PreviousStatement,
)
from tarjeta_cli.model.transaction import Transaction


class Lane:
    """What is known of one currency after the last cycle that was read.

    With no `account` nothing is. One that is not `exact` gives only its balance and its plans.
    `need` is what would make it exact, and it is `unproved` until a statement of it is read.
    """

    def __init__(self, account: Account | None = None) -> None:
        self.account, self.unproved = account, True
        self.exact = self.has_whole_past = account is not None
        self.need: Need | None = None
        self.last: ActualStatement | None = None
        self.settings: Settings = {}
        self.cash: Range | None = None
        self.most_cash: Decimal | None = None
        self.held_back = ZERO
        self.unexplained = self.unexplained_cuotas = ZERO  # Of the last statement's figures.
        self.unknown_plans = account is None
        self.waiting: list[Transaction] = []


def opened(opening: Opening, account: Account) -> Lane:
    """The card file's opening is exact but for what it leaves unsaid."""
    lane, doubts, figures = (
        Lane(account._replace(doubts={})),
        account.doubts,
        opening.printed.figures,
    )
    lane.last, lane.unknown_plans = opening.printed, Unknown.PLANS in doubts
    lane.need = next(
        (need for unknown, need in doubts.items() if unknown is not Unknown.PLANS), None
    )
    lane.exact = doubts.keys() <= {Unknown.PLANS, Unknown.HELD_BACK}
    capital = account.capital(*REVOLVING_PLANS)
    if Unknown.HELD_BACK in doubts:
        bought = figures.get(Figure.PURCHASES, capital) + figures.get(Figure.REFUNDS, ZERO)
        lane.held_back = bought + figures.get(Figure.CASH, ZERO)
    is_split = Figure.REVOLVING_CAPITAL in opening.by_plan
    paid_off = figures.get(PREVIOUS, capital) <= figures.get(Figure.PAYMENTS, ZERO)
    if capital and not is_split and not paid_off:
        lane.cash, lane.most_cash = Range(ZERO, capital), capital
        lane.need = lane.need or OpeningValue("cash_capital")
    return lane


def hand_on(draft: Draft, lane: Lane) -> None:
    month, run, terms = draft.month, draft.run, draft.month.terms
    figures = run.statement.figures
    if month.actual:
        lane.need = _why_inexact(draft, lane.last)
    elif lane.exact:
        lane.need = None
    lane.exact = lane.need is None
    lane.has_whole_past &= not month.is_lone
    lane.account = run.account._replace(doubts={})
    lane.last = month.actual if FULL in month.printed else None
    if month.actual and not lane.last and not lane.exact:
        lane.account = None
    lane.waiting = [row._replace(posted=terms.closing + DAY) for row in draft.pending]
    lane.unknown_plans = draft.unknown_plans and _may_have_more_plans(draft, lane)
    lane.unexplained = abs(run.gap(FULL))
    # A minimum that is a unit off leaves in doubt whether that unit fell due.
    if abs(run.gap(MINIMUM)) == terms.profile.minimum.unit:
        lane.unexplained += terms.profile.minimum.unit
    lane.unexplained_cuotas = run.gap(Figure.CUOTAS)
    if lane.account and month.undated and figures[Figure.PAID_AHEAD]:
        lane.account, lane.unknown_plans = lane.account._replace(plans=()), True
    lane.held_back = ZERO
    if month.undated or _refund_hides_what_is_held_back(draft):
        lane.held_back = figures[Figure.PURCHASES] + figures[Figure.REFUNDS] + figures[Figure.CASH]
        lane.need = lane.need or (Missing.EARLIER_MOVEMENTS if month.undated else month.need)
    _bound_cash(draft, lane)


def _may_have_more_plans(draft: Draft, lane: Lane) -> bool:
    """Unless those that we know give the month's cuotas, as nearly as their rules allow."""
    month, figures = draft.month, draft.run.statement.figures
    if month.undated or figures[Figure.PAID_AHEAD]:
        return True
    if Figure.CUOTAS not in month.billed:
        # A total that its printed parts give has no room for a cuota.
        is_summed = month.printed.keys() >= {PREVIOUS, Figure.INTEREST, FULL} and month.has_rows
        is_fitted = Figure.BALANCE not in month.printed and draft.implied
        return not is_summed or bool(is_fitted or draft.unsettled) or not draft.total_holds()
    leeway = figures[Figure.CUOTAS] / 20 if is_unknown("cuotas.periods", month.terms) else ZERO
    if lane.unexplained_cuotas > 0:
        leeway = min(leeway, lane.unexplained_cuotas / 2)  # A small plan hides beside a large one.
    return draft.run.gap(Figure.CUOTAS) > leeway


def _refund_hides_what_is_held_back(draft: Draft) -> bool:
    """It lowers old capital before new purchases, and a lone month doesn't say how much is old."""
    month = draft.month
    if not month.is_lone or not draft.run.statement.figures[Figure.REFUNDS]:
        return False
    all_capital = month._replace(pasts=month.pasts[KINDEST_PASTS:])
    return draft.attempt(all_capital).account.held_back != draft.run.account.held_back


def _why_inexact(draft: Draft, last: ActualStatement | None) -> Need | None:
    """What keeps the state that a printed month leaves from being known to the cent."""
    month, run = draft.month, draft.run
    if need := draft.unsettled.get(FULL) or month.open.get(Figure.INTEREST):
        return need
    here = PreviousStatement(month.terms.previous.closing)
    both_carry = MINIMUM in month.printed and draft.minimum_holds()
    if not draft.total_holds() and not both_carry:
        return Missing.EARLIER_MOVEMENTS
    if FULL not in month.billed and any(
        f not in month.billed
        for f in run.statement.doubts
        if FACTS[f].role is Role.CHARGE and FACTS[f].in_full
    ):
        return next(iter(run.statement.doubts.values()), CardValue("insurance"))
    if draft.hides_a_credit:
        if run.account.waivable and Figure.INTEREST_IF_TOTAL not in month.billed:
            return here  # Nothing says how much of its interest is waived next month.
        if draft.unknown_plans and (ends_a_plan(month) or month.printed.get(Figure.PAID_AHEAD)):
            return here  # It may be no credit, but what a plan took.
    if month.is_lone:
        may_be_overdue = Figure.OVERDUE not in month.printed and run.gap(MINIMUM) > 1
        if last and MINIMUM in last.figures:
            may_be_overdue &= run.statement.figures[Figure.PAYMENTS] < last.figures[MINIMUM]
        if run.statement.figures[Figure.OVERDUE] or may_be_overdue or FULL not in month.billed:
            return here
        # The total can't tell the last interest from this one. A share of the capital can.
        is_share = not run.is_at_floor and month.terms.profile.minimum.method != "share_of_line"
        if draft.may_hold_an_adjustment and not (both_carry and is_share):
            return here
    return None


def _bound_cash(draft: Draft, lane: Lane) -> None:
    """Old cash is paid first or stays, so it is at most what is left of the previous balance."""
    month, figures = draft.month, draft.run.statement.figures
    capital, new, paid = (
        figures[Figure.CAPITAL_USED],
        figures[Figure.CASH],
        figures[Figure.PAYMENTS],
    )
    before = figures[PREVIOUS] if month.is_lone else lane.most_cash
    if before is None and month.undated:
        before = draft.start.capital("cash")
    lane.cash = lane.most_cash = None
    if (printed := month.printed.get(Figure.CASH_CAPITAL)) is not None:
        if printed != figures[Figure.CASH_CAPITAL] or before is not None:
            lane.cash = Range.of(printed)
    elif before is not None:
        most = min(capital, min(before, max(figures[PREVIOUS] - paid, ZERO)) + new)
        lane.most_cash = most or None
        if most and (month.is_lone or month.undated):
            least = new - paid - figures[Figure.REFUNDS] - figures[Figure.REVERSALS]
            lane.cash = Range(min(max(least, ZERO), most), most)
