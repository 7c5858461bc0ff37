"""The seeded list of cases: whose card, what happens to it, and what its holder gives `check`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count
from random import Random
from typing import Literal, get_args

from benchmarks.faults.bank.terms import Issuer, Quirk
from benchmarks.faults.events import EVENTS, NOT_IN_NICARAGUA
from benchmarks.faults.plants import INTEREST_PLANTS, OTHER_PLANTS
from benchmarks.faults.slips import SLIPS

# The bank's movements and cuota table; the holder's own transactions; both; or neither.
Source = Literal["movements", "records", "both", "figures"]
Group = Literal["honest", "slips", "interest", "faults", "one_sol", "fourfold"]
SOURCES: tuple[Source, ...] = get_args(Source)
LENGTHS = ("1", "2", "3", "6", "12", "all")
_ISSUERS: dict[Issuer, int] = {"peru": 70, "cencosud": 18, "nicaragua": 12}
_TURNS: tuple[Group, ...] = (
    "honest", "interest", "one_sol", "honest", "faults", "fourfold", "interest", "slips",
    "honest", "interest", "one_sol", "faults",
)  # fmt: skip


@dataclass(frozen=True)
class Case:
    seed: int
    number: int
    group: Group
    issuer: Issuer
    statements: str  # How many in a row are given. `all` is the history from its first day.
    source: Source
    gives_rates: bool
    gives_tariff: bool
    event: str | None = None
    slip: str | None = None
    plant: str | None = None
    quirk: Quirk | None = None

    def __str__(self) -> str:
        words = [
            f"#{self.number} {self.group} {self.issuer} {self.statements}/{self.source}",
            None if self.gives_rates else "no-rates",
            self.event,
            self.slip,
            self.plant,
            self.quirk,
        ]
        return " ".join(word for word in words if word)


def cases(seed: int) -> Iterator[Case]:
    """Without end. The groups take turns, and every other round has events."""
    for number in count():
        round_, turn = divmod(number, len(_TURNS))
        chance = Random(f"case {seed} {number}")
        [issuer] = chance.choices(list(_ISSUERS), list(_ISSUERS.values()))
        case = Case(
            seed=seed,
            number=number,
            group=_TURNS[turn],
            issuer=issuer,
            statements=chance.choice(LENGTHS),
            source=chance.choice(SOURCES),
            gives_rates=chance.random() < 0.8,
            gives_tariff=chance.random() < 0.25,
        )
        case = _for_its_group(case, chance)
        if round_ % 2:
            ruled_out = NOT_IN_NICARAGUA if case.issuer == "nicaragua" else ()
            case = replace(case, event=chance.choice([e for e in EVENTS if e not in ruled_out]))
        yield case


def _for_its_group(case: Case, chance: Random) -> Case:
    match case.group:
        case "honest":
            return case
        case "slips":
            slip = chance.choice(list(SLIPS))
            source = chance.choice(("records", "both")) if SLIPS[slip].in_records else case.source
            return replace(case, slip=slip, source=source, gives_rates=True)
        case "interest":
            return replace(case, plant=chance.choice(list(INTEREST_PLANTS)))
        case "faults":
            plant = chance.choice(list(OTHER_PLANTS))
            if plant in ("insurance", "fee") and case.issuer == "nicaragua":
                return replace(case, plant=plant, issuer="peru")
            return replace(case, plant=plant)
        case "one_sol":
            return replace(
                case,
                plant="interest+1.00",
                issuer="peru",
                statements="6",
                source="movements",
                gives_rates=True,
                gives_tariff=False,
            )
        case "fourfold":
            return replace(case, plant="interest*4", statements="1", gives_rates=True)


def with_a_quirk(case: Case) -> Case:
    """At a bank whose method is unpublished, and is none of the auditor's candidates."""
    quirk = Random(f"quirk {case.seed} {case.number}").choice(get_args(Quirk))
    return replace(case, issuer="peru", quirk=quirk)
