"""`tarjeta import`."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from typer import Argument, Option

from tarjeta_cli.cli import options, shell, terminal
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.money import SYMBOLS, plain, total, with_symbol
from tarjeta_cli.model.transaction import KINDS, Kind
from tarjeta_cli.parse.text import clean
from tarjeta_cli.profile.layers import leaves
from tarjeta_cli.read.card import read_sources
from tarjeta_cli.read.folder import is_folder, list_folder
from tarjeta_cli.read.table import LeftOut, Reason, Table, TableOptions
from tarjeta_cli.read.tables.sheet import listed
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.store.importing import ImportSummary, import_into

HELP = _(
    "Turn the bank's files into a card folder. Importing again adds only what is new, and never "
    "undoes an edit of yours."
)
EXAMPLES = ("tarjeta import estado.pdf movimientos.xlsx --out visa",)

_REASONS = {
    Reason.TOTAL: _("Totals and balances"),
    Reason.OPENING: _("A previous balance"),
    Reason.UNBILLED: _("Pending, declined or reversed"),
    Reason.ZERO: _("An amount of zero"),
    Reason.TEXT: _("Text with no date or amount"),
    Reason.REPEATED: _("Repeated from another sheet"),
    Reason.ASKED: _("Marked with `skip`"),
}


class Sum(NamedTuple):
    currency: str
    type: Kind
    rows: int
    amount: Decimal


@options.also_taking(cycle=options.Cycle, **options.OF_THE_CARD, **options.FOR_READING)
def run(
    files: Annotated[
        list[str],
        Argument(
            metavar=say("FILE"),
            callback=shell.expanded,
            help=say("Statement PDFs, exports or pasted text."),
        ),
    ],
    out: Annotated[str, Option(metavar=say("DIR"), help=say("The card folder to make or add to."))],
    form: options.Format = "table",
    **given: Any,
) -> None:
    folder, card = Path(out), card_options_from(given)
    card = card._replace(table=card.table._replace(is_export=True))
    own_card = list_folder(folder).card if is_folder(folder) else None
    sources, rules = read_sources([*map(Path, files), *filter(None, [own_card])], card)
    *layers, own = rules.layers
    columns = {**(rules.profile.columns or {}), **card.table.columns}
    values = dict(leaves(own.values))
    if card.table.columns:
        values["columns"] = card.table.columns
    statements = [*sources.typed, *sources.printed]
    in_folder = TableOptions(rules.profile.currency, columns=columns)
    summary = import_into(folder, layers[-1].name, in_folder, sources.readings, statements, values)
    notices = [*sources.notices, *summary.notices]
    if own_card and values:
        notices.append(
            _("{file} was left as it is. Write the options' values in it.", file=own_card)
        )
    terminal.show_notices(notices)
    sums = _sums(sources.readings, statements)
    left_out = [each for table in sources.readings for each in table.left_out]
    counts = summary._asdict() | {"files": [str(path) for path in summary.files]}
    del counts["notices"]
    read = [each._asdict() | {"amount": plain(each.amount)} for each in sums]
    terminal.present(
        form,
        lambda page: _show(page, summary, sums, left_out, out),
        lambda: counts | {"read": read, "left_out": [each._asdict() for each in left_out]},
        list(counts),
        lambda _record: [counts],
    )


def _sums(tables: Sequence[Table], statements: Sequence[ActualStatement]) -> list[Sum]:
    """Of all that the sources hold, new or not, to be compared with the bank's own totals."""
    rows = [row for table in tables for row in table.transactions]
    rows += (row for statement in statements for row in statement.movements or ())
    amounts: dict[tuple[str, Kind], list[Decimal]] = {}
    for row in rows:
        amounts.setdefault((row.currency, row.kind), []).append(row.amount)
    return [
        Sum(currency, kind, len(amounts[currency, kind]), total(amounts[currency, kind]))
        for currency in SYMBOLS
        for kind in Kind
        if (currency, kind) in amounts
    ]


def _show(
    page: Page, summary: ImportSummary, sums: list[Sum], left_out: list[LeftOut], folder: str
) -> None:
    page.text(
        say(
            "Transactions: {rows_added} added, {rows_known} already there. "
            "Statements: {statements_added} added, {statements_known} already there.",
            **summary._asdict(),
        )
    )
    for path in summary.files:
        page.text(path, indent=2, whole_words=True)
    if sums:
        page.heading(say("What was read"))
        rows = [
            Row([str(KINDS[kind].label), f"{count:,}", with_symbol(amount, currency)])
            for currency, kind, count, amount in sums
        ]
        page.table((say("Type"), say("Rows"), say("Sum")), rows, "lrr")
    if left_out:
        page.heading(say("What was left out"))
        for file, reason, lines in left_out:
            text = f"{_REASONS[reason]}: {clean(file)}, {listed(lines)}"
            page.text(text, indent=2, whole_words=True)
    page.blank()
    command = "check" if summary.statements_added + summary.statements_known else "statement"
    page.text(
        say("Next: {command}", command=shell.command_line(command, folder)),
        "bold",
        whole_words=True,
    )
