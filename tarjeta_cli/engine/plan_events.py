"""What movements do to cuota plans: start, prepay, cancel, annul or replace them."""

from decimal import Decimal
from functools import lru_cache

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.cuotas import Plan, Planner
from tarjeta_cli.engine.ledger import Ledger
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.money import ZERO, cents, total
from tarjeta_cli.model.statement import Allocation
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.model.working import Capitalized, Event


def start_plan(row: Transaction, name: str, ledger: Ledger, bill: Bill, terms: Terms) -> None:
    most = terms.profile.cuotas.most
    if not row.cuotas:
        raise InputError.of(
            _("A loan is paid in cuotas, and this one has none."),
            _("Give their number in the cuotas column."),
            row.source,
        )
    if row.cuotas > most:
        raise InputError.of(
            _(
                "This issuer allows at most {most} cuotas, not {cuotas}.",
                most=most,
                cuotas=row.cuotas,
            ),
            _("Correct the row, or raise cuotas.most in the card file."),
            row.source,
        )
    tea = terms.rules.rate(name, row.date, terms.currency) if row.tea is None else row.tea
    first_cycle = max(
        terms.calendar.first_cuota_cycle(row.date, row.booked, terms.profile), terms.cycle
    )
    plan = _started(row, name, tea, first_cycle, terms.planner)
    ledger.plans.append(plan)
    if (terms.closing - row.date).days < 5:
        bill.rests_on(Figure.CUOTAS, "cuotas.late_start_days")
    _note_capitalized(plan, bill)


@lru_cache(maxsize=256)
def _started(row: Transaction, name: str, tea: Decimal, first_cycle: int, planner: Planner) -> Plan:
    plan = planner.start(name, row.date, row.amount, row.cuotas, tea, first_cycle)
    return plan._replace(description=row.description, own_rate=row.tea is not None)


def _note_capitalized(plan: Plan, bill: Bill) -> None:
    if plan.capitalized:
        bill.figures[Figure.CAPITALIZED_INTEREST] += plan.capitalized
        bill.note(Figure.CAPITALIZED_INTEREST, Capitalized(plan.capitalized, plan.amount))


def prepay(row: Transaction, ledger: Ledger, bill: Bill, terms: Terms) -> Decimal:
    """It cancels the plans that it covers, or goes to the dearest first. Returns what is left."""
    left = row.amount - _cancel(row, ledger, bill, terms)
    shorter = terms.profile.cuotas.prepayment == "shorter_term"
    for index, plan in sorted(enumerate(ledger.plans), key=lambda entry: -entry[1].tea):
        if left and plan.balance:
            anew, taken = terms.planner.prepay(plan, row.date, left, row.cuotas, shorter=shorter)
            if taken:
                ledger.plans[index], left = anew, left - taken
                _allocate(row, plan, taken, ledger)
                _note_capitalized(anew, bill)
    return left


def _allocate(row: Transaction, plan: Plan, amount: Decimal, ledger: Ledger) -> None:
    ledger.allocations.append(Allocation(row.date, plan.name, "prepayment", False, amount))
    ledger.paid_ahead += amount


def _accrued(plan: Plan, row: Transaction, terms: Terms) -> Decimal:
    """The interest of the days that no billed cuota covers."""
    days = max((row.date - plan.since).days, 0)
    return cents(rates.interest(plan.capital, plan.tea, days, terms.planner.conversion))


def _cancel(row: Transaction, ledger: Ledger, bill: Bill, terms: Terms) -> Decimal:
    """End the plans whose capital the row pays. Returns how much that took."""
    treatment, left = terms.profile.events.cancelled_plan, row.amount
    plans = sorted((plan for plan in ledger.plans if plan.capital), key=lambda plan: -plan.tea)
    # An amount that is one plan's capital, with at most a cuota's interest, names that plan.
    named = [p for p in plans if 0 <= left - p.capital <= _accrued(p, row, terms) + p.cuota / 10]
    if not named and row.kind is Kind.PLAN_CANCELLATION:
        named = [plan for plan in plans if plan.capital <= left][:1]
    covers_all = left >= total(plan.capital for plan in plans)
    for plan in plans if covers_all else named[:1]:
        bill.rests_on(Figure.INTEREST, "events.cancelled_plan")
        if treatment == "next_cuota_stays":
            break
        ledger.plans.remove(plan)
        interest, taken = _accrued(plan, row, terms), plan.capital
        if treatment == "interest_billed":
            bill.charge(Figure.INTEREST, interest, (plan.name, "interest"))
        else:
            spare = left - taken - (ledger.future_capital() if covers_all else ZERO)
            interest = min(interest, spare)
            taken += interest
            # It joins the plan's debt, and is paid with it, without ever being billed.
            bill.figures[Figure.CAPITALIZED_INTEREST] += interest
        bill.note(Figure.PAID_AHEAD, Event(row, plan.capital, interest))
        _allocate(row, plan, taken, ledger)
        left -= taken
    return row.amount - left


def _refunded(row: Transaction, ledger: Ledger) -> Plan | None:
    bought = (plan for plan in ledger.plans if plan.name == "cuotas" and plan.capital)
    return next((plan for plan in bought if plan.amount == row.amount), None)


def annulled_by(row: Transaction, ledger: Ledger, terms: Terms) -> Plan | None:
    return _refunded(row, ledger) if terms.profile.events.refunded_plan == "annulled" else None


def refund_plan(row: Transaction, ledger: Ledger, bill: Bill, terms: Terms) -> Decimal:
    """How much of a refund goes to cuotas that are not billed yet."""
    if _refunded(row, ledger):
        bill.rests_on(Figure.CUOTAS, "events.refunded_plan")
    if plan := annulled_by(row, ledger, terms):
        ledger.plans.remove(plan)
        taken = min(plan.capital, row.amount)
        ledger.paid_ahead += taken
    elif row.cuotas and terms.profile.events.refunded_plan == "annulled":
        bill.rests_on(Figure.CUOTAS, "events.refunded_plan")
        taken = row.amount - ledger.lower(("cuotas", "future_capital"), row.date, row.amount)
    else:
        return ZERO
    bill.note(Figure.REFUNDS, Event(row, taken))
    return taken


def reschedule(row: Transaction, ledger: Ledger, bill: Bill) -> None:
    """The new plan takes in what is billed, and then the old plans. Any more is their interest."""
    billed = min(row.amount, max(ledger.balance(), ZERO))
    ledger.pay(row.date, billed, record=False)
    bill.figures[Figure.MOVED_TO_CUOTAS] += billed
    on_plans = min(row.amount - billed, ledger.future_capital())
    ledger.take_from_plans(on_plans)
    interest = row.amount - billed - on_plans
    bill.figures[Figure.CAPITALIZED_INTEREST] += interest
    bill.note(Figure.MOVED_TO_CUOTAS, Event(row, on_plans, interest))
