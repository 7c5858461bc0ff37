"""A finding in words: what is wrong, why, and what to confirm."""

from collections.abc import Iterator
from decimal import Decimal

from tarjeta_cli.i18n import _, say, translate
from tarjeta_cli.model.causes import GraceDenied
from tarjeta_cli.model.figures import Figure, Role, with_role
from tarjeta_cli.model.finding import Code, Finding, Question, Subject
from tarjeta_cli.model.money import with_symbol
from tarjeta_cli.model.working import CuotaStep, NoGrace, Working
from tarjeta_cli.profile.labels import line_to_type, statement_key_to_type
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.profile.varying import FROM_THE_START
from tarjeta_cli.report.key_names import key_name
from tarjeta_cli.report.safe_text import NO_BREAK
from tarjeta_cli.report.wording import names, values
from tarjeta_cli.report.wording.causes import cause_in_words
from tarjeta_cli.report.wording.needs import first_key, line_for
from tarjeta_cli.report.wording.reasons import shortfall

_SUBJECTS = {
    Subject.DUPLICATE: _("{row} is billed twice."),
    Subject.UNKNOWN: _("{row} is on the statement and not in your records."),
    Subject.MISSING: _("{row} is in your records, and the bank did not credit it."),
    Subject.NOT_BILLED: _("{row} is in your records, and the bank did not bill it."),
    Subject.OTHER_AMOUNT: _("{row} is {expected} in your records."),
    Subject.ENDED_PLAN: _("{name} is billed, although you paid that plan off."),
    Subject.FORBIDDEN: _("{row} is a fee that the law forbids."),
    Subject.EARLY_MEMBERSHIP: _("{row} is a membership billed before the first year ended."),
    Subject.PENALTY: _("A late penalty of {actual} was billed. Lateness may cost only interest."),
    Subject.DOUBTFUL_PENALTY: _(
        "A late penalty of {actual} was billed, and the law may not allow it."
    ),
    Subject.LEAST_MINIMUM: _("{name}: {actual} is below the legal least of {expected}."),
    Subject.RATE_CAP: _("{name}: {actual} is above the legal cap of {expected}."),
    Subject.NOMINAL_RATE_CAP: _(
        "{name}: {actual} is within the legal cap as stated, but above its nominal equivalent of "
        "{expected}. Issuers read the cap in both ways."
    ),
    Subject.SUM_OF_ROWS: _("{name}: the summary has {actual}, and the rows add up to {expected}."),
    Subject.SUM: _("{name}: the statement has {actual}, and its own parts add up to {expected}."),
    Subject.LINK: _("{name}: {actual}, though the last statement closed with {expected}."),
}
# Where the bank's figure is known only from the holder's typing, it is not called the bank's.
_AS_TYPED = {
    Subject.SUM: _("{name}: you typed {actual}, and the other figures give {expected}."),
    Subject.SUM_OF_ROWS: _("{name}: you typed {actual}, and the rows add up to {expected}."),
    Subject.LINK: _("{name}: you typed {actual}, and the last statement closed with {expected}."),
    Subject.FIGURE: _("{name}: you typed {actual}, where {expected} was expected."),
}
_TYPED_TWICE = _("{row} stands twice in your files, and the bank may have it only once.")
_QUESTIONS = {
    Question.TOTALS_FIT: _("Your totals fit {expected}. Did you type {actual} by mistake?"),
    Question.LOOKS_MISTYPED: _("Is {actual} typed just as the statement prints it?"),
    Question.PARTS_MISTYPED: _("Is each figure typed just as the statement prints it?"),
    Question.LINK_MISTYPED: _(
        "Are both typed as printed, and is no statement missing between them?"
    ),
    Question.ROW_TWICE: _("This row stands twice. Was it typed or pasted twice by mistake?"),
    Question.ROW_MISTYPED: _("Are the amounts, dates and currencies of your rows typed right?"),
    Question.UNTYPED_LINE: _(
        "Does the statement have a charge of {gap} that you didn't type? Type each line of "
        "charges, and 0 for those that it lacks, as “{zero}”."
    ),
    Question.RECORDS_SHORT: _(
        "Do your rows lack {gap}, such as an additional card's or the last days'? "
        "Find it among the statement's movements. If it is yours, add it with its date."
    ),
    Question.EARLIER_DEBT: _(
        "Did the card have a debt before your first row? Add the statement's previous balance to "
        "its figures, as “{line}”."
    ),
    Question.CREDIT_PROMISED: _("Did the bank confirm this credit to you, and for which date?"),
    Question.OTHER_CURRENCY: _(
        "Did it pay your debt in the other currency? That currency's statement will show it."
    ),
    Question.PAYMENT_RETURNED: _(
        "A debit follows a payment of the same amount. Did that payment come back? If so, write "
        "“PAGO DEVUELTO” as the debit's description."
    ),
    Question.FINAL_AMOUNT: _(
        "Was {expected} the final amount, with any tip, fee or currency conversion?"
    ),
    Question.NOT_RECORDED: _("Did you, or the holder of an additional card, agree to this charge?"),
    Question.GIVEN_BACK: _("Was the refund of {actual} in your records for this charge?"),
    Question.MONTHLY_RATE: _(
        "The rate that you gave is very low for a year. Is it the monthly one (TEM)?"
    ),
    Question.RATE_MISTYPED: _(
        "Is the rate that you gave the TEA, typed as your contract has it, and not the TCEA?"
    ),
    Question.PRICE_CHANGED: _(
        "Did the bank give notice of a new rate or price? If so, write both in the card file, the "
        "new one with its first day, as “{dated}”."
    ),
    Question.CREDIT_PAID_OUT: _(
        "Did the bank pay you that credit balance, or move it to your other currency?"
    ),
    Question.IN_TARIFF: _("Does your tariff have a fee of {gap}, such as the membership?"),
}
_ANOTHER_PLAN = _(
    "Does the card have another plan, which your rows lack? The statement's table of cuotas will "
    "show it."
)
_FREE_PLAN = _(
    "Did you agree to these cuotas without interest, and does the card have no other plan? The "
    "statement's table of cuotas shows each plan's rate."
)
# The bank can answer these too, so the letter asks them.
_FOR_THE_BANK = (
    None,
    Question.CREDIT_PROMISED,
    Question.PRICE_CHANGED,
    Question.CREDIT_PAID_OUT,
    Question.IN_TARIFF,
    Question.FINAL_AMOUNT,
    Question.NOT_RECORDED,
)
_ABOUT_TYPING = (
    Question.TOTALS_FIT,
    Question.LOOKS_MISTYPED,
    Question.PARTS_MISTYPED,
    Question.LINK_MISTYPED,
)
_LEGAL_CODES = (
    Code.ILLEGAL_PENALTY,
    Code.RATE_ABOVE_CAP,
    Code.FORBIDDEN_FEE,
    Code.MINIMUM_BELOW_LEGAL,
)
_COMPUTED = (Subject.FIGURE, Subject.CUOTA)


