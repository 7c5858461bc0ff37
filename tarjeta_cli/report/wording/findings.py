"""A finding in words: what is wrong, why, and what to confirm."""

from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.i18n import _, say, translate
from tarjeta_cli.model.finding import Finding
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.varying import Varying
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.causes import cause_in_words

_SUBJECTS = {
    "duplicate": _("{row} is billed twice."),
    "unknown": _("{row} is on the statement and not in your records."),
    "missing": _("{row} is in your records, and the bank did not credit it."),
    "not_billed": _("{row} is in your records, and the bank did not bill it."),
    "other_amount": _("{row} is {expected} in your records."),
    "forbidden": _("{row} is a fee that the law forbids."),
    "early_membership": _("{row} is a membership billed before the first year ended."),
    "penalty": _("A late penalty of {actual} was billed. Lateness may cost only interest."),
    "doubtful_penalty": _("A late penalty of {actual} was billed, and the law may not allow it."),
    "least_minimum": _("{name}: {actual} is below the legal least of {expected}."),
    "rate_cap": _("{name}: {actual} is above the legal cap of {expected}."),
    "nominal_rate_cap": _(
        "{name}: {actual} is within the legal cap as stated, but above its nominal equivalent of "
        "{expected}. Issuers read the cap in both ways."
    ),
    "lateness": _(
        "{name}: {actual} is above the {expected} that the highest lawful moratory rate gives. "
        "The rest may be a late penalty."
    ),
    "cuota_sum": _("{name}: the summary has {actual}, and the rows add up to {expected}."),
    "movement_sum": _("{name}: the summary has {actual}, and the rows add up to {expected}."),
    "sum": _("{name}: the statement has {actual}, and its own parts add up to {expected}."),
    "link": _("{name}: {actual}, though the last statement closed with {expected}."),
    "unpaid": _("{name}: {actual}, though only {expected} of the last minimum was unpaid."),
    "cap": _("{name}: {actual} is above the tariff's cap of {expected}."),
}
_LEGAL_CODES = ("illegal_penalty", "rate_above_cap", "forbidden_fee", "minimum_below_legal")
_COMPUTED = ("figure", "cuota")


def amount_in(finding: Finding, amount: Decimal) -> str:
    if finding.field.startswith("rates."):
        return values.rate(amount)
    return with_symbol(amount, finding.currency)


def facts_of(finding: Finding, country: str) -> dict[str, str]:
    """The values that a sentence about the finding may use."""
    name, row = names.figure(finding.field, country), finding.details.get("row")
    facts = {
        "name": name,
        "expected": amount_in(finding, finding.expected),
        "actual": amount_in(finding, finding.actual),
        "gap": amount_in(finding, abs(finding.difference)),
    }
    if finding.subject == "cuota" and row:
        inner = finding.field == "cuota_interest"
        cuota = names.cuota(row)
        facts["name"] = say("interest in {cuota}", cuota=cuota) if inner else cuota
    elif row:
        shown = {"amount": with_symbol(row.amount, row.currency), "day": values.date(row.date)}
        facts["row"] = "{amount} ({day})".format_map(shown)
        if row.description:
            facts["row"] = say(
                "“{description}” ({amount}, {day})", description=row.description, **shown
            )
    return facts


def what_is_wrong(finding: Finding, country: str) -> str:
    facts = facts_of(finding, country)
    if finding.subject in _SUBJECTS:
        return values.capitalized(str(_SUBJECTS[finding.subject]).format_map(facts))
    if finding.difference > 0:
        sentence = say("{name}: {gap} too high.", **facts)
    else:
        sentence = say("{name}: {gap} too low.", **facts)
    if finding.field == "cuotas" and finding.details.get("more_interest") == finding.difference:
        sentence += " " + say("All of it is interest.")
    return values.capitalized(sentence)


def why(finding: Finding, rules: Rules) -> list[str]:
    causes = [cause_in_words(cause, nominal=rules.nominal) for cause in finding.causes]
    if causes or finding.subject not in _COMPUTED:
        return causes
    if finding.code == "sum_mismatch":
        return [say("The total is not the sum of the statement's own parts.")]
    return [say("Unknown. None of the usual causes gives the bank's figure.")]


def is_of_law(finding: Finding) -> bool:
    return finding.code in _LEGAL_CODES or (finding.field == "itf" and bool(finding.rule))


def rule(finding: Finding) -> str:
    source = translate(finding.rule).rstrip(".")
    return (
        f"{source}."
        if is_of_law(finding)
        else say("The issuer's method ({source}).", source=source)
    )


def _with_value(key: str, finding: Finding, rules: Rules) -> str:
    """A key as a card file would set it, where its value is a single word or number."""
    value = rules.value(key)
    if isinstance(value, Varying):
        value = value.at(finding.closing_date, finding.currency)
    if not isinstance(value, str | int | Decimal):
        return key
    return f"{key} ({str(value).lower()})"


def to_confirm(finding: Finding, rules: Rules) -> Iterator[str]:
    for name, status in finding.to_confirm.items():
        key = _with_value(name, finding, rules)
        if status == "example":
            yield say("{key} is only the profile's example. Give yours in the card file.", key=key)
        elif status == "outdated":
            yield say("{key} is from an old tariff. Give today's in the card file.", key=key)
        else:
            yield say(
                "{key} is assumed. If your contract agrees, list it under “confirmed” in the card "
                "file; if not, set it there.",
                key=key,
            )


def message(finding: Finding, rules: Rules) -> str:
    """The whole finding as one paragraph."""
    parts = [what_is_wrong(finding, rules.profile.country)]
    if finding.in_users_favour:
        parts.append(say("It is in your favour."))
    if causes := why(finding, rules):
        parts.append(say("Cause: {causes}", causes=say(" Or: ").join(causes)))
    if finding.rule:
        parts.append(say("Rule: ") + rule(finding))
    return " ".join([*parts, *to_confirm(finding, rules)])
