"""JSON and CSV text from plain records."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from tarjeta_cli.model.finding import Range
from tarjeta_cli.model.money import percent, plain
from tarjeta_cli.report.safe_text import NO_BREAK, csv_safe

Record = dict[str, Any]
# Only these can hold a user's words. The others keep their minus signs.
_TEXT_COLUMNS = frozenset({"card", "message", "description", "title", "value", "source", "note"})


def amount(value: Decimal | None) -> str | None:
    return None if value is None else plain(value)


def rate(value: Decimal | None) -> str | None:
    return None if value is None else percent(value)


def as_json(record: Record, *, one_line: bool = False) -> str:
    text = json.dumps(record, indent=None if one_line else 2, ensure_ascii=False, default=str)
    return text.replace(NO_BREAK, " ") + "\n"


def as_csv(
    columns: Sequence[str], rows: Iterable[Mapping[str, Any]], *, header: bool = True
) -> str:
    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    if header:
        writer.writerow(columns)
    writer.writerows([_cell(column, row.get(column)) for column in columns] for row in rows)
    return output.getvalue().replace(NO_BREAK, " ")


def _cell(column: str, value: object) -> str:
    text = " ".join(value) if isinstance(value, list) else "" if value is None else str(value)
    return csv_safe(text) if column in _TEXT_COLUMNS else text


def ends(span: Range | None) -> Record:
    """With no upper bound, `high` is null."""
    return {} if span is None else {"low": plain(span.low), "high": amount(span.high)}
