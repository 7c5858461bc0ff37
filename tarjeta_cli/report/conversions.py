"""An annual rate in each form that an issuer uses, and the interest on an amount."""

from decimal import Decimal
from typing import NamedTuple

from tarjeta_cli.engine import rates
from tarjeta_cli.i18n import say
from tarjeta_cli.model.money import cents, grouped, plain
from tarjeta_cli.profile.rules import Rules
from tarjeta_cli.report.data.formats import Record
from tarjeta_cli.report.screens.page import Page, Row
from tarjeta_cli.report.wording import names, values


class Form(NamedTuple):
    """`value` is in percent for a rate. `key` is its name in JSON."""

    key: str
    label: str
    value: Decimal
    formula: str


class Conversions(NamedTuple):
    rules: Rules
    rate: Decimal
    amount: Decimal | None = None
    days: int = 0

    def forms(self) -> list[Form]:
        rate, nominal = self.rate, self.rules.nominal
        conversion = self.rules.profile.revolving.conversion
        monthly = rates.monthly(rate, nominal=nominal) * 100
        daily = rates.daily_factor(rate, conversion) * 100
        if nominal:
            year = conversion.removeprefix("nominal_")
            tea = rates.annual(monthly, nominal=False)
            return [
                Form("tna", "TNA", rate, say("as given")),
                Form("tem", "TEM", monthly, "TNA / 12"),
                Form("tea", "TEA", tea, "(1 + TEM)^12 − 1"),
                Form("ted", "TED", rates.compound(tea, 1) * 100, "(1 + TEA)^(1/360) − 1"),
                Form("daily_factor", say("Daily factor"), daily, f"TNA / {year}"),
            ]
        ted, by_month = rates.compound(rate, 1) * 100, conversion == "monthly_factor"
        forms = [
            Form("tea", "TEA", rate, say("as given")),
            Form("tem", "TEM", monthly, "(1 + TEA)^(1/12) − 1"),
            Form("ted", "TED", ted, "(1 + TEA)^(1/360) − 1"),
            Form("tna", "TNA", daily * 360, "TEM × 12" if by_month else "TED × 360"),
            Form("daily_factor", say("Daily factor"), daily, "TEM / 30" if by_month else "TED"),
        ]
        if by_month and self.rules.profile.cuotas.periods == "actual_days":
            forms += [
                Form("cuota_tnm", say("TNM of cuotas"), ted * 30, "TED × 30"),
                Form("cuota_tna", say("TNA of cuotas"), ted * 360, "TED × 360"),
            ]
        return forms

    def interests(self) -> list[Form]:
        """By the issuer's revolving method first, then by the others that a TEA allows."""
        if self.amount is None:
            return []
        ways = [("interest", say("Revolving interest"), self.rules.profile.revolving.conversion)]
        if not self.rules.nominal:
            ways += [
                ("interest_at_ted", say("Simple, at TED"), "daily_factor"),
                ("interest_compound", say("Compound"), "compound"),
            ]
        return [self._interest(self.amount, *way) for way in ways]

    def _interest(self, amount: Decimal, key: str, label: str, conversion: str) -> Form:
        if conversion == "compound":
            product = values.factor_of(rates.compound(self.rate, self.days), amount)
        else:
            daily = rates.daily_factor(self.rate, conversion)
            product = f"{self.days} × {values.factor_of(daily, amount * self.days)}"
        interest = cents(rates.interest(amount, self.rate, self.days, conversion))
        return Form(key, label, interest, f"{grouped(amount)} × {product}")

    def record(self) -> Record:
        entry: Record = {"profile": self.rules.issuer}
        entry |= {form.key: _percent(form).replace(",", "") for form in self.forms()}
        if self.amount is not None:
            entry |= {"amount": plain(self.amount), "days": self.days}
        return entry | {form.key: plain(form.value) for form in self.interests()}

    def show(self, page: Page) -> None:
        page.title(names.issuer(self.rules))
        rows = [
            Row(
                [
                    form.label,
                    f"{grouped(form.value)}%",
                    f"{values.fixed(form.value, 6)}%",
                    form.formula,
                ]
            )
            for form in self.forms()
        ]
        page.table(["", say("Rounded"), say("In full"), say("From")], rows, "lrrw")
        if self.amount is not None:
            days = values.days(self.days)
            page.heading(
                say("Interest on {amount} for {days}", amount=grouped(self.amount), days=days)
            )
            rows = [Row([f.label, grouped(f.value), f"= {f.formula}"]) for f in self.interests()]
            page.table((), [rows[0]._replace(style="bold"), *rows[1:]], "lrw")


def _percent(form: Form) -> str:
    return grouped(form.value) if form.value == cents(form.value) else values.fixed(form.value, 6)
