"""The rules of interest that matter only in some cycles, and which of them did in this one."""

from tarjeta_cli.profile.schema import LateInterest, Profile, Revolving

# A cycle reads these only through `Conventions`, and only where they can make a difference.
OCCASIONAL = (
    "cash",
    "compounding",
    "fees_free_days",
    "grace_covers_older_capital",
    "older_capital",
    "paid_balance_bears_interest",
    "payment_counts_from",
)
LATENESS = ("mora.compensatory", "mora.moratory")


class Conventions:
    """A cycle comes out the same whatever the value of a rule that is not among the `consulted`."""

    def __init__(self, profile: Profile) -> None:
        self._rules, self._mora = profile.revolving, profile.mora
        self.consulted: set[str] = set()

    def _consult(self, name: str) -> Revolving:
        self.consulted.add(f"revolving.{name}")
        return self._rules

    def cash(self) -> str:
        return self._consult("cash").cash

    def compounds_unbroken(self) -> bool:
        is_compound = self._rules.conversion == "compound"
        return is_compound and self._consult("compounding").compounding == "unbroken"

    def fees_free_days(self) -> int | None:
        return self._consult("fees_free_days").fees_free_days

    def grace_covers_older_capital(self) -> bool:
        return self._consult("grace_covers_older_capital").grace_covers_older_capital

    def only_carried_is_older(self) -> bool:
        return self._consult("older_capital").older_capital == "carried_only"

    def paid_balance_bears_interest(self) -> bool:
        return self._consult("paid_balance_bears_interest").paid_balance_bears_interest

    def payment_day_counts(self) -> bool:
        return self._consult("payment_counts_from").payment_counts_from == "next_day"

    def compensatory(self) -> LateInterest | None:
        self.consulted.add("mora.compensatory")
        return self._mora.compensatory

    def moratory(self) -> LateInterest | None:
        self.consulted.add("mora.moratory")
        return self._mora.moratory
