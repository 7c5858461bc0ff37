"""A job done on one card or on many, and its result written in the form asked for."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from tarjeta_cli import jobs
from tarjeta_cli.cli import terminal
from tarjeta_cli.cli.grouping import CardFiles, are_folders, cards_in
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.model.finding import Audit
from tarjeta_cli.read.card import CardOptions, read_card
from tarjeta_cli.read.folder import is_folder
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.screens.page import Page
from tarjeta_cli.report.wording import names, values


class Job(Protocol):
    """It is sent to other processes, so it must pickle."""

    @property
    def columns(self) -> Sequence[str]: ...
    @property
    def findings_first(self) -> bool: ...
    def title(self) -> str: ...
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
    """Returns the exit code."""
    paths = paths or ()
    if are_folders(paths):
        return _run_on_many([CardFiles([path]) for path in paths], work, in_order=True)
    cards, many, notices = cards_in(CardFiles(paths), work.options, all_cores=True)
    terminal.show_notices(notices)
    if many:
        return _run_on_many(cards, work, in_order=False)
    job, history = work.job, history_of(paths, work.options)
    audit = job.compute(history)
    folder = {"card": str(Path(paths[0]))} if paths and is_folder(Path(paths[0])) else {}
    if work.form == "html":
        terminal.write_document(job.title(), document_of(audit, history, work))
    else:
        terminal.present(
            work.form,
            lambda page: job.show(page, audit, history),
            lambda: folder | job.record(audit, history),
            job.columns,
            job.rows,
            work.most_rows,
        )
    if (code := job.exit_code(audit)) == 2:
        terminal.tell([_("Nothing could be compared. Each unverified figure says what it needs.")])
    return code


def document_of(audit: Audit, history: History, work: Work) -> Page:
    """Its reader sees no stderr, so the notices are in it."""
    page = Page(work.most_rows, is_document=True)
    work.job.show(page, audit, history)
    for notice in jobs.notices(history):
        page.text(values.with_dates(notice), "dim", bullet=say("Note: "))
    page.text(names.issuer(history.card.rules), "dim", bullet=say("Rules used: "))
    return page


def _run_on_many(cards: Sequence[CardFiles], work: Work, *, in_order: bool) -> int:
    from tarjeta_cli.cli.many_cards import run_on_many  # It loads multiprocessing.

    return run_on_many(cards, work, in_order=in_order)


def only_card(paths: Sequence[str] | None, options: CardOptions) -> History:
    """For a command that takes one card."""
    given = CardFiles(paths or ())
    if not are_folders(given.paths) and not cards_in(given, options, all_cores=True).many:
        return history_of(paths, options)
    raise InputError.of(
        _("This command takes one card, and these files are of several."),
        _("Give one card's files or folder at a time. “tarjeta check” lists the cards."),
    )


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
