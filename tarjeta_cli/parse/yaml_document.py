"""YAML and JSON with every scalar kept as its text, and the line of every key.

The tree is built from the parser's events, because the usual loaders make floats, keep the last
of two equal keys, and recurse as deep as the file nests.
"""

import re
from collections.abc import Callable
from typing import Any

import yaml

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.parse.text import decode, excerpt

MAX_BYTES = 5_000_000
MAX_DEPTH = 40
MAX_VALUES = 500_000
MAX_ALIASED_SIZE = 1_000_000

_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)

# For each mapping or list, by its `id`: the line of each key or item.
_Lines = dict[int, dict[str | int, int]]


class Document:
    """`value` is made of dict, list, str and None."""

    def __init__(self, value: Any, name: str, text: str, lines: _Lines) -> None:
        self.value = value
        self.name = name
        self._text = text
        self._lines = lines
        self._rows: list[str] = []

    def source(self, path: tuple[str | int, ...] = ()) -> Source:
        """The place of a key or an item, or of its nearest ancestor that exists."""
        node, line = self.value, 0
        for step in path:
            lines = self._lines.get(id(node), {})
            if step not in lines:
                break
            node, line = node[step], lines[step]
        self._rows = self._rows or self._text.split("\n")
        return _place(self.name, self._rows, line)


def load_document(data: bytes, name: str) -> Document:
    if len(data) > MAX_BYTES:
        raise InputError.of(
            _("The file is larger than 5 MB, the limit for YAML and JSON."),
            _("Check that it is the right file, or split it."),
            Source(name),
        )
    text = _prepared(decode(data, name))
    try:
        builder = _Builder(name, text)
        return Document(builder.build(), name, text, builder.lines)
    except yaml.YAMLError as error:
        raise _syntax_error(error, name, text) from None


def _prepared(text: str) -> str:
    if not text.isascii():
        # Text copied from a web page is indented with no-break spaces.
        for space in "\xa0\x85\u2028\u2029":
            text = text.replace(space, " ")
    if not text.lstrip().startswith(("{", "[")):
        # Statements print a dash where there is no figure. To YAML it would start a list.
        return re.sub(r"(?m): {1,40}[-–—] {0,40}$", ":", text)
    # JSON allows two things that YAML does not: tabs, and escaped surrogate pairs.
    text = text.replace("\t", " ")
    if "\\ud" in text or "\\uD" in text:
        text = re.sub(r"(?i)\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", _joined_pair, text)
    return text


def _joined_pair(match: re.Match[str]) -> str:
    return bytes.fromhex(match[1] + match[2]).decode("utf-16-be")


def _place(name: str, rows: list[str], line: int) -> Source:
    line = min(line, len(rows))
    return Source(name, line, excerpt(rows[line - 1]) if line else "")


def _syntax_error(error: yaml.YAMLError, name: str, text: str) -> InputError:
    rows = text.rstrip("\n").split("\n")
    if isinstance(error, yaml.reader.ReaderError):
        character = error.character if isinstance(error.character, int) else 0
        return InputError.of(
            _("The file holds a control character."),
            _("Delete it, or type the line again."),
            _place(name, rows, text.count("\n", 0, max(text.find(chr(character)), 0)) + 1),
        )
    mark, problem = getattr(error, "problem_mark", None), getattr(error, "problem", "")
    # A missing colon, quote or bracket is noticed after the line that lacks it.
    context = getattr(error, "context", None) or ""
    if "simple key" in context or "quoted" in context or (mark and mark.line >= len(rows)):
        mark = getattr(error, "context_mark", None) or mark
    source = _place(name, rows, mark.line + 1 if mark else 0)
    if source.line and "\t" in rows[source.line - 1]:
        return InputError.of(
            _("YAML does not allow a tab here."), _("Use spaces in place of tabs."), source
        )
    return InputError.of(
        _("This is not valid YAML or JSON ({detail}).", detail=excerpt(str(problem))),
        _("Check the indentation, the space after each colon, and the quotes and brackets."),
        source,
    )


# A finished value, with the size and the depth that it has once aliases are written out.
_Node = tuple[Any, int, int]


