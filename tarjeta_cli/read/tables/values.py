"""Entries with their cells read. A column is read as a whole, and each distinct text once."""

import datetime as dt
from collections.abc import Iterator, Sequence

from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read.tables.amount_column import Amount, read_amounts
from tarjeta_cli.read.tables.date_column import read_dates
from tarjeta_cli.read.tables.descriptions import Description, read_description
from tarjeta_cli.read.tables.entries import Entry
from tarjeta_cli.read.tables.records import TableOptions
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.sheet import is_blank
from tarjeta_cli.read.tables.terms import Terms, read_terms

# The line, the date, the posting date and the rest.
Values = tuple[int, dt.date, dt.date | None, Description, Amount, Terms]


def read_values(
    entries: Sequence[Entry], options: TableOptions, remarks: Remarks
) -> Iterator[Values]:
    """The entries that can be read. The others are rejected, for each of their bad cells."""
    postings = {text for text in {entry.posted for entry in entries} if not is_blank(text)}
    dates = read_dates({entry.date for entry in entries} | postings, options, remarks)
    amounts = read_amounts({entry.amount for entry in entries}, options.decimal)
    all_terms = read_terms({entry.terms for entry in entries})
    descriptions = {text: read_description(text) for text in {e.description for e in entries}}
    for line, date_text, posted_text, description, amount_text, term_cells in entries:
        date, amount, terms = dates[date_text], amounts[amount_text], all_terms[term_cells]
        posted = dates[posted_text] if posted_text in postings else None
        if (
            isinstance(date, dt.date)
            and isinstance(amount, Amount)
            and isinstance(terms, Terms)
            and not isinstance(posted, BadValueError)
        ):
            yield line, date, posted, descriptions[description], amount, terms
            continue
        for value in (date, posted, amount, *(terms if isinstance(terms, list) else ())):
            if isinstance(value, BadValueError):
                remarks.reject_value(line, value)
