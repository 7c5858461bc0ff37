"""Workbooks, and the markup that banks pass off as one."""

import io

import openpyxl
import pytest

from tarjeta_cli.read.tables.formats import workbook
from tests.support.tables import DATA, brief, kinds, only_problem, read, refusal, short, told, xlsx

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
    assert "Vieja, Resumen" in told(table)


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


def test_attributes_are_not_taken_for_text_or_for_positions():
    page = """<table><tr><th>Fecha<th>Descripción<th>Soles<th>Dólares
    <tr><td><span style="display: none">20130714</span>14/07/2013<td title="Ver > detalle">A
    <td data-index="4" data-colspan="2">50.00<td></table>"""
    (found,) = read(page).transactions
    assert (found.description, found.currency) == ("A", "PEN")


def test_an_amount_that_spans_rows_is_one_movement():
    page = """<table><tr><th>Fecha<th>Descripción<th>Monto
    <tr><td rowspan=2>14/07/2013<td>TIENDA<td rowspan=2>50.00<tr><td>LIMA PE</table>"""
    assert short(page) == "purchase 50"


def test_a_page_saved_as_one_file():
    page = (
        'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
        "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n"
        "<table id=3Da><tr><td>Fecha<td>D=C3=B3lares<tr><td>14/07/2013<td>1=\n0.00</table>\n--b--"
    )
    assert short(page) == "purchase 10 USD"


def test_the_sheets_and_formats_of_excels_xml():
    def sheet(name, style):
        return f"""<Worksheet ss:Name="{name}"><Table>
        <Row><Cell><Data>Fecha</Data></Cell><Cell><Data>Monto</Data></Cell></Row>
        <Row><Cell><Data>14/07/2013</Data></Cell>
        <Cell ss:StyleID="{style}"><Data ss:Type="Number">5</Data></Cell></Row>
        </Table></Worksheet>"""

    text = f"""<?xml version="1.0" encoding="Windows-1252"?>
    <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:ss"><Styles>
    <Style ss:ID="d"><NumberFormat ss:Format="&quot;US$&quot; 0.00"/></Style></Styles>
    {sheet("Uno", "d")}{sheet("Córdobas", "x")}</Workbook>"""
    assert short(text) == "purchase 5 USD, purchase 5 NIO"


A, B, C = (["14/07/2013", shop, amount] for shop, amount in zip("ABC", (1, 2, 3), strict=True))


def book(**sheets):
    header = ["Fecha", "Comercio", "Monto"]
    return xlsx({name.replace("_", " "): [header, *rows] for name, rows in sheets.items()})


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"Visa_Soles": [A], "Visa_Zeta_Dólares": [B]}, "purchase 1, purchase 2 USD"),
        ({"MN": [A], "ME": [B]}, "purchase 1, purchase 2 USD"),
        ({"Consumos": [A], "Pagos": [B], "Pendientes": [C]}, "purchase 1, payment 2"),
        ({"Titular": [A], "Adicional": [B], "Todos": [A, B]}, "purchase 1, purchase 2"),
        ({"Julio": [A, B, C], "Copia": [A, B]}, "purchase 1, purchase 2, purchase 3"),
        ({"Movimientos": [A, B], "Ana": [A], "Luis": [B]}, "purchase 1, purchase 2"),
        ({"Titular": [A], "Adicional": [A, B]}, "purchase 1, purchase 1, purchase 2"),
    ],
)
def test_what_the_names_of_sheets_say(sheets, expected):
    assert short(book(**sheets)) == expected


def test_sheets_in_doubt():
    overlapping = book(Uno=[A, B], Dos=[B, C])
    assert "have equal rows (1)" in refusal(overlapping)
    assert short(overlapping, columns={"Uno": "skip"}) == "purchase 2, purchase 3"
    assert short(overlapping, columns={"Uno": "billed"}).count("purchase") == 4
    assert "have equal rows (2)" in refusal(book(Consumos=[A, B, C], Devoluciones=[A, B]))
    assert "Cronograma" in refusal(book(Uno=[A], Cronograma=[B]))
    unread = xlsx({"Uno": [HEADER, [41469, 1]], "Dos": [["Cuándo", "Qué", "Cuánto"], B]})
    assert "t.csv[Dos]" in refusal(unread)


def formatted(*formats):
    made = openpyxl.Workbook()
    made.active["B2"], made.active["C2"] = HEADER
    for line, number_format in enumerate(formats, 3):
        made.active.cell(line, 2, "14/07/2013")
        made.active.cell(line, 3, line).number_format = number_format
    made.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_currency_that_only_a_cells_format_shows():
    formats = ("[$S/-280A] #,##0.00", "[$US$] 0.00", '"$"0.00;[Red]-"$"0.00', "[$-409]0.00")
    assert short(formatted(*formats)) == "purchase 3, purchase 4 USD, purchase 5 USD, purchase 6"
    assert "“€”" in refusal(formatted("0.00 [$€-C0A]"))
    assert "--column “Monto=MEANING”" in refusal(formatted('"$"0.00'))
    assert short(formatted('"$"0.00'), columns={"Monto": "PEN"}) == "purchase 3"


@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_formats_in_the_other_workbooks(extension):
    data = (DATA / f"workbook-formats.{extension}").read_bytes()
    assert short(data) == "purchase 120, purchase 20 USD"


def test_a_hidden_row_is_neither_billed_nor_dropped():
    page = (
        "<table><tr><td>Fecha<td>Monto<tr {}><td>14/07/2013<td>5.00<tr><td>15/07/2013<td>6</table>"
    )
    assert short(page.format("")) == "purchase 5, purchase 6"
    assert "t.csv:2: The page hides" in refusal(page.format('style="display:none"'))
