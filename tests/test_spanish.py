"""The catalogue is whole, and a run in Spanish is in Spanish wherever a person reads it."""

import re
from string import Formatter

import pytest

from tarjeta_cli.i18n import using_language
from tarjeta_cli.profile.labels import key_to_type, statement_key_to_type
from tarjeta_cli.report.wording import values
from tests.support import catalogue
from tests.support.command import ROOT, ROWS, TWELVE_TOO_HIGH, card_folder, process

SAMPLES = ROOT / "samples"
REMEDY = "run: python -m tests.support.catalogue"
COMMANDS = "check statement claim quote schedule payoff rates init import learn profiles"


@pytest.fixture(scope="module")
def spanish():
    return catalogue.merged()


@pytest.fixture
def overcharged(tmp_path):
    return card_folder(tmp_path / "visa", actual=TWELVE_TOO_HIGH)


def unlike(spanish, parts_of):
    """The messages whose translation has other parts than they have."""
    translated = (entry for entry in spanish if entry.id and entry.string)
    return [entry.id for entry in translated if parts_of(entry.id) != parts_of(entry.string)]


def placeholders(text):
    return {tuple(field) for _text, *field in Formatter().parse(text) if field[0] is not None}


def typed_words(text):
    """Options, commands, variables, keys and file names."""
    return set(
        re.findall(
            rf"--[a-z][a-z-]+|tarjeta (?:{COMMANDS.replace(' ', '|')})\b|TARJETA_\w+"
            r"|\b[a-z]+(?:[._][a-z]+)+\b",
            re.sub(r"\{\w+", "", text),
        )
    )


def in_spanish(key):
    """The parts of its name in a card file, and in a statement's figures."""
    with using_language("es"):
        return key_to_type(key).split("."), statement_key_to_type(key).split(".")


def test_every_message_has_a_translation_that_is_not_fuzzy(spanish):
    assert catalogue.untranslated(spanish) == [], REMEDY


def test_an_empty_or_fuzzy_translation_counts_as_missing():
    entries = catalogue.Catalog()
    entries.add("Bank", "Banco")
    entries.add("Rate", "")
    entries.add("Date", "Dato", flags=["fuzzy"])
    assert catalogue.untranslated(entries) == ["Rate", "Date"]


def test_the_catalogue_keeps_no_message_that_is_gone(spanish):
    assert [entry.id for entry in catalogue.written() if entry.id and entry.id not in spanish] == []


def test_the_compiled_catalogue_is_up_to_date(spanish):
    assert catalogue.MO.read_bytes() == catalogue.compiled(spanish), REMEDY


def test_a_translation_has_the_same_placeholders(spanish):
    assert unlike(spanish, placeholders) == []


def test_a_translation_keeps_what_the_user_must_type(spanish):
    lost = {
        word
        for entry in spanish
        if entry.id and entry.string
        for word in typed_words(entry.id) - typed_words(entry.string)
        if not any(all(part in entry.string for part in name) for name in in_spanish(word))
    }
    assert lost == set()


def test_a_label_keeps_the_spaces_that_join_it_to_its_text(spanish):
    assert unlike(spanish, lambda text: (text.startswith(" "), text.endswith(" "))) == []


def test_y_becomes_e_before_the_sound_of_an_i():
    with using_language("es"):
        assert values.listed(["pagos", "intereses"]) == "pagos e intereses"
        assert values.listed(["intereses", "pagos"]) == "intereses y pagos"


@pytest.mark.parametrize(
    ("before", "after", "variables"),
    [
        (["--lang", "es"], [], {}),
        ([], ["--lang=es"], {"TARJETA_LANG": "en"}),
        ([], [], {"TARJETA_LANG": "es", "LANG": "en_US.UTF-8"}),
        ([], [], {"LANG": "es_PE.UTF-8"}),
        ([], [], {"LC_ALL": "es_NI.UTF-8", "LANG": "en_US.UTF-8"}),
    ],
    ids=["option before", "option after", "TARJETA_LANG", "LANG", "LC_ALL"],
)
def test_each_way_of_asking_gives_spanish_throughout(overcharged, before, after, variables):
    def check(*arguments):
        return process(*before, "check", *arguments, *after, **variables)

    verdict = check(overcharged, "--explain").words
    assert verdict.startswith("No coincide:")
    assert "Intereses: S/ 12.00 de más." in verdict
    assert "Factor diario: ((1 + 99.90%)^(1/12) − 1) / 30" in verdict
    assert "El archivo no existe." in check(overcharged / "gone.csv").err
    assert "--cycle AAAA-MM El mes del cierre." in check("--help").words


