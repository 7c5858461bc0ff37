"""`tarjeta claim`."""

from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.cli.cards import only_card
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.finding import Audit
from tarjeta_cli.profile.fields import parse_money
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.letter import Sender, claimable, letter
from tarjeta_cli.report.letter.layout import as_markdown, as_text
from tarjeta_cli.report.letter.next_steps import next_steps
from tarjeta_cli.report.wording.findings import is_surely_in_favour, question, what_is_wrong
from tarjeta_cli.report.wording.values import date as date_in_words
from tarjeta_cli.store.atomic import create_new, write_atomically

HELP = _(
    "Write a reclamo, in Spanish, for what “check” finds. Details that are left out become "
    "marked blanks."
)
EXAMPLES = (
    "tarjeta claim visa --out reclamo.md",
    "tarjeta claim estado.pdf --bank BBVA --card 1234",
)


@options.also_taking(
    cycle=options.Cycle, actual=options.Actual, **options.OF_THE_CARD, **options.FOR_READING
)
def run(
    paths: options.Paths = None,
    out: Annotated[
        str | None,
        Option(metavar=say("FILE"), help=say("Write it here; as Markdown if it ends in .md.")),
    ] = None,
    force: Annotated[bool, Option("--force", help=say("Replace that file if it exists."))] = False,
    form: Annotated[
        Literal["text", "markdown"] | None, Option("--format", help=say("The form of the output."))
    ] = None,
    name: Annotated[str, Option(metavar=say("TEXT"), help=say("Your full name."))] = "",
    document: Annotated[
        str, Option("--id", "--dni", metavar=say("TEXT"), help=say("Your DNI or cédula."))
    ] = "",
    address: Annotated[str, Option(metavar=say("TEXT"), help=say("Your address."))] = "",
    phone: Annotated[str, Option(metavar=say("TEXT"), help=say("Your telephone."))] = "",
    email: Annotated[str, Option(metavar=say("TEXT"), help=say("Your e-mail address."))] = "",
    card: Annotated[
        str, Option(metavar=say("DIGITS"), help=say("The card's last four digits."))
    ] = "",
    bank: Annotated[str, Option(metavar=say("TEXT"), help=say("The issuer's name."))] = "",
    date: Annotated[
        str | None,
        Option("--date", metavar=say("DATE"), help=say("The letter's date; else today.")),
    ] = None,
    tolerance: options.Tolerance = "0.00",
    **given: Any,
) -> None:
    reading, day = card_options_from(given), options.date_or_today("--date", date)
    allowed = options.required("--tolerance", tolerance, parse_money)
    history = only_card(paths, reading)
    audit = jobs.check(history, reading.month, allowed)
    terminal.show_notices(_left_out(audit))
    if audit.verdict == "unverified":
        terminal.tell([_("Nothing could be compared, so there is nothing to claim yet.")])
        return
    if not claimable(audit) and (questions := _for_the_holder(audit, history.card.rules)):
        terminal.tell([_("No letter was written. Answer this first, and then check again:")])
        terminal.tell(questions, "• ")
        return
    if not claimable(audit):
        terminal.tell([_("There is nothing to claim, so no letter was written.")])
        return
    details = (name, document, address, phone, email, card, bank)
    sender = Sender(*("".join(filter(str.isprintable, " ".join(d.split()))) for d in details))
    blocks = letter(audit, history.card.rules, sender, day)
    markdown = form == "markdown" if form else (out or "").lower().endswith((".md", ".markdown"))
    text = as_markdown(blocks) if markdown else as_text(blocks)
    if out in (None, "-"):
        terminal.write(text)
    else:
        (write_atomically if force else create_new)(Path(str(out)), text.encode())
        terminal.tell([_("The letter is in {file}.", file=out)])
    terminal.tell(["", _("Next steps:")])
    terminal.tell(next_steps(history.card.rules, day), "• ")


def _for_the_holder(audit: Audit, rules: Rules) -> list[str]:
    return [
        f"{date_in_words(finding.closing_date)}. {what_is_wrong(finding, rules.profile.country)} "
        + question(finding, rules)
        for finding in audit.findings
        if finding.question
    ]


def _left_out(audit: Audit) -> list[str]:
    notes = []
    in_favour = sum(map(is_surely_in_favour, audit.findings))
    if in_favour:
        notes.append(say("Differences in your favour ({count}) are not claimed.", count=in_favour))
    if claimable(audit) and (count := len(audit.findings) - len(claimable(audit)) - in_favour):
        notes.append(
            say("Questions for you ({count}) are left out; “check” asks them.", count=count)
        )
    if count := len(audit.unverified):
        notes.append(
            say("Unverified figures ({count}) are left out; “check” lists them.", count=count)
        )
    return notes
