"""The HTML report, as text and in a real browser."""

import json
import os
import re
import shutil
import subprocess

import pypdfium2
import pytest
from lxml import html

from tests.support.command import CARD, RIGHT, ROOT, ROWS, TWELVE_TOO_HIGH, card_folder, tarjeta

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
HOSTILE = "<script>alert(1)</script><img src=x onerror=alert(1)>"
SAMPLES = ROOT / "samples"
PHONE = 360
# The report has no script, so this page measures it from outside, in a frame as wide as a phone.
MEASURE = f"""<iframe src="report.html" width="{PHONE}" height="30000" frameborder="0"></iframe>
<script>onload = () => {{
  const page = frames[0].document, all = query => [...page.querySelectorAll(query)];
  document.body.textContent = JSON.stringify({{
    width: page.documentElement.scrollWidth,
    cut: all(".scrolls").filter(box => box.scrollWidth > box.clientWidth + 1).length,
    lines: all("path.balance").map(path => path.getBBox().width),
    foreign: all("script, img").length,
    text: page.body.innerText,
  }});
}}</script>"""
in_a_browser = pytest.mark.skipif(BROWSER is None, reason="Chromium is not installed")


def report(*arguments):
    return tarjeta(*arguments, "--format", "html")


def words(page):
    return " ".join(" ".join(html.fromstring(page).body.itertext()).split())


def browse(folder, page, *options):
    flags = [
        *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
        *("--disable-background-networking", "--disable-component-update"),
        f"--user-data-dir={folder / 'browser'}",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    command = [BROWSER, *flags, *options, (folder / page).as_uri()]
    return subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()


def on_a_phone(folder, page):
    (folder / "report.html").write_text(page)
    (folder / "measure.html").write_text(MEASURE)
    shown = browse(folder, "measure.html", "--allow-file-access-from-files", "--dump-dom")
    return json.loads(html.fromstring(shown).body.text)


def test_it_has_the_answer_the_figures_and_the_arithmetic(tmp_path):
    result = report("check", card_folder(tmp_path, actual=TWELVE_TOO_HIGH))
    assert result.code == 1
    for piece in ("charged S/ 12.00 too much", "Interest 68.97 80.97 +12.00", "0.198063% = 49.52"):
        assert piece in words(result.out)
    assert not re.search(r"<script|<link|<img|src=|href=|url\(|@import|http:|https:", result.out)


def test_the_chart_has_a_bar_for_each_stretch_as_long_as_its_days(tmp_path):
    """The published stretches are of 4, 25 and 6 days, and the balance falls on the payment."""
    page = html.fromstring(report("statement", card_folder(tmp_path, actual=RIGHT)).out)
    widths = [float(bar.get("width")) for bar in page.find_class("stretch")]
    assert [round(35 * width / sum(widths)) for width in widths] == [4, 25, 6]
    assert {"7.92", "49.52", "11.53", "1,046.87"} <= {label.text for label in page.iter("text")}
    [line] = page.find_class("balance")
    _payment, _closing = steps = re.findall(r"H([\d.]+)V", line.get("d"))
    assert steps[0] == page.find_class("stretch")[2].get("x")


def test_figures_without_movements_draw_no_chart(tmp_path):
    typed = RIGHT + "previous_balance: 1007.90\npayments: 37.90\npurchases: 0\ninsurance: 7.90\n"
    page = report("check", card_folder(tmp_path, rows=None, actual=typed)).out
    assert "<svg" not in page
    assert "needs all the movements" in words(page)


def test_many_cards_are_one_file_with_the_findings_first(tmp_path):
    right = card_folder(tmp_path / "a", actual=RIGHT)
    wrong = card_folder(tmp_path / "b&<i>", actual=TWELVE_TOO_HIGH)
    broken = card_folder(tmp_path / "c", "extends: nobody\n")
    result = report("check", right, wrong, broken, "--lang", "es")
    page = html.fromstring(result.out)
    assert (result.code, result.out.count("<html"), page.get("lang")) == (2, 1, "es")
    assert [title.text.strip() for title in page.iter("h2")] == list(
        map(str, (wrong, broken, right))
    )


@in_a_browser
def test_a_users_text_stays_text(tmp_path):
    card = card_folder(tmp_path / "card", CARD, ROWS.replace("TIENDA", HOSTILE), RIGHT)
    shown = on_a_phone(tmp_path, report("statement", card, "--all").out)
    assert (shown["foreign"], shown["width"]) == (0, PHONE)
    assert HOSTILE in shown["text"]


@in_a_browser
@pytest.mark.parametrize(
    ("command", "sample"), [("check", "cencosud-year"), ("statement", "estado.pdf")]
)
def test_it_fits_a_phone(tmp_path, command, sample):
    shown = on_a_phone(tmp_path, report(command, SAMPLES / sample, "--lang", "es").out)
    assert (shown["width"], shown["cut"]) == (PHONE, 0)
    assert min(shown["lines"]) > 100


@in_a_browser
def test_it_prints(tmp_path):
    card, printed = card_folder(tmp_path / "card", actual=TWELVE_TOO_HIGH), tmp_path / "annex.pdf"
    (tmp_path / "report.html").write_text(report("check", card, "--lang", "es").out)
    browse(tmp_path, "report.html", f"--print-to-pdf={printed}")
    pages = [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(printed)]
    assert len(pages) <= 2
    assert "No coincide" in pages[0]
    assert "Saldo diario" in " ".join(pages)


def test_the_chart_does_not_deny_interest_that_the_bank_did_bill():
    page = tarjeta("check", SAMPLES / "cencosud-year", "--cycle", "2025-09", "--format", "html")
    assert "No interest is due on it." in page.out
