"""YAML as a person would type it. PyYAML's writer has no comments, and quotes every amount."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

_is_plain = re.compile(r"(?!null$)-?[0-9a-z_][0-9a-zA-Z_./-]*", re.IGNORECASE).fullmatch


def block(mapping: Mapping[str, object]) -> Iterator[str]:
    """A line for each key and for each item of a list, less the keys whose value is None."""
    for key, value in mapping.items():
        if isinstance(value, Mapping) and value:
            yield f"{inline(key)}:"
            yield from (f"  {line}" for line in block(value))
        elif isinstance(value, list | tuple) and value:
            yield f"{inline(key)}:"
            yield from (f"  - {inline(item)}" for item in value)
        elif value is not None:
            yield f"{inline(key)}: {inline(value)}"


def inline(value: object) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{inline(k)}: {inline(v)}" for k, v in value.items() if v not in (None, ""))
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    text = f"{value:f}" if isinstance(value, Decimal) else str(value)
    return text if _is_plain(text) else f'"{"".join(map(_escaped, text))}"'


def _escaped(character: str) -> str:
    if character in '"\\':
        return f"\\{character}"
    if character.isprintable():
        return character
    code = ord(character)
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"
