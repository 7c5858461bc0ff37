"""What would settle a figure that could not be verified."""

from typing import assert_never

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model import needs as n
from tarjeta_cli.model.money import grouped, with_symbol
from tarjeta_cli.model.transaction import Topic, Transaction
from tarjeta_cli.profile.labels import key_to_type, line_to_type
from tarjeta_cli.report.key_names import key_name
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.wording import names, values

_BLANK = "…"
_MISSING = {
    n.Missing.MOVEMENTS: _("This cycle's movements, with their dates."),
    n.Missing.EARLIER_MOVEMENTS: _("The movements of the cycle before, with their dates."),
    n.Missing.CUOTA_TABLE: _(
        "The statement's table of cuotas, with each plan's date, amount and TEA."
    ),
    n.Missing.PREVIOUS_BALANCE: _(
        "The statement's previous balance, even if it is zero, and its payments and purchases."
    ),
    n.Missing.CASH_SHARE: _("Earlier statements, which show how much of the balance is cash."),
    n.Missing.LATE_RULES: _("The bank's formula for interest on what is overdue."),
    n.Missing.METHOD: _("The bank's own formula, which you can ask it for."),
}
_OF_THE_OPENING = {
    "deferred_interest": _("The interest that the opening's cycle held back, or its purchases."),
    "cuota_plans": _("Each plan that ran at the opening, with its date, amount, number and TEA."),
    "overdue": _("What the opening's overdue amount is made of, and since when."),
    "interest_if_total": _("Both of the opening's interests: for the minimum and for the total."),
    "cash_capital": _("How much of the opening's capital is cash."),
    "recent_fees": _("The dates of the opening's unpaid fees."),
}
# The key to type, for a section that has several.
_FIRST_KEYS = {
    "insurance": "insurance.amount",
    "minimum": "minimum.divisor",
    "fees.cash": "fees.cash.percent",
}


def first_key(key: str) -> str:
    return _FIRST_KEYS.get(key, key)


def line_for(key: str) -> str:
    """The line to type for a key, with a blank for its value. It is never broken in two."""
    blank = {say("YYYY-MM-DD"): _BLANK} if key == "exchange_rates" else _BLANK
    return line_to_type(first_key(key), blank).replace(" ", NO_BREAK)


def needs(need: n.Need) -> str:
    match need:
        case n.Missing():
            return str(_MISSING[need])
        case n.CardValue("insurance" | "insurance.amount" | "insurance.percent"):
            # Each switches off the other, since the profile's example may be of the other kind.
            return say(
                "The price of the desgravamen in your tariff, not one month's amount. In the card "
                "file, write “{flat}” for a fixed price, or “{rate}” for a monthly rate (with no "
                "cap, write null).",
                flat=_line_of("insurance", amount=_BLANK, percent=None, cap=None),
                rate=_line_of("insurance", percent=_BLANK, cap=_BLANK, amount=None),
            )
        case n.CardValue("exchange_rates"):
            return say(
                "The dollar's exchange rate on the closing day, from the statement or the central "
                "bank. Write it in the card file with that date, as “{line}”.",
                line=line_for("exchange_rates"),
            )
        case n.CardValue(key):
            return say(
                "From your contract or tariff: {name}. Write it in the card file, as “{line}”.",
                name=key_name(first_key(key)),
                line=line_for(key),
            )
        case n.OpeningValue(key):
            line = line_for(f"opening.{key}")
            where = say("Write it in the card file, as “{line}”.", line=line)
            return f"{_OF_THE_OPENING[key]} {where}"
        case n.PreviousStatement(closing):
            return say(
                "The previous statement, which closed about {day}, with its movements.",
                day=values.date(closing),
            )
        case n.EarlierHistory(closing, _printed, ours) if not ours:
            return needs(n.PreviousStatement(closing))
        case n.EarlierHistory(closing, printed, ours):
            return say(
                "The statement of {day}, or the movements before it: the bank carries in "
                "{printed}, and the history given accounts for {ours}.",
                day=values.date(closing),
                printed=grouped(printed),
                ours=grouped(ours),
            )
        case n.MoreStatements(1):
            return say("One more statement with this charge, to tell which method the bank uses.")
        case n.MoreStatements(wanted):
            return say(
                "{count} more statements with this charge, to tell which method the bank uses.",
                count=wanted,
            )
        case n.OwnRecords(first, last):
            return say(
                "Your own records from {first} to {last}. The bank's charges of those days were "
                "taken as they stand.",
                first=values.date(first),
                last=values.date(last),
            )
        case n.PlanDetails(row):
            return say(
                "The date, amount and TEA of the plan behind {cuota}, and any prepayment of it.",
                cuota=names.cuota(row),
            )
        case n.Parts(figures):
            if not figures:
                return say("The rest of the statement's figures.")
            return say(
                "These figures of the statement, even where they are zero: {fields}.",
                fields=values.listed(map(names.figure, figures)),
            )
        case n.Definition(ours):
            return say(
                "What the bank counts in this figure. By this profile it is {ours}.",
                ours=grouped(ours),
            )
        case n.NextStatement(row):
            return say(
                "The next statement: “{description}”, {amount} on {day}, may be posted there.",
                **_of_row(row),
            )
        case n.FeePrice(row):
            return _price_of_fee(row)
        case n.RateCap(day):
            return say(
                "The central bank's cap on rates for {day}, which is not known.",
                day=values.date(day),
            )
        case _:
            assert_never(need)


def _price_of_fee(row: Transaction) -> str:
    price = say(
        "The price in your tariff of “{description}”, billed at {amount} on {day}.", **_of_row(row)
    )
    how = say("If it is right, add it to your movements with the type “charge”.")
    lines = {
        Topic.CASH_FEE: line_for("fees.cash"),
        Topic.MEMBERSHIP: _line_of("fees", membership=_BLANK, membership_month=_BLANK),
    }
    if row.topic in lines:
        how = say("Write it in the card file, as “{line}”.", line=lines[row.topic])
    return f"{price} {how}"


def _line_of(section: str, **parts: str | None) -> str:
    named = {key_to_type(f"{section}.{key}").partition(".")[2]: part for key, part in parts.items()}
    return line_to_type(section, named).replace(" ", NO_BREAK)


def _of_row(row: Transaction) -> dict[str, str]:
    amount = with_symbol(row.amount, row.currency)
    return {"description": row.description, "amount": amount, "day": values.date(row.date)}
