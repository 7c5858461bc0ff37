from tests.support.command import CARD, RIGHT, ROWS, TWELVE_TOO_HIGH, card_folder, tarjeta

UNKNOWN_METHOD = CARD.replace("cencosud", "peru") + "insurance: {amount: 7.90}\n"
UNKNOWN_SHOP = RIGHT + (
    "movements:\n"
    "  - {date: 2013-08-15, amount: 37.90, type: payment}\n"
    "  - {date: 2013-08-18, amount: 50, description: '[a](b) <i>*x*</i> \x5c'}\n"
)


def test_the_letter_has_dates_amount_arithmetic_rule_refund_and_deadline(tmp_path):
    result = tarjeta("claim", card_folder(tmp_path, actual=TWELVE_TOO_HIGH), "--date", "2025-03-03")
    assert result.code == 0
    for piece in (
        "20 de agosto de 2013",
        "figura S/ 80.97",
        "× 0.198063% = 49.52",
        "Regla:",
        "La devolución de S/ 12.00",
        "15 días hábiles",
        "[COMPLETAR: nombre completo]",
    ):
        assert piece in result.words
    assert "INDECOPI" not in result.out
    assert "until 24 Mar 2025" in result.err  # Three weeks with no holiday.
    assert "INDECOPI" in result.err


def test_details_fill_the_blanks_and_the_card_number_is_cut(tmp_path):
    card = card_folder(tmp_path, actual=TWELVE_TOO_HIGH)
    details = ("--name", "TITULAR\x1b[2J", "--dni", "00000001", "--card", "4000 0000 0000 1234")
    words = tarjeta("claim", card, *details).words
    assert "Yo, TITULAR[2J, con DNI n.º 00000001" in words
    assert "terminada en 1234," in words
    assert "4000" not in words


def test_a_review_is_a_question_and_asks_for_no_refund(tmp_path):
    card = card_folder(tmp_path, UNKNOWN_METHOD, actual=TWELVE_TOO_HIGH)
    words = tarjeta("claim", card).words
    assert "¿Podrían" in words
    assert "HECHOS" not in words
    assert "devolución de S/" not in words


def test_nothing_to_claim_writes_no_letter(tmp_path):
    for name, actual in (("right", RIGHT), ("low", "closing_date: 2013-08-20\ninterest: 60")):
        card = card_folder(tmp_path / name, actual=actual)
        result = tarjeta("claim", card, "--out", tmp_path / "reclamo.txt")
        assert (result.code, result.out) == (0, "")
        assert "nothing to claim" in result.err
        assert not (tmp_path / "reclamo.txt").exists()


def test_it_overwrites_only_when_asked(tmp_path):
    card, letter = card_folder(tmp_path, actual=TWELVE_TOO_HIGH), tmp_path / "reclamo.md"
    letter.write_text("mine")
    assert (tarjeta("claim", card, "--out", letter).code, letter.read_text()) == (2, "mine")
    assert tarjeta("claim", card, "--out", letter, "--force").code == 0
    assert letter.read_text(encoding="utf-8").startswith("# Reclamo")


def test_a_description_stays_text_in_markdown(tmp_path):
    card = card_folder(tmp_path, CARD, ROWS, UNKNOWN_SHOP)
    out = tarjeta("claim", card, "--format", "markdown").out
    assert r"\[a\](b) \<i\>\*x\*\</i\> \\" in out
    assert "[COMPLETAR: firma]" in out


def test_nicaragua_has_its_own_next_steps(tmp_path):
    card = "extends: nicaragua\nclosing_day: 27\nrates: {purchase: 45}\n"
    rows = "date,amount,type,currency\n2012-08-07,100,cash,USD\n"
    actual = "closing_date: 2012-08-27\ncurrency: USD\nfees: 9.00\ninsurance: 0\n"
    result = tarjeta("claim", card_folder(tmp_path, card, rows, actual))
    assert "devolución de US$ 4.00" in result.words  # The published fee is 5.00.
    assert "días hábiles" not in result.words
    assert "SIBOIF" in result.err


def test_nothing_compared_is_not_called_a_clean_statement(tmp_path):
    card = card_folder(tmp_path, rows=None, actual="closing_date: 2013-08-20\ninterest: 60")
    result = tarjeta("claim", card)
    assert (result.code, result.out) == (0, "")
    assert "Nothing could be compared" in result.err


def test_with_only_questions_for_the_holder_it_says_what_to_answer(tmp_path):
    card = card_folder(tmp_path, actual=RIGHT.replace("68.97", "689.70"))
    result = tarjeta("claim", card)
    assert (result.code, result.out) == (0, "")
    assert "Answer this first" in result.err
    assert "Did you type S/ 689.70 by mistake?" in result.err
    assert "in your favour" not in result.err
