"""Scripts and files that were written for release 1 keep working.

Each `actual.json` is what its `statement --all --format json` printed for that folder, and
`outputs.json` has its exit code, JSON keys and CSV header for some commands.
"""

import json

import pytest

from tests.support.command import DATA, ROOT, card_folder, tarjeta

KEPT = DATA / "written-for-release-1"
OUTPUTS = json.loads((KEPT / "outputs.json").read_text(encoding="utf-8"))
every_folder = pytest.mark.parametrize(
    "folder", sorted(path.parent for path in KEPT.glob("*/card.yaml")), ids=lambda path: path.name
)


def keys_of(value, prefix=""):
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item, prefix)}
    if not isinstance(value, dict):
        return set()
    inner = (keys_of(item, f"{prefix}{key}.") for key, item in value.items())
    return {prefix + key for key in value}.union(*inner)


def amounts(statements, like):
    names = [name for name, value in like[0].items() if isinstance(value, str)]
    return [{name: entry[name] for name in names} for entry in statements]


def printed_for(folder):
    return json.loads((folder / "actual.json").read_text(encoding="utf-8"))["statements"]


@pytest.mark.parametrize("line", OUTPUTS)
def test_every_key_and_column_is_still_there(line, monkeypatch):
    monkeypatch.chdir(ROOT)
    then, now = OUTPUTS[line], tarjeta(*line.split(), "--format", "json")
    assert now.code == then["exit"]
    assert set(then["keys"].split()) - keys_of(now.json) == set()
    header = tarjeta(*line.split(), "--format", "csv").out.splitlines()[0]
    assert f"{header},".startswith(then["columns"] + ",")


@every_folder
def test_its_cards_give_the_same_statements(folder):
    files = (folder / "transactions.csv", "--profile", folder / "card.yaml")
    then = printed_for(folder)
    now = tarjeta("statement", *files, "--all", "--format", "json").json["statements"]
    assert amounts(now, then) == amounts(then, then)


@every_folder
def test_its_json_is_still_an_actual_file(folder):
    verdict = tarjeta("check", folder, "--format", "json").json
    assert (verdict["verdict"], verdict["findings"]) == ("matches", [])


@pytest.mark.parametrize("release", ["first", "this"])
def test_a_statements_json_can_be_pasted_as_the_opening(release, tmp_path):
    folder = KEPT / "bbva"
    card, rows = ((folder / name).read_text("utf-8") for name in ("card.yaml", "transactions.csv"))
    whole = printed_for(folder)
    if release == "this":
        fresh = card_folder(tmp_path / "whole", card, rows)
        whole = tarjeta("statement", fresh, "--all", "--format", "json").json["statements"]
    opened = card_folder(tmp_path / "opened", f"{card}opening: {json.dumps(whole[-2])}\n", rows)
    last = tarjeta("statement", opened, "--format", "json").json["statements"]
    assert amounts(last, whole) == amounts(whole[-1:], whole)
