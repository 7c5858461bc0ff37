"""`tarjeta check`."""

from decimal import Decimal
from typing import Annotated, Any, NamedTuple

from typer import Exit, Option

from tarjeta_cli import jobs
from tarjeta_cli.cli import options
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.cli.cards import Work, run_on
from tarjeta_cli.engine.history import History
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.finding import Audit
from tarjeta_cli.profile.fields import parse_money
from tarjeta_cli.report import verdict
from tarjeta_cli.report.data import checks
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.screens import check
from tarjeta_cli.report.screens.page import Page

HELP = _(
    "Say where the bank's statement is wrong, and why. Exits with 0 if no error is found, 1 if "
    "one is, and 2 if the input is bad or nothing could be compared."
)
EXAMPLES = (
    "tarjeta check estado.pdf",
    "tarjeta check movimientos.csv -p cencosud --actual actual.yaml",
    "tarjeta check visa --format html > informe.html",
    "tarjeta check clientes --format json",
)


class CheckJob(NamedTuple):
    month: int | None
    tolerance: Decimal
    strict: bool
    explain: bool
    columns: tuple[str, ...] = checks.COLUMNS
    findings_first: bool = True

    def title(self) -> str:
        return say("Check of a credit-card statement")

    def compute(self, history: History) -> Audit:
        return jobs.check(history, self.month, self.tolerance)

    def exit_code(self, audit: Audit) -> int:
        return verdict.exit_code(audit, strict=self.strict)

    def record(self, audit: Audit, history: History) -> Record:
        return checks.record(audit, history.card.rules, explain=self.explain)

    def rows(self, record: Record) -> list[Record]:
        return list(checks.rows(record))

    def show(self, page: Page, audit: Audit, history: History, card: str = "") -> None:
        if card and not page.is_document:
            check.show_in_brief(page, card, audit, history.card.rules)
        else:
            check.show(page, audit, history.card.rules, explain=self.explain or page.is_document)


@options.also_taking(
    cycle=options.Cycle, actual=options.Actual, **options.OF_THE_CARD, **options.FOR_READING
)
def run(
    paths: options.Paths = None,
    tolerance: options.Tolerance = "0.00",
    strict: Annotated[
        bool, Option("--strict", help=say("Exit with 1 also for a review or an unverified figure."))
    ] = False,
    explain: options.Explain = False,
    max_rows: options.MaxRows = options.USUAL_ROWS,
    form: options.FormatOrHtml = "table",
    **given: Any,
) -> None:
    card = card_options_from(given)
    job = CheckJob(
        card.month, options.required("--tolerance", tolerance, parse_money), strict, explain
    )
    raise Exit(run_on(paths, Work(job, card, form, options.most_rows(max_rows))))
