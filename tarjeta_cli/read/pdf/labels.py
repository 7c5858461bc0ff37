"""Find a label wherever it is printed, and the values that stand beside it or under it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from tarjeta_cli.read.pdf.lines import Line, Page, Word, key_of

# As shares of the label's height.
BESIDE = 0.7
BELOW = 4.5

Value = TypeVar("Value")


class Label(NamedTuple):
    page: Page
    line: Line
    words: tuple[Word, ...]

    @property
    def left(self) -> float:
        return self.words[0].left

    @property
    def right(self) -> float:
        return self.words[-1].right

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def beside(self) -> list[Word]:
        """What follows at about the same height; a cell's text is often a little off its line."""
        last = self.words[-1]
        near = (
            word
            for line in self.page
            if abs(line.number - self.line.number) <= 1
            for word in line.words
            if word.middle > last.right
            and abs(word.baseline - last.baseline) <= BESIDE * max(last.height, word.height)
        )
        return sorted(near, key=lambda word: word.left)

    def lines_below(self) -> list[Line]:
        reach = BELOW * self.words[0].height
        return [line for line in self.page if 0 < self.line.baseline - line.baseline <= reach]

    def is_over(self, word: Word) -> bool:
        return word.left < self.right and word.right > self.left

    def value(self, read: Callable[[str], Value | None]) -> Value | None:
        """The next word if it reads as a value, or else the first such word underneath."""
        under = [word for line in self.lines_below() for word in line.words if self.is_over(word)]
        beside = [word for word in self.beside() if word.text != ":"]
        return first(read(word.text) for word in beside[:1] + under)


def first(values: Iterable[Value | None]) -> Value | None:
    return next((value for value in values if value is not None), None)


@lru_cache(maxsize=256)
def keys_of(label: str) -> tuple[str, ...]:
    return tuple(map(key_of, label.split()))


def starts_with(keys: Sequence[str], label: str) -> bool:
    wanted = keys_of(label)
    return tuple(keys[: len(wanted)]) == wanted


def find_all(pages: Iterable[Page], label: str) -> Iterator[Label]:
    """Case, accents and a closing colon or full stop don't matter."""
    wanted = keys_of(label)
    for page in pages:
        for line in page:
            if wanted[0] in line.keys:
                for start in range(len(line.keys)):
                    if line.keys[start : start + len(wanted)] == wanted:
                        yield Label(page, line, line.words[start : start + len(wanted)])


def find(pages: Iterable[Page], label: str) -> Label | None:
    return first(find_all(pages, label))


def find_value(
    pages: Iterable[Page], label: str, read: Callable[[str], Value | None]
) -> Value | None:
    return first(found.value(read) for found in find_all(pages, label))
