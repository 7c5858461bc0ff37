"""Records to import, and a card folder read back."""

import datetime as dt
from decimal import Decimal

from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.transaction import Kind, Transaction
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.read.actual import read_actual
from tarjeta_cli.read.table import Table, TableOptions
from tarjeta_cli.read.tables import read_table
from tarjeta_cli.store.contents import bare_row, bare_statement
from tarjeta_cli.store.importing import import_into


def purchase(day, description="TIENDA", amount="10.50", **more):
    date = dt.date(2025, 7, day)
    return Transaction(date, Kind.PURCHASE, Decimal(amount), "PEN", description)._replace(**more)


def statement(month, minimum="106.87", currency="PEN"):
    figures = {"minimum_payment": Decimal(minimum)}
    return ActualStatement(dt.date(2025, month, 20), currency, figures)


def bring(folder, *tables, statements=(), profile="peru", values=None):
    tables = [Table(tuple(rows)) for rows in tables]
    return import_into(folder, profile, TableOptions(), tables, statements, values or {})


def rows_in(folder):
    files = sorted(folder.glob("*.csv"))
    tables = (read_table(path.read_bytes(), path.name, TableOptions()) for path in files)
    return [bare_row(row) for table in tables for row in table.transactions]


def statements_in(folder):
    files = sorted(folder.glob("actual*"))
    documents = (load_document(path.read_bytes(), path.name) for path in files)
    return [bare_statement(s) for document in documents for s in read_actual(document, "PEN")]


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}