class _Builder:
    def __init__(self, name: str, text: str) -> None:
        self.lines: _Lines = {}
        self._name = name
        self._text = text
        self._next: Callable[[], Any] = _LOADER(text).get_event
        self._anchors: dict[str, _Node] = {}
        self._aliased = 0
        self._count = 0
        # Keeps every container alive, so that no `id` is used twice.
        self._containers: list[object] = []

    def build(self) -> Any:
        value = None
        while not isinstance(event := self._next(), yaml.StreamEndEvent):
            if not isinstance(event, yaml.NodeEvent):
                continue
            found, _size, _depth = self._node(event, 0)
            if value is not None and found is not None:
                raise self._error(
                    event,
                    _("The file holds more than one YAML document."),
                    _("Remove the `---` line, and write several items as one list."),
                )
            value = value if found is None else found
        return value

    def _node(self, event: Any, depth: int) -> _Node:
        self._count += 1
        if self._count > MAX_VALUES:
            raise self._error(
                event,
                _("The file holds more than 500,000 values."),
                _("Check that it is the right file, or split it."),
            )
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, depth)
        if event.tag and (event.tag[0] == "!" or "python/" in event.tag):
            raise self._error(
                event, _("YAML tags are not supported."), _("Remove the tag, or quote the text.")
            )
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in _NULLS
            node: _Node = (None if is_null else event.value, len(event.value) + 10, 0)
        else:
            self._check_depth(event, depth + 1)
            read = self._mapping if isinstance(event, yaml.MappingStartEvent) else self._list
            node = read(depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _alias(self, event: Any, depth: int) -> _Node:
        node = self._anchors.get(event.anchor)
        if node is None:
            raise self._error(
                event,
                _("The alias “*{name}” has no anchor before it.", name=excerpt(event.anchor)),
                _("Define the anchor first, or quote text that starts with an asterisk."),
            )
        _value, size, own_depth = node
        self._check_depth(event, depth + own_depth)
        self._aliased += size
        if self._aliased > MAX_ALIASED_SIZE:
            raise self._error(
                event,
                _("The file's aliases expand to more than 1 MB."),
                _("Write the values out in place of aliases of aliases."),
            )
        return node

    def _lines_of(self, container: object) -> dict[str | int, int]:
        self._containers.append(container)
        return self.lines.setdefault(id(container), {})

    def _list(self, depth: int) -> _Node:
        items: list[Any] = []
        lines = self._lines_of(items)
        size, deepest = 10, 0
        while not isinstance(event := self._next(), yaml.SequenceEndEvent):
            value, its_size, its_depth = self._node(event, depth)
            lines[len(items)] = event.start_mark.line + 1
            items.append(value)
            size, deepest = size + its_size, max(deepest, its_depth)
        return items, size, deepest + 1

    def _mapping(self, depth: int) -> _Node:
        mapping: dict[str, Any] = {}
        lines = self._lines_of(mapping)
        merged: list[dict[str, Any]] = []
        size, deepest = 10, 0
        while not isinstance(event := self._next(), yaml.MappingEndEvent):
            key = self._key(event, mapping, lines)
            value, its_size, its_depth = self._node(self._next(), depth)
            size, deepest = size + len(key) + its_size, max(deepest, its_depth)
            if key == "<<" and not event.style:
                merged += self._merged(event, value)
            else:
                mapping[key], lines[key] = value, event.start_mark.line + 1
        for other in merged:
            for key in [key for key in other if key not in mapping]:
                mapping[key], lines[key] = other[key], self.lines[id(other)][key]
        return mapping, size, deepest + 1

    def _key(self, event: Any, mapping: dict[str, Any], lines: dict[str | int, int]) -> str:
        if not isinstance(event, yaml.ScalarEvent):
            raise self._error(
                event, _("A key must be plain text."), _("Write each entry as `name: value`.")
            )
        key: str = event.value
        if key in lines:
            remedy = _("Keep one of the two.")
            if isinstance(mapping[key], dict):
                remedy = _("Join the lines of both under one “{key}”.", key=excerpt(key))
            raise self._error(
                event,
                _("The key “{key}” is already on line {line}.", key=excerpt(key), line=lines[key]),
                remedy,
            )
        return key

    def _merged(self, event: Any, value: Any) -> list[dict[str, Any]]:
        mappings = value if isinstance(value, list) else [value]
        if not all(isinstance(mapping, dict) for mapping in mappings):
            raise self._error(
                event, _("Only mappings can be merged with `<<`."), _("Write it as `<<: *anchor`.")
            )
        return mappings

    def _check_depth(self, event: Any, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise self._error(
                event,
                _("The file nests more than 40 levels deep."),
                _("Check that it is the right file, and that its brackets are closed."),
            )

    def _error(self, event: Any, cause: Text, remedy: Text) -> InputError:
        source = _place(self._name, self._text.split("\n"), event.start_mark.line + 1)
        return InputError.of(cause, remedy, source)
