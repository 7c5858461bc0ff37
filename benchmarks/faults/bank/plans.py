"""A plan of cuotas."""

from decimal import ROUND_DOWN, Decimal

from benchmarks.faults.bank.records import CuotaRow, Movement
from benchmarks.faults.bank.terms import CENT, ZERO, Card, cents, growth


class Plan:
    def __init__(self, card: Card, movement: Movement, month: int) -> None:
        self.card = card
        self.movement = movement
        self.tea = card.rates[movement.currency].cuotas if movement.tea is None else movement.tea
        self.capital = movement.amount
        self.billed = 0
        self.first_month = month
        if (card.closing(month) - movement.day).days < card.method.late_start_days:
            self.first_month += 1
        self.cuota = self._level_cuota()

    def period_rate(self, number: int) -> Decimal:
        """The interest on 1 from the cuota before, or the purchase, to cuota `number`."""
        card = self.card
        if card.issuer == "nicaragua":
            return self.tea / 1200
        if card.method.cuota_periods == "monthly":
            return growth("compound", self.tea, 30)
        month = self.first_month + number - 1
        if number == 1:
            days = (card.due(month) - self.movement.day).days + int(card.method.count_first_day)
        else:
            days = (card.due(month) - card.due(month - 1)).days
        return growth("compound", self.tea, days)

    def _level_cuota(self) -> Decimal:
        discount, factors = Decimal(1), ZERO
        for number in range(1, self.movement.cuotas + 1):
            discount /= 1 + self.period_rate(number)
            factors += discount
        if self.tea == 0 and self.card.customs.truncates_interest_free_cuotas:
            return (self.capital / factors).quantize(CENT, ROUND_DOWN)
        return cents(self.capital / factors)

    def bill(self) -> CuotaRow:
        """The next cuota. The last takes what is left, and a prepayment brings it nearer."""
        self.billed += 1
        interest = cents(self.capital * self.period_rate(self.billed))
        capital = min(self.cuota - interest, self.capital)
        if self.billed == self.movement.cuotas:
            capital = self.capital
        self.capital -= capital
        return CuotaRow(
            description=self.movement.description,
            date=self.movement.day,
            amount=self.movement.amount,
            tea=self.tea,
            number=self.billed,
            cuotas=self.movement.cuotas,
            capital=capital,
            interest=interest,
        )
