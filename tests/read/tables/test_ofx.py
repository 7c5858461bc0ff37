import pytest

from tests.support.tables import read, refusal, short


def ofx(*movements, head="OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\n\n"):
    rows = "".join(
        f"<STMTTRN><DTPOSTED>20250903120000[-6:CST]<FITID>{number}{text}</STMTTRN>\n"
        for number, text in enumerate(movements)
    )
    return (
        f"{head}<OFX><CREDITCARDMSGSRSV1><CCSTMTTRNRS><CCSTMTRS><CURDEF>NIO\n"
        f"<CCACCTFROM><ACCTID>4000000000001234</CCACCTFROM><BANKTRANLIST>\n{rows}"
        "</BANKTRANLIST></CCSTMTRS></CCSTMTTRNRS></CREDITCARDMSGSRSV1></OFX>"
    )


BOUGHT = "<TRNTYPE>DEBIT<TRNAMT>-120.00<NAME>PULPERIA LUZ"


def test_a_movement():
    text = ofx("<TRNTYPE>POS<DTUSER>20250901<TRNAMT>-1,50<NAME><MEMO>CAFÉ &amp; PAN", BOUGHT)
    table = read(text.encode("cp1252"))
    first = table.transactions[0]
    assert (str(first.date), str(first.posted)) == ("2025-09-01", "2025-09-03")
    assert (first.description, str(first.amount), first.line) == ("CAFÉ & PAN", "1.50", 7)
    assert table.cards == ("1234", "1234")


@pytest.mark.parametrize(
    ("movement", "expected"),
    [
        ("<TRNTYPE>CREDIT<TRNAMT>50<NAME>SU PAGO RECIBIDO GRACIAS", "payment 50 NIO"),
        ("<TRNTYPE>CREDIT<TRNAMT>5<NAME>PULPERIA LUZ", "refund 5 NIO"),
        ("<TRNTYPE>PAYMENT<TRNAMT>-5.000<NAME>AGUA", "purchase 5 NIO"),
        ("<TRNTYPE>ATM<TRNAMT>-500<NAME>CENTRO", "cash 500 NIO"),
        ("<TRNTYPE>FEE<TRNAMT>-9<NAME>SEGURO DE DESGRAVAMEN", "insurance 9 NIO"),
        ("<TRNTYPE>INT<TRNAMT>-9<NAME>CARGO DEL MES", "interest 9 NIO"),
        ("<TRNAMT>-9<CURRENCY><CURRATE>36.6<CURSYM>USD</CURRENCY>", "purchase 9 USD"),
        ("<TRNAMT>-9<ORIGCURRENCY><CURRATE>36.6<CURSYM>USD</ORIGCURRENCY>", "purchase 9 NIO"),
    ],
)
def test_kinds_and_currencies(movement, expected):
    assert short(ofx(BOUGHT, movement)) == f"purchase 120 NIO, {expected}"


def test_an_issuer_that_turns_the_signs_round():
    text = ofx(BOUGHT.replace("-", ""), "<TRNTYPE>CREDIT<TRNAMT>-50<NAME>PAGO")
    assert short(text) == "purchase 120 NIO, payment 50 NIO"


def test_version_2_is_xml():
    head = '<?xml version="1.0"?>\n<?OFX OFXHEADER="200" VERSION="211"?>\n'
    movement = "<TRNTYPE>DEBIT</TRNTYPE><TRNAMT>-120.00</TRNAMT><NAME><![CDATA[A<B]]></NAME>"
    found = read(ofx(movement, movement + "<MEMO></MEMO>", head=head).replace("\n", ""))
    assert [(t.description, t.amount, t.line) for t in found.transactions] == [
        ("A<B", 120, 1),
        ("A<B", 120, 2),
    ]


def test_a_hold_is_not_billed():
    assert short(ofx(BOUGHT, "<TRNTYPE>HOLD<TRNAMT>-9<NAME>HOTEL")) == "purchase 120 NIO"


def test_what_is_refused():
    assert "cut short" in refusal(ofx(BOUGHT)[:-90])
    assert "FITID" in refusal(ofx(BOUGHT, BOUGHT).replace("<FITID>1", "<FITID>0"))
    assert "“EUR”" in refusal(ofx(BOUGHT).replace("NIO", "EUR"))
    assert "t.csv:7" in refusal(ofx("<TRNAMT>x"))
    assert "QIF" in refusal("!Type:CCard\nD09/03/2025\nT-120.00\nPPULPERIA\n^\n")


@pytest.mark.parametrize("credit", ["CREDIT<TRNAMT>50", "PAYMENT<TRNAMT>50", "PAYMENT<TRNAMT>-50"])
def test_where_charges_have_no_minus_the_types_tell(credit):
    text = ofx("<TRNTYPE>POS<TRNAMT>120<NAME>PULPERIA", f"<TRNTYPE>{credit}<NAME>CTA")
    assert short(text) == "purchase 120 NIO, payment 50 NIO"
