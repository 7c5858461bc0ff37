"""The arithmetic of a statement's totals, and the rules that they rest on."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.engine.bill import Bill
from tarjeta_cli.engine.minimum import minimum_method
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.figures import FACTS, FULL_TERMS, MINIMUM_TERMS, Figure, Figures, Section
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.model.working import Adjusted, Sum
from tarjeta_cli.profile.schema import Profile

INTEREST, IF_TOTAL = Figure.INTEREST, Figure.INTEREST_IF_TOTAL
_FINANCED = {figure for figure, facts in FACTS.items() if facts.section is Section.FEES}


def terms_of(figure: Figure, profile: Profile) -> dict[Figure, int]:
    """The figures that the minimum or the pago del mes adds up, with their signs."""
    is_minimum, itf = figure is Figure.MINIMUM_PAYMENT, profile.itf
    signs = dict(MINIMUM_TERMS if is_minimum else FULL_TERMS)
    if itf and itf.in_debt:
        signs[Figure.ITF] = 1
    if is_minimum and minimum_method(profile).finances_fees:
        return {part: sign for part, sign in signs.items() if part not in _FINANCED}
    return signs


def sum_step(signs: Mapping[Figure, int], figures: Figures) -> Sum:
    has_one_interest = figures.get(INTEREST) == figures.get(IF_TOTAL)
    parts, amount = [], ZERO
    for figure, sign in signs.items():
        if part := figures.get(figure):
            part *= sign
            parts.append((INTEREST if figure is IF_TOTAL and has_one_interest else figure, part))
            amount += part
    return Sum(amount, tuple(parts))


def explain_totals(bill: Bill, future_capital: Decimal, terms: Terms) -> None:
    figures, basis = bill.figures, bill.basis
    basis[IF_TOTAL] |= basis[INTEREST]
    basis[Figure.CUOTA_INTEREST] |= basis[Figure.CUOTAS]
    for figure in (Figure.MINIMUM_PAYMENT, Figure.FULL_PAYMENT):
        signs = terms_of(figure, terms.profile)
        step, ours = sum_step(signs, figures), bill.own.get(figure, figures[figure])
        bill.note(figure, step)
        if step.amount != ours:
            bill.note(figure, Adjusted(ours, abs(step.amount - ours) < 1 and ours % 1 == 0))
        basis[figure].update(*filter(None, map(basis.get, signs)))
    debt = bill.own.get(Figure.TOTAL_DEBT, figures[Figure.TOTAL_DEBT])
    billed = ((Figure.FULL_PAYMENT, debt - future_capital),)
    bill.note(Figure.TOTAL_DEBT, Sum(debt, billed, future_capital))
    basis[Figure.BALANCE] = basis[Figure.TOTAL_DEBT] = basis[Figure.FULL_PAYMENT]
