"""Workbooks, and the markup that banks pass off as one."""

import pytest

from tarjeta_cli.read.tables import workbook
from tests.support.tables import DATA, brief, kinds, only_problem, read, told, xlsx

HEADER = ["Fecha", "Monto"]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_each_format(extension):
    found = read((DATA / f"workbook.{extension}").read_bytes()).transactions
    assert brief(found) == [
        "2013-07-03 purchase 1200.50 PEN",
        "2013-07-14 purchase 49.50 PEN",
        "2013-07-15 payment 100.00 PEN",
    ]
    assert (found[0].description, found[0].cuotas, found[0].line) == ("Panadería Ñaña", 6, 4)


def test_every_sheet_with_a_table_is_read():
    sheets = {
        "Resumen": [["Mi tarjeta"]],
        "Soles": [HEADER, ["14/07/2013", 10]],
        "Dólares": [HEADER, [41470, 5]],
        "Vieja": [HEADER, ["14/07/2012", 1]],
    }
    table = read(xlsx(sheets, hidden=["Vieja"]))
    assert brief(table.transactions) == [
        "2013-07-14 purchase 10.00 PEN",
        "2013-07-15 purchase 5.00 USD",
    ]
    assert table.transactions[1].file == "t.csv[Dólares]"
    assert "Resumen, Vieja" in told(table)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([HEADER, [41469, 49.5], [41469, "1.200"]], "--decimal"),
        ([HEADER, [41469, "49,5"], [41469, 3.125]], "more than two decimals"),
        ([[*HEADER, "TEA"], [41469, 1, 79.4], [41469, 1, 0.794]], "fraction"),
    ],
)
def test_a_numeric_cell_is_not_read_as_text_would_be(rows, said):
    problem = only_problem(xlsx({"Hoja": rows}))
    assert problem.source.line == 3
    assert said in str(problem)


def test_cells_in_far_corners_are_refused():
    rows = '<row r="1"><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>1</v></c></row>'
    assert "too large" in str(only_problem(xlsx({"Hoja": rows})).cause)


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED", 100_000)
    assert "too large" in str(only_problem(xlsx({"Hoja": " " * 100_000})).cause)


@pytest.mark.parametrize("extension", ["xlsx", "xls"])
def test_a_workbook_cut_short_is_refused(extension):
    data = (DATA / f"workbook.{extension}").read_bytes()
    assert "damaged" in str(only_problem(data[:1500]).cause)


def test_a_page_with_layout_tables_spans_and_unclosed_cells():
    page = """<!DOCTYPE html><html><head><style>td > b {}</style>
    <script>var row = "<tr><td>15/07/2013<td>X<td>9.00";</script></head>
    <h2>Movimientos en d&oacute;lares</h2><table><tr><td><table>
    <TR><TH>Fecha<TH colspan="2">Comercio<TH>Monto
    <!-- <tr><td>15/07/2013<td>X<td><td>9.00 -->
    <tr><td rowspan=2>14/07/2013<td><b>A</b>&amp;B<br>SAC<td><td>&nbsp;10.00
    <tr><td colspan=2><p>C</p><td>5.00</table></td></tr></table>"""
    found = read(page).transactions
    assert brief(found) == ["2013-07-14 purchase 10.00 USD", "2013-07-14 purchase 5.00 USD"]
    assert [t.description for t in found] == ["A&B SAC", "C"]


def test_excels_xml_of_2003():
    text = """<?xml version="1.0"?><Workbook><Worksheet><Table>
    <Row><Cell><Data>Fecha</Data></Cell><Cell/><Cell><Data>Monto</Data></Cell></Row>
    <Row><Cell><Data ss:Type="DateTime">2013-07-14T00:00:00.000</Data></Cell>
    <Cell ss:Index="3"><Data ss:Type="Number">49.5</Data></Cell></Row>
    </Table></Worksheet></Workbook>"""
    assert kinds(read(text)) == ["purchase 49.50"]


def test_a_page_cut_short_is_refused():
    page = (DATA / "really-html.xls").read_bytes()
    assert "middle of a row" in str(only_problem(page[: page.index(b"0.00")]).cause)
