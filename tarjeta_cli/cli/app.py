"""The `tarjeta` command: its subcommands, its language, and what becomes of an error."""

import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from itertools import pairwise
from typing import Annotated

import typer

from tarjeta_cli import __version__
from tarjeta_cli.cli import terminal
from tarjeta_cli.cli.typer_text import Command, Group, usage_error
from tarjeta_cli.i18n import LANGUAGES, _, language_from_environment, say, set_language
from tarjeta_cli.model.errors import InputError

# Each is a module with `run`, `HELP` and `EXAMPLES`.
_COMMANDS = {
    "check": "check",
    "statement": "statement",
    "claim": "claim",
    "quote": "quote",
    "schedule": "schedule",
    "payoff": "payoff",
    "rates": "rates",
    "init": "init",
    "import": "import_files",
    "learn": "learn",
    "profiles": "profiles",
}
_HELP = _("Is your credit-card statement right? Recompute it by the issuer's own method.")
_EXAMPLES = ("tarjeta check estado.pdf", "tarjeta init visa", "tarjeta statement visa --explain")
_CLOSED_PIPE = 141


def run(arguments: Sequence[str]) -> int:
    terminal.prepare_streams()
    set_language(_language(arguments))
    try:
        return _app(arguments)(list(arguments), prog_name="tarjeta", standalone_mode=False) or 0
    except typer.TyperException as error:
        print(usage_error(error), end="", file=sys.stderr)
        return 2
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else 0
    except terminal.ClosedPipeError:
        return _CLOSED_PIPE
    except Exception as error:
        if os.environ.get("TARJETA_DEBUG") and not isinstance(error, InputError | MemoryError):
            raise
        problems = terminal.problems_of(error)
    # Only now is the failed work's memory free.
    terminal.show_problems(problems)
    return 2


def _language(arguments: Sequence[str]) -> str:
    """Read before Typer does, because the help is translated too."""
    words = [word for argument in arguments for word in argument.split("=", 1)]
    asked = [value for name, value in pairwise(words) if name == "--lang"]
    return asked[-1] if asked and asked[-1] in LANGUAGES else language_from_environment()


def _app(arguments: Sequence[str]) -> typer.Typer:
    """A run that names its command loads only that one."""
    named = next((word for word in arguments[:1] if word in _COMMANDS), None)
    app = typer.Typer(
        cls=Group,
        no_args_is_help=True,
        add_completion=named is None,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
    )
    app.callback(help=str(_HELP), epilog=_examples(_EXAMPLES))(_main_options())
    for name in [named] if named else _COMMANDS:
        module = import_module(f"tarjeta_cli.cli.{_COMMANDS[name]}")
        summary = str(module.HELP).split(". ")[0].rstrip(".")
        app.command(
            name,
            cls=Command,
            help=str(module.HELP),
            short_help=summary,
            epilog=_examples(module.EXAMPLES),
        )(module.run)
    return app


def _examples(lines: Sequence[str]) -> str:
    # The backspace tells Typer not to fill the paragraph.
    return "\n".join(["\b", say("Examples:"), *(f"  {line}" for line in lines)])


def _show_version(asked: bool) -> None:
    if asked:
        terminal.write(f"tarjeta {__version__}\n")
        sys.exit(0)


def _main_options() -> Callable[..., None]:
    from tarjeta_cli.cli.options import Lang

    flag = typer.Option(
        "--version", callback=_show_version, is_eager=True, help=say("Show the version.")
    )

    def options(version: Annotated[bool, flag] = False, lang: Lang = None) -> None:
        """Both have done their work by now."""

    return options
