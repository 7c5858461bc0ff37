"""A learned method: on the screen, as data, and as a profile that can be shared."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from tarjeta_cli.i18n import say
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Learned
from tarjeta_cli.model.method import Method
from tarjeta_cli.report.data.checks import inferred_record
from tarjeta_cli.report.data.formats import Record, rate
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import values
from tarjeta_cli.report.wording.basis import unknown_method
from tarjeta_cli.report.wording.rules import name_of, rule_in_words, ways_of

COLUMNS = ("key", "status", "value", "values", "statements", "currency", "description")
_PRICE = ("insurance.amount", "insurance.percent", "insurance.floor", "insurance.cap")


def show(page: Page, method: Method) -> None:
    style = "bold yellow" if method.wanted or method.unknown else "bold green"
    with page.panel(style=style) as panel:
        panel.text(_summary(method), style)
        if method.unknown:
            panel.text(unknown_method(method.unknown))
        elif method.wanted:
            panel.text(_wanted(method.wanted))
    for heading, rules in ((say("Borne out"), method.inferred), (say("Still open"), method.open)):
        if rules:
            page.heading(heading)
            page.table((say("Rule"), say("Statements")), list(map(_row, rules)), "wr")
    if method.open:
        page.blank()
        page.text(
            say(
                "A rule is borne out when it alone gives {count} statements to the cent. Only a "
                "statement in which its ways differ can tell them apart.",
                count=ENOUGH_STATEMENTS,
            ),
            "dim",
        )


def _row(rule: Learned) -> Row:
    count = str(rule.statements)
    if rule.is_inferred:
        return Row([rule_in_words(rule), count])
    if len(rule.values) == 1:
        return Row([say("{rule} (so far)", rule=rule_in_words(rule)), count])
    return Row([say("{name}, one of:", name=name_of(rule)), count], notes=ways_of(rule))


def _summary(method: Method) -> str:
    if method.inferred:
        return say(
            "Rules that these {statements} statements bear out: {count}.",
            statements=method.statements,
            count=len(method.inferred),
        )
    if method.wanted or method.unknown:
        return say("No rule is borne out yet.")
    if method.open:
        return say(
            "The interest's method is already known, and these statements settle no other rule."
        )
    return say("Nothing to learn: the profile already has the rules that these statements use.")


def _wanted(count: int) -> str:
    if count == 1:
        return say(
            "To settle the interest it needs at least 1 more statement in a row, with interest and "
            "with its movements."
        )
    return say(
        "To settle the interest it needs at least {count} more statements in a row, with interest "
        "and with their movements.",
        count=count,
    )


def record(method: Method) -> Record:
    unknown = method.unknown
    return {
        "profile": method.base,
        "statements": method.statements,
        "more_statements": method.wanted,
        "inferred": [inferred_record(rule) | _in_words(rule) for rule in method.inferred],
        "open": [_open_record(rule) | _in_words(rule) for rule in method.open],
        "unknown_method": unknown and {"currency": unknown.currency, "rate": rate(unknown.rate)},
    }


def _in_words(rule: Learned) -> Record:
    return {"description": rule_in_words(rule)}


def _open_record(rule: Learned) -> Record:
    entry = {key: value for key, value in inferred_record(rule).items() if key != "value"}
    return entry | {"values": [values.as_written(value) for value in rule.values]}


def rows(record: Record) -> Iterator[Record]:
    for status in ("inferred", "open"):
        yield from ({**rule, "status": status} for rule in record[status])


def profile(method: Method) -> str:
    """It has only the bank's rules and tariff, and nothing of the card or its holder."""
    lines = [
        "# " + say("A bank's method, as a card's statements bear it out. From “tarjeta learn”."),
        f"# {say('It has no rates or dates: those go in the card file that extends it.')}",
        f"extends: {method.base}",
    ]
    observed: list[str] = []
    for section, rules in groupby(method.inferred, lambda rule: rule.key.partition(".")[0]):
        lines += ["", f"{section}:"]
        for key, same in groupby(rules, lambda rule: rule.key):
            lines += _entry(key, list(same))
            observed.append(key)
        if section == "insurance" and set(observed) & set(_PRICE):
            replaced = [key for key in _PRICE if key not in observed]
            lines.append(f"  # {say('No other part of the inherited price applies.')}")
            lines += (f"  {key.partition('.')[2]}: null" for key in replaced)
            observed += replaced
    lines += ["", "sources:", *(f"  {key}: {{status: observed}}" for key in observed)]
    if method.open:
        lines += ["", f"# {say('Still open')}:"]
    for rule in method.open:
        ways = " | ".join(map(values.as_written, rule.values))
        lines += [f"# {rule_in_words(rule)}.", f"#   {rule.key}: {ways}"]
    return "\n".join(lines).replace(NO_BREAK, " ") + "\n"


def _entry(key: str, by_currency: Sequence[Learned]) -> Iterator[str]:
    for rule in by_currency:
        yield f"  # {rule_in_words(rule)}. {say('Statements')}: {rule.statements}."
    value = values.as_written(by_currency[0].values[0])
    if key in _PRICE:
        prices = (f"{rule.currency}: {values.as_written(rule.values[0])}" for rule in by_currency)
        value = "{" + ", ".join(prices) + "}"
    *sections, name = key.split(".")[1:]
    line = f"{name}: {value}"
    for section in reversed(sections):
        line = f"{section}: {{{line}}}"
    yield f"  {line}"
