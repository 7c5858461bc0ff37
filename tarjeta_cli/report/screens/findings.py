"""Findings, what is unverified, and notes, as blocks of a page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tarjeta_cli.i18n import say
from tarjeta_cli.model.finding import ERROR, Checked, Finding, Question, Status, Subject, Unverified
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.model.needs import CardValue, FeePrice
from tarjeta_cli.profile.labels import line_to_type
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import findings, names, values
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.needs import needs

_OF_THE_RECORDS = (Subject.UNKNOWN, Subject.MISSING, Subject.NOT_BILLED, Subject.OTHER_AMOUNT)
_RECORDS_MAY_LACK = (Question.RECORDS_SHORT, Question.EARLIER_DEBT)


def severity(finding: Finding) -> tuple[str, str]:
    """Its name and its style."""
    if finding.severity == ERROR:
        return say("Error"), "bold red"
    return say("For review"), "bold yellow"


def in_full(page: Page, finding: Finding, rules: Rules, *, explain: bool) -> None:
    country, (name, style) = rules.profile.country, severity(finding)
    if findings.is_surely_in_favour(finding):
        name = say("{severity}, in your favour", severity=name)
    day = values.date(finding.closing_date)
    with page.panel(say("{severity} · statement of {day}", severity=name, day=day), style) as panel:
        panel.text(findings.what_is_wrong(finding, country), "bold")
        panel.table((), _amounts(finding), "lr")
        for index, cause in enumerate(findings.why(finding, rules)):
            panel.text(cause, bullet=say("Or: ") if index else say("Cause: "))
        if finding.affects:
            affected = values.listed(names.figure(field, country) for field in finding.affects)
            panel.text(f"{affected}.", bullet=say("Also moves: "))
        if finding.rule:
            panel.text(findings.rule(finding), bullet=say("Rule: "))
        if asked := findings.question(finding, rules):
            panel.text(asked, "bold", bullet=say("Question: "))
        for advice in findings.to_confirm(finding, rules):
            panel.text(advice, bullet=say("To confirm: "))
        if explain:
            for line in panel.first(
                explained(findings.steps_of(finding), finding.closing_date, country)
            ):
                panel.text(line, "dim", bullet="· ")


def _amounts(finding: Finding) -> list[Row]:
    ours = say("Expected")
    if finding.subject in _OF_THE_RECORDS or finding.question in _RECORDS_MAY_LACK:
        ours = say("Your records")
    elif finding.range:
        ours = say("At most") if finding.difference > 0 else say("At least")
    theirs = say("Typed") if findings.may_be_mistyped(finding) else say("Bank")
    amounts = {
        ours: finding.expected,
        theirs: finding.actual,
        say("Difference"): finding.difference,
    }
    shown = {label: findings.amount_in(finding, amount) for label, amount in amounts.items()}
    if finding.cost > 0 and finding.cost != abs(finding.difference) and not finding.question:
        shown[say("Cost to you")] = with_symbol(finding.cost, finding.currency)
    return [Row([f"{NO_BREAK * 2}{label}", amount]) for label, amount in shown.items()]


def in_brief(page: Page, checked: Checked, rules: Rules) -> None:
    follows = any(comparison.status is Status.FOLLOWS for comparison in checked.comparisons)
    if checked.findings or follows:
        page.heading(say("Differences"))
    if follows and not checked.findings:
        page.text(say("They follow from an earlier statement's. “tarjeta check” names it."))
    for finding in page.first(checked.findings):
        page.text(f"{severity(finding)[0]}. {findings.message(finding, rules)}", bullet="• ")


def unverified(page: Page, statements: Sequence[Checked], rules: Rules) -> None:
    """Figures that wait for the same thing go together, each with its range if it has one."""
    by_need: defaultdict[str, list[Unverified]] = defaultdict(list)
    for checked in statements:
        for entry in checked.unverified or _doubts(checked):
            by_need[needs(entry.need)].append(entry)
    if by_need:
        page.heading(say("Unverified"))
    dated = len({checked.statement.closing_date for checked in statements}) > 1
    for need, entries in page.first(list(by_need.items())):
        for line in page.first(list(_described(entries, rules.profile.country, dated=dated))):
            page.text(values.capitalized(line), bullet="• ")
        page.text(need, "dim", 2, say("Needs: "))
    if any(isinstance(entries[0].need, CardValue | FeePrice) for entries in by_need.values()):
        how_to_start_a_card_file(page, rules)


def how_to_start_a_card_file(page: Page, rules: Rules) -> None:
    if not any(layer.values.get("extends") for layer in rules.layers if not layer.built_in):
        text = say(
            "The card file is a card.yaml that starts with “{line}”. Put it in a folder with your "
            "files, and give that folder.",
            line=line_to_type("extends", rules.issuer),
        )
        page.text(text, "dim")


def _doubts(checked: Checked) -> list[Unverified]:
    """With nothing from the bank, they are what our own figures leave open."""
    statement = checked.statement
    place = statement.closing_date, statement.currency
    doubts = {} if checked.printed else statement.doubts
    return [Unverified(*place, field, need) for field, need in doubts.items()]


def _described(entries: Sequence[Unverified], country: str, *, dated: bool) -> Iterator[str]:
    """A line for each figure that is bounded, and one for all the others."""
    others = []
    for entry in entries:
        if entry.range is None or entry.range.high is None or entry.actual is None:
            others.append(entry)
            continue
        yield say(
            "{name}: {amount} is within {range}.",
            name=_named([entry], country, dated=dated),
            amount=with_symbol(entry.actual, entry.currency),
            range=values.span(entry.range),
        )
    if len(others) == 1 and others[0].actual is not None:
        amount = with_symbol(others[0].actual, others[0].currency)
        yield f"{_named(others, country, dated=dated)}: {amount}."
    elif others:
        yield f"{_named(others, country, dated=dated)}."


def _named(entries: Sequence[Unverified], country: str, *, dated: bool) -> str:
    name = values.listed(names.figure(entry.field, country) for entry in entries)
    if len(entries) == 1 and entries[0].about:
        name += f" ({entries[0].about})"
    first, *later = sorted({entry.closing_date for entry in entries})
    if later:
        return say(
            "{name}, in {count} statements from {first} to {last}",
            name=name,
            count=len(later) + 1,
            first=values.date(first),
            last=values.date(later[-1]),
        )
    return say("{name} of {day}", name=name, day=values.date(first)) if dated else name


def notes(page: Page, lines: Sequence[str]) -> None:
    for line in lines:
        page.blank()
        page.text(line, "dim")
