"""Pieces of the stories that the auditor's tests tell."""

from decimal import Decimal

PURCHASE = "date,description,amount,type\n2013-07-17,TIENDA,1000,purchase\n"


def paid(amount, day="2013-08-15"):
    return f"{PURCHASE}{day},PAGO,{amount},payment\n"


def august(interest, capital=970, year=2013, more=0):
    """The totals that follow from that interest, with 7.90 of desgravamen and the floor of 30."""
    charges = Decimal(interest) + Decimal("7.90") + Decimal(more)
    return (
        f"closing_date: {year}-08-20\ninterest: {interest}\n"
        f"minimum_payment: {charges + min(capital, 30)}\nfull_payment: {charges + capital}\n"
    )


def listed(*rows):
    """A statement's movements, each as `date amount type description`."""
    cells = (row.split(maxsplit=3) for row in rows)
    return "movements:\n" + "".join(
        f"  - {{date: {day}, amount: {amount}, type: {kind}, description: {text}}}\n"
        for day, amount, kind, text in cells
    )


def in_a_row(*statements):
    return "".join("- " + text.rstrip().replace("\n", "\n  ") + "\n" for text in statements)
