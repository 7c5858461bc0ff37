"""What a new card folder is made from: each value, and where on a statement to find it."""

from collections.abc import Callable
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.parse.values import parse_amount, parse_date, parse_rate
from tarjeta_cli.profile.fields import parse_money, whole_number


class Question(NamedTuple):
    """`key` is its place in the file, and `flag` the option that answers it."""

    key: str
    flag: str
    label: Text
    where: Text
    parse: Callable[[str], object]


_RATES = _("In percent a year: under “Tasas” or “TEA”, or on your contract's hoja resumen.")
_SUMMARY = _("In the summary box, often called “Resumen” or “Cómo está compuesta tu deuda”.")
_CHARGES = _("In the summary box or among the movements. 0 if there is none.")

OF_THE_CARD = (
    Question(
        "closing_day",
        "--closing-day",
        _("Closing day"),
        _("The day of the month in “Fecha de cierre”, “de corte” or “de facturación”, at the top."),
        whole_number(1, 31),
    ),
    Question(
        "due_day",
        "--due-day",
        _("Due day"),
        _("The day of the month in “Último día de pago” or “Fecha límite de pago”, at the top."),
        whole_number(1, 31),
    ),
    Question(
        "credit_line",
        "--credit-line",
        _("Credit line"),
        _("“Línea de crédito” or “Límite”, at the top."),
        parse_money,
    ),
    Question("rates.purchase", "--purchase-rate", _("Rate for purchases"), _RATES, parse_rate),
    Question("rates.cash", "--cash-rate", _("Rate for cash"), _RATES, parse_rate),
    Question("rates.cuotas", "--cuotas-rate", _("Rate for cuotas"), _RATES, parse_rate),
    Question("rates.moratory", "--moratory-rate", _("Moratory rate"), _RATES, parse_rate),
)
CLOSING = Question(
    "closing_date",
    "--closing-date",
    _("Closing date of your last statement"),
    _("At the top, as in 20/08/2025. Leave it empty to type the statement later."),
    parse_date,
)
OF_THE_STATEMENT = (
    Question(
        "due_date", "--due-date", _("Its due date"), _("Beside the closing date."), parse_date
    ),
    *(
        Question(key, f"--{key.replace('_', '-')}", label, where, parse_amount)
        for key, label, where in (
            ("minimum_payment", _("Pago mínimo"), _("In large type, near the due date.")),
            ("full_payment", _("Pago del mes"), _("Beside it; also “Pago total” or “de contado”.")),
            ("previous_balance", _("Previous balance"), _("“Saldo anterior”, the first line.")),
            ("payments", _("Payments"), _SUMMARY),
            ("purchases", _("Purchases, outside cuotas"), _SUMMARY),
            ("cash", _("Cash, outside cuotas"), _SUMMARY),
            ("cuotas", _("This month's cuotas"), _("The total of the table of cuotas, or 0.")),
            ("interest", _("Interest, outside cuotas"), _CHARGES),
            ("fees", _("Fees"), _CHARGES),
            ("insurance", _("Desgravamen"), _CHARGES),
            ("overdue", _("Overdue amount"), _CHARGES),
            ("moratory_interest", _("Moratory interest"), _CHARGES),
            ("penalty", _("Late penalty"), _CHARGES),
        )
    ),
)
