"""What a check comes to, in one sentence: what was proved about the money that the bank charged."""

from decimal import Decimal

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, Assurance, Audit, Unverified
from tarjeta_cli.model.money import ZERO, with_symbol
from tarjeta_cli.model.needs import MoreStatements, PreviousStatement
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.needs import needs


def answer(audit: Audit, country: str) -> str:
    """It starts with “Matches” only when every charge was verified to the cent."""
    errors = [finding for finding in audit.findings if finding.severity == ERROR]
    if costs := values.amounts(audit.overcharge):
        if any(finding.range for finding in errors):
            return say("Differs: the bank charged at least {amounts} too much.", amounts=costs)
        return say("Differs: the bank charged {amounts} too much.", amounts=costs)
    if errors:
        return say("Differs: the statement has an error, though it adds nothing to your debt.")
    if audit.findings:
        return _for_review(audit)
    if audit.verdict == "unverified":
        return say("Nothing could be compared.")
    if audit.assurance is Assurance.EXACT:
        return say("Matches: every charge was verified to the cent.")
    widest = widest_doubt(audit)
    if widest is None or widest.range is None or widest.actual is None:
        return say("No error found, but the interest was not among the figures to check.")
    facts = {
        "name": names.the_figure(widest.field, country),
        "amount": with_symbol(widest.actual, widest.currency),
    }
    if sum(checked.printed for checked in audit.statements) > len(audit.could_hide):
        day = values.date(widest.closing_date)
        facts["name"] = say("{name} of {day}", name=facts["name"], day=day)
    if widest.range.high is None:
        return say("No error found, but {name} could not be checked: {amount}.", **facts)
    return say(
        "No error found, but {name} could only be bounded: {amount} is within {range}.",
        range=values.span(widest.range),
        **facts,
    )


def _for_review(audit: Audit) -> str:
    if all(finding.in_users_favour for finding in audit.findings):
        return say("No overcharge found. The bank asked for less than its method gives.")
    if len(audit.findings) == 1:
        return say("For review: one difference is not proved to be the bank's error.")
    return say(
        "For review: {count} differences are not proved to be the bank's errors.",
        count=len(audit.findings),
    )


def widest_doubt(audit: Audit) -> Unverified | None:
    """The unverified charge that matters most: the interest, and then what could hide the most."""

    def weight(entry: Unverified) -> tuple[bool, Decimal]:
        hidden = entry.actual - entry.range.low if entry.range and entry.actual else ZERO
        return entry.field == Figure.INTEREST, hidden

    return max((entry for entry in audit.unverified if entry.is_charge), key=weight, default=None)


def to_narrow(audit: Audit) -> str:
    """The one thing to add, for the charge that the answer names. Empty if there is none."""
    widest = widest_doubt(audit)
    match widest.need if widest else None:
        case None:
            return ""
        case PreviousStatement(closing):
            return say(
                "Add the statement that closed about {day} to narrow it.", day=values.date(closing)
            )
        case MoreStatements():
            return say("Add more statements in a row to check it to the cent.")
        case need:
            return say("Needs: ") + needs(need)
