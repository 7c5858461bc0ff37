"""What to do with the letter, in the language of the run."""

import datetime as dt
from itertools import count, islice

from tarjeta_cli.engine.business_days import DAY, is_business_day
from tarjeta_cli.i18n import say
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.letter import answer_deadline
from tarjeta_cli.report.wording import values


def next_steps(rules: Rules, day: dt.date) -> list[str]:
    steps = [
        say("Read the letter, fill in each [COMPLETAR] blank and sign it."),
        say("File it with the issuer, with copies, and keep the number that it is given."),
    ]
    if deadline := answer_deadline(rules, day):
        later = (day + DAY * n for n in count(1))
        open_days = (date for date in later if is_business_day(date, rules.profile))
        steps.append(
            say(
                "The issuer has {count} business days to answer: until {last}, if filed on {day}.",
                count=deadline[0],
                last=values.date(next(islice(open_days, deadline[0] - 1, None))),
                day=values.date(day),
            )
        )
    if rules.profile.country == "PE":
        steps.append(
            say(
                "If it refuses or is silent, go to the Defensoría del Cliente Financiero, or to "
                "INDECOPI within two years. The Defensoría won't take a case already at INDECOPI."
            )
        )
    else:
        steps.append(
            say(
                "If it refuses or is silent, go to SIBOIF. Ask both for their deadlines, which "
                "are not known here."
            )
        )
    return [*steps, say("This is arithmetic and references, not legal advice.")]
