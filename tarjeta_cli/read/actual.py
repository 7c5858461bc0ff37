"""The actual statement: what the bank printed, typed as YAML or JSON."""

import datetime as dt

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.parse.yaml_document import Document
from tarjeta_cli.read import labels
from tarjeta_cli.read.printed.fields import Reading
from tarjeta_cli.read.printed.statement import entries, read_statement, require_one_of


def read_actual(document: Document, currency: str) -> tuple[ActualStatement, ...]:
    """The statements in the file's order. `currency` is for those that name none."""
    reading = Reading(document)
    found: dict[tuple[dt.date, str], ActualStatement] = {}
    for fields in entries(reading, document.value, (), labels.STATEMENT):
        require_one_of(fields, (*Figure, "cuota_rows"))
        statement = read_statement(fields, currency, {})
        if statement is None:
            continue
        first = found.setdefault((statement.closing_date, statement.currency), statement)
        if first is not statement:
            cause = _(
                "The {currency} statement of {closing} is already at {place}.",
                currency=statement.currency,
                closing=statement.closing_date,
                place=first.source,
            )
            remedy = _("Join the two entries, or give each its own closing date or currency.")
            fields.report("closing_date", cause, remedy)
    reading.conclude()
    return tuple(found.values())
