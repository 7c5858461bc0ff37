"""Which cards some paths hold: an advocate's folder has many clients' PDFs, or their folders."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations, islice
from os import sep
from os.path import lexists
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from tarjeta_cli.i18n import Text, _
from tarjeta_cli.model.errors import InputError
from tarjeta_cli.read.card import CardOptions
from tarjeta_cli.read.files import is_pdf, read_bytes
from tarjeta_cli.read.folder import HOW_TO_ARRANGE, is_folder, list_folder

if TYPE_CHECKING:
    from tarjeta_cli.read.pdf import CardId

Whose: TypeAlias = 'CardId | Literal["unnumbered", "unreadable"]'
_PDF_START = 4096
_WORTH_A_POOL = 16
_DEEPEST = 4  # It also ends a loop of links.


class CardFiles(NamedTuple):
    """A card's folder, or its PDFs with the `number` that they print."""

    paths: Sequence[str]
    number: str = ""
    depth: int = 0


class Grouping(NamedTuple):
    """`cards` are several only if `many`; else they are the paths that were given."""

    cards: Sequence[CardFiles]
    many: bool
    notices: Sequence[Text] = ()


def are_folders(paths: Sequence[str]) -> bool:
    """A name with no extension that doesn't exist is taken for a folder that is missing."""
    named = [Path(path) for path in paths if path != "-"]
    return sum(is_folder(path) or not (path.suffix or lexists(path)) for path in named) > 1


def cards_in(given: CardFiles, options: CardOptions, *, all_cores: bool) -> Grouping:
    """One level down: a folder among the result may hold several cards in its turn."""
    one = Grouping([given], many=False)
    paths = [Path(path) for path in given.paths]
    if options.actual or given.number or given.depth > _DEEPEST:
        return one
    subfolders: list[Path] = []
    if in_folder := len(paths) == 1 and is_folder(paths[0]):
        folder = list_folder(paths[0])
        if folder.is_one_card:
            return one
        paths, subfolders = folder.records, list(filter(_holds_files, folder.unread))
    pdfs = [str(path) for path in paths if _is_pdf(path)] if len(paths) > 1 or subfolders else []
    others = [path for path in paths if str(path) not in pdfs]
    if others and not in_folder:
        return one
    inside = [CardFiles([str(path)], depth=given.depth + 1) for path in subfolders]
    to_tell_apart = pdfs if len(pdfs) > 1 or len(subfolders) > 1 else []
    by_card = _by_card(to_tell_apart, options.password, all_cores=all_cores)
    unnumbered, unreadable = by_card.pop("unnumbered", []), by_card.pop("unreadable", [])
    # Tables may be a card by themselves, or only a list of the clients whose folders these are.
    tables_are_a_card = others and (options.overrides.profile or len(inside) < 2)
    only_folders = inside and not pdfs and not tables_are_a_card
    many = len(by_card) > 1 or only_folders
    if pdfs and not many and len(subfolders) > 1:
        # A stray PDF may lie on top of the clients' folders.
        of_others = (f for f in subfolders if _has_another_card(f, by_card, options.password))
        many = len(list(islice(of_others, 2))) == 2
    if not many:
        notices = [_subfolders_notice(given.paths[0])] if len(inside) > 1 else []
        return Grouping([given], False, notices)
    cards = [
        CardFiles(files, f"{card.bank} {card.number}".strip())
        for card, files in by_card.items()
        if not isinstance(card, str)
    ]
    cards += [CardFiles([file]) for file in (*unnumbered, *unreadable)]
    notices = [_unnumbered_notice(file) for file in unnumbered] + list(map(_stray_notice, others))
    return Grouping(sorted([*cards, *inside], key=lambda card: card.paths[0]), True, notices)


def _holds_files(path: Path) -> bool:
    if not is_folder(path):
        return False
    try:
        folder = list_folder(path)
    except InputError:
        return True  # Checking it will say why it can't be read.
    return bool(folder.card or folder.records or any(map(is_folder, folder.unread)))


def _has_another_card(path: Path, known: Iterable[Whose], password: str | None) -> bool:
    """One holder's subfolders may have only older statements, exports or the contract."""
    try:
        folder = list_folder(path)
    except InputError:
        return False
    if folder.is_one_card:
        return True
    cards = (_card_of(password, str(file)) for file in folder.records if _is_pdf(file))
    card = next((card for card in cards if not isinstance(card, str)), None)
    return card is not None and not any(_may_be(card, other) for other in known)


def _is_pdf(path: Path) -> bool:
    # A pipe would lose what is read from it.
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return is_pdf(file.read(_PDF_START))
    return False


def _by_card(
    pdfs: Sequence[str], password: str | None, *, all_cores: bool
) -> dict[Whose, list[str]]:
    identify = partial(_card_of, password)
    if all_cores and len(pdfs) >= _WORTH_A_POOL:
        from tarjeta_cli.cli.workers import in_parallel

        cards = list(in_parallel(identify, pdfs, _crashed))
    else:
        cards = list(map(identify, pdfs))
    joined = _joined(cards)
    by_card: dict[Whose, list[str]] = {}
    for card, file in zip(cards, pdfs, strict=True):
        by_card.setdefault(joined[card], []).append(file)
    return by_card


def _joined(cards: Iterable[Whose]) -> dict[Whose, Whose]:
    """A month may lack the bank's name or the holder's. It joins the others if none is in doubt."""
    joined: dict[Whose, Whose] = {}
    by_ending: dict[str, list[CardId]] = {}
    for card in dict.fromkeys(cards):
        joined[card] = card
        if not isinstance(card, str):
            by_ending.setdefault(card.number[-4:], []).append(card)
    for alike in by_ending.values():
        if all(one.may_be(other) for one, other in combinations(alike, 2)):
            joined.update(dict.fromkeys(alike, max(alike)))
    return joined


def _may_be(card: "CardId", other: Whose) -> bool:
    return not isinstance(other, str) and card.may_be(other)


def _card_of(password: str | None, file: str) -> Whose:
    from tarjeta_cli.read.pdf import card_of

    try:
        return card_of(read_bytes(Path(file)), file, password) or "unnumbered"
    except InputError:  # Checking it will say why it can't be read.
        return "unreadable"


def _crashed(_file: str) -> Whose:
    return "unreadable"


def _unnumbered_notice(file: str) -> Text:
    return _(
        "{file} shows no card number, so it is taken on its own. {advice}",
        file=file,
        advice=HOW_TO_ARRANGE,
    )


def _stray_notice(file: Path) -> Text:
    return _(
        "{file} was not read, since nothing says whose it is. {advice}",
        file=file,
        advice=HOW_TO_ARRANGE,
    )


def _subfolders_notice(folder: str) -> Text:
    return _(
        "The files in {folder} are taken as one card's. For its subfolders, give {pattern}.",
        folder=folder,
        pattern=f"{Path(folder) / '*'}{sep}",
    )
