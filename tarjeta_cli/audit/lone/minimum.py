"""The minimum of a statement whose past is not known."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.audit.lone.sums import absent_from, is_same_slip, known_figures
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine import minimum
from tarjeta_cli.engine.line import credit_lines, excess_over_line
from tarjeta_cli.engine.totals import sum_step, terms_of
from tarjeta_cli.model.derivation import Doubt, Step
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import CENT, ZERO, total, truncate
from tarjeta_cli.model.statement import CHARGES

_NOT_CAPITAL = ("overdue", "interest_if_total", *CHARGES, "cuotas")


def capital_of(tally: Tally, *, guess: bool = False) -> Decimal | None:
    """The revolving capital inside the pago del mes. With `guess`, absent figures are zero."""
    figures = known_figures(tally)
    if "full_payment" in figures and (guess or all(name in figures for name in _NOT_CAPITAL)):
        return max(_beside_charges(figures), ZERO)
    return None


def _beside_charges(figures: Mapping[str, Decimal]) -> Decimal:
    """Negative when a credit balance has paid some of what was billed."""
    return figures["full_payment"] - total(figures.get(name, ZERO) for name in _NOT_CAPITAL)


def check_minimum(tally: Tally) -> None:
    figures = known_figures(tally)
    share, excess = _check_share(tally)
    if "minimum_payment" not in figures:
        return
    terms, printed = tally.terms, figures["minimum_payment"]
    signs = terms_of("minimum_payment", terms.profile)
    unit, full = terms.profile.minimum.unit, figures.get("full_payment")
    shares = [amount for amount in (figures.get("minimum_capital"), share) if amount is not None]
    steps = [
        sum_step(signs | {"excess": 1}, figures | {"minimum_capital": s, "excess": excess})
        for s in shares
    ]
    extras = (ZERO, figures.get("itf", ZERO), *(-f.cost for f in tally.findings))
    exact = [step.amount + extra for step in steps for extra in extras]
    exact = [amount if full is None else min(amount, max(full, ZERO)) for amount in exact]
    sums = [*(truncate(amount, unit) for amount in exact), *exact]
    absent = absent_from(signs, figures)
    tally.working["minimum_payment"] = tuple(steps[:1])
    if any(tally.agrees(amount, printed) for amount in sums) or (
        printed == full and "minimum_capital" in absent
    ):
        tally.mark("minimum_payment", printed, Status.MATCHES)
    elif not steps or (
        {*absent} - {"minimum_capital"} and (printed > sums[0] or "minimum_capital" in absent)
    ):
        tally.cannot_verify("minimum_payment", Doubt("parts", {"fields": absent}))
    elif full is not None and _beside_charges(figures) < printed - sums[0] + unit <= 0:
        tally.cannot_verify("minimum_payment", Doubt("movements"))
    elif printed > sums[0] and _may_hold_excess(tally):
        tally.cannot_verify("minimum_payment", Doubt("card_value", {"key": "credit_line"}))
    elif "minimum_capital" in absent:
        _report_share("minimum_payment", sums[0], tally)
    elif not is_same_slip("minimum_payment", sums[0], tally):
        tally.differs("sum_mismatch", "minimum_payment", sums[0], cost=ZERO, subject="sum")


def _may_hold_excess(tally: Tally) -> bool:
    """Over the limit, the excess is due at once; the other currency's debt counts toward it."""
    financeable = tally.terms.profile.minimum.method == "share_of_financeable"
    return financeable and not credit_lines(tally.terms)


