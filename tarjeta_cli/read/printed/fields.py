"""One mapping of a document, read by its labels. Problems are gathered, not raised."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Any, TypeVar

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.parse.amounts import split_amount
from tarjeta_cli.parse.text import excerpt
from tarjeta_cli.parse.values import BadValueError, parse_amount, parse_currency, parse_date
from tarjeta_cli.parse.yaml_document import Document
from tarjeta_cli.read.labels import Labels, hint_for

MAX_PROBLEMS = 500

KeyPath = tuple[str | int, ...]
Value = TypeVar("Value")

_is_plain_amount = re.compile(r"[0-9]{1,9}\.[0-9]{2}").fullmatch


class Reading:
    """A document and what is wrong with it so far."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.problems: list[Problem] = []
        # Of the statement being read: where it first names each currency, and the dates that
        # can't be after its closing.
        self.currencies: dict[str, KeyPath] = {}
        self.past_dates: dict[KeyPath, dt.date] = {}

    def report(self, path: KeyPath, cause: Text, remedy: Text) -> None:
        self.problems.append(Problem(cause, remedy, self.document.source(path)))
        if len(self.problems) >= MAX_PROBLEMS:
            cause = _("Reading stopped after {count} problems.", count=len(self.problems))
            remedy = _("Check that it is the right file.")
            raise InputError(*self.problems, Problem(cause, remedy, Source(self.document.name)))

    def conclude(self) -> None:
        if self.problems:
            self.problems.sort(key=lambda problem: problem.source.line if problem.source else 0)
            raise InputError(*self.problems)

    def mappings(self, value: Any, path: KeyPath) -> Iterator[tuple[KeyPath, dict[str, Any]]]:
        """The items of a list. A lone mapping is a list of one."""
        is_list = isinstance(value, list)
        for index, item in enumerate(value if is_list else [value]):
            place = (*path, index) if is_list else path
            if isinstance(item, dict):
                yield place, item
            elif item is not None:
                self.report_not_a_mapping(place)

    def report_not_a_mapping(self, path: KeyPath) -> None:
        self.report(
            path,
            _("Lines of the form “key: value” are expected here."),
            _("Check the indentation, and that each colon has a space after it."),
        )

    def report_not_single(self, path: KeyPath) -> None:
        self.report(
            path,
            _("“{label}” takes a single value.", label=excerpt(str(path[-1]))),
            _("Write it on the same line, after the colon."),
        )

    def report_cut_number(self, path: KeyPath) -> None:
        self.report(
            path,
            _("A comma cuts a number in two before “{rest}”.", rest=excerpt(str(path[-1]))),
            _("Between braces, put quotes around a number that has a comma."),
        )


def is_cut_number(label: str, value: object) -> bool:
    """Between braces, YAML reads `amount: 1,046.87` as an amount of 1 and a key `046.87`."""
    return value is None and label[:1].isdigit()


class Fields:
    """`values` holds what is filled in, by its English key."""

    def __init__(
        self, reading: Reading, path: KeyPath, mapping: dict[str, Any], labels: Labels
    ) -> None:
        self.reading = reading
        self.path = path
        self.values: dict[str, Any] = {}
        self._written: dict[str, str] = {}
        self._has_unknown_key = False
        for label, value in mapping.items():
            key = labels.key_of(label)
            if key is None:
                self._report_unknown(label, value, labels)
            elif key in self._written:
                self.report_repeated((*path, label), key)
            elif key not in labels.ignored:
                self._written[key] = label
                if value is not None and value != "":
                    self.values[key] = value

    def path_of(self, key: str) -> KeyPath:
        return (*self.path, self._written[key]) if key in self._written else self.path

    def report(self, key: str, cause: Text, remedy: Text) -> None:
        self.reading.report(self.path_of(key), cause, remedy)

    def report_repeated(self, path: KeyPath, key: str) -> None:
        first = self.reading.document.source(self.path_of(key))
        cause = _(
            "“{label}” says the same as “{first}” on line {line}.",
            label=excerpt(str(path[-1])),
            first=excerpt(self._written[key]),
            line=first.line,
        )
        self.reading.report(path, cause, _("Keep one of the two."))

    def report_missing(self, cause: Text, remedy: Text) -> None:
        # What is missing is most likely the misspelt key, which is reported already.
        if not self._has_unknown_key:
            self.reading.report(self.path, cause, remedy)

    def require(self, *keys: str) -> None:
        for key in keys:
            if key not in self.values:
                self.report_missing(
                    _("This entry has no “{key}”.", key=key), _("Add it, with its value.")
                )

    def rename(self, key: str, new_key: str) -> None:
        """For a label whose meaning depends on the shape of its value."""
        value = self.values.pop(key)
        if new_key in self.values:
            self.report_repeated(self.path_of(key), new_key)
        else:
            self.values[new_key], self._written[new_key] = value, self._written[key]

    def parsed(self, key: str, parse: Callable[[str], Value]) -> Value | None:
        value = self.values.get(key)
        if isinstance(value, str):
            try:
                return parse(value)
            except BadValueError as error:
                self.report(key, error.cause, error.remedy)
        elif value is not None:
            self.reading.report_not_single(self.path_of(key))
        return None

    def date(self, key: str) -> dt.date | None:
        return self.parsed(key, parse_date)

    def past_date(self, key: str) -> dt.date | None:
        if date := self.date(key):
            self.reading.past_dates[self.path_of(key)] = date
        return date

    def amount(self, key: str) -> Decimal | None:
        value = self.values.get(key)
        if isinstance(value, str) and _is_plain_amount(value):
            return Decimal(value)
        amount = self.parsed(key, parse_amount)
        if amount is not None and (currency := split_amount(str(value)).currency):
            self.reading.currencies.setdefault(currency, self.path_of(key))
        return amount

    def amounts(self, keys: Iterable[str]) -> dict[str, Decimal]:
        amounts = {key: self.amount(key) for key in keys if key in self.values}
        return {key: amount for key, amount in amounts.items() if amount is not None}

    def note_currency(self) -> None:
        if currency := self.parsed("currency", parse_currency):
            self.reading.currencies.setdefault(currency, self.path_of("currency"))

    def section(self, key: str, labels: Labels) -> "Fields":
        value = self.values.get(key, {})
        if not isinstance(value, dict):
            self.reading.report_not_a_mapping(self.path_of(key))
            value = {}
        return Fields(self.reading, self.path_of(key), value, labels)

    def entries(self, key: str, labels: Labels) -> Iterator["Fields"]:
        for path, mapping in self.reading.mappings(self.values.get(key), self.path_of(key)):
            yield Fields(self.reading, path, mapping, labels)

    def _report_unknown(self, label: str, value: object, labels: Labels) -> None:
        self._has_unknown_key = True
        path = (*self.path, label)
        if is_cut_number(label, value):
            self.reading.report_cut_number(path)
            return
        if "rates" in labels.spellings and (hint := hint_for(label)):
            remedy = hint
        elif closest := labels.closest_to(label):
            remedy = _("Did you mean “{name}”?", name=closest)
        else:
            remedy = _("Write one of: {choices}.", choices=", ".join(labels.spellings))
        self.reading.report(path, _("“{key}” is not a known key.", key=excerpt(label)), remedy)
