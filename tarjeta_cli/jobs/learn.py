"""The rules that a card's statements bear out, and how far they are from settling the rest."""

from tarjeta_cli.audit import candidates
from tarjeta_cli.engine.history import History
from tarjeta_cli.jobs import check
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Learned
from tarjeta_cli.model.method import Method
from tarjeta_cli.profile.rules import Rules

_CONVERSION = "revolving.conversion"
_BASES = {"PE": "peru", "NI": "nicaragua"}


def learn(history: History) -> Method:
    audit, rules = check(history), history.card.rules
    learned = {(rule.key, rule.currency): rule for rule in audit.learned}
    # With no statement to test them on, the auditor doesn't mention even these.
    essential = [learned.setdefault((rule.key, ""), rule) for rule in _unsure(rules)]
    lacking = (max(ENOUGH_STATEMENTS - r.statements, 1) for r in essential if not r.is_inferred)
    has_built_in = any(layer.built_in for layer in rules.layers)
    return Method(
        base=rules.issuer if has_built_in else _BASES[rules.profile.country],
        statements=len({c.statement.closing_date for c in audit.statements if c.printed}),
        rules=tuple(sorted(learned.values(), key=_place)),
        wanted=0 if audit.unknown_method else max(lacking, default=0),
        unknown=audit.unknown_method,
    )


def _unsure(rules: Rules) -> list[Learned]:
    choices = {
        candidates.METHOD: candidates.methods(rules),
        _CONVERSION: candidates.for_interest(rules).get(_CONVERSION, ()),
    }
    return [Learned(key, tuple(ways), 0) for key, ways in choices.items() if len(ways) > 1]


def _place(rule: Learned) -> tuple[bool, str, bool, str, str]:
    """By section, the interest and its method first."""
    section = rule.key.partition(".")[0]
    return section != "revolving", section, rule.key != candidates.METHOD, rule.key, rule.currency