def test_english_can_be_asked_for_in_a_spanish_locale(overcharged):
    result = process("check", overcharged, "--lang", "en", LANG="es_PE.UTF-8")
    assert result.out.startswith("Differs:")


@pytest.mark.parametrize("command", ["", *COMMANDS.split()])
def test_the_help_has_no_english_and_fits_80_columns(command):
    text = process(*command.split(), "--help", TARJETA_LANG="es", COLUMNS="80").out
    assert text.startswith("Uso: tarjeta")
    assert re.findall(r"(?i)\b(?:the|options|arguments|default|required|env|show)\s", text) == []
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["chek"], "No existe el comando 'chek'. ¿Quiso decir 'check'?"),
        (["schedule"], "Falta la opción '--amount'."),
        (["check", "--cycle"], "La opción '--cycle' necesita un valor."),
        (["check", "--format", "x"], "Valor no válido para '--format': 'x' no está entre 'table'"),
    ],
)
def test_a_mistyped_command_is_answered_in_spanish(arguments, complaint):
    assert complaint in process(*arguments, TARJETA_LANG="es").err


def test_the_systems_reason_for_a_failure_is_in_spanish(overcharged):
    result = process("claim", overcharged, "--out", overcharged / "gone/carta.txt", "--lang", "es")
    assert "No se pudo guardar: no existe el archivo o la carpeta." in result.err


@pytest.mark.parametrize("form", ["json", "csv"])
@pytest.mark.parametrize(
    "command",
    [
        "check cencosud-year --explain",
        "check cencosud-year nicaragua gone",
        "statement estado.pdf --explain",
        "schedule -p cencosud --amount 1500 --cuotas 6 --date 2025-03-01 --explain",
        "payoff nicaragua --currency NIO",
        "rates -p cencosud --tea 99.90 --amount 1000 --days 10",
        "profiles bbva",
        "quote estado.pdf --date 2025-11-20",
        "learn estado.pdf",
    ],
)
def test_data_is_the_same_in_both_languages(command, form, monkeypatch):
    monkeypatch.chdir(SAMPLES)
    english, translated = (
        process(*command.split(), "--format", form, "--lang", language) for language in ("en", "es")
    )
    assert english.out
    assert (translated.code, translated.out) == (english.code, english.out)


def test_the_letter_is_the_same_in_both_languages(overcharged):
    english, translated = (
        process("claim", overcharged, "--date", "2013-09-02", "--lang", language).out
        for language in ("en", "es")
    )
    letter = english.partition("Next steps:")[0]
    assert "Por concepto de intereses figura S/ 80.97" in letter
    assert "Factor diario" in letter
    assert translated.startswith(letter)


def test_init_in_spanish_writes_a_folder_that_runs(tmp_path):
    """With the rows of Cencosud's published example, whose interest is 68.97."""
    folder = tmp_path / "visa"
    made = process(
        *("init", folder, "-p", "cencosud", "--closing-day", 20, "--due-day", 15, "--tea", "99.90"),
        *("--closing-date", "20/08/2013", "--interest", "68.97", "--lang", "es"),
    )
    assert "Siguiente paso: tarjeta" in made.out
    assert "# Día de cierre." in (folder / "card.yaml").read_text(encoding="utf-8")
    table = folder / "transactions.csv"
    header = table.read_text(encoding="utf-8")
    assert header == "fecha,descripcion,monto,tipo,moneda,cuotas\n"
    rows = "".join(f"{row},PEN,\n" for row in ROWS.splitlines()[1:])
    table.write_text(header + rows, encoding="utf-8")
    checked = process("check", folder, "--lang", "es")
    assert (checked.code, checked.err) == (0, "")
    assert checked.out.startswith("Coincide: todos los cobros se verificaron al céntimo.")
