"""The statements of an OFX or QFX file, each as a sheet."""

import re
from bisect import bisect
from collections.abc import Iterator
from html import escape, unescape
from xml.etree.ElementTree import Element

from ofxtools.Parser import TreeBuilder

from tarjeta_cli.i18n import _
from tarjeta_cli.model.errors import InputError, Source
from tarjeta_cli.read.tables.sheet import Number, Row, Sheet, check_extent, sheet_of
from tarjeta_cli.read.wording import shows_credit

_HEADER = ["Fecha", "Posted", "Description", "Amount", "Currency", "Type", "Status", "Card"]
# For a row whose wording tells no better.
# Any other type leaves the direction to the sign: PAYMENT may be to the card or with it.
_TYPES = {"ATM": "cash", "CASH": "cash", "INT": "interest", "FEE": "fee", "SRVCHG": "fee"}
_DEBITS = ("DEBIT", "POS", "ATM", "CASH")
_CREDITS = ("CREDIT", "DEP", "PAYMENT")
# In OFX 1 a value needs no end tag, so an empty one would seem to hold the tags after it.
_EMPTY_VALUE = (
    r"<(NAME|MEMO|FITID|CHECKNUM|REFNUM|SIC|PAYEEID|DTUSER|ORG|FID|MESSAGE)>\s*+(?=<)(?!</\1>)"
)


def ofx_sheets(text: str, name: str) -> list[Sheet]:
    """The library only builds the tree: its models refuse many files that banks really send."""
    starts = [match.start() for match in re.finditer("(?i)<STMTTRNP?>", text)]
    check_extent(name, len(starts))
    line_ends = [match.start() for match in re.finditer("\n", text)]
    root = _tree(text, name)
    movements = [each for each in root.iter() if each.tag in ("STMTTRN", "STMTTRNP")]
    if len(movements) != len(starts):
        raise _damaged(name)
    lines = {each: bisect(line_ends, at) + 1 for each, at in zip(movements, starts, strict=True)}
    if len(set(lines.values())) < len(lines):  # It is all on one line.
        lines = {each: number for number, each in enumerate(movements, 1)}
    # Some issuers send a card as if it were a bank account.
    statements = list(root.iter("CCSTMTRS")) or list(root.iter("STMTRS"))
    if not statements:
        raise _damaged(name)
    sheets = []
    for number, statement in enumerate(statements, 1):
        sheet = sheet_of(name, [(0, _HEADER), *_rows(statement, lines, name)], str(number))
        sheets.append(sheet._replace(charges=_sign_of_charges(statement)))
    return sheets


def _tree(text: str, name: str) -> Element:
    text = re.sub(r"</?[a-zA-Z][\w.]*+>", lambda tag: tag[0].upper(), _without_cdata(text))
    start, end = text.find("<OFX>"), text.rfind("</OFX>")
    is_unclosed = text.count("<STMTTRN>") != text.count("</STMTTRN>")
    if not 0 <= start < end or is_unclosed:
        raise _damaged(name)
    builder = TreeBuilder()
    try:
        builder.feed(re.sub(_EMPTY_VALUE, "", text[start:end]) + "</OFX>")
        return builder.close()
    except (SyntaxError, IndexError):
        raise _damaged(name) from None


def _without_cdata(text: str) -> str:
    """The library takes all from a line's first CDATA to its last for one value."""
    first, *sections = text.split("<![CDATA[")
    parts = (section.partition("]]>") for section in sections)
    return first + "".join(escape(value) + rest for value, _end, rest in parts)


def _rows(statement: Element, lines: dict[Element, int], name: str) -> Iterator[Row]:
    seen: set[tuple[str, ...]] = set()
    is_unsigned = _is_unsigned(statement)
    for movement in statement.iter():
        if movement not in lines:
            continue
        posted = _date(_value(movement, "DTPOSTED") or _value(movement, "DTTRAN"))
        date = _date(_value(movement, "DTUSER")) or posted
        amount, kind = _value(movement, "TRNAMT"), _value(movement, "TRNTYPE")
        if is_unsigned and kind not in _CREDITS:
            amount = f"-{amount.lstrip('+')}"
        is_pending = movement.tag == "STMTTRNP" or kind == "HOLD"
        description = _value(movement, "NAME") or _value(movement, "MEMO")
        cells = [
            date,
            "" if posted == date else posted,
            description,
            amount if "," in amount else Number(amount),
            # Under ORIGCURRENCY, the amount is already in the statement's currency.
            movement.findtext("CURRENCY/CURSYM") or _value(statement, "CURDEF"),
            _TYPES.get(kind, "") if shows_credit(description) is None else "",
            "pending" if is_pending else "",
            _value(statement, "ACCTID")[-4:],
        ]
        key = (_value(movement, "FITID"), *cells)
        if (key[0] and key in seen) or _value(movement, "CORRECTFITID"):
            raise InputError.of(
                _("This movement repeats or corrects another, by its FITID."),
                _("Export the movements as CSV, or delete the one that was not billed."),
                Source(name, lines[movement]),
            )
        seen.add(key)
        yield lines[movement], cells


def _is_unsigned(statement: Element) -> bool:
    """A few issuers write no minus at all, and leave the direction to the type."""
    movements = list(statement.iter("STMTTRN"))
    has_minus = any(_value(each, "TRNAMT").startswith("-") for each in movements)
    return not has_minus and any(_value(each, "TRNTYPE") in _DEBITS for each in movements)


def _sign_of_charges(statement: Element) -> str:
    """OFX makes a charge negative. A few issuers turn that round, as their types then show."""
    lead = 0
    for movement in statement.iter("STMTTRN"):
        is_negative = _value(movement, "TRNAMT").startswith("-")
        if (kind := _value(movement, "TRNTYPE")) in (*_DEBITS, "CREDIT"):
            lead += 1 if is_negative == (kind in _DEBITS) else -1
    return "negative" if lead >= 0 or _is_unsigned(statement) else "positive"


def _value(element: Element, tag: str) -> str:
    return unescape(element.findtext(f".//{tag}") or "").strip()


def _date(text: str) -> str:
    return re.sub(r"^([0-9]{4})([0-9]{2})([0-9]{2}).*", r"\1-\2-\3", text)


def _damaged(name: str) -> InputError:
    return InputError.of(
        _("The OFX file is cut short or damaged, or has no card's statement."),
        _("Export it again, or export the movements as CSV."),
        Source(name),
    )
