"""One case: its files are written, `check` is run on them, and its answer is held to the truth."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import asdict, dataclass, field, replace
from decimal import Decimal
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.faults.cases import Case
from benchmarks.faults.files import Entry, Files, actual_entry, card_file, holders_row, write_yaml
from benchmarks.faults.history import History, Planted, live
from benchmarks.faults.plants import INTEREST_PLANTS, PLANTS
from benchmarks.faults.slips import SLIPS
from tarjeta_cli.cli.app import run

CLOSE_ENOUGH = Decimal("0.02")
_MOST_ATTEMPTS = 400


@dataclass
class Outcome:
    case: Case
    refusal: str | None = None
    assurance: str | None = None
    honest_statements: int = 0
    false_errors: list[str] = field(default_factory=list)
    reviews: list[str] = field(default_factory=list)  # Their codes, on honest statements.
    ranges: int = 0
    wrong_ranges: list[str] = field(default_factory=list)
    found: bool = False  # As any finding against the holder.
    found_as_error: bool = False
    found_closely: bool = False
    ruled_out: bool = False  # It was missed, and `could_hide` leaves no room for it.
    answer: str = ""  # What `check` said of the planted figure.

    @property
    def failures(self) -> list[str]:
        failures = [f"refused: {self.refusal}"] if self.refusal else []
        failures += [f"false error: {error}" for error in self.false_errors]
        failures += [f"wrong range: {wrong}" for wrong in self.wrong_ranges]
        if self.ruled_out:
            failures.append(f"beyond could_hide: {self.answer}")
        elif (self.case.group == "one_sol" and not self.found_closely) or (
            self.case.group == "fourfold" and not self.found
        ):
            failures.append(f"missed: {self.answer}")
        return failures


def prepare(case: Case) -> tuple[Case, History, Files]:
    """Draws cards until the case's event, fault and slip all have a place on one."""
    for attempt in range(_MOST_ATTEMPTS):
        chance = Random(f"history {case.seed} {case.number} {attempt}")
        history = live(case, chance)
        if history is None:
            continue
        card, movements = history.card, case.source in ("movements", "both")
        records = history.records if case.source in ("records", "both") else []
        files = Files(
            card=card_file(card, rates=case.gives_rates, tariff=case.gives_tariff),
            actual=[actual_entry(card, each, movements=movements) for each in history.statements],
            transactions=[holders_row(row) for row in records],
        )
        if case.slip is None or SLIPS[case.slip].into(chance, files):
            return case, history, files
    # Some can't share a lone statement: a rescheduled debt has no payment to lose.
    if case.event:
        return prepare(replace(case, event=None))
    raise ValueError(f"No card's life fits {case}")


def try_case(case: Case, keep: Path | None = None, *, keep_passing: bool = False) -> Outcome:
    case, history, files = prepare(case)
    with TemporaryDirectory() as folder:
        files.write(Path(folder))
        answer, complaint = _check(folder)
    outcome = Outcome(case, refusal=complaint) if answer is None else judge(case, history, answer)
    if keep and (outcome.failures or keep_passing):
        kept = keep / f"{case.seed}-{case.number}"
        files.write(kept)
        # `check` skips a file whose name starts with "notes".
        write_yaml(kept / "notes-truth.yaml", _truth(history, outcome))
    return outcome


def _check(folder: str) -> tuple[Entry | None, str]:
    out, errors = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8") for _ in range(2))
    with redirect_stdout(out), redirect_stderr(errors):
        code = run(["check", folder, "--format", "json", "--lang", "en"])
    out.seek(0)
    errors.seek(0)
    if code in (0, 1):
        return json.load(out), ""
    return None, f"exit {code}: " + " ".join(errors.read().replace(folder, "").split())[:200]


def judge(case: Case, history: History, answer: Entry) -> Outcome:
    outcome = Outcome(case, assurance=answer.get("assurance"))
    honest = {(str(each.closing), each.currency): each.figures for each in history.statements}
    if case.plant and history.planted:
        _judge_plant(outcome, case.plant, history.planted, answer)
        faulty = str(history.planted.billed.closing)
        later_too = PLANTS[case.plant].in_movements
        honest = {
            (closing, currency): figures
            for (closing, currency), figures in honest.items()
            if closing < faulty or (closing > faulty and not later_too)
        }
    outcome.honest_statements = len(honest)
    for finding in answer["findings"]:
        if _place(finding) in honest and finding["severity"] == "error":
            outcome.false_errors.append(_described(finding))
        elif _place(finding) in honest:
            outcome.reviews.append(finding["code"])
    # A range that is worked out from a mistyped figure need not hold the true one.
    if case.slip is None:
        for entry in (*answer["findings"], *answer["unverified"]):
            _judge_range(outcome, entry, honest.get(_place(entry), {}).get(entry["field"]))
    return outcome


def _judge_plant(outcome: Outcome, name: str, planted: Planted, answer: Entry) -> None:
    plant, right = PLANTS[name], planted.right
    names = {plant.figure, *plant.also_named}

    def about_it(entries: list[Entry]) -> list[Entry]:
        here = [each for each in entries if _place(each) == (str(right.closing), right.currency)]
        return [each for each in here if names & {each["field"], each.get("code")}]

    findings, unverified = about_it(answer["findings"]), about_it(answer["unverified"])
    against = [finding for finding in findings if not finding["in_users_favour"]]
    outcome.found = bool(against)
    outcome.found_as_error = any(finding["severity"] == "error" for finding in against)
    sizes = [abs(Decimal(finding["difference"] or 0)) for finding in against]
    outcome.found_closely = any(abs(size - planted.cost) <= CLOSE_ENOUGH for size in sizes)
    said = "; ".join(_described(entry) for entry in (*findings, *unverified)) or "nothing"
    outcome.answer = f"{planted.cost} planted on {right.closing}; said {said}"
    if name in INTEREST_PLANTS:
        for entry in (*findings, *unverified):
            _judge_range(outcome, entry, right.figures.get(entry["field"]))
        room = (answer.get("could_hide") or {}).get(right.currency)
        outcome.ruled_out = not against and room is not None and Decimal(room) < planted.cost


def _judge_range(outcome: Outcome, entry: Entry, true: Decimal | None) -> None:
    low, high = entry.get("low"), entry.get("high")
    if true is None or entry.get("about") or (low is None and high is None):
        return
    outcome.ranges += 1
    if (low is not None and true < Decimal(low)) or (high is not None and true > Decimal(high)):
        outcome.wrong_ranges.append(f"{_described(entry)}, truly {true}")


def _place(entry: Entry) -> tuple[str, str]:
    return entry["closing_date"], entry["currency"]


def _described(entry: Entry) -> str:
    words = [*_place(entry), entry["field"], entry.get("severity", "unverified")]
    if "code" in entry:
        words.append(f"{entry['code']} {entry['actual']} for {entry['expected']}")
    if entry.get("low") or entry.get("high"):
        words.append(f"in {entry.get('low')}..{entry.get('high')}")
    return " ".join(str(word) for word in words)


def _truth(history: History, outcome: Outcome) -> Entry:
    card, planted = history.card, history.planted
    truth: Entry = {"case": str(outcome.case), "failures": outcome.failures, "card": asdict(card)}
    if history.event_month is not None:
        truth["event_closing"] = card.closing(history.event_month)
    if planted:
        right = planted.right
        truth["plant"] = {"closing": right.closing, "cost": planted.cost, "right": right.figures}
    truth["billed"] = {
        f"{each.closing} {each.currency}": each.figures for each in history.statements
    }
    return truth