def _check_share(tally: Tally) -> tuple[Decimal | None, Decimal]:
    """The minimum's capital by the issuer's rule, and any excess over the line."""
    printed = tally.figures.get("minimum_capital")
    slips = [f.difference for f in tally.findings if f.code == "sum_mismatch" or f.cost]
    slips += _slip_in_minimum(tally)
    options = [_share_by_rule(tally, off) for off in (ZERO, *slips, *(-slip for slip in slips))]
    if options[0] is None:
        return None, ZERO
    share, excess, steps = options[0]
    tally.working["minimum_capital"] = tuple(steps)
    if printed is None:
        return share, excess
    # Purchases and cash are rounded apart, and a statement doesn't print their split.
    split = tally.terms.profile.minimum.method == "share_of_capital" and len(steps) == 1
    for option in filter(None, options):
        if abs(option[0] - printed) <= max(tally.tolerance, CENT * split):
            tally.mark("minimum_capital", printed, Status.MATCHES)
            return printed, option[1]
    if capital_of(tally) is None or (printed < share and _may_hold_excess(tally)):
        absent = [name for name in _NOT_CAPITAL if name not in known_figures(tally)]
        tally.cannot_verify(
            "minimum_capital", Doubt("parts", {"fields": absent or ["credit_line"]})
        )
    else:
        _report_share("minimum_capital", share, tally)
    return share, excess


def _slip_in_minimum(tally: Tally) -> list[Decimal]:
    """A misprinted part puts off both the minimum's sum and the capital that the total implies."""
    signs, figures = terms_of("minimum_payment", tally.terms.profile), known_figures(tally)
    if "minimum_payment" not in figures or absent_from(signs, figures):
        return []
    slip = figures["minimum_payment"] - sum_step(signs, figures).amount
    return [slip] if slip <= -tally.terms.profile.minimum.unit else []


def _report_share(field: str, expected: Decimal, tally: Tally) -> None:
    if is_same_slip(field, expected, tally):
        return
    rule = tally.terms.profile.minimum
    sure = not (rule.may_be_higher and tally.figures[field] > expected)
    floored = any(
        step.kind == "floor_with_interest"
        for step in tally.working["minimum_capital"]
        if isinstance(step, Step)
    )
    basis = ["minimum.divisor", *["minimum.floor"] * floored]
    tally.differs("amount_differs", field, expected, basis, sure=sure, cost=ZERO)


def _share_by_rule(tally: Tally, off: Decimal) -> tuple[Decimal, Decimal, list[Step]] | None:
    terms, figures = tally.terms, known_figures(tally)
    if (capital := capital_of(tally, guess=True)) is None:
        return None
    capital = max(capital - off, ZERO)
    method = terms.profile.minimum.method
    interest, if_total = figures.get("interest", ZERO), figures.get("interest_if_total", ZERO)
    fees = total(figures.get(name, ZERO) for name in ("fees", "insurance", "value_maintenance"))
    if method == "share_of_financeable":
        balance = figures.get("balance", figures["full_payment"] + interest - if_total) - off
        current = interest + total(figures.get(name, ZERO) for name in (*CHARGES[:2], "cuotas"))
        financeable = max(balance - current - figures.get("overdue", ZERO), ZERO)
        excess = min(
            excess_over_line({**tally.other_balances, terms.currency: balance}, terms), financeable
        )
        share, steps = minimum.share_of_financeable(financeable - excess, current + excess, terms)
        return share, excess, steps
    if (
        figures.get("minimum_payment") == figures["full_payment"]
        and terms.profile.revolving.method == "projected"
    ):
        return capital, ZERO, [Step("whole_debt", capital)]
    if method == "share_of_capital":
        shares, steps = minimum.share_of_capital({"cash": ZERO, "purchase": capital}, terms)
        return total(shares.values()), ZERO, steps
    late = figures.get("overdue") or figures.get("moratory_interest")
    if late or terms.currency not in credit_lines(terms):
        return None  # The interest on overdue amounts comes on top, and is not printed apart.
    cuota = minimum.fixed_cuota(terms)[1]
    rest = cuota - fees - interest
    step = Step("rest_of_cuota", rest, {"cuota": cuota, "fees": fees, "interest": interest})
    return min(max(rest, ZERO), capital), ZERO, [step]
