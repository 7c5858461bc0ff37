"""What a check comes to, in one sentence: what was proved about the money that the bank charged."""

from collections import defaultdict
from decimal import Decimal

from tarjeta_cli.i18n import say
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ERROR, Assurance, Audit, Unverified
from tarjeta_cli.model.money import ZERO, with_symbol
from tarjeta_cli.model.needs import (
    CardValue,
    EarlierHistory,
    Missing,
    MoreStatements,
    Need,
    PreviousStatement,
)
from tarjeta_cli.report.key_names import key_name
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.findings import (
    is_for_the_bank,
    is_surely_in_favour,
    may_be_mistyped,
)
from tarjeta_cli.report.wording.needs import first_key, line_for, needs


def answer(audit: Audit, country: str) -> str:
    """It starts with “Matches” only when every charge was verified to the cent."""
    errors = [finding for finding in audit.findings if finding.severity == ERROR]
    if costs := values.amounts(audit.overcharge):
        if any(finding.may_cost_more for finding in errors):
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
    if all(map(is_surely_in_favour, audit.findings)):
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


def at_stake(audit: Audit) -> str:
    """The money that the answer doesn't name. Empty if there is none."""
    doubted: defaultdict[str, Decimal] = defaultdict(Decimal)
    for finding in audit.findings:
        if finding.severity != ERROR and finding.cost > 0 and not may_be_mistyped(finding):
            doubted[finding.currency] += finding.cost
    parts = []
    if amounts := values.amounts(doubted):
        parts.append(say("To be cleared up: {amounts}.", amounts=amounts))
    room = audit.could_hide
    if None in room.values():
        unchecked = [
            e for e in audit.unverified if e.is_charge and e.range and e.range.high is None
        ]
        is_in_the_answer = not audit.findings and unchecked == [widest_doubt(audit)]
        if unchecked and not is_in_the_answer and audit.verdict != "unverified":
            charges = values.listed(names.figure(entry.field) for entry in unchecked)
            parts.append(
                say("These files can't rule out an overcharge in: {names}.", names=charges)
            )
    elif amounts := values.amounts({code: amount or ZERO for code, amount in room.items()}):
        if audit.findings:
            parts.append(say("The ranges could hide up to {amounts} more.", amounts=amounts))
        else:
            parts.append(
                say("The ranges could hide an overcharge of up to {amounts}.", amounts=amounts)
            )
    return " ".join(parts)


def next_step(audit: Audit, *, with_commands: bool) -> str:
    """The one thing to do. Empty if there is none to name."""
    against = [finding for finding in audit.findings if not finding.in_users_favour]
    if any(finding.severity == ERROR for finding in against):
        claim = say("Run “tarjeta claim” on the same files to write the reclamo.")
        return claim if with_commands else ""
    if asking := [finding for finding in audit.findings if finding.question]:
        if with_commands and all(map(is_for_the_bank, asking)):
            return say(
                "Answer the question below. If your files are right, “tarjeta claim” writes a "
                "letter that asks the bank."
            )
        return say("Answer the question below, correct your files if need be, and check again.")
    if any(status != "assumed" for f in against for status in f.to_confirm.values()):
        return say("Write in the card file what “To confirm” asks for, and check again.")
    if against:
        ask = say("Ask the bank to explain it. “tarjeta claim” writes the letter.")
        return ask if with_commands else say("Ask the bank to explain it.")
    if audit.assurance is Assurance.EXACT and audit.verdict != "unverified":
        return say("Nothing to claim. “tarjeta quote” says what to pay.") if with_commands else ""
    widest = widest_doubt(audit) or next(iter(audit.unverified), None)
    return _to_narrow(widest.need) if widest else say("Add the statement's interest and totals.")


def _to_narrow(need: Need) -> str:
    match need:
        case PreviousStatement(closing) | EarlierHistory(closing):
            return say(
                "Add the statement that closed about {day} to narrow it.", day=values.date(closing)
            )
        case MoreStatements():
            return say("Add more statements in a row to check it to the cent.")
        case Missing.LATE_RULES | Missing.METHOD:
            return say("Ask the bank for its formula, if you want it checked to the cent.")
        case CardValue("insurance") | CardValue("insurance.amount" | "insurance.percent"):
            return say("Add the price of the desgravamen from your tariff, as shown below.")
        case CardValue("exchange_rates"):
            return say("Add the closing day's exchange rate, as shown below.")
        case CardValue(key):
            return say(
                "Look up {name} in your contract or tariff, and add “{line}” to the card file.",
                name=key_name(first_key(key)),
                line=line_for(key),
            )
        case _:
            wanted = needs(need)
            return say("Add what is missing: {need}", need=wanted[:1].lower() + wanted[1:])
