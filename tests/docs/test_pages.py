"""The manual's links, and the parts of it that must keep up with the code."""

import json
import re
import runpy
from xml.etree import ElementTree

import pytest

from tarjeta_cli import api
from tarjeta_cli.cli.app import run
from tarjeta_cli.model.debt import SLOTS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.profile.layers import built_in_names
from tarjeta_cli.profile.schema import json_schema
from tarjeta_cli.report.data import checks, payoffs, schedules, statements
from tests.support.docs_pages import PAGES, ROOT, name_of, prose_of, read

COMMANDS = "docs/commands.md"
GLOSSARY = "docs/glossary.md"
OPTION = re.compile(r"--[a-z-]+")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def names_in(*pages):
    quoted = re.findall(r"`([^`\n]+)`", "".join(map(prose_of, pages)))
    return set(re.findall(r"\w+", " ".join(quoted)))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors_of(target), f"{file}#{anchor}"


def test_the_readme_links_to_every_page():
    readme = read("README.md")
    others = {name_of(page) for page in PAGES} - {"README.md"}
    assert {name for name in others if f"]({name})" not in readme} == set()


def test_the_architecture_names_only_files_that_exist():
    named = set(re.findall(r"`([\w/]+(?:\.py|\.yaml|/))`", prose_of("docs/architecture.md")))
    folders = ("tarjeta_cli", "profiles", "tests", "benchmarks")
    files = [path.as_posix() for folder in folders for path in (ROOT / folder).rglob("*.*")]
    assert "model/figures.py" in named
    assert {name for name in named if not any(f"/{name}" in file for file in files)} == set()


def test_both_readmes_list_every_profile():
    for page in ("README.md", "README.es.md"):
        listed = re.findall(r"^\| \[?`([a-z-]+)`", read(page), re.MULTILINE)
        assert sorted(listed) == built_in_names(), page


def test_every_key_of_a_profile_and_every_payment_step_is_explained():
    schema = json_schema()
    keys = {key for section in (schema, *schema["$defs"].values()) for key in section["properties"]}
    steps = {concept for _plan, concept in SLOTS.values()}
    assert (keys | steps) - names_in("docs/profiles.md", "docs/card-files.md") == set()


def test_every_csv_column_and_every_name_of_the_api_is_explained():
    columns = {name for data in (checks, payoffs, schedules, statements) for name in data.COLUMNS}
    assert {*columns, *api.__all__} - names_in("docs/scripting.md", GLOSSARY) == set()


@pytest.fixture
def output_of(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("TARJETA_LANG", "en")

    def output(line):
        run(line.split())
        return capsys.readouterr().out

    return output


# Those of `init` are its questions, which it explains as it asks them.
@pytest.mark.parametrize(
    "command", re.findall(r"^## (?!init)([a-z]+)$", read(COMMANDS), re.MULTILINE)
)
def test_every_option_is_explained(command, output_of):
    options = set(OPTION.findall(output_of(f"{command} --help")))
    assert "--help" in options
    assert options - set(OPTION.findall(prose_of(COMMANDS))) == set()


@pytest.mark.parametrize(
    "line",
    [
        "check samples/cencosud-year",
        "statement samples/cencosud-mora",
        "schedule -p cencosud --amount 900 --cuotas 6 --date 2019-03-02 --prepay 2019-05-02:300",
        "payoff samples/cencosud-paid-minimum",
        "rates -p cencosud --amount 1000 --days 7",
    ],
    ids=lambda line: line.split()[0],
)
def test_every_json_key_is_explained(line, output_of):
    keys = set(re.findall(r'"([a-z_]+)":', output_of(f"{line} --format json")))
    assert "profile" in keys
    assert keys - names_in("docs/scripting.md", "docs/actual-statements.md", GLOSSARY) == set()


def test_the_glossary_has_every_figure():
    assert set(Figure) - names_in(GLOSSARY) == set()


def test_the_shipped_json_schema_is_current():
    remedy = "Run: tarjeta profiles --schema > profiles/profile.schema.json"
    assert json.loads(read("profiles/profile.schema.json")) == json_schema(), remedy


def test_the_picture_shows_what_the_command_prints():
    script = runpy.run_path(str(ROOT / "docs/picture.py"))
    drawn = ElementTree.parse(script["PICTURE"]).iterfind(".//{*}text")
    drawn_text = "".join(piece.text or "" for piece in drawn)
    printed = "".join(line.plain for line in script["screen"]())
    assert "".join(drawn_text.split()) == "".join(printed.split()), "Run: python docs/picture.py"
