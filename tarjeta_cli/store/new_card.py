"""A new card folder, with comments that say where each value comes from."""

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from textwrap import wrap

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.debt import RATE_NAMES
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.read.folder import CARD_FILE
from tarjeta_cli.store.atomic import creating
from tarjeta_cli.store.documents import seen_from
from tarjeta_cli.store.questions import CLOSING, OF_THE_CARD, OF_THE_STATEMENT, Question
from tarjeta_cli.store.yaml_text import inline

ACTUAL_FILE, TRANSACTIONS_FILE = "actual.yaml", "transactions.csv"
Answers = Mapping[str, object]


def refuse_if_taken(folder: Path) -> None:
    for name in (CARD_FILE, ACTUAL_FILE, TRANSACTIONS_FILE):
        if os.path.lexists(folder / name):
            raise InputError.of(
                _("This file already exists, and was left as it is."),
                _("Edit it, or give another folder."),
                Source(str(folder / name)),
            )


def create_card(folder: Path, profile: str, answers: Answers) -> list[Path]:
    texts = {
        CARD_FILE: _card(seen_from(folder, profile), answers),
        ACTUAL_FILE: _actual(answers),
        TRANSACTIONS_FILE: [say("date,description,amount,type,currency,cuotas")],
    }
    files = {
        folder / name: "".join(f"{line}\n" for line in lines).encode()
        for name, lines in texts.items()
    }
    with creating(folder, files):
        return list(files)


def _card(profile: str, answers: Answers) -> Iterator[str]:
    yield from _comment(
        say("Your card. Any rule that “tarjeta profiles” shows can be overridden here.")
    )
    yield f"extends: {inline(profile)}"
    rates = [question for question in OF_THE_CARD if question.key.startswith("rates.")]
    yield from _entries([question for question in OF_THE_CARD if question not in rates], answers)
    yield from ("", *_comment(str(rates[0].where)), "rates:")
    for name in RATE_NAMES:
        yield _line(name, answers.get(f"rates.{name}"), "  ")


def _actual(answers: Answers) -> Iterator[str]:
    yield from _comment(
        say(
            "What the bank printed. A figure that is left out is unknown, not zero. For each new "
            "statement, copy this file under a name such as actual-2025-09.yaml."
        )
    )
    yield from _entries([CLOSING, *OF_THE_STATEMENT], answers)


def _entries(questions: Sequence[Question], answers: Answers) -> Iterator[str]:
    for question in questions:
        yield ""
        yield from _comment(f"{question.label}. {question.where}")
        yield _line(question.key, answers.get(question.key))


def _line(key: str, value: object, indent: str = "") -> str:
    return f"{indent}# {key}:" if value is None else f"{indent}{key}: {inline(value)}"


def _comment(text: str) -> list[str]:
    return wrap(text, 80, initial_indent="# ", subsequent_indent="# ")
