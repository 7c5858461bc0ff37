"""Every amount that a statement can carry, declared once."""

from collections.abc import Mapping
from decimal import Decimal
from enum import Enum, StrEnum
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _


class Name(StrEnum):
    """A name that scripts know as a plain string, and that prints as one."""

    __repr__ = str.__repr__


class Figure(Name):
    """In the order in which they are shown. The values are the keys of files and of JSON."""

    PREVIOUS_BALANCE = "previous_balance"
    INTEREST_ADJUSTMENT = "interest_adjustment"
    PAYMENTS = "payments"
    PAID_AHEAD = "paid_ahead"
    PURCHASES = "purchases"
    REFUNDS = "refunds"
    REVERSALS = "reversals"
    MOVED_TO_CUOTAS = "moved_to_cuotas"
    CASH = "cash"
    INTEREST = "interest"
    INTEREST_IF_TOTAL = "interest_if_total"
    MORATORY_INTEREST = "moratory_interest"
    PENALTY = "penalty"
    OVERDUE = "overdue"
    FEES = "fees"
    INSURANCE = "insurance"
    ITF = "itf"
    VALUE_MAINTENANCE = "value_maintenance"
    CUOTAS = "cuotas"
    CUOTA_INTEREST = "cuota_interest"
    CAPITALIZED_INTEREST = "capitalized_interest"
    REVOLVING_CAPITAL = "revolving_capital"
    PURCHASE_CAPITAL = "purchase_capital"
    CASH_CAPITAL = "cash_capital"
    CAPITAL_USED = "capital_used"
    CUOTA_CAPITAL = "cuota_capital"
    EXCESS = "excess"
    MINIMUM_CAPITAL = "minimum_capital"
    MINIMUM_PAYMENT = "minimum_payment"
    FULL_PAYMENT = "full_payment"
    BALANCE = "balance"
    TOTAL_DEBT = "total_debt"
    DEBT_TO_TERM = "debt_to_term"


class Role(Enum):
    """How a figure is judged."""

    CARRIED = "what the last statement left"
    FLOW = "a sum of movements"
    CHARGE = "money that the bank asks for itself"
    DEMAND = "how much of the debt is due now"
    TOTAL = "a sum of other figures"
    DETAIL = "banks define it in their own ways, so it can confirm but not accuse"


class Section(Enum):
    TO_PAY = _("To pay")
    INTEREST = _("Interest")
    MORA = _("Mora")
    CUOTAS = _("Cuotas")
    FEES = _("Fees and taxes")
    BALANCE = _("Balance")


class Cost(Enum):
    """The columns of what a card has cost."""

    INTEREST = _("Interest")
    FEES = _("Fees")
    INSURANCE = _("Insurance")


class Facts(NamedTuple):
    """`aliases` are the labels that statements print, separated by commas.

    `in_full` and `in_minimum` are its signs in the pago del mes and in the pago mínimo.
    A bank may count in it those that it `may_hold`, when they have no line of their own.
    One that is not `routine` is worked out only where a statement prints it.
    `cost` is where it counts in what the card has cost. A tax has none.
    """

    label: Text
    role: Role
    section: Section
    aliases: str = ""
    in_full: int = 0
    in_minimum: int = 0
    may_hold: tuple[Figure, ...] = ()
    routine: bool = True
    cost: Cost | None = None


Figures = Mapping[Figure, Decimal]

