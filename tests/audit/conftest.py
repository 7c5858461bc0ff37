"""Most stories vary the published Cencosud example: 1,000.00 bought on 17 July 2013 at 99.90%.

Its daily factor is 0.198063%. Paying the minimum on 15 August gives 7.92 + 49.52 + 11.53 = 68.97.
"""

from decimal import Decimal
from functools import cached_property
from itertools import count

import pytest

from tarjeta_cli import api
from tests.support.command import CARD, ROWS, card_folder, tarjeta


class Verdict:
    def __init__(self, folder, *options):
        result = tarjeta("check", folder, "--format", "json", *options)
        assert result.out, result.err
        self.folder, self.code, self.json = folder, result.code, result.json
        self.findings, self.overcharge = self.json["findings"], self.json["overcharge"]
        self.needs = {entry["field"]: entry["needs"] for entry in self.json["unverified"]}

    @property
    def finding(self):
        """The only one."""
        [finding] = self.findings
        return finding

    @property
    def summary(self):
        [summary] = self.summaries
        return summary

    @property
    def summaries(self):
        keys = ("severity", "code", "field", "difference")
        return [" ".join(finding[key] for key in keys) for finding in self.findings]

    @property
    def ranges(self):
        """By field, the last range that an unverified figure was given."""
        return {e["field"]: (e["low"], e["high"]) for e in self.json["unverified"] if "low" in e}

    @cached_property
    def shown(self):
        """The last statement, as it should have been."""
        return tarjeta("statement", self.folder, "--all", "--format", "json").json["statements"][-1]

    @property
    def statuses(self):
        return {e["field"]: e["status"] for e in self.shown["comparison"] if not e.get("about")}

    @property
    def expected(self):
        return {e["field"]: e["expected"] for e in self.shown["comparison"] if not e.get("about")}


@pytest.fixture
def check(tmp_path):
    folders = (tmp_path / str(number) for number in count())

    def run(actual, rows=ROWS, card=CARD, *options):
        return Verdict(card_folder(next(folders), card, rows, actual), *options)

    return run


class Audited:
    """What `api.check` returns, with amounts as text. All but the findings are the last month's."""

    def __init__(self, audit):
        self.audit, self.findings, self.last = audit, audit.findings, audit.statements[-1]
        self.summaries = [
            f"{f.severity} {f.code} {f.field} {f.difference:.2f}" for f in self.findings
        ]
        self.needs = {entry.field: entry.need for entry in self.last.unverified}
        self.ranges = {entry.field: entry.range for entry in self.last.unverified}
        self.shown = {name: f"{amount:.2f}" for name, amount in self.last.statement.figures.items()}
        self.marks = {
            (each.about or each.field): f"{each.status}"
            + ("" if each.expected in (None, each.actual) else f" {each.expected:.2f}")
            for each in self.last.comparisons
        }

    finding, summary = Verdict.finding, Verdict.summary


@pytest.fixture
def audit(tmp_path):
    folders = (tmp_path / str(number) for number in count())

    def run(actual, rows, card, tolerance=0):
        folder = card_folder(next(folders), card, rows, actual)
        return Audited(api.check(folder, tolerance=Decimal(tolerance)))

    return run
