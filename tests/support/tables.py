"""Reading a table from text, and writing a workbook from rows."""

import io
import zipfile
from html import escape
from pathlib import Path

import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.read.table import TableOptions
from tarjeta_cli.read.tables import read_table

DATA = Path(__file__).parents[1] / "data" / "tables"
HEADER = "fecha,descripcion,monto\n"

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_table(data, "t.csv", TableOptions(**options))


def problems(content, **options):
    with pytest.raises(InputError) as caught:
        read(content, **options)
    return caught.value.problems


def only_problem(content, **options):
    (problem,) = problems(content, **options)
    return problem


def brief(transactions):
    return [f"{t.date} {t.kind} {t.amount} {t.currency}" for t in transactions]


def kinds(table):
    return [f"{t.kind} {t.amount}" for t in table.transactions]


def told(table):
    return "\n".join(map(str, table.notices))


def xlsx(sheets, hidden=()):
    """`sheets` maps each title to its rows, or to the XML of its rows."""
    buffer = io.BytesIO()
    listed = links = ""
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for at, (title, rows) in enumerate(sheets.items(), 1):
            state = "hidden" if title in hidden else "visible"
            listed += f'<sheet name="{title}" sheetId="{at}" state="{state}" r:id="r{at}"/>'
            links += (
                f'<Relationship Id="r{at}" Type="{_OFFICE}/worksheet" '
                f'Target="worksheets/{at}.xml"/>'
            )
            body = rows if isinstance(rows, str) else "".join(map(_row, rows))
            archive.writestr(
                f"xl/worksheets/{at}.xml",
                f'<worksheet xmlns="{_MAIN}"><sheetData>{body}</sheetData></worksheet>',
            )
        archive.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns="{_MAIN}" xmlns:r="{_OFFICE}"><sheets>{listed}</sheets></workbook>',
        )
        archive.writestr(
            "xl/_rels/workbook.xml.rels",
            f'<Relationships xmlns="{_PACKAGE}">{links}</Relationships>',
        )
        archive.writestr(
            "_rels/.rels",
            f'<Relationships xmlns="{_PACKAGE}"><Relationship Id="r1" '
            f'Type="{_OFFICE}/officeDocument" Target="xl/workbook.xml"/></Relationships>',
        )
    return buffer.getvalue()


def _row(cells):
    written = (
        f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>'
        if isinstance(cell, str)
        else f"<c><v>{cell}</v></c>"
        for cell in cells
    )
    return f"<row>{''.join(written)}</row>"


def table(header, *rows):
    """A row that starts with a comma is a title or has no date. The others get one each."""
    dated = (
        row.removeprefix(",") if row.startswith(",") else f"{day + 13}/09/2025,{row}"
        for day, row in enumerate(rows)
    )
    return "\n".join([f"Fecha,{header}", *dated])


def short(content, **options):
    """Such as `purchase 120, refund 30 USD`: with no idle cents, and soles left unsaid."""
    return ", ".join(
        f"{t.kind} {t.amount.normalize():f}" + ("" if t.currency == "PEN" else f" {t.currency}")
        for t in read(content, **options).transactions
    )


def refusal(content, **options):
    return " ".join(map(str, problems(content, **options)))
