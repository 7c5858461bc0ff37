"""A stack of layers checked against the schema, each fault traced to its file and line."""

from collections.abc import Iterator, Sequence
from typing import Any, get_args

from pydantic_core import ErrorDetails, ValidationError

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.debt import RATE_NAMES
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.parse.text import suggest
from tarjeta_cli.parse.values import BadValueError
from tarjeta_cli.profile.layers import KeyPath, Layer, merge, own_values
from tarjeta_cli.profile.payment_order import order_faults
from tarjeta_cli.profile.schema import Flat, Profile
from tarjeta_cli.profile.section import Section
from tarjeta_cli.profile.varying import ANY_CURRENCY

Fault = tuple[KeyPath, Text, Text]


def validate(layers: Sequence[Layer]) -> Profile:
    merged = merge(layers)
    profile = _validate(merged, layers)
    for layer in layers:
        cites = own_values(layer).keys() - {"extends", "opening"}
        if not layer.built_in and (cites or not isinstance(layer.values.get("extends", ""), str)):
            _validate({**merged, **own_values(layer), "opening": None}, [layer])
            _raise(list(_cited_key_faults(layer)), [layer])
    _raise(list(_faults(profile)), layers)
    return profile


def _validate(values: dict[str, Any], layers: Sequence[Layer]) -> Profile:
    try:
        return Profile.model_validate(values)
    except ValidationError as error:
        faults = [_explain(details) for details in error.errors()]
        if not layers[0].built_in and "country" not in values:
            # Without a base every section is missing; one line says it better.
            missing = {details["loc"] for details in error.errors() if details["type"] == "missing"}
            faults = [fault for fault in faults if fault[0] not in missing] or [
                ((), _("It names no issuer."), _("Add a line such as “extends: peru”."))
            ]
        raise _error(faults, layers) from None


def _raise(faults: list[Fault], layers: Sequence[Layer]) -> None:
    if faults:
        raise _error(faults, layers)


def _error(faults: list[Fault], layers: Sequence[Layer]) -> InputError:
    return InputError(
        *(Problem(cause, remedy, _source(path, layers)) for path, cause, remedy in faults)
    )


def _source(path: KeyPath, layers: Sequence[Layer]) -> Source:
    """Where the last layer to write the key, or the nearest key above it, did so."""
    for depth in range(len(path), 0, -1):
        for layer in layers[::-1]:
            if layer.holds(path[:depth]) and (depth == len(path) or not layer.built_in):
                return layer.source(path[:depth])
    files = [layer for layer in layers if layer.document] or list(layers)
    return files[-1].source(())


def _explain(details: ErrorDetails) -> Fault:
    path: KeyPath = tuple(part for part in details["loc"] if part != "[key]")
    key = ".".join(map(str, path))
    context = details.get("ctx", {})
    if isinstance(error := context.get("error"), BadValueError):
        return path, _("{key}: {cause}", key=key, cause=error.cause), error.remedy
    match details["type"]:
        case "extra_forbidden":
            cause = _("“{key}” is not a key of a profile.", key=key)
            return path, cause, _choose(str(path[-1]), _keys_under(path[:-1]))
        case "missing":
            return path, _("{key} is missing.", key=key), _("Add it, or extend a profile with it.")
        case "literal_error":
            written = str(details["input"])
            cause = _("{key} can't be “{text}”.", key=key, text=written)
            return path, cause, _choose(written, context["expected"].split("'")[1::2])
        case "tuple_type":
            return path, _("{key} must be a list.", key=key), _("Write it as [first, second].")
        case "string_type":
            return path, _("{key} must be text.", key=key), _("Write it on the key's own line.")
    remedy = _("Indent “key: value” lines under it, or remove it.")
    if keys := _keys_under(path):
        remedy = _("Indent its keys under it: {keys}.", keys=", ".join(keys))
    return path, _("{key} must hold keys of its own.", key=key), remedy


def _choose(written: str, choices: Sequence[str]) -> Text:
    if closest := suggest(written, choices):
        return _("Did you mean “{name}”?", name=closest)
    return _("Write one of: {choices}.", choices=", ".join(choices))


def _keys_under(path: KeyPath) -> list[str]:
    section: type[Section] | None = Profile
    for key in path:
        if section and key in section.annotations:
            section = _section_in(section.annotations[str(key)])
    return list(section.annotations) if section else []


def _section_in(annotation: Any) -> type[Section] | None:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        return annotation
    return next(filter(None, map(_section_in, get_args(annotation))), None)


def _cited_key_faults(layer: Layer) -> Iterator[Fault]:
    cited: list[tuple[KeyPath, str]] = [
        *((("sources", key), key) for key in layer.values.get("sources") or ()),
        *((("confirmed", n), key) for n, key in enumerate(layer.values.get("confirmed") or ())),
    ]
    for path, key in cited:
        parts = tuple(key.split("."))
        for depth, part in enumerate(parts):
            if part not in (choices := _keys_under(parts[:depth])):
                yield path, _("“{key}” is not a key of a profile.", key=key), _choose(part, choices)
                break


def _flat_faults(flat: Flat, path: KeyPath) -> Iterator[Fault]:
    """An amount that is given only in another currency would be read as nothing."""
    for key, value in (("threshold", flat.threshold), ("amount", flat.amount)):
        given = {e.since for e in value.entries if e.currency in (flat.currency, ANY_CURRENCY)}
        if other := next((e.currency for e in value.entries if e.since not in given), None):
            cause = _(
                "{key} is in {other}, but this price's currency is {currency}.",
                key=".".join(map(str, (*path, key))),
                other=other,
                currency=flat.currency,
            )
            remedy = _("Write its threshold and its amount in the currency that it names.")
            yield (*path, key), cause, remedy


def _faults(profile: Profile) -> Iterator[Fault]:
    """What the schema alone can't see."""
    for index, cause, remedy in order_faults(profile.payment_order.steps):
        yield ("payment_order", "steps", *(() if index is None else (index,))), cause, remedy
    for name in RATE_NAMES:
        rate: object = name
        for _step in range(len(RATE_NAMES) + 1):
            rate = getattr(profile.rates, rate) if isinstance(rate, str) else rate
        if isinstance(rate, str):
            cause = _("The rate {name} names itself, directly or through another.", name=name)
            yield ("rates", name), cause, _("Give one of them a number.")
    if (fee := profile.fees.cash) and fee.small_amounts:
        yield from _flat_faults(fee.small_amounts, ("fees", "cash", "small_amounts"))
    if (penalty := profile.mora.penalty) and penalty.small_lines:
        yield from _flat_faults(penalty.small_lines, ("mora", "penalty", "small_lines"))
    if profile.fees.membership and not (profile.fees.membership_month or profile.card_opened):
        cause = _("The membership has no month.")
        remedy = _("Add fees.membership_month (1 to 12), or the date card_opened.")
        yield ("fees", "membership"), cause, remedy
    if profile.minimum.method == "share_of_line" and profile.revolving.method != "projected":
        cause = _("A minimum that is a share of the line needs projected interest.")
        yield ("minimum", "method"), cause, _("Set revolving.method to projected.")
    if profile.value_maintenance and profile.country != "NI":
        cause = _("Mantenimiento de valor needs Nicaragua's official exchange rate.")
        yield ("value_maintenance",), cause, _("Remove the line.")
