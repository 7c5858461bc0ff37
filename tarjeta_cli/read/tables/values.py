"""Entries with their cells read. A column is read as a whole, and each distinct text once."""

import datetime as dt
from collections.abc import Iterator
from operator import itemgetter

from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.read.tables.amount_column import Amount, read_amounts
from tarjeta_cli.read.tables.asides import ZERO_SKIPPED
from tarjeta_cli.read.tables.date_column import read_dates
from tarjeta_cli.read.tables.descriptions import Description, read_description
from tarjeta_cli.read.tables.entries import EntryReader
from tarjeta_cli.read.tables.records import TableOptions
from tarjeta_cli.read.tables.remarks import Remarks
from tarjeta_cli.read.tables.sheet import is_blank
from tarjeta_cli.read.tables.terms import Terms, read_terms

# The line, the date, the posting date and the rest.
Values = tuple[int, dt.date, dt.date | None, Description, Amount, Terms]


def read_values(reader: EntryReader, options: TableOptions, remarks: Remarks) -> Iterator[Values]:
    """The entries that can be read. The others are rejected, for each of their bad cells."""
    date_texts, posted_texts, description_texts, amount_texts = (
        set(map(itemgetter(field), reader.entries)) for field in range(1, 5)
    )
    postings = {text for text in posted_texts if not is_blank(text)}
    dates = read_dates(date_texts | postings, options, remarks)
    amounts = read_amounts(amount_texts, options.decimal)
    all_terms = read_terms(reader.terms)
    descriptions = {text: read_description(text) for text in description_texts}
    for line, date_text, posted_text, description, amount_text, number in reader.entries:
        date, amount, terms = dates[date_text], amounts[amount_text], all_terms[number]
        posted = dates[posted_text] if posted_text in postings else None
        if (
            isinstance(date, dt.date)
            and isinstance(amount, Amount)
            and isinstance(terms, Terms)
            and not isinstance(posted, BadValueError)
        ):
            if amount.size:
                yield line, date, posted, descriptions[description], amount, terms
            else:
                remarks.mark(line, ZERO_SKIPPED)
            continue
        for value in (date, posted, amount, *(terms if isinstance(terms, list) else ())):
            if isinstance(value, BadValueError):
                remarks.reject_value(line, value)
