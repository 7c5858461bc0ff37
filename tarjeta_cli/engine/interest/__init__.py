"""Compensatory interest on revolving capital. Each method has a file."""

from tarjeta_cli.engine.interest.base import Interest
from tarjeta_cli.engine.interest.held_back import HeldBackInterest
from tarjeta_cli.engine.interest.posted import PostedInterest
from tarjeta_cli.engine.interest.projected import ProjectedInterest
from tarjeta_cli.profile.schema import Profile

__all__ = ["Interest", "interest_method"]

_METHODS: dict[str, type[Interest]] = {
    "held_back": HeldBackInterest,
    "posted": PostedInterest,
    "projected": ProjectedInterest,
}


def interest_method(profile: Profile) -> type[Interest]:
    return _METHODS[profile.revolving.method]
