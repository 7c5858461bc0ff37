"""What the titles of a sheet say of the rows below them."""

import re
from enum import Enum, auto
from typing import NamedTuple

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.parse.text import excerpt, fold
from tarjeta_cli.read.table import LETTERHEAD, Reason
from tarjeta_cli.read.tables import words
from tarjeta_cli.read.tables.cells import has_cents, has_digit
from tarjeta_cli.read.tables.sheet import Remarks, Risk
from tarjeta_cli.read.tables.words import LOCAL, SUMMARIES, Meanings, Sense, State, sense_of

# A text with this many unknown words, and none that matters, is a sentence and not a title.
_SENTENCE = 5
# Each row is tried against the titles in doubt, so only so many are kept.
_MOST_DOUBTS = 50
# A person's title names what was bought. A bank's is one word, tells of money or of waiting, or
# speaks to the holder.
_OF_SPENDING = {"neutral", "other", "name", "charges", "purchase", "insurance", "cuota", "billed"}
_AS_A_BANK_WOULD = (
    r"^\w+$|^(?:en|in|por|a|\w+ndo)\b|\bpor \w+[aei]r\b|amortiz|descuent|ingres|"
    r"\b(?:sin|not?|dinero|money|fuera|te|tus?|sus?|your?)\b"
)
_HOLDER_LABEL = (
    r"\b(?:titular|adicional|cliente|nombre(?! del? )|tarjetahabiente|cardholder|name|sra?)\b"
)

ADD_A_TITLE = _("Add a title that says what the next rows are, such as “Consumos en soles”.")
_CURRENCY_TITLED = _("{file}: a title gave its currency to the rows below it ({lines}).")
_ABOVE_HEADER = _("{file}: skipped what stands above the header ({lines}).")


class Unless(Enum):
    """What a row can say of itself, to be free of a doubt about its title."""

    NEVER = auto()
    TYPE = auto()
    CURRENCY = auto()
    STATUS = auto()


class Doubt(NamedTuple):
    title: "Title"
    line: int
    cause: Text
    remedy: Text
    unless: Unless

    def risk(self, has_directions: bool) -> Risk:
        """That it says what the rows are, and is not a person's note."""
        sense, text = self.title.sense, self.title.text
        is_of_rows = sense.has("rows") or sense.names_a_side
        if sense.currencies or sense.has("other_currency"):
            return Risk.LOW if has_digit(text) and sense.unknown and not is_of_rows else Risk.GRAVE
        if sense.may_be_unbilled:
            is_status = is_of_rows or not (sense.unknown or sense.has("doubtful"))
            return Risk.GRAVE if is_status and len(sense.unknown) < 3 else Risk.HIGH
        is_of_credits = sense.opens_with in ("credits", "payment", "refund") and not has_directions
        if is_of_credits or (sense.has("rows") and sense.has_unknown_participle):
            return Risk.GRAVE
        is_banks = sense.groups - _OF_SPENDING or sense.has_unknown_participle
        may_matter = is_banks or re.search(_AS_A_BANK_WOULD, fold(text))
        return Risk.HIGH if may_matter and not words.is_everyday(text) else Risk.LOW


class Title(NamedTuple):
    """Line 0 is the sheet's name."""

    line: int
    text: str
    sense: Sense
    card: str = ""
    is_above_header: bool = False
    may_be_of_bills: bool = False

    @property
    def subjects(self) -> set[str]:
        said = {
            "currency": self.sense.currencies,
            "side": self.sense.names_a_side,
            "state": self.sense.states,
            "card": self.card,
        }
        return {subject for subject, is_said in said.items() if is_said}

    @property
    def sets_rows_apart(self) -> bool:
        """Whether it would be grave to take a row for one of its section, or the reverse."""
        return bool(self.sense.is_credit) or self.sense.state not in (None, State.BILLED)


class Section(NamedTuple):
    """`side` is the title, if any, that says whether the rows are charges or credits."""

    currency: str | None = None
    side: Title = Title(0, "", Sense())
    state: State | None = None
    card: str = ""
    doubts: tuple[Doubt, ...] = ()

    def as_notes(self, has_directions: bool) -> "Section":
        """In a person's table, a title only groups the rows, unless nothing else tells credits."""
        is_credit = None if has_directions else self.side.sense.is_credit
        # `Seguros` heads the holder's own policies as well as the bank's.
        sense = Sense() if is_credit is None else sense_of("charges")
        return self if is_credit else self._replace(side=self.side._replace(sense=sense))


