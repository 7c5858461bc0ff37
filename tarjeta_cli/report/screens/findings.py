"""Findings, what is unverified, and notes, as blocks of a page."""

from collections.abc import Iterable, Sequence

from tarjeta_cli.i18n import say
from tarjeta_cli.model.finding import ERROR, Checked, Finding, Status
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.model.needs import Need
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import findings, names, values
from tarjeta_cli.report.wording.arithmetic import explained
from tarjeta_cli.report.wording.needs import needs


def severity(finding: Finding) -> tuple[str, str]:
    """Its name and its style."""
    if finding.severity == ERROR:
        return say("Error"), "bold red"
    return say("For review"), "bold yellow"


def in_full(page: Page, finding: Finding, rules: Rules, *, explain: bool) -> None:
    country, (name, style) = rules.profile.country, severity(finding)
    if finding.in_users_favour:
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
            for line in panel.first(explained(finding.working, finding.closing_date, country)):
                panel.text(line, "dim", bullet="· ")


def _amounts(finding: Finding) -> list[Row]:
    amounts = {
        say("At most")
        if finding.range and finding.difference > 0
        else say("Expected"): findings.amount_in(finding, finding.expected),
        say("Typed") if findings.may_be_mistyped(finding) else say("Bank"): findings.amount_in(
            finding, finding.actual
        ),
        say("Difference"): findings.amount_in(finding, finding.difference),
    }
    if finding.cost and abs(finding.cost) != abs(finding.difference):
        amounts[say("Cost to you")] = with_symbol(finding.cost, finding.currency)
    return [Row([f"{NO_BREAK * 2}{label}", amount]) for label, amount in amounts.items()]


def in_brief(page: Page, checked: Checked, rules: Rules) -> None:
    follows = any(comparison.status is Status.FOLLOWS for comparison in checked.comparisons)
    if checked.findings or follows:
        page.heading(say("Differences"))
    if follows and not checked.findings:
        page.text(say("They follow from an earlier statement's. “tarjeta check” names it."))
    for finding in page.first(checked.findings):
        page.text(f"{severity(finding)[0]}. {findings.message(finding, rules)}", bullet="• ")


def unverified(page: Page, gaps: Iterable[tuple[str, Need]], rules: Rules, where: str = "") -> None:
    """Figures that wait for the same thing go together."""
    by_need: dict[str, list[str]] = {}
    for field, doubt in gaps:
        by_need.setdefault(needs(doubt), []).append(names.figure(field, rules.profile.country))
    for need, fields in by_need.items():
        page.text(f"{where}{values.capitalized(values.listed(fields))}", bullet="• ")
        page.text(need, indent=2, bullet=say("Needs: "))


def notes(page: Page, lines: Sequence[str]) -> None:
    for line in lines:
        page.blank()
        page.text(line, "dim")
