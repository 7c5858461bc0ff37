"""The capital that a minimum asks for, by each of the three methods."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.interest import Interest
from tarjeta_cli.engine.line import credit_lines
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.i18n import _
from tarjeta_cli.model.debt import REVOLVING_PLANS
from tarjeta_cli.model.derivation import Step
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.money import ZERO, cents, total, truncate

ByPlan = dict[str, Decimal]


def divisor(terms: Terms) -> Decimal:
    value = terms.number(terms.profile.minimum.divisor)
    if value is None:
        raise MissingValueError.of(
            _("The minimum has no divisor for {day}.", day=terms.closing),
            _("Give minimum.divisor in the card file."),
        )
    return value


def spread(amount: Decimal, room: Mapping[str, Decimal]) -> ByPlan:
    """Cash is the dearer debt, so it comes first."""
    parts = {}
    for plan in REVOLVING_PLANS:
        parts[plan] = max(min(amount, room[plan]), ZERO)
        amount -= parts[plan]
    return parts


def adjusted(
    shares: Mapping[str, Decimal], given: Decimal | None, capital: Mapping[str, Decimal]
) -> ByPlan:
    """The shares, raised or lowered to the sum that the bank printed."""
    change = ZERO if given is None else given - total(shares.values())
    more = spread(change, {plan: capital[plan] - shares[plan] for plan in capital})
    less = spread(-change, shares)
    return {plan: shares[plan] + more[plan] - less[plan] for plan in capital}


def share_of_capital(capital: Mapping[str, Decimal], terms: Terms) -> tuple[ByPlan, list[Step]]:
    """Each plan's share; what is short of the floor comes from cash first."""
    parts = divisor(terms)
    shares = {plan: cents(capital[plan] / parts, terms.variant.rounding) for plan in capital}
    steps = [
        Step("share", shares[plan], {"capital": capital[plan], "parts": parts, "plan": plan})
        for plan in capital
        if capital[plan]
    ]
    floor = terms.money(terms.profile.minimum.floor) or ZERO
    more = spread(floor - total(shares.values()), {p: capital[p] - shares[p] for p in capital})
    shares = {plan: shares[plan] + more[plan] for plan in capital}
    if any(more.values()):
        steps.append(Step("floor", total(shares.values()), {"floor": floor}))
    return shares, steps


def fixed_cuota(terms: Terms) -> tuple[Decimal, Decimal]:
    """The line, and the minimum that it fixes."""
    line = credit_lines(terms).get(terms.currency)
    if line is None:
        raise MissingValueError.of(
            _(
                "This card's minimum is a share of its line in {currency}, which is not known.",
                currency=terms.currency,
            ),
            _("Give credit_line in the card file, or --credit-line."),
        )
    return line, cents(line / divisor(terms))


def share_of_line(
    capital: Mapping[str, Decimal], interest: Interest, bill: Bill, terms: Terms
) -> ByPlan:
    """The capital that, with its interest to the due date and the fees, makes the fixed cuota."""
    if not any(capital.values()):
        return dict(capital)
    growth = {
        plan: 1 + interest.growth_ahead(plan)
        for plan in capital
        if capital[plan] or interest.by_plan[plan]
    }
    room = fixed_cuota(terms)[1] - bill.figures["fees"] - bill.figures["insurance"]
    room -= total(interest.by_plan[plan] * growth[plan] for plan in growth)
    shares = dict.fromkeys(capital, ZERO)
    for plan in growth:
        shares[plan] = max(min(capital[plan], room / growth[plan]), ZERO)
        room -= shares[plan] * growth[plan]
    return shares


def rest_of_fixed_cuota(
    capital: Mapping[str, Decimal], interest: Decimal, bill: Bill, terms: Terms
) -> ByPlan:
    """Capital takes the rounding, so that the parts add up to the cuota."""
    if not any(capital.values()):
        return dict(capital)
    line, cuota = fixed_cuota(terms)
    fees = bill.figures["fees"] + bill.figures["insurance"]
    bill.rests_on("minimum_capital", ["credit_line"])
    bill.note("minimum_capital", "fixed_cuota", cuota, line=line, parts=divisor(terms))
    rest = cuota - fees - interest
    bill.note("minimum_capital", "rest_of_cuota", rest, cuota=cuota, fees=fees, interest=interest)
    return spread(rest, capital)


def share_of_financeable(
    financeable: Decimal, current: Decimal, terms: Terms
) -> tuple[Decimal, list[Step]]:
    """`current` is this statement's charges that are due in full: they count toward the floor."""
    rule, parts = terms.profile.minimum, divisor(terms)
    share = truncate(financeable / parts, rule.unit)
    steps = [Step("financeable", share, {"balance": financeable, "parts": parts})]
    floor = min(terms.money(rule.floor) or ZERO, financeable + current)
    if share + current < floor:
        share = floor - current
        steps.append(Step("floor_with_interest", share, {"floor": floor, "current": current}))
    return share, steps
