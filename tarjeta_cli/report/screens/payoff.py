"""The cost of a debt: the options side by side, a chart of the balance, and each month."""

from collections import Counter
from collections.abc import Callable, Sequence

from tarjeta_cli.engine.payoff import Payoff
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.money import grouped, with_symbol
from tarjeta_cli.report.screens.findings import notes
from tarjeta_cli.report.screens.page import Page, Row, Span
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.basis import unconfirmed
from tarjeta_cli.report.wording.plans import tcea_working

_METHODS = {
    "statements": _(
        "Each month is a statement by the issuer's rules, with no new use, paid on its due date. "
        "“tarjeta statement --explain” shows that arithmetic."
    ),
    "monthly": _(
        "Each month's interest is the balance × the annual rate / 12, that rate rounded to four "
        "decimals. The reference payment is the balance / the term + one month's interest."
    ),
    "cuotas": _(
        "The debt is planned as cuotas. “tarjeta schedule --explain” shows that arithmetic."
    ),
}


def show(page: Page, asked: Payoff, others: Sequence[Payoff], *, explain: bool) -> None:
    start = asked.start
    rules, currency = start.terms.rules, start.terms.currency
    page.title(
        say(
            "Paying off {debt}, owed on {day}",
            debt=with_symbol(start.balance, currency),
            day=values.date(start.date),
        ),
        names.issuer(rules),
    )
    _options(page, [asked, *others])
    if explain:
        method = "statements" if start.last and rules.profile.projection == "cuotas" else None
        page.text(_METHODS[method or rules.profile.projection], "dim", 2, "· ")
        owed = asked.rows[0].balance if start.last else start.balance
        page.text(tcea_working(grouped(owed), equal_months=asked.by_equal_months), "dim", 2, "· ")
    if raised := asked.months_raised:
        page.blank()
        page.text(say("Months in which the minimum is more, and is paid instead: {n}.", n=raised))
    page.heading(say("Balance by month · {option}", option=_name(asked)))
    page.chart([start.balance, *(month.balance for month in asked.rows[:-1])])
    page.blank()
    _months(page, asked)
    plan = rules.profile.cuotas.default_plan if rules.profile.projection == "cuotas" else "purchase"
    keys = [f"rates.{rules.rate_name(plan)}"]
    if asked.total_fees:
        keys.append("insurance.amount")
    notes(page, list(unconfirmed((k, rules.origin(k, start.date, currency).status) for k in keys)))


def _name(payoff: Payoff) -> str:
    if payoff.pay:
        return say("{amount} a month", amount=grouped(payoff.pay))
    if payoff.months == 1:
        return say("In one month")
    if payoff.months:
        return say("In {months} months", months=payoff.months)
    by_statements = payoff.start.terms.profile.projection == "statements"
    return say("Only the minimum") if by_statements else say("Reference payment")


def _options(page: Page, options: Sequence[Payoff]) -> None:
    measures: dict[str, Callable[[Payoff], str]] = {
        say("First payment"): lambda payoff: grouped(payoff.rows[0].payment),
        say("Usual payment"): _usual_payment,
        say("Months"): lambda payoff: str(len(payoff.rows)),
        say("Paid off on"): lambda payoff: values.date(payoff.rows[-1].due_date),
        say("Interest"): lambda payoff: grouped(payoff.total_interest),
        say("Fees and insurance"): lambda payoff: grouped(payoff.total_fees),
        say("Total paid"): lambda payoff: grouped(payoff.total_paid),
        "TCEA": lambda payoff: f"{grouped(payoff.tcea)}%",
    }
    rows = [
        Row([label, Span(measure(options[0]), "bold"), *map(measure, options[1:])])
        for label, measure in measures.items()
    ]
    page.table(["", *map(_name, options)], rows, "w" + "r" * len(options))


def _usual_payment(payoff: Payoff) -> str:
    [(payment, times)] = Counter(month.payment for month in payoff.rows).most_common(1)
    return grouped(payment) if times * 2 >= len(payoff.rows) else say("varies")


def _months(page: Page, payoff: Payoff) -> None:
    rows = [
        Row(
            [
                *(str(number), values.date(month.due_date)),
                *map(grouped, (month.payment, month.capital, month.interest, month.fees)),
                grouped(month.balance),
            ]
        )
        for number, month in enumerate(payoff.rows, 1)
    ]
    amounts = (say("Payment"), say("Capital"), say("Interest"), say("Extras"), say("Balance"))
    page.table(["#", say("Due"), *amounts], rows, "r" * 7)
