"""A card from its files and options: its rules, its transactions and its printed statements."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.engine import rates
from tarjeta_cli.engine.calendar import calendar_for, day_in
from tarjeta_cli.engine.exchange import DOLLAR, assumed_rate_notices, has_official_rate
from tarjeta_cli.engine.history import Card, printed_dates
from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import Opening
from tarjeta_cli.model.debt import PLANS
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.profile.layers import Layer, built_in_names, layer_of, load_layers, read_layer
from tarjeta_cli.profile.rules import Rules, rules_of
from tarjeta_cli.read.events import banks_rows, own_rows
from tarjeta_cli.read.history import joined, overlaps, printed_terms
from tarjeta_cli.read.sources import AskPassword, Issuer, Sources
from tarjeta_cli.read.table import TableOptions


class Overrides(NamedTuple):
    """Values for one run, over the card file's. `values` has dotted keys, and text as in YAML."""

    profile: str | None = None
    tea: Decimal | None = None
    tem: Decimal | None = None
    values: Mapping[str, str] = {}

    def rules(self, layers: Sequence[Layer]) -> Rules:
        annual = self.tea
        if self.tem is not None:
            annual = rates.annual(self.tem, nominal=rules_of(layers).nominal)
        by_plan = {} if annual is None else {f"rates.{plan}": f"{annual:f}" for plan in PLANS}
        return rules_of([*layers, layer_of("options", {**by_plan, **self.values})])

    def profile_rules(self) -> Rules:
        """For a command that reads no card."""
        if self.profile is None:
            raise no_profile()
        return self.rules(load_layers(self.profile))


class CardOptions(NamedTuple):
    """`month` is that of the closing asked for, numbered as a cycle."""

    overrides: Overrides = Overrides()
    actual: Path | None = None
    month: int | None = None
    table: TableOptions = TableOptions()
    password: str | None = None
    ask_password: AskPassword | None = None


def read_card(paths: Sequence[Path], options: CardOptions) -> Card:
    sources, rules = read_sources(paths, options)
    statements = joined(sources.typed, sources.printed, sources.notices)
    if (printed := printed_terms(statements)).values:
        *layers, _options = rules.layers
        base = sum(layer.built_in for layer in layers)
        rules = options.overrides.rules([*layers[:base], printed, *layers[base:]])
    transactions = [row for rows in sources.tables for row in rows]
    notices = [*sources.notices, *overlaps(sources.tables)]
    statements = [banks_rows(statement, rules.profile) for statement in statements]
    card = Card(rules, own_rows(transactions, rules.profile), statements, _openings(rules))
    notices += _assumed_exchange_rate(card, options.month)
    return card._replace(notices=notices, unproved=sources.unproved)


def _assumed_exchange_rate(card: Card, month: int | None) -> list[Text]:
    """Córdobas are converted on each movement's day and at each closing."""
    profile = card.rules.profile
    if not has_official_rate(profile):
        return []
    printed = [*card.statements, *(opening.printed for opening in card.openings)]
    rows = [*card.transactions, *(row for s in printed for row in s.movements or ())]
    if {row.currency for row in rows} | {s.currency for s in printed} <= {DOLLAR}:
        return []
    calendar = calendar_for(card.rules, printed_dates(printed))
    cycles = {calendar.cycle_of(day) for day in {row.booked for row in rows}}
    cycles |= {calendar.nearest_cycle(statement.closing_date) for statement in printed}
    last = max(cycles) if month is None else month
    days = [calendar.closing(cycle) for cycle in range(min(cycles), last + 1)]
    days += [row.date for row in rows if row.date <= calendar.closing(last)]
    return assumed_rate_notices(profile, days)


def read_sources(paths: Sequence[Path], options: CardOptions) -> tuple[Sources, Rules]:
    sources = Sources(paths, options.actual)
    sources.read_pdfs(options.password, options.ask_password)
    table = options.table
    if options.month is not None:
        table = table._replace(reference_date=day_in(options.month, 28))
    layers = _layers(sources, options.overrides.profile, table)
    rules = options.overrides.rules(layers)
    columns = {**(rules.profile.columns or {}), **table.columns}
    sources.read_records(table._replace(currency=rules.profile.currency, columns=columns))
    in_use = {Path(layer.name).resolve() for layer in layers} if sources.unread else set()
    sources.notices += (
        _("{file} was not read: it is not a table, a PDF or an actual*.yaml file.", file=path)
        for path in sources.unread
        if path.resolve() not in in_use
    )
    return sources, rules


def _layers(sources: Sources, profile: str | None, table: TableOptions) -> list[Layer]:
    """A profile that is asked for takes the place of the one that the card file extends."""
    if sources.card_file and not profile:
        layers = load_layers(str(sources.card_file))
        for issuer in sources.issuers:
            if issuer.bank:
                _check_issuer(issuer, layers)
        return layers
    is_guessed = not profile and sources.issuers and not any(i.bank for i in sources.issuers)
    profile = profile or sources.profile(table)
    if profile is None:
        raise no_profile()
    layers = load_layers(profile)
    if is_guessed and layers[0].values["country"] == "NI":
        layers = [*layers, _only_assumed(layers[-1])]
    return [*layers, read_layer(sources.card_file)] if sources.card_file else layers


def _only_assumed(layer: Layer) -> Layer:
    """What one issuer published is no proof of what another does."""
    cited = layer.values["sources"].keys() - {"country", "currency", "rates"}
    published = (key for key in cited if layer.values["sources"][key]["status"] == "published")
    sources = {key: {"status": "assumed"} for key in published}
    return Layer(layer.name, {"sources": sources}, built_in=True)


def _check_issuer(issuer: Issuer, layers: Sequence[Layer]) -> None:
    """Judged by another issuer's method, a right statement would look wrong."""
    ours = [layer.name for layer in layers if layer.built_in][-1:]
    theirs = [layer.name for layer in load_layers(issuer.profile)]
    if ours and ours[0] not in theirs and not ours[0].startswith(issuer.bank.lower()):
        raise InputError.of(
            _(
                "This statement is of {bank}, and the card file extends {profile}.",
                bank=issuer.bank,
                profile=ours[0],
            ),
            _("Keep it in a folder of its own, or say which method to use with --profile."),
            Source(issuer.file),
        )


def no_profile() -> InputError:
    return InputError.of(
        _("Nothing says who the issuer is."),
        _(
            "Give --profile with one of {names}, or make a card folder with “tarjeta init”.",
            names=", ".join(built_in_names()),
        ),
    )


def _openings(rules: Rules) -> Sequence[Opening]:
    for layer in reversed(rules.layers):
        if layer.document and layer.values.get("opening"):
            from tarjeta_cli.read.opening import read_opening

            path = layer.spellings.get(("opening",), ("opening",))
            return read_opening(layer.document, path, rules.profile.currency)
    return ()
