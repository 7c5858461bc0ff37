"""`tarjeta import`."""

import shlex
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.i18n import _, say
from tarjeta_cli.profile.layers import leaves
from tarjeta_cli.read.card import read_sources
from tarjeta_cli.read.folder import is_folder, list_folder
from tarjeta_cli.report.screens.page import Page
from tarjeta_cli.store.importing import ImportSummary, import_into

HELP = _(
    "Turn the bank's files into a card folder. Importing again adds only what is new, and never "
    "changes a file."
)
EXAMPLES = ("tarjeta import estado.pdf movimientos.xlsx --out visa",)


@options.also_taking(cycle=options.Cycle, **options.OF_THE_CARD, **options.FOR_READING)
def run(
    files: Annotated[
        list[str],
        Argument(metavar=say("FILE"), help=say("Statement PDFs, exports or pasted text.")),
    ],
    out: Annotated[str, Option(metavar=say("DIR"), help=say("The card folder to make or add to."))],
    form: options.Format = "table",
    **given: Any,
) -> None:
    folder, card = Path(out), card_options_from(given)
    own_card = list_folder(folder).card if is_folder(folder) else None
    sources, rules = read_sources([*map(Path, files), *filter(None, [own_card])], card)
    *layers, own = rules.layers
    summary = import_into(
        folder,
        layers[-1].name,
        rules.profile.currency,
        sources.tables,
        [*sources.typed, *sources.printed],
        dict(leaves(own.values)),
    )
    notices = [*sources.notices, *summary.notices]
    if own_card and own.values:
        notices.append(
            _("{file} was left as it is. Write the options' values in it.", file=own_card)
        )
    terminal.show_notices(notices)
    record = summary._asdict() | {"files": [str(path) for path in summary.files]}
    del record["notices"]
    terminal.present(
        form,
        lambda page: _show(page, summary, out),
        lambda: record,
        list(record),
        lambda row: [row],
    )


def _show(page: Page, summary: ImportSummary, folder: str) -> None:
    page.text(
        say(
            "Transactions: {rows_added} added, {rows_known} already there. "
            "Statements: {statements_added} added, {statements_known} already there.",
            **summary._asdict(),
        )
    )
    for path in summary.files:
        page.text(path, indent=2, whole_words=True)
    command = "check" if summary.statements_added + summary.statements_known else "statement"
    page.text(
        say("Next: {command}", command=f"tarjeta {command} {shlex.quote(folder)}"),
        "bold",
        whole_words=True,
    )
