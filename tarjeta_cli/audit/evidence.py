"""All that the user's files say, laid out by cycle."""

from decimal import Decimal

from tarjeta_cli.audit.claims import charge_rows, printed_by_cycle
from tarjeta_cli.audit.departures import describe, fee_departures
from tarjeta_cli.audit.movements import Departure, Movements
from tarjeta_cli.audit.tally import Tally
from tarjeta_cli.engine.history import History
from tarjeta_cli.engine.terms import Terms
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.derivation import Doubt
from tarjeta_cli.model.transaction import Transaction


class Evidence:
    def __init__(self, history: History, tolerance: Decimal) -> None:
        self.history, self.tolerance = history, tolerance
        self.printed = printed_by_cycle(history)
        self.movements = Movements(history, self.printed)

    def statement(self, terms: Terms) -> ActualStatement | None:
        """What the bank printed for a cycle and currency, be it the opening."""
        if terms.cycle == self.history.after:
            for opening in self.history.card.openings:
                if opening.printed.currency == terms.currency:
                    return opening.printed
        return self.printed.get(terms.cycle, {}).get(terms.currency)

    def rows(self, terms: Terms) -> list[Transaction]:
        rows = self.movements.rows.get(terms.cycle, ())
        return [row for row in rows if row.currency == terms.currency]

    def tally(self, actual: ActualStatement, cycle: int) -> Tally:
        tally = Tally(actual, self.history.terms(cycle, actual.currency), self.tolerance)
        tally.charges = charge_rows(actual, self.history.rows.get(cycle, ()))
        tally.other_balances = {
            currency: other.owed for currency, other in self.printed[cycle].items()
        }
        return tally

    def departures(self, tally: Tally) -> list[Departure]:
        """How the statement's rows depart from the user's and from the tariff.

        Rows that may yet be posted, and days that the records lack, are noted on the way.
        """
        terms = tally.terms
        departures = list(self.movements.departures.get((terms.cycle, terms.currency), ()))
        for departure in departures:
            if departure.subject == "pending":
                describe(departure, tally)
        if days := self.movements.unrecorded.get((terms.cycle, terms.currency)):
            span = {"first": min(days), "last": max(days)}
            tally.cannot_verify("movements", Doubt("unrecorded", span))
        if tally.charges:
            departures += fee_departures(self.rows(terms), tally)
        return departures
