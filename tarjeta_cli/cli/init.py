"""`tarjeta init`."""

import os
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options, shell, terminal
from tarjeta_cli.cli.interview import Interview, ask_bank, rules_that_add_up
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.debt import PLANS
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.parse.values import parse_currency, parse_rate
from tarjeta_cli.profile.banks import profile_misspelt_as, profiles_known_as
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.read.card import CardOptions, read_card
from tarjeta_cli.report.screens import check
from tarjeta_cli.report.screens.page import Page
from tarjeta_cli.store import questions
from tarjeta_cli.store.new_card import TRANSACTIONS_FILE, create_card, refuse_if_taken
from tarjeta_cli.store.questions import Answers, Question, TypedStatement

HELP = _(
    "Make a card folder by answering a few questions, and check its statement. Options answer "
    "them ahead; with no terminal, nothing is asked."
)
EXAMPLES = (
    "tarjeta init visa",
    "tarjeta init visa --bank BCP --closing-day 20 --due-day 15 --tea 99.90",
)
_VALUES = (*questions.OF_THE_CARD, *questions.RATES, *questions.DATES)
_ANY_BANK = _("Give its name, such as BCP. For a bank that is not known, peru or nicaragua.")
Flags = Mapping[str, str | None]


def _parameter(question: Question) -> str:
    return question.flag.removeprefix("--").replace("-", "_")


def _option(question: Question) -> object:
    return Annotated[str | None, Option(metavar=say("VALUE"), help=f"{question.label}.")]


@options.also_taking(
    **{_parameter(question): _option(question) for question in (*_VALUES, *questions.FIGURES)}
)
def run(
    folder: Annotated[str, Argument(metavar=say("DIR"), help=say("The card folder to make."))],
    bank: Annotated[
        str | None,
        Option(
            "--bank",
            "--profile",
            "-p",
            metavar=say("NAME"),
            autocompletion=options.profile_names,
            help=say("The bank as you call it, a profile's name, or a YAML file."),
        ),
    ] = None,
    tea: options.Tea = None,
    currency: options.Currency = None,
    no_input: Annotated[bool, Option("--no-input", help=say("Ask nothing."))] = False,
    **flags: str | None,
) -> None:
    refuse_if_taken(Path(folder))
    values = _values_given(flags, tea)
    code = options.parsed("--currency", currency, parse_currency)
    asking = terminal.is_interactive() and not no_input
    if asking:
        terminal.tell([_("Have your last statement at hand. Enter skips a question.")])
    profile = ask_bank() if asking and bank is None else _profile_for(bank)
    rules = load_rules(profile)
    typed = TypedStatement(code or rules.profile.currency, settled=code is not None)
    _add_figures_given(typed, flags)
    answers = Answers(profile, values, [typed])
    answers.require_dates_in_order()
    if asking:
        Interview(answers, rules).run()
        terminal.tell([""])
    elif bank != profile:  # A profile that is named stays.
        rules_that_add_up(answers, rules, typed)
    _settle_dates(answers)
    _show_result(folder, create_card(Path(folder), answers))


def _values_given(flags: Flags, tea: str | None) -> dict[str, object]:
    values: dict[str, object] = {}
    if (rate := options.parsed("--tea", tea, parse_rate)) is not None:
        values |= {f"rates.{plan}": rate for plan in PLANS}
    for question in _VALUES:
        if (text := flags[_parameter(question)]) is not None:
            values[question.key] = options.required(question.flag, text, question.parse)
    return values


def _add_figures_given(typed: TypedStatement, flags: Flags) -> None:
    for question in questions.FIGURES:
        options.parsed(question.flag, flags[_parameter(question)], partial(typed.add, question.key))


def _profile_for(bank: str | None) -> str:
    if bank is None:
        raise InputError.of(_("Nothing says who the issuer is."), _ANY_BANK, Source("--profile"))
    is_file = os.path.isfile(bank) or os.path.isfile(f"{bank}.yaml")  # noqa: PTH113 - any name.
    if is_file or bank.lower().endswith((".yaml", ".yml")):
        return bank
    found = profiles_known_as(bank)
    if len(found) == 1:
        return found[0]
    remedy = _ANY_BANK
    if found:
        remedy = _("Write only one of: {names}.", names=", ".join(found))
    elif close := profile_misspelt_as(bank):
        remedy = _("Did you mean “{name}”?", name=close)
    cause = _("There is no profile “{name}”.", name=excerpt(bank))
    raise InputError.of(cause, remedy, Source("--profile"))


def _settle_dates(answers: Answers) -> None:
    """Dates with no figure are no statement, but they do give the card's days."""
    values = answers.values
    if answers.typed and questions.CLOSING_DATE.key not in values:
        raise InputError.of(
            _("A statement's figures need its closing date."), _("Give --closing-date.")
        )
    if not answers.typed:
        for date, day in zip(
            questions.DATES, (questions.CLOSING_DAY, questions.DUE_DAY), strict=True
        ):
            if date.key in values:
                values.setdefault(day.key, values.pop(date.key).day)


def _show_result(folder: str, files: list[Path]) -> None:
    page = Page()
    for path in files:
        page.text(say("Wrote {file}", file=path), whole_words=True)
    page.text(
        say(
            "Add your movements to {file}, or put the bank's PDFs and exports in the folder.",
            file=TRANSACTIONS_FILE,
        )
    )
    try:
        history = History(read_card([Path(folder)], CardOptions()))
        audit = jobs.check(history)
    except InputError:  # No statement was typed. Any other fault, the next command names.
        audit = None
    command = shell.command_line("check" if audit and audit.compared else "statement", folder)
    if audit and audit.compared:  # The verdict names the one next step.
        page.text(say("To check it again: {command}", command=command), whole_words=True)
    else:
        page.text(say("Next: {command}", command=command), "bold", whole_words=True)
    if audit:
        check.show(page, audit, history.card.rules, explain=False)
    terminal.show(page)
