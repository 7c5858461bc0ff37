"""A job done on one card or on many, and its result written in the form asked for."""

from collections.abc import Sequence
from os.path import lexists
from pathlib import Path
from typing import NamedTuple, Protocol

from tarjeta_cli import jobs
from tarjeta_cli.cli import terminal
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.finding import Audit
from tarjeta_cli.read.card import CardOptions, read_card
from tarjeta_cli.read.folder import is_folder
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.screens.page import Page


class Job(Protocol):
    """It is sent to other processes, so it must pickle."""

    @property
    def columns(self) -> Sequence[str]: ...
    def compute(self, history: History) -> Audit: ...
    def exit_code(self, audit: Audit) -> int: ...
    def record(self, audit: Audit, history: History) -> Record: ...
    def rows(self, record: Record) -> list[Record]: ...
    def show(self, page: Page, audit: Audit, history: History, card: str = "") -> None: ...


class Work(NamedTuple):
    job: Job
    options: CardOptions
    form: str
    most_rows: int


def run_on(paths: Sequence[str] | None, work: Work) -> int:
    """Several files are one card, and several folders are several. Returns the exit code."""
    if are_many(paths or ()):
        from tarjeta_cli.cli.many_cards import run_on_many

        return run_on_many(paths or (), work)
    job, history = work.job, history_of(paths, work.options)
    audit = job.compute(history)
    folder = {"card": str(Path(paths[0]))} if paths and is_folder(Path(paths[0])) else {}
    terminal.present(
        work.form,
        lambda page: job.show(page, audit, history),
        lambda: folder | job.record(audit, history),
        job.columns,
        job.rows,
        work.most_rows,
    )
    return job.exit_code(audit)


def are_many(paths: Sequence[str]) -> bool:
    """A name with no extension that doesn't exist is taken for a folder that is missing."""
    named = [Path(path) for path in paths if path != "-"]
    return sum(is_folder(path) or not (path.suffix or lexists(path)) for path in named) > 1


def history_of(paths: Sequence[str] | None, options: CardOptions) -> History:
    """One card, with its notices shown."""
    if not paths and options.actual is None:
        raise InputError.of(
            _("No file or folder was given."),
            _("Name a card folder, a statement PDF or a table of transactions."),
        )
    history = History(read_card([Path(path) for path in paths or ()], options))
    terminal.show_notices(jobs.notices(history))
    return history
