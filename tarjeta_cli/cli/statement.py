"""`tarjeta statement`."""

from typing import Annotated, Any, NamedTuple

from typer import Exit, Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.cli.cards import Work, run_on
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.finding import Audit
from tarjeta_cli.report.data import statements
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.screens import statement
from tarjeta_cli.report.screens.page import Page

HELP = _(
    "Recompute a statement, beside the bank's. Without --cycle it is the last one that the bank "
    "printed, or else that of the last transaction."
)
EXAMPLES = (
    "tarjeta statement visa --explain",
    "tarjeta statement movimientos.csv -p cencosud --closing-day 20 --all",
)


class StatementJob(NamedTuple):
    month: int | None
    every: bool
    explain: bool
    columns: tuple[str, ...] = statements.COLUMNS
    findings_first: bool = False

    def title(self) -> str:
        return say("Recomputed credit-card statement")

    def compute(self, history: History) -> Audit:
        return jobs.recompute(history, self.month, every=self.every)

    def exit_code(self, audit: Audit) -> int:
        return 0

    def record(self, audit: Audit, history: History) -> Record:
        return statements.record(audit, history.card.rules, explain=self.explain)

    def rows(self, record: Record) -> list[Record]:
        return list(statements.rows(record))

    def show(self, page: Page, audit: Audit, history: History, card: str = "") -> None:
        if card and not page.is_document:
            page.text("")
            page.text(card, "bold reverse")
        statement.show(page, audit, history.card.rules, explain=self.explain or page.is_document)


@options.also_taking(
    cycle=options.Cycle, actual=options.Actual, **options.OF_THE_CARD, **options.FOR_READING
)
def run(
    paths: options.Paths = None,
    every: Annotated[bool, Option("--all", help=say("Every statement of the history."))] = False,
    explain: options.Explain = False,
    max_rows: options.MaxRows = options.USUAL_ROWS,
    form: options.FormatOrHtml = "table",
    **given: Any,
) -> None:
    if every and given["cycle"]:
        raise options.either("--cycle", "--all")
    card = card_options_from(given)
    job = StatementJob(card.month, every, explain)
    raise Exit(run_on(paths, Work(job, card, form, options.most_rows(max_rows))))
