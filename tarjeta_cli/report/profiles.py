"""The built-in profiles, and one profile's resolved rules with where each comes from."""

from collections.abc import Sequence

from tarjeta_cli.i18n import say, translate
from tarjeta_cli.profile.layers import leaves, merge
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.screens.page import Page, Row, Span
from tarjeta_cli.report.wording import names, values

LIST_COLUMNS = ("name", "title", "country", "currency", "extends")
RULE_COLUMNS = ("key", "value", "status", "source", "note")
_STYLES = {
    **dict.fromkeys(("confirmed", "published", "observed"), "bold green"),
    **dict.fromkeys(("example", "assumed"), "bold yellow"),
    "default": "bold",
}


def summary(rules: Rules) -> Record:
    profile, last = rules.profile, rules.layers[-1]
    facts = (
        last.name,
        profile.title,
        profile.country,
        profile.currency,
        last.values.get("extends"),
    )
    return dict(zip(LIST_COLUMNS, facts, strict=True))


def resolved(rules: Rules) -> list[Record]:
    """Every rule in force, the schema's defaults among them."""
    stated = dict(leaves(merge(rules.layers)))
    known = dict(leaves(_simple(rules.profile.model_dump()))) | stated
    place = {key: index for index, key in enumerate(rules.profile.annotations)}
    entries = []
    for key in sorted(known.keys() - {"title"}, key=lambda key: (place[key.split(".")[0]], key)):
        status, layer, note = rules.origin(key) if key in stated else ("default", "", "")
        facts = (key, _written(known[key]), status, layer, note)
        entries.append(dict(zip(RULE_COLUMNS, facts, strict=True)))
    return entries


def _simple(section: Record) -> Record:
    """Dated values and lists have no defaults, and are shown as they were written."""
    return {
        key: _simple(value) if isinstance(value, dict) else value
        for key, value in section.items()
        if isinstance(value, str | int | dict) and key not in ("exchange_rates", "due_days")
    }


def _written(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_written(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_written, value)) + "]"
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    return str(value)


def show_list(page: Page, profiles: Sequence[Rules]) -> None:
    rows = [
        Row([Span(rules.issuer, "bold"), rules.profile.currency, names.issuer(rules)])
        for rules in profiles
    ]
    page.table((say("Profile"), say("Currency"), say("Issuer")), rows, "llw")
    page.blank()
    page.text(say("“tarjeta profiles NAME” shows a profile's rules and where each comes from."))


def show_rules(page: Page, rules: Rules) -> None:
    page.title(names.issuer(rules))
    page.text(" ← ".join(layer.name for layer in reversed(rules.layers)), "dim")
    groups: dict[tuple[str, str, str], list[Record]] = {}
    for entry in sorted(resolved(rules), key=lambda entry: list(_STYLES).index(entry["status"])):
        groups.setdefault((entry["status"], entry["source"], entry["note"]), []).append(entry)
    for (status, source, note), entries in groups.items():
        heading = values.capitalized(names.status(status))
        if source:
            heading = say("{status}, in {source}", status=heading, source=source)
        if note:
            heading += f": {translate(note)}"
        page.blank()
        page.text(heading, _STYLES[status])
        for entry in entries:
            page.text(entry["value"], indent=2, bullet=f"{entry['key']}: ")
