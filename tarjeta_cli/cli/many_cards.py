"""Many card folders at once: worked on every core, and written in the order given."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli import jobs
from tarjeta_cli.cli import terminal
from tarjeta_cli.cli.cards import Work
from tarjeta_cli.cli.workers import in_parallel
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say, using_language
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.model.finding import ERROR
from tarjeta_cli.model.money import ZERO
from tarjeta_cli.read.card import read_card
from tarjeta_cli.report.data.formats import Record, as_csv, as_json
from tarjeta_cli.report.screens import check
from tarjeta_cli.report.screens.page import Page


class Outcome(NamedTuple):
    """`standing` is `clean`, `review`, `error` or `failed`."""

    output: str | Page
    exit_code: int
    standing: str
    notices: Sequence[str]
    problems: Sequence[Problem]
    overcharge: Mapping[str, Decimal]


def run_on_many(paths: Sequence[str], work: Work) -> int:
    if work.options.actual:
        raise InputError.of(
            _("--actual is for one card, and these are several."),
            _("Put each card's figures in its own folder, as actual.yaml."),
        )
    work = work._replace(options=work.options._replace(ask_password=None))
    if work.form == "csv":
        terminal.write(as_csv(["card", *work.job.columns], ()))
    worst, standings = 0, Counter[str]()
    overcharge: dict[str, Decimal] = {}
    task = partial(_outcome, work)
    outcomes = in_parallel(task, paths, partial(_crashed, work))
    with closing(outcomes), _progress(len(paths)) as report:
        for outcome in outcomes:
            report(partial(_write, outcome))
            worst = max(worst, outcome.exit_code)
            standings[outcome.standing] += 1
            for currency, cost in outcome.overcharge.items():
                overcharge[currency] = overcharge.get(currency, ZERO) + cost
    terminal.tell(_summary(standings, overcharge))
    return worst


def _outcome(work: Work, path: str) -> Outcome:
    card = str(Path(path))
    try:
        history = History(read_card([Path(path)], work.options))
        audit = work.job.compute(history)
        output: str | Page
        if work.form == "table":
            work.job.show(output := Page(work.most_rows), audit, history, card)
        else:
            with using_language("en"):
                record = {"card": card, **work.job.record(audit, history)}
            output = _data(work, record, work.job.rows(record))
    except Exception as error:
        return _failure(work, card, terminal.problems_of(error))
    code, severities = work.job.exit_code(audit), {f.severity for f in audit.findings}
    standing = "error" if ERROR in severities else "review" if severities else "clean"
    notices = [f"{card}: {notice}" for notice in jobs.notices(history)]
    return Outcome(output, code, "failed" if code == 2 else standing, notices, (), audit.overcharge)


def _crashed(work: Work, path: str) -> Outcome:
    cause = _("Reading this card crashed, or ran out of memory.")
    return _failure(work, str(Path(path)), [Problem(cause, _("Check its files one at a time."))])


def _failure(work: Work, card: str, problems: Sequence[Problem]) -> Outcome:
    problems = [p._replace(source=p.source or Source(card)) for p in problems]
    with using_language("en"):
        message = "\n".join(map(str, problems))
    rows = [{"severity": "failed", "message": message}] * ("message" in work.job.columns)
    output = "" if work.form == "table" else _data(work, {"card": card, "error": message}, rows)
    return Outcome(output, 2, "failed", (), problems, {})


def _data(work: Work, record: Record, rows: Sequence[Record]) -> str:
    if work.form == "json":
        return as_json(record, one_line=True)
    named = ({**row, "card": record["card"]} for row in rows)
    return as_csv(["card", *work.job.columns], named, header=False)


def _write(outcome: Outcome) -> None:
    if outcome.notices:
        terminal.show_notices(outcome.notices)
    if outcome.problems:
        terminal.show_problems(outcome.problems)
    if isinstance(outcome.output, Page):
        terminal.show(outcome.output)
    else:
        terminal.write(outcome.output)


def _summary(standings: Counter[str], overcharge: Mapping[str, Decimal]) -> Iterator[str]:
    yield say(
        "{cards} cards: {clean} with no finding, {review} for review, {error} with errors, "
        "{failed} not checked.",
        cards=standings.total(),
        **{name: standings[name] for name in ("clean", "review", "error", "failed")},
    )
    if cost := check.overcharge(overcharge):
        yield cost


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
