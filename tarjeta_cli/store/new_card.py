"""A new card folder, with comments that say where each value comes from."""

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from textwrap import wrap

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.debt import RATE_NAMES
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.profile.labels import key_to_type, statement_key_to_type
from tarjeta_cli.read.folder import CARD_FILE, is_folder, list_folder
from tarjeta_cli.store import questions
from tarjeta_cli.store.atomic import creating
from tarjeta_cli.store.documents import seen_from
from tarjeta_cli.store.questions import Answers, Question
from tarjeta_cli.store.yaml_text import inline

ACTUAL_FILE, TRANSACTIONS_FILE = "actual.yaml", "transactions.csv"


def refuse_if_taken(folder: Path) -> None:
    card = list_folder(folder).card if is_folder(folder) else None
    for path in (card or folder / CARD_FILE, folder / ACTUAL_FILE, folder / TRANSACTIONS_FILE):
        if os.path.lexists(path):
            raise InputError.of(
                _("This file already exists, and was left as it is."),
                _("Edit it, or give another folder."),
                Source(str(path)),
            )


def create_card(folder: Path, answers: Answers) -> list[Path]:
    texts = {
        CARD_FILE: _card(seen_from(folder, answers.profile), answers.values),
        ACTUAL_FILE: _actual(answers),
        TRANSACTIONS_FILE: [say("date,description,amount,type,currency,cuotas")],
    }
    files = {
        folder / name: "".join(f"{line}\n" for line in lines).encode()
        for name, lines in texts.items()
    }
    with creating(folder, files):
        return list(files)


def _card(profile: str, values: Mapping[str, object]) -> Iterator[str]:
    yield from _comment(
        say("Your card. Any rule that “tarjeta profiles” shows can be overridden here.")
    )
    yield _line(key_to_type("extends"), profile)
    for question in questions.OF_THE_CARD:
        yield from _explained(question, key_to_type(question.key), values)
    yield from ("", *_comment(str(questions.RATES_ARE)), f"{key_to_type('rates')}:")
    for name in RATE_NAMES:
        _section, written = key_to_type(f"rates.{name}").split(".")
        yield "  " + _line(written, values.get(f"rates.{name}"))


def _actual(answers: Answers) -> Iterator[str]:
    yield from _comment(
        say(
            "What the bank printed. A figure that is left out is unknown, not zero. For each new "
            "statement, copy this file under a name such as actual-2025-09.yaml."
        )
    )
    entries = [
        list(_statement({**answers.values, **figures, "currency": currency}))
        for currency, figures in answers.typed.items()
    ]
    if len(entries) > 1:
        for entry in entries:
            yield from ("", "-", *(f"  {line}".rstrip() for line in entry))
    else:
        yield from ("", *(entries[0] if entries else _statement({})))


def _statement(values: Mapping[str, object]) -> Iterator[str]:
    yield _line(statement_key_to_type("currency"), values.get("currency"))
    asked: Sequence[Question] = (*questions.DATES, *questions.FIGURES)
    for question in asked:
        yield from _explained(question, statement_key_to_type(question.key), values)


def _explained(question: Question, written: str, values: Mapping[str, object]) -> Iterator[str]:
    yield ""
    yield from _comment(f"{question.label}. {question.where}")
    yield _line(written, values.get(question.key))


def _line(key: str, value: object) -> str:
    return f"# {key}:" if value is None else f"{key}: {inline(value)}"


def _comment(text: str) -> list[str]:
    return wrap(text, 78, initial_indent="# ", subsequent_indent="# ")