FACTS: Mapping[Figure, Facts] = {
    Figure.PREVIOUS_BALANCE: Facts(
        _("previous balance"),
        Role.CARRIED,
        Section.BALANCE,
        "saldo anterior, saldo del mes anterior, deuda anterior, saldo previo",
        in_full=1,
        may_hold=(Figure.INTEREST_ADJUSTMENT,),
    ),
    Figure.INTEREST_ADJUSTMENT: Facts(
        _("interest adjustment"), Role.CARRIED, Section.BALANCE, "ajuste de intereses", in_full=1
    ),
    Figure.PAYMENTS: Facts(
        _("payments"),
        Role.FLOW,
        Section.BALANCE,
        "payment, pagos, abonos, pagos realizados, pagos recibidos, pagos y abonos",
        in_full=-1,
        may_hold=(
            Figure.REFUNDS,
            Figure.REVERSALS,
            Figure.MOVED_TO_CUOTAS,
            Figure.INTEREST_ADJUSTMENT,
        ),
    ),
    Figure.PAID_AHEAD: Facts(
        _("paid ahead on cuotas"),
        Role.DETAIL,
        Section.BALANCE,
        "pagos adelantados, pagado por adelantado",
        in_full=1,
    ),
    Figure.PURCHASES: Facts(
        _("purchases"),
        Role.FLOW,
        Section.BALANCE,
        "compras, consumos, compras del mes, consumos del mes",
        in_full=1,
        may_hold=(Figure.CASH, Figure.REVERSALS, Figure.MOVED_TO_CUOTAS, Figure.PAID_AHEAD),
    ),
    Figure.REFUNDS: Facts(
        _("refunds"), Role.DETAIL, Section.BALANCE, "devoluciones, extornos, reembolsos"
    ),
    Figure.REVERSALS: Facts(
        _("charges reversed"), Role.DETAIL, Section.BALANCE, "cargos extornados", in_full=-1
    ),
    Figure.MOVED_TO_CUOTAS: Facts(
        _("moved into cuotas"), Role.DETAIL, Section.BALANCE, "trasladado a cuotas", in_full=-1
    ),
    Figure.CASH: Facts(
        _("cash"),
        Role.FLOW,
        Section.BALANCE,
        "efectivo, retiros, retiros de efectivo, disposición de efectivo,"
        "disposiciones de efectivo, adelantos de efectivo",
        in_full=1,
    ),
    Figure.INTEREST: Facts(
        _("interest"),
        Role.CHARGE,
        Section.INTEREST,
        "interés, intereses, interés compensatorio, intereses compensatorios, interés corriente,"
        "intereses corrientes, intereses del mes, interest if minimum, intereses si paga mínimo,"
        "interés si paga mínimo",
        in_minimum=1,
        may_hold=(Figure.MORATORY_INTEREST, Figure.CUOTA_INTEREST),
        cost=Cost.INTEREST,
    ),
    Figure.INTEREST_IF_TOTAL: Facts(
        _("interest if paying in full"),
        Role.CHARGE,
        Section.INTEREST,
        "intereses si paga total, interés si paga total",
        in_full=1,
    ),
    Figure.MORATORY_INTEREST: Facts(
        _("moratory interest"),
        Role.CHARGE,
        Section.MORA,
        "late interest, interés moratorio, intereses moratorios, interés por mora,"
        "intereses por mora",
        in_full=1,
        in_minimum=1,
        cost=Cost.INTEREST,
    ),
    Figure.PENALTY: Facts(
        _("late penalty"),
        Role.CHARGE,
        Section.MORA,
        "late fee, penalidad, penalidades, penalidad por mora, penalidad por pago tardío,"
        "penalidad por incumplimiento, cargo por mora, cargos por mora,"
        "cargo administrativo de mora",
        in_full=1,
        in_minimum=1,
        cost=Cost.FEES,
    ),
    Figure.OVERDUE: Facts(
        _("overdue amount"),
        Role.DEMAND,
        Section.MORA,
        "atraso, atrasos, pago atrasado, pagos atrasados, pago vencido, saldo vencido,"
        "deuda vencida, monto vencido, saldo en mora, monto en mora",
        in_minimum=1,
    ),
    Figure.FEES: Facts(
        _("fees"),
        Role.CHARGE,
        Section.FEES,
        "fee, comisión, comisiones, comisiones y gastos, cargos por servicio, cargos por servicios",
        in_full=1,
        in_minimum=1,
        may_hold=(
            Figure.INSURANCE,
            Figure.VALUE_MAINTENANCE,
            Figure.PENALTY,
            Figure.ITF,
        ),
        cost=Cost.FEES,
    ),
    Figure.INSURANCE: Facts(
        _("desgravamen"),
        Role.CHARGE,
        Section.FEES,
        "seguro, seguros, desgravamen, seguro de desgravamen",
        in_full=1,
        in_minimum=1,
        cost=Cost.INSURANCE,
    ),
    Figure.ITF: Facts(
        _("ITF"), Role.CHARGE, Section.FEES, "impuesto a las transacciones financieras"
    ),
    Figure.VALUE_MAINTENANCE: Facts(
        _("mantenimiento de valor"),
        Role.CHARGE,
        Section.FEES,
        "mantenimiento de valor, mantenimiento al valor, ajuste de valor",
        in_full=1,
        in_minimum=1,
        cost=Cost.FEES,
    ),
    Figure.CUOTAS: Facts(
        _("cuotas"),
        Role.CHARGE,
        Section.CUOTAS,
        "cuota, cuota del mes, cuotas del mes, cuota del extra",
        in_full=1,
        in_minimum=1,
    ),
    Figure.CUOTA_INTEREST: Facts(
        _("interest in cuotas"),
        Role.CHARGE,
        Section.CUOTAS,
        "interés de cuotas, intereses de cuotas, interés de la cuota",
        cost=Cost.INTEREST,
    ),
    Figure.CAPITALIZED_INTEREST: Facts(
        _("capitalised interest"),
        Role.DETAIL,
        Section.CUOTAS,
        "capitalised interest, interés capitalizado, intereses capitalizados",
        cost=Cost.INTEREST,
    ),
    Figure.REVOLVING_CAPITAL: Facts(
        _("revolving capital"), Role.DETAIL, Section.BALANCE, "capital revolvente, capital rotativo"
    ),
    Figure.PURCHASE_CAPITAL: Facts(
        _("balance of purchases"), Role.DETAIL, Section.BALANCE, "saldo de compras", routine=False
    ),
    Figure.CASH_CAPITAL: Facts(
        _("balance of cash"),
        Role.DETAIL,
        Section.BALANCE,
        "saldo de efectivo, capital de efectivo",
        routine=False,
    ),
    Figure.CAPITAL_USED: Facts(
        _("capital in use"), Role.DETAIL, Section.BALANCE, "capital utilizado", routine=False
    ),
    Figure.CUOTA_CAPITAL: Facts(
        _("capital in cuotas"),
        Role.DETAIL,
        Section.CUOTAS,
        "crédito utilizado en cuotas, créd. utilizado cuotas",
        routine=False,
    ),
    Figure.EXCESS: Facts(
        _("excess over the limit"),
        Role.DEMAND,
        Section.BALANCE,
        "sobregiro, exceso de línea",
        in_minimum=1,
    ),
    Figure.MINIMUM_CAPITAL: Facts(
        _("minimum capital"),
        Role.DEMAND,
        Section.BALANCE,
        "capital mínimo",
        in_minimum=1,
        may_hold=(Figure.EXCESS,),
    ),
    Figure.MINIMUM_PAYMENT: Facts(
        _("pago mínimo"),
        Role.TOTAL,
        Section.TO_PAY,
        "minimum, mínimo, pago mínimo, pago mínimo del mes",
    ),
    Figure.FULL_PAYMENT: Facts(
        _("pago del mes"),
        Role.TOTAL,
        Section.TO_PAY,
        "total payment, pago del mes, pago total, pago total del mes, pago de contado, contado,"
        "pago del periodo, total a pagar",
    ),
    Figure.BALANCE: Facts(
        _("balance"),
        Role.DETAIL,
        Section.BALANCE,
        "saldo, saldo al corte, saldo actual, nuevo saldo",
    ),
    Figure.TOTAL_DEBT: Facts(
        _("total debt"),
        Role.TOTAL,
        Section.BALANCE,
        "deuda total, total de la deuda, total adeudado",
    ),
    Figure.DEBT_TO_TERM: Facts(
        _("debt with the interest of future cuotas"),
        Role.DETAIL,
        Section.BALANCE,
        "deuda total con intereses",
        routine=False,
    ),
}

FULL_TERMS = {figure: facts.in_full for figure, facts in FACTS.items() if facts.in_full}
MINIMUM_TERMS = {figure: facts.in_minimum for figure, facts in FACTS.items() if facts.in_minimum}
# The charges that have one figure, and that both totals hold whole.
SIDE_CHARGES = tuple(
    figure
    for figure, facts in FACTS.items()
    if facts.in_full and facts.in_minimum and facts.section is not Section.CUOTAS
)


def with_role(role: Role) -> tuple[Figure, ...]:
    return tuple(figure for figure, facts in FACTS.items() if facts.role is role)
