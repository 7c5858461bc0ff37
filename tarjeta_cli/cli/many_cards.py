"""Many cards at once, worked on every core."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli import jobs
from tarjeta_cli.cli import shell, terminal
from tarjeta_cli.cli.cards import Work, document_of
from tarjeta_cli.cli.grouping import CardFiles, cards_in
from tarjeta_cli.cli.workers import in_parallel
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say, using_language
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.model.finding import ERROR, Audit
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.read.card import read_card
from tarjeta_cli.report.data.formats import Record, as_csv, as_json
from tarjeta_cli.report.screens import check
from tarjeta_cli.report.screens.page import Page, Title
from tarjeta_cli.report.wording.values import with_dates

# The most urgent first.
_STANDINGS = ("error", "review", "failed", "clean")


class Outcome(NamedTuple):
    """`standing` is one of `_STANDINGS`."""

    output: str | Page
    exit_code: int
    standing: str
    notices: Sequence[str]
    problems: Sequence[Problem]
    overcharge: Mapping[str, Decimal]


def run_on_many(cards: Sequence[CardFiles], work: Work, *, in_order: bool) -> int:
    """A script that names its cards gets them `in_order`, each as soon as it is done."""
    if work.options.actual:
        raise InputError.of(
            _("--actual is for one card, and these are several."),
            _("Put each card's figures in its own folder, as actual.yaml."),
        )
    work = work._replace(options=work.options._replace(ask_password=None))
    if work.form == "csv":
        terminal.write(as_csv(["card", *work.job.columns], ()))
    sorting = work.job.findings_first and (work.form in ("table", "html") or not in_order)
    held = sorting or work.form == "html"
    outcomes: list[Outcome] = []
    results = in_parallel(partial(_outcomes, work), cards, partial(_crashed, work))
    with closing(results), _progress(len(cards)) as report:
        for result in results:
            report(partial(_write, [] if held else result))
            outcomes += (outcome if held else outcome._replace(output="") for outcome in result)
    if sorting:
        outcomes.sort(key=lambda outcome: _STANDINGS.index(outcome.standing))
    if work.form == "html":
        _write([outcome._replace(output="") for outcome in outcomes])
        terminal.write_document(work.job.title(), _document(outcomes))
    elif held:
        _write(outcomes)
    terminal.tell(_summary(outcomes))
    return max(outcome.exit_code for outcome in outcomes)


def _outcomes(work: Work, given: CardFiles) -> list[Outcome]:
    """A client's folder may hold several cards."""
    try:
        cards, many, notices = cards_in(given, work.options, all_cores=False)
        if many:
            first, *others = (outcome for card in cards for outcome in _outcomes(work, card))
        else:
            first, others = _outcome(work, cards[0]), []
    except Exception as error:
        return [_failure(work, given, terminal.problems_of(error))]
    return [first._replace(notices=[*map(str, notices), *first.notices]), *others]


def _outcome(work: Work, card: CardFiles) -> Outcome:
    read = read_card([Path(path) for path in card.paths], work.options)
    # Among many clients' PDFs, two may share a masked number and print no name.
    history = History(read._replace(unproved=read.unproved or bool(card.number)))
    audit = work.job.compute(history)
    name = _name(card)
    output: str | Page
    if work.form == "table":
        output = _page(work, card, audit, history)
    elif work.form == "html":
        output = document_of(audit, history, work)
        output.blocks.insert(0, Title(name, card.number))
    else:
        with using_language("en"):
            record = {**_identity(card), **work.job.record(audit, history)}
        output = _data(work, record, work.job.rows(record))
    code, severities = work.job.exit_code(audit), {f.severity for f in audit.findings}
    standing = "error" if ERROR in severities else "review" if severities else "clean"
    notices = [f"{name}: {with_dates(notice)}" for notice in jobs.notices(history)]
    return Outcome(output, code, "failed" if code == 2 else standing, notices, (), audit.overcharge)


def _page(work: Work, card: CardFiles, audit: Audit, history: History) -> Page:
    page = Page(work.most_rows)
    title = f"{_name(card)} ({card.number})" if card.number else _name(card)
    if not (audit.findings and work.job.findings_first):
        work.job.show(page, audit, history, title)
        return page
    with page.panel() as panel:
        work.job.show(panel, audit, history, title)
    command = shell.command_line("check", *(str(Path(path)) for path in card.paths))
    page.text(command, "dim", 2, say("In full: "), whole_words=True)
    page.blank()
    return page


def _name(card: CardFiles) -> str:
    return str(Path(card.paths[0]))


def _identity(card: CardFiles) -> Record:
    if card.number:
        return {"card": _name(card), "files": list(card.paths)}
    return {"card": _name(card)}


def _crashed(work: Work, card: CardFiles) -> list[Outcome]:
    cause = _("Reading this card crashed, or ran out of memory.")
    return [_failure(work, card, [Problem(cause, _("Check its files one at a time."))])]


def _failure(work: Work, card: CardFiles, problems: Sequence[Problem]) -> Outcome:
    problems = [p._replace(source=p.source or Source(_name(card))) for p in problems]
    with using_language("en"):
        message = "\n".join(map(str, problems))
    rows = [{"severity": "failed", "message": message}] if "message" in work.job.columns else []
    record = {**_identity(card), "error": message}
    output: str | Page = "" if work.form in ("table", "html") else _data(work, record, rows)
    if work.form == "html":
        output = Page(is_document=True)
        output.title(_name(card), say("Not checked"))
        for problem in problems:
            output.text(problem, "red")
    return Outcome(output, 2, "failed", (), problems, {})


def _data(work: Work, record: Record, rows: Sequence[Record]) -> str:
    if work.form == "json":
        return as_json(record, one_line=True)
    named = ({**row, "card": record["card"]} for row in rows)
    return as_csv(["card", *work.job.columns], named, header=False)


def _write(outcomes: Sequence[Outcome]) -> None:
    for outcome in outcomes:
        terminal.show_notices(outcome.notices)
        if outcome.problems:
            terminal.show_problems(outcome.problems)
            terminal.tell([""])
        if isinstance(outcome.output, Page):
            terminal.show(outcome.output)
        else:
            terminal.write(outcome.output)


def _document(outcomes: Sequence[Outcome]) -> Page:
    page = Page(is_document=True)
    for line in _summary(outcomes):
        page.text(line, "bold")
    for outcome in outcomes:
        if isinstance(outcome.output, Page):
            page.blocks += outcome.output.blocks
    return page


def _summary(outcomes: Sequence[Outcome]) -> Iterator[str]:
    standings = Counter(outcome.standing for outcome in outcomes)
    overcharge: dict[str, Decimal] = {}
    for outcome in outcomes:
        for currency, cost in outcome.overcharge.items():
            overcharge[currency] = overcharge.get(currency, ZERO) + cost
    yield say(
        "{cards} cards: {clean} with no finding, {review} for review, {error} with errors, "
        "{failed} not checked.",
        cards=standings.total(),
        **{name: standings[name] for name in _STANDINGS},
    )
    if in_words := check.overcharge(overcharge):
        yield in_words


@contextmanager
def _progress(total: int) -> Iterator[Callable[[Callable[[], None]], None]]:
    """Gives a function that writes one card's result, with the bar out of its way."""
    if not sys.stderr.isatty():
        yield lambda write: write()
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    bar = Progress(
        *columns,
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    task = bar.add_task("", total=total)

    def report(write: Callable[[], None]) -> None:
        bar.stop()
        write()
        bar.advance(task)
        bar.start()

    with bar:
        yield report
