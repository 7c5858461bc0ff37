"""A resolved profile: its values on a day, and where each one comes from."""

import datetime as dt
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.money import SYMBOLS
from tarjeta_cli.profile.labels import key_to_type
from tarjeta_cli.profile.layers import Layer, load_layers
from tarjeta_cli.profile.schema import Insurance, Profile
from tarjeta_cli.profile.section import Section
from tarjeta_cli.profile.validation import validate
from tarjeta_cli.profile.varying import ANY_CURRENCY, Entry, Varying, is_by_currency

CONFIRMED = "confirmed"
OUTDATED = "outdated"
_SURE = frozenset({"published", "observed", CONFIRMED})
_TARIFF_KEYS = ("fees.", "insurance.", "mora.penalty.")
_VARYING_KEYS = ("rates.", "insurance.", "credit_line", "minimum.divisor")


class Origin(NamedTuple):
    """`status` is a profile's own word, or `confirmed` by the user, or `outdated`."""

    status: str
    layer: str
    note: str = ""

    @property
    def sure(self) -> bool:
        return self.status in _SURE


class Rules:
    """It never changes, so it remembers its origins and its variations once they are asked for.

    Those made from it `with_settings` are of its `family`, and differ only in their `settings`.
    """

    __slots__ = ("_origins", "_rates", "_variations", "family", "layers", "profile", "settings")

    def __init__(self, profile: Profile, layers: tuple[Layer, ...]) -> None:
        self.profile, self.layers = profile, layers
        self.family = object()
        self.settings: Mapping[str, object] = {}
        self._origins: dict[tuple[str, str], Origin] = {}
        self._rates: dict[str, Varying | None] = {}
        self._variations: dict[tuple[object, ...], Rules] = {}

    @property
    def issuer(self) -> str:
        """The name of the nearest built-in profile."""
        built_in = [layer for layer in self.layers if layer.built_in]
        return (built_in or self.layers)[-1].name

    @property
    def nominal(self) -> bool:
        """Whether the card's rates are nominal, and not TEAs."""
        return self.profile.revolving.conversion.startswith("nominal")

    def rate_name(self, name: str) -> str:
        """The rate that `name` stands for, when it is the same as another."""
        while isinstance(other := getattr(self.profile.rates, name), str):
            name = other
        return name

    def rates(self, name: str) -> Varying | None:
        if name not in self._rates:
            self._rates[name] = getattr(self.profile.rates, self.rate_name(name))
        return self._rates[name]

    def known_rate(self, name: str, day: dt.date, currency: str) -> Decimal | None:
        rates = self.rates(name)
        return rates.at(day, currency) if rates else None

    def rate(self, name: str, day: dt.date, currency: str) -> Decimal:
        rate = self.known_rate(name, day, currency)
        if rate is None:
            name = key_to_type(f"rates.{name}").partition(".")[2]
            raise MissingValueError.of(
                _(
                    "There is no {name} rate in {currency} for {day}.",
                    name=name,
                    currency=currency,
                    day=day,
                ),
                _("Write “rates: {{{name}: …}}” in the card file, or give --tea.", name=name),
            )
        return rate

    def money(self, value: Varying | None, day: dt.date, currency: str) -> Decimal | None:
        """An amount that names no currency is in the card's own."""
        return value.at(day, currency, shared=currency == self.profile.currency) if value else None

    def value(self, key: str) -> Any:
        value: Any = self.profile
        for part in key.split("."):
            value = getattr(value, part, None)
        return value

    def plain_value(self, key: str, day: dt.date = dt.date.max, currency: str = "") -> Any:
        value = self.value(key)
        return (
            value.at(day, currency or self.profile.currency)
            if isinstance(value, Varying)
            else value
        )

    def changed(self, key: str, value: object) -> "Rules":
        """The same rules but for one value, to try what it would give."""
        rules = Rules(_changed(self.profile, key.split("."), value), self.layers)
        rules._origins = self._origins
        return rules

    def with_settings(self, settings: Mapping[str, object]) -> "Rules":
        """The same rules but for some values. A plain number holds for every day and currency."""
        if not settings:
            return self
        if (rules := self._variations.get(name := tuple(settings.items()))) is None:
            *earlier, (key, value) = settings.items()
            rules = self.with_settings(dict(earlier))._with_setting(key, value)
            self._variations[name] = rules
        return rules

    def _with_setting(self, key: str, value: object) -> "Rules":
        rules, kept = self, value
        if key.startswith("insurance.") and rules.profile.insurance is None:
            rules = rules.changed("insurance", Insurance())
        if isinstance(value, Decimal) and key.startswith(_VARYING_KEYS):
            kept = Varying(*(Entry(dt.date.min, code, value) for code in SYMBOLS))
        rules = rules.changed(key, kept)
        standing = {k: v for k, v in self.settings.items() if not k.startswith(f"{key}.")}
        rules.family, rules.settings = self.family, {**standing, key: value}
        return rules

    def origin(self, key: str, day: dt.date | None = None, currency: str = "") -> Origin:
        if (origin := self._origins.get((key, currency))) is None:
            origin = self._origins[key, currency] = self._origin(key, currency)
        until = self.profile.fees_valid_until
        expired = day and until and day > until and key.startswith(_TARIFF_KEYS)
        return (
            origin._replace(status=OUTDATED) if expired and origin.status == "published" else origin
        )

    def _origin(self, key: str, currency: str) -> Origin:
        parts = key.split(".")
        prefixes = [".".join(parts[:depth]) for depth in range(len(parts), 0, -1)]
        for layer in reversed(self.layers):
            sources = layer.values.get("sources") or {}
            if cited := next((sources[prefix] for prefix in prefixes if prefix in sources), None):
                return Origin(cited["status"], layer.name, cited.get("note", ""))
            confirmed = layer.values.get("confirmed") or ()
            if any(prefix in confirmed for prefix in prefixes) or _sets(layer, parts, currency):
                return Origin("assumed" if layer.built_in else CONFIRMED, layer.name)
        return Origin("assumed", self.layers[0].name)


def rules_of(layers: Sequence[Layer]) -> Rules:
    return Rules(validate(layers), tuple(layers))


def load_rules(reference: str, *overrides: Layer) -> Rules:
    """The rules of a built-in profile or a YAML file."""
    return rules_of([*load_layers(reference), *overrides])


def _sets(layer: Layer, parts: list[str], currency: str) -> bool:
    value: Any = layer.values
    for depth, part in enumerate(parts):
        if value is None:
            return depth > 0 and parts[0] != "rates"  # The whole section is switched off.
        if not isinstance(value, dict) or part not in value:
            return False
        value = value[part]
    return not (currency and is_by_currency(value)) or currency in value or ANY_CURRENCY in value


def _changed(section: Any, parts: list[str], value: object) -> Any:
    if not isinstance(section, Section):
        return section
    first, *rest = parts
    inner = _changed(getattr(section, first), rest, value) if rest else value
    return section.model_copy(update={first: inner})
