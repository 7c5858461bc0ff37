"""The YAML files of a card folder."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement, CuotaRow
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.parse.text import clean
from tarjeta_cli.profile.layers import built_in_names, layer_of
from tarjeta_cli.store.rows import cells_of
from tarjeta_cli.store.yaml_text import block


def card_file(folder: Path, profile: str, values: Mapping[str, object]) -> bytes:
    """`values` may be nested, or have dotted keys such as `rates.purchase`."""
    given = {key: value for key, value in values.items() if value is not None}
    card = layer_of("", {"extends": seen_from(folder, profile), **given}).values
    comments = _card_comments()
    heading = _("Your card. Correct it freely: importing again never changes it.")
    lines = [f"# {heading}"]
    for key, value in card.items():
        first, *rest = block({key: value})
        lines += [f"{first}  # {comments[key]}" if key in comments else first, *rest]
    return _encoded(lines)


def _card_comments() -> dict[str, Text]:
    return {
        "extends": _("The issuer's rules. Any of them can be overridden below."),
        "closing_day": _("The day of the month on which the statement closes."),
        "due_day": _("The first such day after the closing is the due date."),
        "credit_line": _("The card's limit."),
        "rates": _("In percent a year."),
        "columns": _("What the columns, titles and words of this bank's tables mean."),
    }


def seen_from(folder: Path, profile: str) -> str:
    """A card file looks for a profile's file from its own folder."""
    if profile.lower() in built_in_names():
        return profile
    path = os.path.realpath(profile)
    try:
        return Path(os.path.relpath(path, os.path.realpath(folder))).as_posix()
    except ValueError:  # They are on different drives.
        return path


def actual_file(statements: Iterable[ActualStatement]) -> bytes:
    comment = _("What the bank printed. Correct it freely: importing again never changes it.")
    proof = _("Its sums held as it was read. Delete this line if you change anything.")
    lines = [f"# {comment}"]
    for statement in statements:
        first, *rest = block(_entry(statement))
        rest = [f"{line}  # {proof}" if line == "proved: true" else line for line in rest]
        lines += [f"- {first}", *(f"  {line}" for line in rest)]
    return _encoded(lines)


def _entry(statement: ActualStatement) -> dict[str, object]:
    movements, cuota_rows = statement.movements, statement.cuota_rows
    return {
        "closing_date": statement.closing_date,
        "due_date": statement.due_date,
        "full_payment_deadline": statement.full_payment_deadline,
        "period_start": statement.period_start,
        "currency": statement.currency,
        "proved": statement.proved or None,
        **{figure.value: statement.figures.get(figure) for figure in Figure},
        "credit_line": statement.credit_line,
        "rates": statement.rates or None,
        "movements": movements and [cells_of(row) | {"currency": ""} for row in movements],
        "cuota_rows": cuota_rows and [_cuota_row(row) for row in cuota_rows],
    }


def _cuota_row(row: CuotaRow) -> dict[str, object]:
    return row._replace(description=clean(row.description))._asdict()


def _encoded(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()
