"""A cause is named only when running the cycle with it gives the bank's figure to the cent."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.audit.causes import hypotheses
from tarjeta_cli.audit.causes.hypotheses import Hypothesis
from tarjeta_cli.audit.causes.implied_rate import implied_rates, roundness
from tarjeta_cli.audit.conventions import figures_off
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import MissingValueError
from tarjeta_cli.model.finding import Cause
from tarjeta_cli.model.statement import TOTALS, Statement

_INTERESTS = frozenset({"interest", "interest_if_total"})
_MOST_RIVALS = 6


class Diagnosis(NamedTuple):
    """`trial` is the best cause's, if it spoils no figure that agreed.

    It is `complete` when it leaves no figure wrong, and `rivals` are other cycles that do as well.
    `assumptions` are rules that the profile only assumes, and that would give the bank's figure
    if set otherwise.
    """

    causes: tuple[Cause, ...] = ()
    trial: Trial | None = None
    complete: bool = False
    rivals: tuple[Trial, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def is_implied(self) -> bool:
        return any(cause.is_implied for cause in self.causes)


class _Fit(NamedTuple):
    """`wrong` are the printed figures that still differ with this cause."""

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
    wrong_now = figures_off(statement.figures, actual.figures)

    def fits(candidates: Iterable[Hypothesis]) -> list[_Fit]:
        return [fit for fit in _tried(candidates, actual) if field not in fit.wrong]

    names = _rates_behind(field, statement)
    found = fits(hypotheses.specific_causes(trial, statement, departures))
    found += fits(hypotheses.known_rates(names, trial, actual.rates))
    if all(fit.wrong for fit in found):
        found += _implied(names, field, trial, actual)
    assumed = fits(hypotheses.other_readings(trial))
    clean = [fit for fit in found if fit.wrong < wrong_now]
    fewest = min((len(fit.wrong) for fit in clean), default=0)
    best = [fit for fit in clean if len(fit.wrong) == fewest]
    if fewest:
        # An implied rate fits anything, so it stands only where no specific cause does.
        best = _specific_first(best)
    # A wrong charge may be printed beside totals that leave it out.
    named = best or ([] if field in (*TOTALS, "minimum_capital") else _specific_first(found))
    usable = [fit for fit in (*best, *assumed) if fit.wrong < wrong_now and _holds_up(fit)]
    keys = tuple(fit.cause.name for fit in assumed)
    return _diagnosis(named, usable)._replace(assumptions=keys)


def diagnose_payment(trial: Trial, actual: ActualStatement) -> Diagnosis:
    """Only the causes that change where a payment went, and only if they explain everything."""
    fits = [f for f in _tried(hypotheses.about_payments(trial), actual) if not f.wrong]
    return _diagnosis(fits, fits)


def _diagnosis(named: Sequence[_Fit], usable: Sequence[_Fit]) -> Diagnosis:
    causes: dict[str, Cause] = {}
    for fit in named:
        causes.setdefault(fit.cause.name, fit.cause)
    if not usable:
        return Diagnosis(tuple(causes.values()))
    first, *others = usable
    rivals = tuple(fit.trial for fit in others if not fit.wrong)[:_MOST_RIVALS]
    return Diagnosis(tuple(causes.values()), first.trial, not first.wrong, rivals)


def _tried(candidates: Iterable[Hypothesis], actual: ActualStatement) -> Iterator[_Fit]:
    for cause, trial in candidates:
        try:
            yield _Fit(cause, trial, figures_off(trial.statement().figures, actual.figures))
        except MissingValueError:
            continue


def _holds_up(fit: _Fit) -> bool:
    """Whether to go on from a cause. An implied rate has to explain every figure for that."""
    return not (fit.wrong if fit.cause.is_implied else fit.wrong & _INTERESTS)


def _specific_first(found: Sequence[_Fit]) -> list[_Fit]:
    return [fit for fit in found if not fit.cause.is_implied] or list(found)


def _rates_behind(field: str, statement: Statement) -> list[str]:
    """The revolving and moratory rates that a figure used, the purchase rate first."""
    interests = ("interest", "moratory_interest")
    fields = (
        interests if field in TOTALS else (field,) if field in (*interests, *_INTERESTS) else ()
    )
    keys = {key for name in fields for key in statement.basis.get(name, ())}
    return sorted((k.removeprefix("rates.") for k in keys if k.startswith("rates.")), reverse=True)


def _implied(names: Sequence[str], field: str, trial: Trial, actual: ActualStatement) -> list[_Fit]:
    """For each rate, the roundest value among those that leave the fewest figures wrong."""
    found = []
    for name in names:

        def figure_at(rate: Decimal, name: str = name) -> Decimal:
            return trial.with_rate(name, rate).statement().figures[field]

        candidates = (
            (
                Cause("rate", {"rate": rate, "name": name, "implied": True}),
                trial.with_rate(name, rate),
            )
            for rate in implied_rates(figure_at, actual.figures[field])
        )
        fits = []
        for fit in _tried(candidates, actual):
            fits += [fit] * (field not in fit.wrong)
            if not fit.wrong:
                break
        found += sorted(fits, key=lambda fit: len(fit.wrong))[:1]
    return sorted(found, key=lambda fit: roundness(fit.cause.details["rate"]))
