"""`tarjeta profiles`."""

from operator import itemgetter
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tarjeta_cli.cli import options, terminal
from tarjeta_cli.i18n import _, say
from tarjeta_cli.profile.layers import built_in_names
from tarjeta_cli.profile.rules import load_rules
from tarjeta_cli.profile.schema import json_schema
from tarjeta_cli.read.folder import is_folder, list_folder
from tarjeta_cli.report import profiles
from tarjeta_cli.report.data.formats import as_json

HELP = _("List the issuers. With a name, show its rules and where each comes from.")
EXAMPLES = ("tarjeta profiles", "tarjeta profiles cencosud", "tarjeta profiles visa/card.yaml")


def run(
    name: Annotated[
        str | None,
        Argument(
            metavar=say("NAME"),
            autocompletion=options.profile_names,
            help=say("A built-in profile, a YAML file or a card folder."),
        ),
    ] = None,
    schema: Annotated[
        bool, Option("--schema", help=say("Print the JSON Schema of a profile, for editors."))
    ] = False,
    form: options.Format = "table",
    lang: options.Lang = None,
) -> None:
    if schema:
        terminal.write(as_json(json_schema()))
    elif name is None:
        built_in = [load_rules(known) for known in built_in_names()]
        terminal.present(
            form,
            lambda page: profiles.show_list(page, built_in),
            lambda: {"profiles": [profiles.summary(rules) for rules in built_in]},
            profiles.LIST_COLUMNS,
            itemgetter("profiles"),
        )
    else:
        in_folder = name not in built_in_names() and is_folder(Path(name))
        rules = load_rules(str((in_folder and list_folder(Path(name)).card) or name))
        terminal.present(
            form,
            lambda page: profiles.show_rules(page, rules),
            lambda: profiles.summary(rules) | {"rules": profiles.resolved(rules)},
            profiles.RULE_COLUMNS,
            itemgetter("rules"),
        )