def may_be_mistyped(finding: Finding) -> bool:
    """Whether its `actual` figure may be only the holder's typing."""
    if finding.field.startswith("rates."):
        return finding.question is not None
    if finding.subject is Subject.DUPLICATE:
        return finding.question is Question.ROW_TWICE
    return finding.question in _ABOUT_TYPING


def is_surely_in_favour(finding: Finding) -> bool:
    """A figure that may be mistyped favours nobody."""
    return finding.in_users_favour and not may_be_mistyped(finding)


def is_for_the_bank(finding: Finding) -> bool:
    """What only the holder can answer, such as a slip in typing, is not put to the bank."""
    is_askable = finding.question in _FOR_THE_BANK or _is_interest_on_free_cuotas(finding)
    return is_askable and not finding.in_users_favour


def _may_be_another_plan(finding: Finding) -> bool:
    is_of_cuotas = finding.field in (Figure.CUOTAS, Figure.CUOTA_INTEREST)
    return is_of_cuotas and finding.question is Question.RECORDS_SHORT


def _is_interest_on_free_cuotas(finding: Finding) -> bool:
    """The holder's plans bear no interest, and some rate on them gives the bank's figure."""
    rates = {step.rate for step in finding.working if isinstance(step, CuotaStep)}
    return _may_be_another_plan(finding) and rates == {0} and bool(finding.causes)


def is_unmade_reversal(finding: Finding) -> bool:
    """A charge is expected to be negative only when the holder's rows reverse it."""
    is_charge = finding.field in with_role(Role.CHARGE)
    return (
        is_charge and finding.subject is Subject.FIGURE and finding.expected < 0 == finding.actual
    )


def steps_of(finding: Finding) -> Working:
    """Its arithmetic, less what only supposes a payment, or is beside the point."""
    if any(isinstance(cause, GraceDenied) and cause.bonificacion for cause in finding.causes):
        return finding.working if finding.field == Figure.INTEREST else ()
    supposed = NoGrace if finding.range else ()
    return tuple(step for step in finding.working if not isinstance(step, supposed))


def amount_in(finding: Finding, amount: Decimal) -> str:
    if finding.field.startswith("rates."):
        return values.rate(amount)
    return with_symbol(amount, finding.currency)


