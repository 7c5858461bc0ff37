"""The built-in profile for a bank's name, as people say it."""

import re

from tarjeta_cli.parse.text import fold, suggest
from tarjeta_cli.profile.layers import built_in_names, load_layers

# They would make any two banks look alike.
_COMMON_WORDS = frozenset({"banco", "tarjeta", "visa", "mastercard", "de", "del", "la"})


def profiles_known_as(text: str) -> list[str]:
    """Several if the text names several banks, and none if it names none."""
    said = f" {_words(text)} "
    names = _names()
    found = [name for name in names if f" {name} " in said]
    # “BBVA Cuota Fija” is not also “BBVA”.
    longest = [name for name in found if not any(_is_part(name, other) for other in found)]
    profiles = {names[name] for name in longest}
    # Nor is “BCP Perú” also the base for Peru.
    bases = {layer.name for profile in profiles for layer in load_layers(profile)[:-1]}
    return sorted(profiles - bases)


def profile_misspelt_as(text: str) -> str | None:
    names = {_telling_words(name): profile for name, profile in _names().items()}
    return names.get(suggest(_telling_words(text), names) or "")


def alternative_to(profile: str) -> str | None:
    """The profile to try when a statement doesn't add up under a built-in one."""
    return (
        load_layers(profile)[-1].values.get("alternative") if profile in built_in_names() else None
    )


def _telling_words(text: str) -> str:
    return " ".join(word for word in _words(text).split() if word not in _COMMON_WORDS)


def _names() -> dict[str, str]:
    return {
        _words(name): profile
        for profile in built_in_names()
        for name in (profile, *load_layers(profile)[-1].values.get("known_as", ()))
    }


def _words(text: str) -> str:
    return " ".join(re.findall(r"[a-z0-9]+", fold(text)))


def _is_part(name: str, other: str) -> bool:
    return name != other and f" {name} " in f" {other} "
