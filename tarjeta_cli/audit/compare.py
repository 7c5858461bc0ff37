"""A printed statement beside the one recomputed from a known past.

Each fault is reported and then taken as given, so what follows from it is not reported again.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

from tarjeta_cli.audit import cuota_rows
from tarjeta_cli.audit.adoption import adopted, with_flow
from tarjeta_cli.audit.conventions import regrouped
from tarjeta_cli.audit.departures import FINDING_OF, describe
from tarjeta_cli.audit.diagnose import Diagnosis, diagnose
from tarjeta_cli.audit.law import itf_is_lawful
from tarjeta_cli.audit.movements import Departure
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.audit.trial import Trial
from tarjeta_cli.engine.totals import terms_of
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.finding import Status
from tarjeta_cli.model.money import ZERO, total
from tarjeta_cli.model.statement import CHARGES, Statement

FLOWS = ("previous_balance", "interest_adjustment", "payments", "purchases", "cash")
_COSTS = ("interest", *CHARGES, "cuota_interest")
_DATED = ("interest", "interest_if_total", "moratory_interest", "penalty", "overdue", "cuotas")
# Banks define these in their own ways, so they can confirm but not accuse.
_INFORMATIVE = ("refunds", "paid_ahead", "capitalized_interest", "revolving_capital", "balance")


class Comparer:
    def __init__(self, trial: Trial, ours: Statement, tally: Tally) -> None:
        self.trial, self.statement, self.tally = trial, ours, tally
        self.printed = tally.figures
        self.original = self.ours = regrouped(ours.figures, self.printed)
        # A total may follow a wrong part or ignore it. Neither is a second fault.
        self.acceptable = {field: {amount} for field, amount in self.ours.items()}
        self.settled: set[str] = set()

    def compare(self, departures: Sequence[Departure]) -> Trial:
        """Returns the cycle as the bank billed it."""
        self.departures = departures
        for departure in departures:
            self._take_departure(departure)
        self._compare_cuota_rows()
        for field in self._order():
            if field in self.printed and field not in self.settled:
                self._compare(field)
        for field, amount in self.printed.items():
            self._conclude(field, amount)
        totals = {
            f: self.printed[f] for f in ("minimum_payment", "full_payment") if f in self.printed
        }
        return (
            self.trial.adopting(totals)
            if self._off(totals) or self.statement.doubts
            else self.trial
        )

    def _order(self) -> Iterable[str]:
        """Each figure comes after those that it depends on."""
        early = self.tally.terms.profile.minimum.method == "share_of_capital"
        return (
            *FLOWS,
            *("cuotas", "cuota_interest", "fees", "insurance", "itf", "penalty"),
            *(["minimum_capital"] * (early and self.tally.terms.profile.minimum.may_be_higher)),
            *("interest", "interest_if_total", "moratory_interest", "value_maintenance", "overdue"),
            *("minimum_capital", "full_payment", "minimum_payment", "total_debt"),
        )

    def _off(self, fields: Iterable[str]) -> list[str]:
        return [field for field in fields if self.ours[field] != self.printed[field]]

    def _go_on(self, trial: Trial) -> dict[str, Decimal]:
        """Continue from a changed cycle. Returns how far each figure moved."""
        before = self.statement.figures
        self.trial, self.statement = trial, trial.statement()
        self.ours = regrouped(self.statement.figures, self.printed)
        for field, amount in self.ours.items():
            self.acceptable[field].add(amount)
        return {field: self.statement.figures[field] - before[field] for field in before}

    def _affected(self, moved: dict[str, Decimal], field: str) -> tuple[str, ...]:
        hidden = {field, *_INFORMATIVE}
        if self.tally.terms.profile.revolving.method == "held_back":
            hidden.add("interest_if_total")
        return tuple(
            name
            for name in self.original
            if name in self.printed
            and name not in hidden
            and moved[name]
            and self.printed[name] != self.original[name]
        )

    def _take_departure(self, departure: Departure) -> None:
        subject, ours, theirs = departure
        if subject not in FINDING_OF:
            return
        moved = self._go_on(self.trial.with_rows(filter(None, [theirs]), filter(None, [ours])))
        if finding := describe(departure, self.tally):
            cost = moved["total_debt"] - moved["capitalized_interest"] - moved["cuota_interest"]
            self.tally.findings[-1] = finding._replace(
                cost=cost, affects=self._affected(moved, finding.field)
            )

    def _compare_cuota_rows(self) -> None:
        tally, ours = self.tally, self.statement.cuota_rows
        printed = cuota_rows.billed_rows(tally.actual.cuota_rows)
        steps = iter(self.statement.working.get("cuotas", ()))
        working = {place: (next(steps),) for place, row in enumerate(ours) if row.number}
        plans = {(plan.date, plan.amount): plan for plan in self.trial.account.plans}
        for row, place in zip(printed, cuota_rows.pair_rows(printed, ours), strict=True):
            if place is None:
                cuota_rows.check_alone(row, tally)
                if row.number != 1 or row.date is None:
                    self._go_on(self.trial.doubting("plans", Doubt("plan_details", {"row": row})))
                continue
            basis = set(self.statement.basis.get("cuotas", ()))
            plan = plans.get((ours[place].date or tally.terms.closing, ours[place].amount or ZERO))
            if row.tea == ours[place].tea or (plan and plan.own_rate):
                basis = {key for key in basis if not key.startswith("rates.")}
            finding = cuota_rows.compare_row(
                row, ours[place], basis | self._calendar(), working[place], tally
            )
            if finding or row.cuota != ours[place].cuota:
                moved = self._go_on(self.trial.adopting({}, {place: row}))
                if finding:
                    tally.findings[-1] = finding._replace(
                        affects=self._affected(moved, finding.field)
                    )

    def _calendar(self) -> set[str]:
        terms = self.tally.terms
        profile = terms.calendar.profile
        if profile.due_day or self.tally.actual.due_date:
            return set()
        if profile.closing_day in (profile.calendar.due_days or ()):
            return (
                {"calendar.due_days"} if not terms.rules.origin("calendar.due_days").sure else set()
            )
        sure = (
            profile.calendar.due_at_next_closing
            or terms.rules.origin("calendar.due_after_days").sure
        )
        return set() if sure else {"due_day"}

    def _compare(self, field: str) -> None:
        tally, amount = self.tally, self.printed[field]
        doubt = self.statement.doubts.get(field)
        exact = amount == self.ours[field]
        agrees = any(tally.agrees(known, amount) for known in self.acceptable[field])
        if field == "itf" and not agrees:
            agrees = itf_is_lawful(amount, self.ours[field], tally.terms)
        if doubt and not (doubt.estimate and agrees):
            tally.cannot_verify(field, doubt)
            self._take_as_given(field)
        elif not agrees:
            self._find_fault(field)
        elif not exact or doubt:
            tally.mark(
                field,
                self.original[field],
                Status.MATCHES
                if tally.agrees(self.original[field], amount) or field == "itf"
                else Status.FOLLOWS,
            )
            if field not in ("full_payment", "minimum_payment", "total_debt") and tally.agrees(
                self.ours[field], amount
            ):
                self._take_as_given(field)
        self.settled.add(field)

    def _take_as_given(self, field: str) -> None:
        if field in FLOWS and self.ours[field] == self.printed[field]:
            return
        self._go_on(adopted(self.trial, self.statement, field, self.printed))

    def _find_fault(self, field: str) -> None:
        tally, before, statement = self.tally, self.ours, self.statement
        unlisted = field in ("payments", "purchases", "cash") and tally.actual.movements is None
        if unlisted and (row := with_flow(self.trial, field, self.printed[field] - before[field])):
            self._take_departure(row)
            return
        diagnosis = self._diagnose(field)
        moved = self._go_on(diagnosis.trial or adopted(self.trial, statement, field, self.printed))
        # One cause can move several figures. The finding is on the interest, if that is one.
        if (
            diagnosis.trial
            and moved["interest"]
            and self.printed.get("interest") == self.ours["interest"]
        ):
            field = "interest"
        parts = self._unprinted_parts(field, statement)
        more: dict[str, Any] = {"causes": diagnosis.causes, "affects": self._affected(moved, field)}
        code, basis = "amount_differs", set(diagnosis.assumptions)
        if parts == [] or (
            field in ("payments", "purchases", "cash") and tally.actual.movements is not None
        ):
            code = "sum_mismatch"
        for name in parts if parts is not None else [field]:
            basis |= statement.basis.get(name, frozenset())
            if name in _DATED and statement.figures[name] + self.statement.figures[name]:
                basis |= self._calendar()
        working = [
            step for name in (field, *(parts or ())) for step in statement.working.get(name, ())
        ]
        tally.report(
            code,
            field,
            before[field],
            self.printed[field],
            basis,
            sure=self._sure(field, before[field]),
            cost=self._cost(field, self.printed[field] - before[field], moved, diagnosis),
            working=tuple(working),
            **more,
        )
        tally.mark(field, self.original[field], Status.DIFFERS)

    def _diagnose(self, field: str) -> Diagnosis:
        statement, tally = self.statement, self.tally
        difference = self.printed[field] - self.ours[field]
        if field in ("payments", "purchases", "cash", "fees", "itf", "total_debt"):
            return Diagnosis()
        if field == "cuotas":
            return Diagnosis(
                cuota_rows.causes_of_total(statement.cuota_rows, difference, tally.terms)
            )
        diagnosis = diagnose(field, self.trial, statement, tally.actual, self.departures)
        if not diagnosis.causes and "cuotas" in (self._unprinted_parts(field, statement) or ()):
            causes = cuota_rows.causes_of_total(statement.cuota_rows, difference, tally.terms)
            return diagnosis._replace(causes=causes)
        return diagnosis

    def _unprinted_parts(self, field: str, statement: Statement) -> list[str] | None:
        """For a total, its parts that were not checked on their own. None for other figures."""
        if field not in ("minimum_payment", "full_payment", "total_debt"):
            return None
        names = [n.removesuffix("_if_total") for n in terms_of(field, self.tally.terms.profile)]
        if field == "total_debt":
            return ["cuotas"] if "full_payment" in self.printed else names
        relevant = (n for n in names if statement.figures[n] or n in statement.basis)
        return [
            n
            for n in relevant
            if n not in self.printed and n not in ("paid_ahead", "interest_adjustment")
        ]

    def _sure(self, field: str, expected: Decimal) -> bool:
        profile, higher = self.tally.terms.profile, self.printed[field] > expected
        if field == "fees" and higher and not expected:
            # It may be a fee of the user's tariff that the card file doesn't list.
            return profile.fees.membership is not None or "fees" in self.statement.basis
        asks_more = field == "minimum_capital" or (
            field == "minimum_payment" and "minimum_capital" not in self.printed
        )
        return not (asks_more and higher and profile.minimum.may_be_higher)

    def _cost(
        self, field: str, difference: Decimal, moved: dict[str, Decimal], diagnosis: Diagnosis
    ) -> Decimal:
        if diagnosis.trial:
            charges = total(moved[name] for name in (*_COSTS, "interest_adjustment"))
            return charges or moved["interest_if_total"]
        if field in ("minimum_payment", "minimum_capital", "overdue"):
            only_total = field == "minimum_payment" and "full_payment" not in self.printed
            return difference if only_total else ZERO
        return -difference if field == "payments" else difference

    def _conclude(self, field: str, amount: Decimal) -> None:
        tally, expected = self.tally, self.original[field]
        if field in tally.comparisons:
            return
        doubt = self.statement.doubts.get(field)
        if any(finding.field == field for finding in tally.findings) and amount != expected:
            tally.mark(field, expected, Status.DIFFERS)
        elif doubt and not doubt.estimate:
            tally.cannot_verify(field, doubt)
        elif tally.agrees(expected, amount):
            tally.mark(field, expected, Status.MATCHES)
        elif tally.findings:
            tally.mark(field, expected, Status.FOLLOWS)
        elif any(tally.agrees(known, amount) for known in self.acceptable[field]):
            tally.mark(field, amount, Status.MATCHES)
        else:
            tally.cannot_verify(field, Doubt("definition", {"ours": expected}))
