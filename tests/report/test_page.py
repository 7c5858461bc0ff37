from tarjeta_cli.report.page import NO_BREAK, Page, Row


def test_text_wraps_under_its_bullet_and_keeps_an_amount_with_its_symbol():
    page = Page(22)
    page.text(f"It was billed at S/{NO_BREAK}1,046.87 twice", bullet="• ")
    assert page.plain() == "• It was billed at\n  S/ 1,046.87 twice\n"


def test_a_long_description_wraps_and_the_amount_stays_in_its_column():
    page = Page(30)
    page.table((), [Row(["SUPERMERCADO DEL CENTRO COMERCIAL", "1,250.00"])], "wr")
    assert page.plain() == "SUPERMERCADO DEL      1,250.00\nCENTRO COMERCIAL\n"


def test_columns_that_do_not_fit_go_on_below():
    page = Page(20)
    page.table(("#", "A", "B"), [Row(["1", "1,000,000.00", "2,000,000.00"])], "rrr")
    rows = [line for line in page.plain().splitlines() if line.startswith("1")]
    assert rows == ["1  1,000,000.00", "1  2,000,000.00"]
