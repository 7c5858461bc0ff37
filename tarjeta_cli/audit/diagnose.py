"""Why a figure differs. A cause is named only when it gives the bank's figure to the cent."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit import hypotheses
from tarjeta_cli.audit.conventions import regrouped
from tarjeta_cli.audit.implied_rate import implied_rate, roundness
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.statement import TOTALS, Statement


class Diagnosis(NamedTuple):
    """`trial` is the best cause's, if it spoils no figure that agreed. `assumptions` are rules
    that the profile only assumes, and that would give the bank's figure if set otherwise.
    """

    causes: tuple[Cause, ...] = ()
    trial: Trial | None = None
    assumptions: tuple[str, ...] = ()


class _Fit(NamedTuple):
    cause: Cause
    trial: Trial
    wrong: frozenset[str]


def diagnose(
    field: str,
    trial: Trial,
    statement: Statement,
    actual: ActualStatement,
    departures: Iterable[Departure],
) -> Diagnosis:
    printed = actual.figures
    wrong_now = _wrong(statement, printed)

    def fits(candidates: Iterable[hypotheses.Hypothesis]) -> Iterator[_Fit]:
        for cause, changed in candidates:
            try:
                wrong = _wrong(changed.statement(), printed)
            except MissingValueError:
                continue
            if field not in wrong:
                yield _Fit(cause, changed, wrong)

    names = _rates_behind(field, statement)
    found = list(fits(hypotheses.specific_causes(trial, statement, departures)))
    found += fits(_known_rates(names, trial, actual))
    if not any(fit.wrong < wrong_now for fit in found):
        implied = list(fits(_implied_rates(names, field, trial, printed[field])))
        found += sorted(implied, key=lambda fit: roundness(fit.cause.details["rate"]))
    readings = [(Cause(key), changed) for key, changed in hypotheses.other_readings(trial)]
    assumed = list(fits(readings))
    best = _best(found, wrong_now)
    clean = [fit.trial for fit in (*best, *assumed) if fit.wrong < wrong_now]
    causes = {fit.cause.name: fit.cause for fit in reversed(best)}
    ordered = tuple(causes[name] for name in dict.fromkeys(fit.cause.name for fit in best))
    return Diagnosis(ordered, next(iter(clean), None), tuple(fit.cause.name for fit in assumed))


def _best(found: Sequence[_Fit], wrong_now: frozenset[str]) -> list[_Fit]:
    """Those that explain the most. An implied rate fits anything, so it wins no tie on that."""
    specific = [fit for fit in found if not fit.cause.details.get("implied")]
    fewest = min((len(fit.wrong) for fit in found if fit.wrong < wrong_now), default=None)
    best = [fit for fit in found if len(fit.wrong) == fewest and fit.wrong < wrong_now]
    if not best or best[0].cause.details.get("implied"):
        return [*specific, *best] or list(found)
    return best


def _wrong(statement: Statement, printed: Mapping[str, Decimal]) -> frozenset[str]:
    ours = regrouped(statement.figures, printed)
    return frozenset(field for field, amount in printed.items() if ours[field] != amount)


def _rates_behind(field: str, statement: Statement) -> list[str]:
    fields = ("interest", "moratory_interest") if field in TOTALS else (field,)
    keys = {key for name in fields for key in statement.basis.get(name, ())}
    names = sorted(key.removeprefix("rates.") for key in keys if key.startswith("rates."))
    return [] if field in ("cuotas", "cuota_interest") else names[::-1]


def _known_rates(
    names: Sequence[str], trial: Trial, actual: ActualStatement
) -> Iterator[hypotheses.Hypothesis]:
    """The rate that the statement prints, and the card's cash rate."""
    terms = trial.terms
    cash = terms.rules.known_rate("cash", terms.closing, terms.currency)
    for name in names:
        for source, rate in (("cash", cash), ("printed", actual.rates.get(name))):
            if rate is not None:
                details = {"rate": rate, "name": name, "source": source}
                yield Cause("rate", details), hypotheses.with_rate(trial, name, rate)


def _implied_rates(
    names: Sequence[str], field: str, trial: Trial, target: Decimal
) -> Iterator[hypotheses.Hypothesis]:
    for name in names:

        def figure_at(rate: Decimal, name: str = name) -> Decimal:
            return hypotheses.with_rate(trial, name, rate).statement().figures[field]

        if (rate := implied_rate(figure_at, target)) is not None:
            details = {"rate": rate, "name": name, "implied": True}
            yield Cause("rate", details), hypotheses.with_rate(trial, name, rate)