def facts_of(finding: Finding, country: str) -> dict[str, str]:
    """The values that a sentence about the finding may use."""
    name, row = names.figure(finding.field, country), finding.row
    facts = {
        "name": name,
        "expected": amount_in(finding, finding.expected),
        "actual": amount_in(finding, finding.actual),
        "gap": amount_in(finding, abs(finding.difference)),
    }
    if finding.cuota:
        inner = finding.field == "cuota_interest"
        cuota = names.cuota(finding.cuota)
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
    if finding.question is Question.ROW_TWICE and finding.row:
        sentence = str(_TYPED_TWICE).format_map(facts)
    elif finding.question in _ABOUT_TYPING:
        sentence = str(_AS_TYPED.get(finding.subject, _AS_TYPED[Subject.FIGURE])).format_map(facts)
    elif finding.question in (Question.RECORDS_SHORT, Question.EARLIER_DEBT):
        sentence = say("{name}: {gap} more than your own rows account for.", **facts)
    elif finding.subject in _SUBJECTS:
        sentence = str(_SUBJECTS[finding.subject]).format_map(facts)
    elif is_unmade_reversal(finding):
        sentence = say("{name}: the reversal of {gap} in your records was never made.", **facts)
    elif finding.difference < 0:
        sentence = say("{name}: {gap} too low.", **facts)
    elif finding.range:
        sentence = say("{name}: at least {gap} too high.", **facts)
    else:
        sentence = say("{name}: {gap} too high.", **facts)
    if finding.all_interest:
        sentence += " " + say("All of it is interest.")
    return values.capitalized(sentence)


def why(finding: Finding, rules: Rules) -> list[str]:
    if finding.in_users_favour and not finding.actual and not finding.question:
        for step in finding.working:
            if isinstance(step, NoGrace):
                cause = shortfall(step, finding.currency, rules.profile.country)
                return [say("{cause}, and the bank let it pass.", cause=cause)]
    causes = [
        cause_in_words(cause, finding.currency, nominal=rules.nominal) for cause in finding.causes
    ]
    if causes or finding.question or finding.subject not in _COMPUTED:
        return causes
    if is_unmade_reversal(finding):
        return []
    if finding.in_users_favour:
        return [say("The bank may have waived a charge, or let a short or late payment pass.")]
    if finding.range:
        return [say("Unknown. Even the calculation most favourable to the bank gives less.")]
    return [say("Unknown. None of the usual causes gives the bank's figure.")]


def question(finding: Finding, rules: Rules) -> str:
    """The one question for the holder that would settle it. Empty if there is none."""
    if finding.question is None:
        return ""
    if _may_be_another_plan(finding):
        return str(_FREE_PLAN if _is_interest_on_free_cuotas(finding) else _ANOTHER_PLAN)
    line = f"{statement_key_to_type('previous_balance')}:{NO_BREAK}…"
    facts = facts_of(finding, rules.profile.country)
    zero = f"{statement_key_to_type('fees')}:{NO_BREAK}0"
    dated = _dated_line(finding, rules)
    return str(_QUESTIONS[finding.question]).format(line=line, zero=zero, dated=dated, **facts)


def _dated_line(finding: Finding, rules: Rules) -> str:
    """The card file's line for a rate or a price that changed."""
    key = "rates.purchase"
    if finding.field == Figure.INSURANCE:
        key = "insurance.amount" if rules.value("insurance.amount") else "insurance.percent"
    dated = {FROM_THE_START: "…", say("YYYY-MM-DD"): "…"}
    return line_to_type(key, dated).replace(" ", NO_BREAK)


def is_of_law(finding: Finding) -> bool:
    return finding.code in _LEGAL_CODES or (finding.field == "itf" and bool(finding.rule))


def rule(finding: Finding) -> str:
    source = translate(finding.rule).rstrip(".")
    return (
        f"{source}."
        if is_of_law(finding)
        else say("The issuer's method ({source}).", source=source)
    )


def to_confirm(finding: Finding, rules: Rules) -> Iterator[str]:
    assumed = []
    for key, status in finding.to_confirm.items():
        facts = {"name": key_name(first_key(key)), "line": line_for(key)}
        if status == "example":
            yield say(
                "It rests on an example: {name}. Write yours in the card file, as “{line}”.",
                **facts,
            )
        elif status == "outdated":
            yield say(
                "It rests on an old tariff: {name}. Write today's in the card file, as “{line}”.",
                **facts,
            )
        else:
            assumed.append(key)
    if assumed:
        yield say(
            "It rests on what is only assumed: {names}. More statements, or the bank's own "
            "formula, would settle it.",
            names=values.listed(map(key_name, assumed)),
        )


def message(finding: Finding, rules: Rules) -> str:
    """The whole finding as one paragraph."""
    parts = [what_is_wrong(finding, rules.profile.country)]
    if is_surely_in_favour(finding):
        parts.append(say("It is in your favour."))
    if causes := why(finding, rules):
        parts.append(say("Cause: {causes}", causes=say(" Or: ").join(causes)))
    if finding.rule:
        parts.append(say("Rule: ") + rule(finding))
    return " ".join(filter(None, [*parts, question(finding, rules), *to_confirm(finding, rules)]))
