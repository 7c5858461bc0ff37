"""`tarjeta import`, from the bank's files to the folder."""

import pytest

from tests.support.command import DATA, tarjeta
from tests.support.store_records import rows_in, snapshot, statements_in

PLAIN = "Fecha,Descripción,Importe\n"


@pytest.fixture
def bring(tmp_path):
    def run(text, *options):
        (tmp_path / "export.csv").write_text(text, "utf-8")
        folder = tmp_path / "visa"
        return tarjeta("import", tmp_path / "export.csv", "--out", folder, "-p", "peru", *options)

    return run


def kinds_in(tmp_path):
    return sorted(f"{row.kind} {row.amount}" for row in rows_in(tmp_path / "visa"))


def test_it_ends_with_what_was_read_and_left_out(bring):
    text = PLAIN + (
        "03/09/2025,A,1200.50\n04/09/2025,B,9.50\n05/09/2025,C,US$ 20\n"
        "06/09/2025,D (pendiente),7\n10/09/2025,PAGO,-50\n,Total soles,1160.00\n"
    )
    screen = bring(text).words
    assert "purchase 2 S/ 1,210.00 payment 1 S/ 50.00 purchase 1 US$ 20.00" in screen
    assert "Pending, declined or reversed:" in screen
    record = bring(text, "--format", "json").json
    assert record["read"][0] == {
        "currency": "PEN",
        "type": "purchase",
        "rows": 2,
        "amount": "1210.00",
    }
    assert [(each["reason"], each["lines"]) for each in record["left_out"]] == [
        ("not_billed", [5]),
        ("total", [7]),
    ]
    header = bring(text, "--format", "csv").out.splitlines()[0]
    assert header == "files,rows_added,rows_known,statements_added,statements_known"


def test_a_doubt_is_settled_once(bring, tmp_path):
    header = "Fecha,Descripción,Importe,Ind. mov.\n"
    first = header + "03/09/2025,A,120.00,N\n04/09/2025,A,20.00,R\n"
    assert bring(first).code == 2
    assert not (tmp_path / "visa").exists()
    answers = ("Ind. mov.=sentido", "N=cargos", "R=credits")
    assert bring(first, *(f"--column={answer}" for answer in answers)).code == 0
    assert bring(header + "05/10/2025,PAGO,100.00,R\n").code == 0
    assert kinds_in(tmp_path) == ["payment 100.00", "purchase 120.00", "refund 20.00"]


def test_a_meaning_that_is_not_known(bring, tmp_path):
    assert "Did you mean “credits”" in bring(PLAIN, "--column", "X=credtis").err
    assert "NAME=MEANING" in bring(PLAIN, "--column", "X").err
    (tmp_path / "visa").mkdir()
    (tmp_path / "visa" / "card.yaml").write_text("extends: peru\ncolumns: {X: zeta}\n")
    result = bring(PLAIN)
    assert (result.code, "card.yaml" in result.err, "X: zeta" in result.err) == (2, True, True)


WITH_PURCHASE = PLAIN + "03/09/2025,LUNA,120.00\n12/09/2025,LUNA,-30.00\n"
WITHOUT_IT = PLAIN + "12/09/2025,LUNA,-30.00\n13/09/2025,SUR,80.00\n"


def test_a_credit_is_one_row_whatever_its_neighbours_make_of_it(bring, tmp_path):
    bring(WITH_PURCHASE), bring(WITHOUT_IT)
    assert kinds_in(tmp_path) == ["purchase 120.00", "purchase 80.00", "refund 30.00"]


def test_a_credit_that_turns_out_to_be_a_refund_is_told(bring, tmp_path):
    bring(WITHOUT_IT)
    assert "now reads as `refund`" in " ".join(bring(WITH_PURCHASE).err.split())
    assert kinds_in(tmp_path) == ["payment 30.00", "purchase 120.00", "purchase 80.00"]


def test_a_refund_of_a_purchase_that_is_already_in_the_folder(bring, tmp_path):
    bring(PLAIN + "03/09/2025,LUNA,120.00\n"), bring(WITHOUT_IT)
    assert "refund 30.00" in kinds_in(tmp_path)


@pytest.mark.parametrize(
    "export",
    [
        "Fecha,Tarjeta,Descripción,Importe\n03/09/2025,****{},CINE,25.00",
        "Tarjeta 4557-88**-****-{}\nFecha,Descripción,Importe\n03/09/2025,CINE,25.00",
    ],
)
def test_two_cards_buy_the_same_ticket(bring, tmp_path, export):
    for number in ("1234", "5678", "1234", "5678"):
        bring(export.format(number))
    bring(PLAIN + "03/09/2025,CINE,25.00\n" * 2)
    assert kinds_in(tmp_path) == ["purchase 25.00"] * 2


def test_each_months_cuota_is_a_row_of_its_own(bring, tmp_path):
    for number in (1, 2, 2, 3):
        bring(f"Fecha,Descripción,Importe,Cuotas\n03/07/2025,ELECTRO,100.00,0{number}/06")
    assert [row.cuota_number for row in rows_in(tmp_path / "visa")] == [1, 2, 3]


POSTED = 'Fecha,Fecha proceso,Descripción,Importe\n14/09/2025,,A,1\n15/09/2025,{},"Ñ, SAC",80.00\n'


def test_a_row_gains_its_posting_date_and_nothing_else_changes(bring, tmp_path):
    bring(POSTED.format(""))
    (table,) = (tmp_path / "visa").glob("*.csv")
    edited = table.read_bytes().replace(b",A,", b",Mine,").replace(b"\n", b"\r\n")
    table.write_bytes(edited)
    bring(POSTED.format("22/09/2025"))
    assert table.read_bytes() == edited.removesuffix(b",\r\n") + b"2025-09-22,\r\n"
    table.write_bytes(edited)
    bring(POSTED.format("22/09/2025"))
    assert table.read_bytes() == edited


def test_a_table_of_the_users_is_never_changed(bring, tmp_path):
    (tmp_path / "visa").mkdir()
    (mine := tmp_path / "visa" / "mine.csv").write_text(POSTED.format(""), "utf-8")
    assert "was posted on 2025-09-22" in " ".join(bring(POSTED.format("22/09/2025")).err.split())
    assert mine.read_text("utf-8") == POSTED.format("")


def test_a_card_yml_and_a_saved_reclamo_are_known_for_what_they_are(bring, tmp_path):
    (folder := tmp_path / "visa").mkdir()
    (folder / "card.yml").write_text("extends: peru\n")
    (folder / "carta.txt").write_text("RECLAMO POR ERRORES EN EL ESTADO DE CUENTA\n", "utf-16")
    assert bring(WITH_PURCHASE).err == ""
    assert "card.yaml" not in snapshot(folder)


def test_bacs_export_names_its_profile_and_is_saved_whole(tmp_path):
    assert tarjeta("import", DATA / "tables" / "bac.csv", "--out", tmp_path).err == ""
    assert "extends: bac" in (tmp_path / "card.yaml").read_text("utf-8")
    cordobas, _dollars = statements_in(tmp_path)
    assert (cordobas.proved, str(cordobas.full_payment_deadline)) == (True, "2026-02-05")
