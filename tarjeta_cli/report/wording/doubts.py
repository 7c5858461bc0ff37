"""What would settle a figure that could not be verified."""

from tarjeta_cli.i18n import _, say
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.money import grouped, with_symbol
from tarjeta_cli.report.wording import names, values

_DETAILS = {
    "deferred_interest": _("the interest held back, or that cycle's purchases with their dates"),
    "purchases": _("that cycle's purchases with their dates"),
    "cuota_plans": _("each running cuota plan, with its date, amount, number and TEA"),
    "overdue": _("what the overdue amount is made of, and since when"),
    "interest_if_total": _("both interest figures, for paying the minimum and for paying in full"),
    "balance": _("the balance at the closing, with its cents"),
    "cash_capital": _("how much of the capital is cash"),
    "recent_fees": _("the dates of the unpaid fees"),
}


def needs(doubt: Doubt) -> str:
    facts = doubt.operands
    day = values.date(facts["day"]) if "day" in facts else ""
    match doubt.kind:
        case "card_value":
            return say("The value of {key} from your tariff, in the card file.", key=facts["key"])
        case "opening_value":
            return say(
                "{key} in the card file's opening: {detail}.",
                key=facts["key"],
                detail=_DETAILS[facts["key"]],
            )
        case "earlier_detail":
            return say(
                "More than the statement of {day} gives: {detail}. Add the statement before it, "
                "or an opening with {key} in the card file.",
                day=day,
                key=facts["key"],
                detail=_DETAILS[facts["key"]],
            )
        case "previous":
            return say(
                "The previous statement, which closed about {day}, with its movements: "
                "as a PDF, an actual file or the card file's opening.",
                day=day,
            )
        case "unaccounted":
            return say(
                "The statement of {day}, or the movements before it: the bank carries in "
                "{printed}, and the history given accounts for {ours}.",
                day=day,
                printed=grouped(facts["printed"]),
                ours=grouped(facts["ours"]),
            )
        case "earlier_debt":
            return say(
                "The statement's previous_balance (saldo anterior), even if it is zero: there are "
                "signs of a debt from before your records. If there was one, also the statement "
                "before them, as a PDF, an actual file or the card file's opening."
            )
        case "fee_order":
            return say(
                "An opening from before the fees that were still unpaid on {day}: their interest "
                "depends on which of them is paid first.",
                day=day,
            )
        case "no_cap":
            return say("The central bank's cap on rates for {day}, which is not known.", day=day)
        case "missing_value":
            return f"{facts['problem'].cause} {facts['problem'].remedy}"
    return _of_this_statement(doubt)


def _of_this_statement(doubt: Doubt) -> str:
    facts = doubt.operands
    match doubt.kind:
        case "movements":
            return say("This cycle's movements, with their dates.")
        case "unrecorded":
            return say(
                "Your own records from {first} to {last}. The bank's charges of those days were "
                "taken as they stand.",
                first=values.date(facts["first"]),
                last=values.date(facts["last"]),
            )
        case "cuota_table":
            return say("The statement's table of cuotas, as cuota_rows in the actual file.")
        case "plan_details":
            return say(
                "The date, amount and TEA of the plan behind {cuota}.",
                cuota=names.cuota(facts["row"]),
            )
        case "parts" if facts["fields"]:
            return say(
                "These figures of the statement, even where they are zero: {fields}.",
                fields=", ".join(facts["fields"]),
            )
        case "parts":
            return say("The rest of the statement's figures.")
        case "definition":
            return say(
                "What the bank counts in this figure. By this profile it is {ours}.",
                ours=grouped(facts["ours"]),
            )
    row = facts["row"]
    shown = {
        "description": row.description,
        "amount": with_symbol(row.amount, row.currency),
        "day": values.date(row.date),
    }
    if doubt.kind == "pending":
        return say(
            "The next statement: “{description}”, {amount} on {day}, may be posted there.", **shown
        )
    return say(
        "The price in your tariff of “{description}”, billed at {amount} on {day}. If it is "
        "right, give it under fees in the card file, or add it to your records as a charge.",
        **shown,
    )
