"""The table of running cuota plans."""

from tarjeta_cli.i18n import _
from tarjeta_cli.model.actual import CuotaRow
from tarjeta_cli.parse.text import clean, excerpt
from tarjeta_cli.parse.values import BadValueError, parse_rate
from tarjeta_cli.read import labels
from tarjeta_cli.read.printed.fields import Fields
from tarjeta_cli.read.wording import MAX_CUOTAS, cuota_notation


def read_cuota_rows(statement: Fields) -> tuple[CuotaRow, ...] | None:
    if "cuota_rows" not in statement.values:
        return None
    rows = map(_row, statement.entries("cuota_rows", labels.CUOTA_ROW))
    return tuple(row for row in rows if row)


def _row(fields: Fields) -> CuotaRow | None:
    # Statements head both columns "Cuota": the one with `4/12` and the one with its amount.
    if "cuota" in fields.values:
        cuota = fields.values["cuota"]
        is_position = isinstance(cuota, str) and _is_notation(cuota)
        fields.rename("cuota", "number" if is_position else "cuota_amount")
    fields.note_currency()
    position = _position(fields)
    row = CuotaRow(
        fields.past_date("date"),
        fields.amount("amount"),
        *(position or (0, 0)),
        tea=fields.parsed("tea", parse_rate),
        capital=fields.amount("capital"),
        interest=fields.amount("interest"),
        cuota=fields.amount("cuota_amount"),
        balance=fields.amount("balance"),
        plan=fields.parsed("plan", _parse_plan),
        description=fields.parsed("description", clean) or "",
    )
    if row.number and row.cuota is None and row.capital is not None and row.interest is not None:
        row = row._replace(cuota=row.capital + row.interest)
    return row if position else None


def _is_notation(text: str) -> bool:
    slash_between_digits = text.replace(" ", "").partition("/")[0][-1:].isdigit() and "/" in text
    return slash_between_digits or not {"of", "de"}.isdisjoint(text.lower().split())


def _position(fields: Fields) -> tuple[int, int] | None:
    """Which cuota of how many, from `number`, `cuotas` or both."""
    given = {
        key: fields.parsed(key, _parse_count)
        for key in ("number", "cuotas")
        if key in fields.values
    }
    numbers, counts = set(), set()
    for key, figures in given.items():
        if figures is None:
            return None
        if key == "number" or len(figures) == 2:
            numbers.add(figures[0])
        if key == "cuotas" or len(figures) == 2:
            counts.add(figures[-1])
    remedy = _("Write it as “number: 4 of 12”, or “0 of 12” if none is billed yet.")
    if not numbers or not counts:
        fields.report_missing(_("This plan doesn't say which cuota of how many it is at."), remedy)
    elif len(numbers) > 1 or len(counts) > 1 or min(numbers) > min(counts) or not min(counts):
        fields.report("number", _("The cuota's number doesn't fit the count of cuotas."), remedy)
    else:
        return numbers.pop(), counts.pop()
    return None


def _parse_count(text: str) -> tuple[int, ...]:
    digits = text.strip()
    if digits.isdecimal() and len(digits) <= 3 and int(digits) <= MAX_CUOTAS:
        return (int(digits),)
    if notation := cuota_notation(text):
        return notation
    raise BadValueError(
        _("“{value}” is not a cuota's number.", value=excerpt(text)),
        _("Write it as 4 of 12, for a plan of at most {limit} cuotas.", limit=MAX_CUOTAS),
    )


def _parse_plan(text: str) -> str:
    if plan := labels.CUOTA_PLAN.key_of(text):
        return plan
    raise BadValueError(
        _("“{value}” is not a plan in cuotas.", value=excerpt(text)),
        _("Write one of: {choices}.", choices=", ".join(labels.CUOTA_PLAN.spellings)),
    )
