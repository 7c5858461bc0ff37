"""The files that make up one card, each read by what it holds."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.actual import ActualStatement
from tarjeta_cli.model.errors import InputError, Problem, Source
from tarjeta_cli.model.transaction import Transaction
from tarjeta_cli.parse.errors import BadValueError
from tarjeta_cli.parse.yaml_document import load_document
from tarjeta_cli.profile.labels import in_english
from tarjeta_cli.read.actual import read_actual
from tarjeta_cli.read.files import is_pdf, read_bytes
from tarjeta_cli.read.folder import HOW_TO_ARRANGE, is_document, is_folder, list_folder
from tarjeta_cli.read.table import Table, TableOptions

AskPassword = Callable[[str], str]
_STARTS_AS_JSON = rb'\s*(\[\s*)?\{\s*"'


class Issuer(NamedTuple):
    """Whose a PDF is, and the built-in profile for it. `bank` is empty if it isn't known."""

    profile: str
    bank: str
    file: str


class Sources:
    """Files are sorted at once, and read in two steps: a table needs the card's currency.

    They are `unproved` if the PDFs may be one card's, and what they print doesn't show it.
    """

    def __init__(self, paths: Sequence[Path], actual: Path | None) -> None:
        self._actual = actual
        self.card_file: Path | None = None
        self.unproved = False
        self.unread: list[Path] = []
        self.notices: list[Text] = []
        self.issuers: list[Issuer] = []
        self.printed: list[ActualStatement] = []
        self.typed: list[ActualStatement] = []
        self.readings: list[Table] = []
        self._documents: dict[str, bytes] = {}
        self._pdfs: dict[str, bytes] = {}
        self._tables: dict[str, bytes] = {}
        self._in_card_folder: set[str] = set()
        self._first_with: dict[bytes, Path] = {}
        for path in paths:
            self._add(path, with_actual=actual is None)
        if actual is not None:
            self._add_file(actual, document=True)

    @property
    def tables(self) -> list[Sequence[Transaction]]:
        return [table.transactions for table in self.readings]

    def _add(self, path: Path, *, with_actual: bool) -> None:
        if not is_folder(path):
            self._add_file(path, document=is_document(path))
            return
        folder = list_folder(path)
        self.unread += folder.unread
        if folder.card:
            self._add_card(folder.card)
        if folder.is_one_card:
            self._in_card_folder.update(map(str, folder.records))
        for file in folder.records:
            if with_actual or not is_document(file):
                self._add_file(file, document=is_document(file))

    def _add_card(self, path: Path) -> None:
        if self.card_file and self.card_file.resolve() != path.resolve():
            raise InputError.of(
                _("This is a second card file, after {first}.", first=self.card_file),
                _("Give one card file, or a folder for each card."),
                Source(str(path)),
            )
        self.card_file = path

    def _add_file(self, path: Path, *, document: bool) -> None:
        data, name = read_bytes(path), str(path)
        if data and (first := self._first_with.get(data)):
            self.notices.append(
                _("{file} repeats {first}, and was read only once.", file=name, first=first)
            )
            return
        self._first_with[data] = path
        if is_pdf(data):
            self._pdfs[name] = data
        elif not document and not re.match(_STARTS_AS_JSON, data):
            self._tables[name] = data
        elif _is_card(data, name):
            self._add_card(path)
        else:
            self._documents[name] = data

    def read_pdfs(self, password: str | None, ask: AskPassword | None) -> None:
        if not self._pdfs:
            return
        from tarjeta_cli.read.pdf import CardId, PasswordNeededError, read_pdf

        cards: dict[CardId, str] = {}
        for name, data in self._pdfs.items():
            try:
                pdf = read_pdf(data, name, password)
            except PasswordNeededError:
                if ask is None:
                    raise
                pdf = read_pdf(data, name, password := ask(name))
            card = pdf.card or CardId(pdf.layout, "")
            for other, other_name in cards.items():
                if not card.may_be(other):
                    same_number = card._replace(holder="").may_be(other)
                    self._refuse_or_note(name, other_name, same_number=same_number)
            cards.setdefault(card, name)
            if pdf.profile:
                self.issuers.append(Issuer(pdf.profile, pdf.layout, name))
            self.printed += pdf.statements
            self.notices += pdf.notices
        if len(self._pdfs) > 1 and not (self.card_file or self._documents):
            self.unproved = len(cards) > 1 or not card.number

    def _refuse_or_note(self, name: str, other: str, *, same_number: bool) -> None:
        """A bank may print one name in two ways, so a card folder's word is taken for that."""
        if not same_number:
            raise InputError.of(
                _("This statement is not of the same card as {other}.", other=other),
                _("Give each card's statements on their own, or in a folder of their own."),
                Source(name),
            )
        if not {name, other} <= self._in_card_folder:
            cause = _("This statement names another holder than {other}.", other=other)
            raise InputError.of(cause, HOW_TO_ARRANGE, Source(name))
        if not self.unproved:
            self.notices.append(
                _(
                    "{file} names another holder than {other}. They are taken as one card's, "
                    "since they are in its folder.",
                    file=name,
                    other=other,
                )
            )
        self.unproved = True

    def profile(self, options: TableOptions) -> str | None:
        """That of the bank that the files name, or else the base profile of a PDF's country."""
        named = next((issuer.profile for issuer in self.issuers if issuer.bank), None)
        if profile := named or self._profile_of_tables(options):
            return profile
        for issuer in self.issuers[:1]:
            self.notices.append(
                _(
                    "{file}: its bank is not one that tarjeta knows, so it is checked under the "
                    "country's general rules, the profile “{profile}”. "
                    "To use another, give --profile.",
                    file=issuer.file,
                    profile=issuer.profile,
                )
            )
            return issuer.profile
        return None

    def _profile_of_tables(self, options: TableOptions) -> str | None:
        """Some exports show who issued them."""
        profiles = (_read_table(data, name, options).profile for name, data in self._tables.items())
        return next(filter(None, profiles), None)

    def read_records(self, options: TableOptions) -> None:
        """Every file's problems are reported together."""
        problems: list[Problem] = []
        for name, meaning in options.columns.items():
            try:
                check_meaning(meaning)
            except BadValueError as error:
                place = Source(str(self.card_file), 0, f"{name}: {meaning}")
                raise InputError.of(error.cause, error.remedy, place) from None
        for name, data in self._documents.items():
            try:
                self.typed += read_actual(load_document(data, name), options.currency)
            except InputError as error:
                problems += error.problems
        closings = (statement.closing_date for statement in (*self.typed, *self.printed))
        options = options._replace(
            reference_date=options.reference_date or max(closings, default=None)
        )
        for name, data in self._tables.items():
            try:
                table = _read_table(data, name, options)
            except InputError as error:
                problems += error.problems
            else:
                self.readings.append(table)
                self.printed += table.statements
                self.notices += table.notices
        if self._actual and not (problems or self.typed or self.printed):
            cause = _("It has no statement.")
            remedy = _("Write at least its closing_date and one figure, such as full_payment.")
            problems.append(Problem(cause, remedy, Source(str(self._actual))))
        if problems:
            raise InputError(*problems)


def _read_table(data: bytes, name: str, options: TableOptions) -> Table:
    from tarjeta_cli.read.tables import read_table  # A card of PDFs needs none of it.

    return read_table(data, name, options)


def check_meaning(meaning: str) -> None:
    """Raises `BadValueError` unless a column, a title or a word can be given that meaning."""
    from tarjeta_cli.read.tables import columns

    columns.check_meaning(meaning)


def _is_card(data: bytes, name: str) -> bool:
    # Looking for the word first spares a long actual file a second parse.
    if not re.search(rb"(?i)extends|extiende|perfil|emisor|\0", data):
        return False
    document = load_document(data, name)
    return isinstance(document.value, dict) and "extends" in in_english(document)[0]
