"""A rule marked as sure can accuse a bank, so no profile may inherit that mark by accident."""

import pytest

from tarjeta_cli.profile.layers import leaves
from tarjeta_cli.profile.rules import load_rules

NATIONAL = {"country", "currency", "itf.percent", "itf.multiple"}
SURE = {
    "bcp": "minimum.method minimum.divisor minimum.floor insurance.both_currencies",
    "interbank": "cuotas.interest_free_rounding",
    "falabella": "minimum.divisor minimum.floor",
    "scotiabank": "minimum.divisor",
    "ripley": "",
    "diners": "calendar.due_days calendar.closing_moves calendar.due_moves minimum.divisor",
    "nicaragua-bonificacion": "",
    "bac": "revolving.method",
    "banpro": "revolving.method revolving.conversion revolving.full_payment_unit minimum.method "
    "mora.moratory.conversion",
}
# Peru's legal order of payment binds every issuer.
LEGAL = ("payment_order.dearest_first", "payment_order.prepay_above_cuotas")


@pytest.mark.parametrize("profile", SURE)
def test_only_what_the_issuer_says_or_shows_is_sure(profile):
    rules, expected = load_rules(profile), tuple(SURE[profile].split())
    keys = {key for key, _value in leaves(rules.profile.model_dump())}
    sure = {key for key in keys - NATIONAL - set(LEGAL) if rules.origin(key).sure}
    assert sure == {key for key in keys if key.startswith(expected)}
