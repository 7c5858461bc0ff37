"""A statement's lines, with what stands around each: its neighbours, its labels and its heading."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from tarjeta_cli.read.pdf.phrases import (
    Heading,
    Phrase,
    heading_in,
    heads_a_list,
    phrase_of,
    runs_of,
)
from tarjeta_cli.read.pdf.tokens import Currency, Line, Token
from tarjeta_cli.read.pdf.vocabulary import VAGUE, Field

# The next line of a label, as a share of a letter's height.
STACKED = 1.7
SAME_PARAGRAPH = 2
# In lines.
LONGEST_PARAGRAPH = 5


class Sheet:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self._runs = {line.number: list(runs_of(line)) for line in lines}
        self._plain: dict[int, list[Phrase]] = {}
        self._whole: dict[int, list[Phrase]] = {}

    @cached_property
    def frame(self) -> frozenset[int]:
        """The lines that other pages repeat in the same place: headers and footers."""
        places = {line.number: (round(line.baseline), line.text) for line in self.lines}
        counts = Counter(places.values())
        return frozenset(number for number, place in places.items() if counts[place] > 1)

    @cached_property
    def _headings(self) -> dict[int, Heading | None]:
        headings, heading = {}, None
        for line in self.lines:
            if all(token.money is None for token in line.tokens):
                heading = heading_in(line, self.phrases(line)) or heading
            headings[line.number] = heading
        return headings

    def heading(self, line: Line) -> Heading | None:
        return self._headings[line.number]

    def above(self, line: Line, heights: float) -> Iterator[Line]:
        """The nearest first."""
        for index in reversed(range(line.number - 1)):
            if not line.is_just_under(self.lines[index], heights):
                return
            yield self.lines[index]

    def below(self, line: Line, heights: float) -> Iterator[Line]:
        for index in range(line.number, len(self.lines)):
            if not self.lines[index].is_just_under(line, heights):
                return
            yield self.lines[index]

    def is_under(self, pattern: str, token: Token, line: Line) -> bool:
        """Whether those words come before a value in its paragraph."""
        for _line in range(LONGEST_PARAGRAPH):
            if re.search(pattern, " ".join([t.key for t in line.tokens if t.left < token.right])):
                return True
            if (above := next(self.above(line, SAME_PARAGRAPH), None)) is None:
                break
            line = above
        return False

    def phrases(self, line: Line) -> list[Phrase]:
        if line.number not in self._plain:
            self._plain[line.number] = [phrase_of(run) for run in self._runs[line.number]]
        return self._plain[line.number]

    def labels(self, line: Line) -> list[Phrase]:
        """Its phrases. One that is part of a label of several lines stands for all of that."""
        if line.number not in self._whole:
            phrases = [self._whole_label(line, run) for run in self._runs[line.number]]
            for index, phrase in enumerate(phrases):
                is_answer = index > 0 and phrases[index - 1].field is Field.AUTOPAY
                if is_answer or (phrase.field and heads_a_list(line)):
                    phrases[index] = phrase._replace(field=None)
            self._whole[line.number] = phrases
        return self._whole[line.number]

    def _whole_label(self, line: Line, run: list[Token]) -> Phrase:
        over = self._stacked(line, run, upwards=True)
        under = [] if _has_value_after(line, run) else self._stacked(line, run, upwards=False)
        # The longest first, and the phrase alone last.
        for size in range(min(len(over) + len(under), 2), 0, -1):
            for up in range(max(size - len(under), 0), min(size, len(over)) + 1):
                parts = [*reversed(over[:up]), run, *under[: size - up]]
                whole = phrase_of([token for part in parts for token in part])
                # `Pago mínimo` over `anterior` is not this month's.
                is_old = whole.field is Field.OTHER and phrase_of(parts[-1]).words == "anterior"
                if is_old or (whole.field not in VAGUE and not whole.is_loose):
                    return whole
        return phrase_of(run)

    def _stacked(self, line: Line, run: list[Token], *, upwards: bool) -> list[list[Token]]:
        """Up to two phrases that carry on from `run`, each close above or below the last."""
        found: list[list[Token]] = []
        while len(found) < 2:
            near = self.above(line, STACKED) if upwards else self.below(line, STACKED)
            touching = (
                (other, part)
                for other in near
                for part in self._runs[other.number]
                if part[0].left < run[-1].right and part[-1].right > run[0].left
            )
            line, run = next(touching, (line, []))
            if not run or (upwards and _has_value_after(line, run)):
                break
            phrase = phrase_of(run)
            # A currency is a row or a column of its own, and so is a label with its value.
            if not phrase.words or (phrase.field and _has_value_after(line, run)):
                break
            found.append(run)
        return found

    def currency_of(self, token: Token, peers: Sequence[Token], line: Line) -> Currency | None:
        """By its place among its peers or under the heading. None where nothing tells."""
        heading = self.heading(line)
        if len(peers) == 2:
            order = heading.order if heading and not heading.sole else tuple(Currency)
            return order[peers.index(token)]
        if heading is None or heading.line.page != line.page:
            return None
        return heading.sole or heading.nearest(token.left, token.right)


def _has_value_after(line: Line, run: Sequence[Token]) -> bool:
    after = [token for token in line.tokens if token.left >= run[-1].right]
    return bool(after) and after[0].is_value
