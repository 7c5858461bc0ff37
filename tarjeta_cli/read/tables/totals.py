"""A table's own total, set against its rows."""

from collections.abc import Sequence
from decimal import Decimal

from tarjeta_cli.i18n import _
from tarjeta_cli.model.money import grouped, total
from tarjeta_cli.model.transaction import CREDITS, Transaction
from tarjeta_cli.read.tables.amount_column import Amount, read_amounts
from tarjeta_cli.read.tables.asides import TOTAL_SKIPPED
from tarjeta_cli.read.tables.entries import Total
from tarjeta_cli.read.tables.remarks import Remarks


def signed(transaction: Transaction) -> Decimal:
    return -transaction.amount if transaction.kind in CREDITS else transaction.amount


def check_totals(
    totals: Sequence[Total], transactions: Sequence[Transaction], remarks: Remarks
) -> None:
    if not totals:
        return
    amounts = [signed(transaction) for transaction in transactions]
    net = total(amounts)
    # People add up the net, the charges alone, or a column that has no signs.
    sums = {abs(net), total(a for a in amounts if a > 0), total(map(abs, amounts))}
    has_one_sum = len(totals) == 1 and len({t.currency for t in transactions}) == 1
    for line, text, is_labelled in totals:
        readings = [read_amounts([text], mark)[text] for mark in ("point", "comma")]
        adds_up = any(isinstance(read, Amount) and read.size in sums for read in readings)
        if is_labelled and has_one_sum and not adds_up:
            remarks.tell(
                _(
                    "{file}: the rows add up to {sum}, which is not the total on line {line}. "
                    "Check that no row is missing.",
                    file=remarks.name,
                    sum=grouped(net),
                    line=line,
                )
            )
        elif adds_up:
            remarks.mark(line, TOTAL_SKIPPED)
        elif not is_labelled:
            remarks.reject(
                line,
                _("The row has only an amount, which is not the sum of the others."),
                _("Write its date, or delete it if it is not a transaction."),
            )
