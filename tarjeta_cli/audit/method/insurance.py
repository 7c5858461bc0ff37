"""The price of the desgravamen, where the card file doesn't give it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from tarjeta_cli.audit.candidates import Choices, Settings
from tarjeta_cli.audit.method.narrowing import Candidate, Estimate, Narrowing, Place, hull, mark
from tarjeta_cli.audit.method.trails import place_of
from tarjeta_cli.audit.month import Month, is_unknown
from tarjeta_cli.audit.reading.draft import Draft
from tarjeta_cli.engine.fees import price_of
from tarjeta_cli.model.figures import Figure
from tarjeta_cli.model.finding import ENOUGH_STATEMENTS, Learned, Range
from tarjeta_cli.model.money import CENT, ZERO, cents

INSURANCE = Figure.INSURANCE
AMOUNT, PERCENT, CAP, BASE = (f"insurance.{key}" for key in ("amount", "percent", "cap", "base"))
_FREE: Settings = {AMOUNT: None, PERCENT: None, CAP: None, "insurance.floor": None}
_BASES = ("average_debt", "closing_debt")


def is_unpriced(month: Month) -> bool:
    key = PERCENT if month.terms.rules.value(PERCENT) else AMOUNT
    return is_unknown(key, month.terms)


class InsuranceSearch:
    """For one currency: a flat price, or a rate on either base with or without a cap."""

    def __init__(self, drafts: Sequence[Draft]) -> None:
        self.drafts = [d for d in drafts if INSURANCE in d.month.billed and is_unpriced(d.month)]
        charged = [draft for draft in self.drafts if draft.month.billed[INSURANCE]]
        self._bases = {}
        if len(charged) >= 2:
            self._bases = {(d, base): _debt(d, base) for d in self.drafts for base in _BASES}
        tariffs = {frozenset(s.items()): s for s in self._tariffs(charged) if self._bases}
        self.narrowing = Narrowing([self._tried(tariff) for tariff in tariffs.values()])

    def _tariffs(self, charged: Sequence[Draft]) -> Iterator[Settings]:
        prices = [draft.month.billed[INSURANCE] for draft in charged]
        yield from ({**_FREE, AMOUNT: price} for price in prices)
        for (draft, base), debt in self._bases.items():
            if not debt.is_point or not debt.low or draft not in charged:
                continue
            exact = draft.month.billed[INSURANCE] / debt.low * 100
            for places in ("0.01", "0.001", "0.0001"):
                percent = exact.quantize(Decimal(places)).normalize()
                for cap in (None, max(prices)):
                    yield {**_FREE, PERCENT: percent, BASE: base, CAP: cap}

    def _tried(self, tariff: Settings) -> Candidate:
        candidate = Candidate(tariff, fitted=True)
        base = str(tariff.get(BASE, _BASES[0]))
        keys = [key for key, value in tariff.items() if value is not None]
        for draft in self.drafts:
            month = draft.month
            terms = month.terms
            price = terms.rules.with_settings(tariff).profile.insurance
            assert price is not None
            low, high = self._bases[draft, base]
            least = price_of(price, low, terms.closing, terms).amount if low else ZERO
            most = terms.money(price.amount or price.cap)
            if high is not None:
                most = price_of(price, high, terms.closing, terms).amount if high else ZERO
            printed = {INSURANCE: month.billed[INSURANCE]}
            found = mark({INSURANCE: Range(least, most)}, printed, keys, draft.tolerance)
            candidate.add(place_of(month), found)
        return candidate

    def judge(self, place: Place) -> Estimate | None:
        narrowing = self.narrowing
        if not narrowing.fits_most or place not in narrowing.best[0].marks:
            return None
        marks = [candidate.marks[place] for candidate in narrowing.survivors(place)]
        bounds = hull(each.bounds for each in marks)
        found = narrowing.best[0].marks[place]
        low, high = bounds[INSURANCE]
        # Rates that give every other month alike can differ by a cent on a larger debt.
        near = high is not None and high - low <= Decimal("0.02")
        off_by_a_cent = any(each.off == CENT for each in marks)
        if narrowing.best[0].settings[PERCENT] and found.off and off_by_a_cent:
            bounds = {INSURANCE: bounds[INSURANCE].plus(Range(-CENT, CENT))}
        # Several months at another price are more likely a new tariff than a fault.
        proven = narrowing.support(place) >= ENOUGH_STATEMENTS and len(narrowing.misses) < 2
        estimate = Estimate(bounds, found.scores > 0 and near, proven, frozenset({"insurance"}))
        return estimate._replace(may_be_new=found.scores < 0 and self._has_a_new_rate(place))

    def _has_a_new_rate(self, place: Place) -> bool:
        """No later month shows the old rate again, and one of two decimals gives this one."""
        if place != place_of(self.drafts[-1].month) or not self.narrowing.best[0].settings[PERCENT]:
            return False
        fitting = (c.settings for c in self.narrowing.candidates if c.marks[place].scores > 0)
        percents = (tariff[PERCENT] for tariff in fitting if tariff[CAP] is None)
        return any(isinstance(rate, Decimal) and rate == cents(rate) for rate in percents)

    def learned(self) -> list[Learned]:
        if not self.narrowing.fits_most:
            return []
        best, month = self.narrowing.best[0].settings, self.drafts[0].month
        # A cap that no month reached says nothing, and neither does a rate that all were capped at.
        choices: Choices = {key: [value] for key, value in best.items() if value is not None}
        shown = len(self.narrowing.hits)
        alike = [
            c.settings
            for c in self.narrowing.best
            if (c.settings[AMOUNT] is None) == (best[AMOUNT] is None)
        ]
        return [
            Learned(
                key,
                tuple(dict.fromkeys(s.get(key) for s in alike)) if key == BASE else (best[key],),
                shown,
                month.terms.currency,
            )
            for key in choices
        ]


def _debt(draft: Draft, base: str) -> Range:
    """What a rate of 100% comes to."""
    month = draft.month.setting({**_FREE, PERCENT: Decimal(100), BASE: base})
    run = draft.attempt(month)
    debt = month.ends(draft.start, draft.method, run).bounds[INSURANCE]
    return debt._replace(high=None) if draft.may_lack_plans else debt