class Outline:
    """The titles in force, outermost first, as in `DÓLARES`, then `PAGOS`.

    A title ends an earlier one on the same subject, and all those under it.
    """

    def __init__(self, meanings: Meanings, remarks: Remarks, currency: str) -> None:
        self._meanings = meanings
        self._remarks = remarks
        self._usual_currencies = (None, LOCAL, currency)
        self._titles: list[Title] = []
        self._has_rows = False
        self._letterhead: set[str] = set()
        self._holder = ""
        self._unknown: list[Doubt] = []
        self._until_next_title: list[Doubt] = []

    def section(self) -> Section:
        """For a row that comes now."""
        self._has_rows = True
        section = Section(card=self._holder, doubts=(*self._unknown, *self._until_next_title))
        for title in self._titles:
            sense = title.sense
            section = section._replace(
                currency=sense.currency if sense.currencies else section.currency,
                side=title if sense.names_a_side else section.side,
                state=sense.state or section.state,
                card=title.card or section.card,
            )
        return section

    def take_above_header(self, line: int, text: str) -> None:
        """A bank's name, the holder's and facts about the account stand here too."""
        self._letterhead.add(fold(text))
        title = self._title(line, text)._replace(is_above_header=True)
        if line and not title.card.isdecimal() and (name := _holder_named(text)):
            self._holder, title = LETTERHEAD + name, title._replace(card="")
        if has_cents(text):  # `PAGOS` over `Mínimo 30.00` heads that figure, not the table.
            self._titles = [kept for kept in self._titles if not kept.sense.names_a_side]
        if has_cents(text) or title.sense.has("fact", *SUMMARIES):
            title = title._replace(sense=self._sense_of_a_fact(title))
        elif not title.sense.is_clear:
            self._doubt_above_header(title)
            title = title._replace(sense=Sense(currencies=title.sense.currencies))
        self._open(title)
        if line and has_digit(text) and not title.subjects - {"card"}:
            self._remarks.mark(line, _ABOVE_HEADER)

    def _sense_of_a_fact(self, title: Title) -> Sense:
        """`Moneda: USD` is about the table, and `Línea en dólares: 900.00` about that figure."""
        sense, text = title.sense, fold(title.text)
        is_of_a_figure = has_cents(text) or sense.opens_with in ("fact", *SUMMARIES)
        if sense.may_be_unbilled and sense.has("rows") and not has_cents(text):
            self._doubt(title, Unless.STATUS)
        elif sense.is_credit and not is_of_a_figure:
            self._doubt_above_header(title)
        if stated := re.search(r"(?:moneda|currency|divisa)\W+(\S+)", text):
            return Sense(currencies=sense_of(stated[1]).currencies)
        return Sense() if is_of_a_figure else Sense(currencies=sense.currencies)

    def _doubt_above_header(self, title: Title) -> None:
        sense = title.sense
        opening_words = sense_of(" ".join(words.words_of(title.text)[:2]))
        is_of_rows = sense.has("rows") or sense.names_a_side
        if sense.may_be_unbilled or (is_of_rows and sense.has_unknown_participle):
            self._doubt(title, Unless.STATUS)
        elif opening_words.is_credit and sense.is_credit and len(sense.unknown) < 3:
            self._doubt(title, Unless.TYPE)
        elif sense.has("other_currency") and len(sense.unknown) < 2:
            self._doubt(title, Unless.CURRENCY)

    def note_currency_of_a_figure(self, line: int, text: str) -> None:
        """A summary such as `****1234 | Dólares | 100.00` may give the table's currency too."""
        title = self._title(line, text)
        is_told = any(old.sense.currencies for old in self._titles)
        if not is_told and title.sense.currency not in self._usual_currencies:
            self._until_next_title.append(_not_understood(title, Unless.CURRENCY))

    def take_between_rows(self, line: int, text: str, *, may_continue_a_row: bool) -> None:
        title = self._title(line, text)
        sense = title.sense
        if (side := words.side_named(text)) is not None and len(text) > 2:
            title = title._replace(sense=sense_of("credits" if side else "charges"))
        matters = sense.may_be_unbilled or sense.has("other_currency")
        has_subject = bool(title.subjects - {"card"}) or sense.has("rows")
        is_a_note = words.is_everyday(text) and not (matters or title.sets_rows_apart)
        is_price = has_cents(text) and sense.groups <= {"other_currency", "fact"}
        is_price_abroad = may_continue_a_row and is_price  # Of the row above.
        if is_price_abroad or (fold(text) in self._letterhead and not title.subjects):
            pass
        elif sense.has("none"):
            self._has_rows = True
            self._open(Title(line, text, sense_of("movimientos")))
        elif "expresad" in fold(text) and sense.currency not in self._usual_currencies:
            self._take_footnote(title)
        elif sense.has("fact", *SUMMARIES) or (sense.has("page") and not sense.has("rows")):
            self._take_remark(title)
        elif sense.is_clear or (title.card and not (matters or sense.names_a_side)):
            self._open(title)
        elif is_a_note and not sense.currencies:
            self.interrupt(line)
        elif is_a_note and re.search(r" (?:en|in) (?:soles|dolares|dollars)$", fold(text)):
            self._open(title._replace(sense=Sense(currencies=sense.currencies)))
        elif matters or has_subject:
            self._doubt(title, Unless.STATUS if len(sense.states) > 1 else Unless.NEVER)
        elif not may_continue_a_row and len(sense.unknown) < _SENTENCE:
            self._doubt(title, Unless.NEVER if sense.has_unknown_participle else Unless.TYPE)
            self.interrupt(line)
        if title not in self._titles:
            self._remarks.leave_out(line, Reason.TEXT)

    def _take_remark(self, title: Title) -> None:
        """`Pago mínimo S/ 30` and `Gracias por su pago` pass; `Resumen de pagos` may be a title."""
        sense = title.sense
        gives_a_value = sense.opens_with in ("fact", "figure") and has_digit(title.text)
        is_of_credits = sense.is_credit or fold(title.text).endswith("favor")
        may_be_title = not (gives_a_value or sense.opens_with == "page")
        if sense.may_be_unbilled or (may_be_title and (sense.currency or is_of_credits)):
            self._doubt(title, Unless.NEVER)

    def _take_footnote(self, title: Title) -> None:
        """`Montos expresados en dólares` may be about the rows above it."""
        if self._has_rows and self.section().currency != title.sense.currency:
            self._remarks.reject(
                title.line,
                _("This currency may be that of the rows above it."),
                _("Move the line above the rows that it is about."),
            )
        self._open(title)

    def interrupt(self, line: int) -> None:
        """A total, a header or a date may have ended a section that no title follows."""
        for title in self._titles:
            if self._has_rows and title.sets_rows_apart and title.line:
                self._may_have_ended(title, line, Unless.NEVER)

    def _title(self, line: int, text: str) -> Title:
        sense = sense_of(self._meanings.reworded(text))
        holder = " ".join(words.words_of(text)) if sense.has("holder") and len(text) < 20 else ""
        is_of_a_card = sense.has("holder", "name") or (sense.has("card") and sense.unknown)
        card = words.card_named(text) or holder
        if not card and is_of_a_card and self._has_rows:
            card = " ".join(words.words_of(text))
        is_bare = sense.has("payment") and not sense.has("credits", "refund")
        return Title(line, text, sense, card, False, is_bare and not self._meanings.of(text))

    def _open(self, title: Title) -> None:
        subjects = title.subjects
        if title.sense.has("abroad") and title.sense.groups <= {"abroad", "rows"} and not subjects:
            self.interrupt(title.line)
            self._until_next_title.append(_not_understood(title, Unless.CURRENCY))
            return
        if not subjects and not (self._has_rows and title.sense.has("rows")):
            self.interrupt(title.line)
            return
        kept = next((at for at, old in enumerate(self._titles) if old.subjects & subjects), None)
        if kept is None:
            kept = len(self._titles)
            if self._has_rows and kept and self._titles[-1].subjects & {"side", "state"}:
                kept -= 1
        self._titles, ended = self._titles[:kept], self._titles[kept:]
        self._until_next_title = [
            doubt
            for doubt in self._until_next_title
            if doubt.unless is Unless.CURRENCY and "currency" not in subjects
        ]
        says_what_rows_are = subjects & {"side", "state"} or title.sense.has("rows")
        if ended and ended[0].sets_rows_apart and not says_what_rows_are:
            self._may_have_ended(ended[0], title.line, Unless.NEVER)
        for old in ended:
            if "currency" in subjects or old.sense.currency in self._usual_currencies:
                continue
            if old.is_above_header and "side" not in old.subjects:
                self._titles.append(old._replace(sense=Sense(currencies=old.sense.currencies)))
            else:
                self._may_have_ended(old, title.line, Unless.CURRENCY)
        self._titles.append(title)
        if title.sense.has("abroad") and title.sense.names_a_side and "currency" not in subjects:
            self._until_next_title.append(_not_understood(title, Unless.CURRENCY))
        self._has_rows = False
        if title.sense.currency and title.line:
            self._remarks.mark(title.line, _CURRENCY_TITLED)

    def _doubt(self, title: Title, unless: Unless) -> None:
        doubt = _not_understood(title, unless)
        if len(self._unknown) < _MOST_DOUBTS or doubt.risk(False) is Risk.GRAVE:
            self._unknown[_MOST_DOUBTS:] = [doubt]

    def _may_have_ended(self, title: Title, line: int, unless: Unless) -> None:
        cause = _(
            "It is not clear whether the title “{title}” still holds below this line.",
            title=excerpt(title.text),
        )
        if not any(doubt.unless is unless for doubt in self._until_next_title):
            self._until_next_title.append(Doubt(title, line, cause, ADD_A_TITLE, unless))


def _holder_named(text: str) -> str:
    """The name in `Titular: ANA PEREZ`, or a line that is just a name."""
    before, *after = re.split(_HOLDER_LABEL, fold(text))
    is_bare = sense_of(text).opens_with == "name" and not has_digit(text)
    said = after[-1] if after else before if is_bare else ""
    # A field that follows on the line has a label of its own.
    name = words.words_of(re.split(r"\w+ ?:|[0-9]", said.lstrip(": "))[0])
    return " ".join(word for word in name if len(word) > 1 and sense_of(word).groups <= {"name"})


def _not_understood(title: Title, unless: Unless) -> Doubt:
    cause = _(
        "The title “{title}” is not understood, and could change the rows below it.",
        title=excerpt(title.text),
    )
    remedy = words.settling(title.text, _("charges, credits, USD, billed, skip, ignore"))
    return Doubt(title, title.line, cause, remedy, unless)
