"""The highest lawful rates."""

import datetime as dt
from decimal import Decimal

from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.money import ZERO, cents
from tarjeta_cli.profile.law import law_of


def cap_on(name: str, day: dt.date, terms: Terms) -> tuple[Decimal | None, bool]:
    """The highest lawful rate, if it is known, and whether that is sure."""
    law = law_of(terms.profile.country)
    provision = law.on(f"rate_cap_{terms.currency}", day)
    if provision is None:
        return None, False
    cap, sure = provision.number("percent"), provision.sure
    if cap and name == "moratory" and (share := law.on("moratory_cap", day)):
        return cents(cap * (share.number("percent") or ZERO) / 100), sure and share.sure
    return cap, sure


def rate_cap(name: str, terms: Terms) -> Decimal | None:
    """The highest rate that a statement's interest can bear, which reaches back a cycle."""
    caps = [cap_on(name, day, terms)[0] for day in (terms.previous.start, terms.closing)]
    return None if None in caps else max(filter(None, caps))
