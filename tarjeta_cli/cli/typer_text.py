"""Typer's own phrases, in the language of the run. It has no catalogue for them."""

import io
import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from tarjeta_cli.i18n import _

# A phrase comes before any that it contains.
_PHRASES = (
    _("Show this message and exit."),
    _("Install completion for the current shell."),
    _("Show completion for the current shell, to copy it or customize the installation."),
    _("Usage:"),
    _("Arguments:"),
    _("Options:"),
    _("Commands:"),
    _("[OPTIONS]"),
    _("COMMAND [ARGS]..."),
    _("[required]"),
    _("[default:"),
    _("[env var:"),
    _("Try '"),
    _("' for help."),
    _("No such option:"),
    _("Possible options:"),
    _("No such command"),
    _("Did you mean"),
    _("Missing command."),
    _("Missing option"),
    _("Missing argument"),
    _("Invalid value for"),
    _("is not one of"),
    _("Got unexpected extra argument(s)"),
    _("Option '"),
    _("requires an argument."),
    _("does not take a value."),
)


def translated(text: str) -> str:
    text = re.sub(r" *\[env(\n *)var:", r"\1[env var:", text)  # Typer may have wrapped it.
    for phrase in _PHRASES:
        text = text.replace(phrase.template, str(phrase))
    # Python's types and pydantic's words mean nothing to a cardholder.
    text = re.sub(r" <(list\[str]|str)>", lambda match: " " * len(match[0]), text)
    return re.sub(r"\{([A-Z]+)}", r"\1", text).replace("Value error, ", "")


def usage_error(error: Any) -> str:
    error.show(output := io.StringIO())
    return translated(output.getvalue())


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return translated(super().get_help(ctx))


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        for option in self.get_params(ctx):  # These are long, so before they are wrapped.
            option.help = translated(option.help)  # type: ignore[attr-defined]
        return translated(super().get_help(ctx))
