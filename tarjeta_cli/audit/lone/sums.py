"""A statement's totals against its own parts, and against the statement before it."""

from collections.abc import Mapping
from decimal import Decimal

from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.totals import sum_step, terms_of
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import ZERO, truncate
from tarjeta_cli.model.statement import SELDOM_PRINTED


def known_figures(tally: Tally) -> dict[str, Decimal]:
    """The printed figures, and those that the issuer's method or the other figures settle."""
    profile, figures = tally.terms.profile, dict(tally.figures)
    if profile.revolving.method == "held_back" and "interest" in figures:
        figures.setdefault("interest_if_total", figures["interest"])
    if not profile.value_maintenance:
        figures.setdefault("value_maintenance", ZERO)
    return figures


def absent_from(signs: Mapping[str, int], figures: Mapping[str, Decimal]) -> list[str]:
    return [name for name in signs if name not in figures and name not in SELDOM_PRINTED]


def check_link(previous: ActualStatement | None, tally: Tally) -> None:
    """A statement opens with what the last one closed with."""
    printed = tally.figures
    if previous is None or "full_payment" not in previous.figures:
        return
    last = previous.figures
    waivable = last.get("interest", ZERO) - last.get(
        "interest_if_total", last.get("interest", ZERO)
    )
    if "previous_balance" in printed:
        closes = (last["full_payment"], last["full_payment"] + waivable, last.get("balance"))
        if any(c is not None and tally.agrees(c, printed["previous_balance"]) for c in closes):
            tally.mark("previous_balance", printed["previous_balance"], Status.MATCHES)
        else:
            sure = tally.terms.profile.revolving.method == "held_back"
            tally.differs(
                "amount_differs",
                "previous_balance",
                last["full_payment"],
                sure=sure,
                subject="link",
            )
    if "minimum_payment" in last and "payments" in printed and "overdue" in printed:
        unpaid = max(last["minimum_payment"] - printed["payments"], ZERO)
        # A prepayment goes to the plans even while the minimum is unpaid.
        prepaid = printed.get("paid_ahead", printed["payments"] if printed.get("cuotas") else ZERO)
        if tally.agrees(unpaid, printed["overdue"]):
            tally.mark("overdue", unpaid, Status.MATCHES)
        elif printed["overdue"] > unpaid + prepaid:
            tally.differs("amount_differs", "overdue", unpaid, cost=ZERO, subject="unpaid")


def check_full_payment(tally: Tally) -> None:
    profile, figures = tally.terms.profile, known_figures(tally)
    if "full_payment" not in figures:
        return
    signs, printed = terms_of("full_payment", profile), figures["full_payment"]
    step = sum_step(signs, figures)
    tally.working["full_payment"] = (step,)
    refunds, unit = figures.get("refunds", ZERO), profile.revolving.full_payment_unit
    # The bank may hold ITF in the total, show refunds apart, or leave a wrong part out.
    extras = (ZERO, figures.get("itf", ZERO), -refunds, *(-f.cost for f in tally.findings))
    sums = [step.amount + extra for extra in extras]
    sums += [truncate(amount, unit) if amount > 0 else ZERO for amount in sums]
    absent = absent_from(signs, figures)
    overpaid = figures.get("payments", ZERO) + refunds > figures.get("previous_balance", ZERO)
    has_plans = figures.get("cuotas") or tally.actual.cuota_rows
    if any(tally.agrees(amount, printed) for amount in sums) and "previous_balance" in figures:
        tally.mark("full_payment", printed, Status.MATCHES)
    elif {"previous_balance", "payments", "purchases"} & {*absent} or (
        absent and printed > step.amount
    ):
        tally.cannot_verify("full_payment", Doubt("parts", {"fields": absent}))
    elif printed > step.amount and overpaid and has_plans and "paid_ahead" not in figures:
        tally.cannot_verify("full_payment", Doubt("parts", {"fields": ["paid_ahead"]}))
    else:
        expected = tally.terms.full_payment(step.amount)
        adjusted = "interest_adjustment" in figures or profile.revolving.method == "held_back"
        tally.differs("sum_mismatch", "full_payment", expected, sure=adjusted, subject="sum")


def is_same_slip(field: str, expected: Decimal, tally: Tally) -> bool:
    """Two totals that miss their parts by one amount are one fault."""
    gap = tally.figures[field] - expected
    truncated = abs(gap) < tally.terms.profile.minimum.unit
    for finding in tally.findings:
        if finding.code == "sum_mismatch" and (finding.difference == gap or truncated):
            tally.amend(finding, affects=(*finding.affects, field))
            tally.mark(field, expected, Status.FOLLOWS)
            return True
    return False


def carry_faults_to_totals(tally: Tally) -> None:
    """A total that rightly adds up a wrong part is off by as much."""
    for field in ("minimum_payment", "full_payment"):
        signs = terms_of(field, tally.terms.profile)
        for finding in tally.findings:
            total = tally.comparisons.get(field)
            is_part = finding.field in signs or f"{finding.field}_if_total" in signs
            if not is_part or not total or total.expected is None or total.status is Status.DIFFERS:
                continue
            off = finding.cost or finding.difference
            gap = next((step.amount - total.actual for step in tally.working.get(field, ())), off)
            if abs(gap) < abs(gap - off):
                right = total.expected - off
                tally.comparisons[field] = total._replace(expected=right, status=Status.FOLLOWS)
                tally.amend(finding, affects=(*finding.affects, field))
