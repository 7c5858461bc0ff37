"""Translatable text. A message is translated when it is shown, so JSON can stay in English."""

import gettext
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "es")
_WINDOWS_SPANISH = 0x0A
_language: ContextVar[str] = ContextVar("language", default="en")


class Text:
    """A message and the values for its `{placeholders}`; `str()` gives the current language."""

    __slots__ = ("template", "values")

    def __init__(self, template: str, values: Mapping[str, object]) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        template = translate(self.template)
        return template.format_map(self.values) if self.values else template

    def __repr__(self) -> str:
        return f"Text({self.template!r}, {self.values!r})"


def _(template: str, /, **values: object) -> Text:
    """Mark a message for translation."""
    return Text(template, values)


def say(template: str, /, **values: object) -> str:
    """A message in the current language, for text that is shown at once."""
    return str(Text(template, values))


def translate(template: str) -> str:
    language = _language.get()
    # The empty message is the catalogue's own header.
    return template if language == "en" or not template else _catalogue(language).gettext(template)


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    return gettext.translation(
        "tarjeta", Path(__file__).parent / "locale", [language], fallback=True
    )


def current_language() -> str:
    return _language.get()


def set_language(language: str) -> None:
    _language.set(language)


@contextmanager
def using_language(language: str) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


def in_english(text: Text) -> str:
    with using_language("en"):
        return str(text)


def language_from_environment() -> str:
    """The first variable that is set decides, in the order that POSIX gives the locale's."""
    for name in ("TARJETA_LANG", "LC_ALL", "LC_MESSAGES", "LANG", "LANGUAGE"):
        if value := os.environ.get(name):
            return "es" if value.lower().startswith("es") else "en"
    return _language_of_windows()


def _language_of_windows() -> str:
    """Windows sets none of those variables. Its language's low ten bits leave out the country."""
    if sys.platform == "win32":
        import ctypes

        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_SPANISH:
            return "es"
    return "en"
