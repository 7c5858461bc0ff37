"""`tarjeta learn`."""

from pathlib import Path
from typing import Annotated, Any

from typer import Option

from tarjeta_cli.cli import options, terminal
from tarjeta_cli.cli.card_options import card_options_from
from tarjeta_cli.cli.cards import history_of
from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.report import method as report
from tarjeta_cli.store.atomic import create_new

HELP = _(
    "Show the bank's method, as a card's statements bear it out. With --out, write it as a "
    "profile that holds nothing personal."
)
EXAMPLES = ("tarjeta learn visa", "tarjeta learn estados/*.pdf --out mi-banco.yaml")


@options.also_taking(actual=options.Actual, **options.OF_THE_CARD, **options.FOR_READING)
def run(
    paths: options.Paths = None,
    out: Annotated[
        str | None,
        Option(metavar=say("FILE"), help=say("Write the profile here. Nothing is overwritten.")),
    ] = None,
    form: options.Format = "table",
    **given: Any,
) -> None:
    from tarjeta_cli.jobs.learn import learn  # It loads the auditor, which the help doesn't need.

    if out is not None and not out.lower().endswith((".yaml", ".yml")):
        raise InputError.of(
            _("A profile's name ends in .yaml."),
            _("Give one such as “{name}”.", name="mi-banco.yaml"),
            Source("--out"),
        )
    method = learn(history_of(paths, card_options_from(given)))
    if out is not None and method.inferred:
        create_new(Path(out), report.profile(method).encode())
    terminal.present(
        form,
        lambda page: report.show(page, method),
        lambda: report.record(method),
        report.COLUMNS,
        report.rows,
    )
    if out is not None and method.inferred:
        terminal.tell([_("The profile is in {file}. Give it to --profile.", file=out)])
    elif out is not None:
        terminal.tell([_("There is no rule to write, so no profile was written.")])
