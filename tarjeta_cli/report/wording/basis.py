"""What a result rests on, where the user should know it."""

from collections.abc import Iterable, Iterator

from tarjeta_cli.i18n import say, translate
from tarjeta_cli.model.debt import PLANS
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import Audit, UnknownMethod
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.model.statement import Statement
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.key_names import key_name
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.needs import line_for


def rules_behind(field: Figure, statement: Statement, rules: Rules) -> Iterator[str]:
    """One line for each source of the rules that a figure rests on."""
    keys: dict[str, list[str]] = {}
    for key in sorted(statement.basis.get(field, ())):
        origin = rules.origin(key, statement.closing_date, statement.currency)
        source = "; ".join(
            filter(None, (names.status(origin.status), translate(origin.note).rstrip(".")))
        )
        keys.setdefault(source, []).append(key_name(key))
    for source, named in keys.items():
        yield say("Rule: {keys} ({source})", keys="; ".join(dict.fromkeys(named)), source=source)


def notes_on(audit: Audit, rules: Rules) -> list[str]:
    notes = []
    if audit.assumes_zero:
        notes.append(
            say(
                "The transactions are taken as the card's whole history, from zero. "
                "If there was an earlier balance, add the statement that has it."
            )
        )
    used = {
        (key, checked.statement.closing_date, checked.statement.currency)
        for checked in audit.statements
        for key in checked.statement.basis.get(Figure.FULL_PAYMENT, ())
        if rules.value(key) is not None and not checked.printed
    }
    statuses = {(key, rules.origin(key, day, currency).status) for key, day, currency in used}
    return [*notes, *_on_the_method(audit), *_on_unused_rows(audit), *unconfirmed(statuses)]


def _on_the_method(audit: Audit) -> Iterator[str]:
    if audit.inferred:
        yield say(
            "Your statements bear out these rules, which now count as observed on this card: "
            "{rules}. “tarjeta learn” shows them.",
            rules=values.listed(key_name(rule.key.partition(".")[0]) for rule in audit.inferred),
        )
    if audit.unknown_method:
        yield unknown_method(audit.unknown_method)


def unknown_method(unknown: UnknownMethod) -> str:
    note = say(
        "No method that tarjeta knows fits most of these statements, so their interest was "
        "judged by the widest range."
    )
    if unknown.rate is None:
        return note
    implied = say("The figures imply a rate of about {rate}.", rate=values.rate(unknown.rate))
    return f"{note} {implied}"


def _on_unused_rows(audit: Audit) -> Iterator[str]:
    for row in (row for checked in audit.statements for row in checked.unused):
        yield say(
            "Your row “{description}” ({amount}, {day}) is more than the statement's own figure "
            "for it, and the statement's was used.",
            description=row.description,
            amount=with_symbol(row.amount, row.currency),
            day=values.date(row.date),
        )


def unconfirmed(statuses: Iterable[tuple[str, str]]) -> Iterator[str]:
    """From pairs of a profile's key and its status."""
    pairs = sorted(statuses)
    if keys := [key for key, status in pairs if status == "example"]:
        note = say(
            "These values are only the profile's examples: {names}. Write yours in the card file, "
            "as in “{line}”.",
            names=values.listed(map(key_name, keys)),
            line=line_for(keys[0]),
        )
        if any(key.removeprefix("rates.") in PLANS for key in keys):
            note += " " + say("A rate can also be given with “--tea”.")
        yield note
    if keys := [key for key, status in pairs if status == "outdated"]:
        yield say(
            "These prices are from an old tariff: {names}. Write today's in the card file, as in "
            "“{line}”.",
            names=values.listed(map(key_name, keys)),
            line=line_for(keys[0]),
        )
