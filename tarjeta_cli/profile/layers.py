"""A profile as a stack of files: found by `extends`, merged key by key."""

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source, reason_for
from tarjeta_cli.parse.text import suggest
from tarjeta_cli.parse.yaml_document import MAX_BYTES, Document, load_document
from tarjeta_cli.profile.labels import in_english
from tarjeta_cli.profile.varying import ANY_CURRENCY, is_by_currency

KeyPath = tuple[str | int, ...]
_PACKAGE = Path(__file__).parent.parent
# A wheel holds the profiles inside the package; a checkout, beside it.
BUILT_IN = next(d for d in (_PACKAGE / "profiles", _PACKAGE.parent / "profiles") if d.is_dir())
# These belong to the file that writes them, and are not inherited.
_OWN_KEYS = ("extends", "known_as", "alternative", "sources", "confirmed", "opening")
# Their keys are dates or currencies, so a child's value replaces them whole.
_SECTIONS = frozenset(
    {"rates", "calendar", "closing_moves", "due_moves", "revolving", "cuotas", "minimum", "fees"}
    | {"insurance", "itf", "mora", "compensatory", "moratory", "penalty", "payment_order", "cash"}
    | {"small_amounts", "small_lines", "exchange_rates", "due_days", "events"}
)

# A file that lists its own steps means that order, and not the one that it would inherit.
_AS_LISTED = {"dearest_first": "false", "prepay_above_cuotas": "0"}


class Layer(NamedTuple):
    """One file of the stack, or values from elsewhere (`document` is then None)."""

    name: str
    values: Mapping[str, Any]
    document: Document | None = None
    built_in: bool = False
    spellings: Mapping[KeyPath, KeyPath] = {}

    def holds(self, path: KeyPath) -> bool:
        value: Any = self.values
        for key in path:
            keys = range(len(value)) if isinstance(value, list) else value
            if not isinstance(value, list | dict) or key not in keys:
                return False
            value = value[key]  # type: ignore[index]
        return True

    def source(self, path: KeyPath) -> Source:
        if self.document is None:
            return Source(self.name)
        for depth in range(len(path), 0, -1):
            if written := self.spellings.get(path[:depth]):
                return self.document.source(written + path[depth:])
        return self.document.source(path)


def layer_of(name: str, dotted: Mapping[str, object]) -> Layer:
    """A layer from flat keys such as `rates.purchase`."""
    values: dict[str, Any] = {}
    for key, value in dotted.items():
        *sections, leaf = key.split(".")
        target = values
        for section in sections:
            target = target.setdefault(section, {})
        target[leaf] = value
    return Layer(name, values)


def built_in_names() -> list[str]:
    return list(_built_in_names())


@cache
def _built_in_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in BUILT_IN.glob("*.yaml")))


def load_layers(reference: str) -> list[Layer]:
    """The files behind a built-in name or a path, the base first."""
    layers: list[Layer] = []
    seen: list[Path] = []
    folder, asked_at = Path(), None
    while True:
        path = _locate(reference, folder, asked_at)
        if (whole_path := path.resolve()) in seen:
            chain = " → ".join([*(layer.name for layer in layers), reference])
            raise InputError.of(
                _("These profiles extend each other in a loop: {chain}.", chain=chain),
                _("Make one of them extend a built-in profile, such as peru."),
                asked_at,
            )
        seen.append(whole_path)
        layer = _built_in(path) if path.parent == BUILT_IN else read_layer(path)
        layers.append(layer)
        parent = layer.values.get("extends")
        if not isinstance(parent, str):
            return layers[::-1]
        reference, folder, asked_at = parent, path.parent, layer.source(("extends",))


def merge(layers: Sequence[Layer]) -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for layer in layers:
        inherited = {key: value for key, value in layer.values.items() if key not in _OWN_KEYS}
        order = inherited.get("payment_order")
        if isinstance(order, dict) and "steps" in order:
            inherited["payment_order"] = {**_AS_LISTED, **order}
        merged = _merge_section(merged, inherited, "")
    return merged


def own_values(layer: Layer) -> dict[str, Any]:
    return {key: layer.values[key] for key in _OWN_KEYS if layer.values.get(key) is not None}


def leaves(values: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each rule with its dotted key."""
    for key, value in values.items():
        if _is_section(key, value, prefix.rstrip(".")):
            yield from leaves(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _is_section(key: str, value: object, parent: str) -> bool:
    return isinstance(value, dict) and key in _SECTIONS and parent != "rates"


def _merge_section(base: dict[str, Any], child: Mapping[str, Any], name: str) -> dict[str, Any]:
    merged = dict(base)
    for key, value in child.items():
        old = base.get(key)
        if _is_section(key, value, name) and isinstance(old, dict):
            merged[key] = _merge_section(old, value, key)
        elif is_by_currency(value) and is_by_currency(old):
            merged[key] = {**base[key], **value}
        elif is_by_currency(value) and isinstance(old, str) and not old.isidentifier():
            merged[key] = {ANY_CURRENCY: old, **value}
        elif value is None and key == "rates":
            continue  # Every line under it is commented out.
        else:
            merged[key] = value
    return merged


def _locate(reference: str, folder: Path, asked_at: Source | None) -> Path:
    names = built_in_names()
    if reference.lower() in names:
        return BUILT_IN / f"{reference.lower()}.yaml"
    for path in (folder / reference, folder / f"{reference}.yaml"):
        if os.path.isfile(path):  # noqa: PTH113 - unlike Path's, it takes any name.
            return path
    remedy = _("Name a YAML file, or one of: {names}.", names=", ".join(names))
    if closest := suggest(reference, names):
        remedy = _("Did you mean “{name}”?", name=closest)
    raise InputError.of(_("There is no profile “{name}”.", name=reference), remedy, asked_at)


@cache
def _built_in(path: Path) -> Layer:
    return read_layer(path)._replace(name=path.stem, built_in=True)


def read_layer(path: Path) -> Layer:
    name = str(path)
    try:
        with path.open("rb") as file:
            document = load_document(file.read(MAX_BYTES + 1), name)
    except OSError as error:
        raise InputError.of(
            _("The file can't be read: {reason}.", reason=reason_for(error)),
            _("Check its name and its permissions."),
            Source(name),
        ) from None
    if not isinstance(document.value, dict):
        raise InputError.of(
            _("A card or profile is a list of “key: value” lines, and this is not."),
            _("Start it with a line such as “extends: peru”."),
            Source(name, 1),
        )
    values, spellings = in_english(document)
    return Layer(name, values, document, spellings=spellings)
