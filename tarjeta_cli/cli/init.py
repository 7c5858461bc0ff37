"""`tarjeta init`."""

import shlex
import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options, terminal
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.debt import PLANS
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.values import BadValueError, parse_rate
from tarjeta_cli.profile.layers import built_in_names
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.read.card import CardOptions, read_card
from tarjeta_cli.report.screens.page import Page
from tarjeta_cli.store.new_card import TRANSACTIONS_FILE, create_card, refuse_if_taken
from tarjeta_cli.store.questions import CLOSING, OF_THE_CARD, OF_THE_STATEMENT, Question

HELP = _(
    "Make a card folder by answering a few questions. Options answer them ahead; with no "
    "terminal, nothing is asked."
)
EXAMPLES = (
    "tarjeta init visa",
    "tarjeta init visa -p cencosud --closing-day 20 --due-day 15 --tea 99.90",
)
_QUESTIONS = (*OF_THE_CARD, CLOSING, *OF_THE_STATEMENT)
_ISSUER = Question(
    "extends",
    "--profile",
    _("Issuer"),
    _("One of {names}. For another Peruvian bank, peru.", names=", ".join(built_in_names())),
    lambda name: load_rules(name) and name,
)


def _parameter(question: Question) -> str:
    return question.flag.removeprefix("--").replace("-", "_")


def _option(question: Question) -> object:
    return Annotated[str | None, Option(metavar=say("VALUE"), help=f"{question.label}.")]


@options.also_taking(**{_parameter(question): _option(question) for question in _QUESTIONS})
def run(
    folder: Annotated[str, Argument(metavar=say("DIR"), help=say("The card folder to make."))],
    profile: options.Profile = None,
    tea: options.Tea = None,
    no_input: Annotated[bool, Option("--no-input", help=say("Ask nothing."))] = False,
    **flags: str | None,
) -> None:
    refuse_if_taken(Path(folder))
    answers: dict[str, Any] = {}
    if (rate := options.parsed("--tea", tea, parse_rate)) is not None:
        answers |= {f"rates.{plan}": rate for plan in PLANS}
    for question in _QUESTIONS:
        if (text := flags[_parameter(question)]) is not None:
            answers[question.key] = options.required(question.flag, text, question.parse)
    if profile is not None:
        answers["extends"] = _ISSUER.parse(profile)
    if terminal.is_interactive() and not no_input:
        _interview(answers)
    _require_enough(answers)
    files = create_card(Path(folder), answers["extends"], answers)
    page = Page()
    for path in files:
        page.text(say("Wrote {file}", file=path), whole_words=True)
    page.text(
        say(
            "Add your movements to {file}, or put the bank's PDFs and exports in the folder.",
            file=TRANSACTIONS_FILE,
        )
    )
    command = f"tarjeta {_next_command(Path(folder))} {shlex.quote(folder)}"
    page.text(say("Next: {command}", command=command), "bold", whole_words=True)
    terminal.show(page)


def _interview(answers: dict[str, Any]) -> None:
    terminal.tell([_("Have your last statement at hand. Enter skips a question.")])
    while "extends" not in answers:
        _ask(_ISSUER, answers)
    for question in (*OF_THE_CARD, CLOSING):
        _ask(question, answers)
    for question in OF_THE_STATEMENT if CLOSING.key in answers else ():
        _ask(question, answers)


def _ask(question: Question, answers: dict[str, Any]) -> None:
    if question.key not in answers:
        terminal.tell(["", question.where])
    while question.key not in answers:
        terminal.write(f"{question.label}: ", sys.stderr)
        if not (line := sys.stdin.readline()):
            raise InputError.of(_("The answers ended early."), _("Nothing was written."))
        if not line.strip():
            return
        try:
            answers[question.key] = question.parse(line.strip())
            _require_order(answers)
        except (BadValueError, InputError) as error:
            answers.pop(question.key, None)
            terminal.tell([error])


def _require_order(answers: dict[str, Any]) -> None:
    closing, due = answers.get(CLOSING.key), answers.get("due_date")
    if closing and due and not 0 < (due - closing).days <= 60:
        raise InputError.of(
            _("The due date must come after the closing, and within 60 days."),
            _("Check both dates."),
        )


def _require_enough(answers: dict[str, Any]) -> None:
    if "extends" not in answers:
        raise InputError.of(
            _("Nothing says who the issuer is."), _ISSUER.where, Source("--profile")
        )
    _require_order(answers)
    figures = [question for question in OF_THE_STATEMENT[1:] if question.key in answers]
    if figures and CLOSING.key not in answers:
        raise InputError.of(
            _("A statement's figures need its closing date."), _("Give --closing-date.")
        )
    if not figures:  # Dates alone are no statement, but they do give the card's days.
        for date, day in ((CLOSING.key, "closing_day"), ("due_date", "due_day")):
            if date in answers:
                answers.setdefault(day, answers.pop(date).day)


def _next_command(folder: Path) -> str:
    try:
        compared = jobs.check(History(read_card([folder], CardOptions()))).compared
    except InputError:
        compared = 0
    return "check" if compared else "statement"
