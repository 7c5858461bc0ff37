import pytest

from tarjeta_cli.model.errors import InputError
from tarjeta_cli.parse.yaml_document import load_document

LAUGHS = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30))


def load(text):
    return load_document(text.encode(), "a.yaml")


def test_scalars_stay_text():
    assert load("a: 010\nb: 1.10\nc: no\nd:").value == {
        "a": "010",
        "b": "1.10",
        "c": "no",
        "d": None,
    }


def test_json_with_tabs_and_surrogate_pairs():
    assert load('{\n\t"a": [1.10, "\\ud83d\\ude00"]}').value == {"a": ["1.10", "😀"]}


def test_merges():
    assert load("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}").value["b"] == {"x": "1", "y": "3"}


def test_a_key_knows_its_line():
    assert load("a:\n  - b: 1\n    c: 2").source(("a", 0, "c")) == ("a.yaml", 3, "c: 2")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a: 1\na: 2", "already on line 1"),
        ("a:\n\tb: 1", "tab"),
        ("a: [1", "not valid YAML"),
        ("a: !!python/object:os.getcwd {}", "tags"),
        ("a: 1\n---\nb: 2", "more than one"),
        ("[" * 100, "40 levels"),
        (LAUGHS, "aliases expand"),
        ("#" * 5_000_001, "5 MB"),
    ],
    ids=lambda value: value[:16],
)
def test_refusals(text, said):
    with pytest.raises(InputError, match=said):
        load(text)
