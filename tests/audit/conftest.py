"""Most stories vary the published Cencosud example: 1,000.00 bought on 17 July 2013 at 99.90%.

Its daily factor is 0.198063%. Paying the minimum on 15 August gives 7.92 + 49.52 + 11.53 = 68.97.
"""

from itertools import count

import pytest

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
        return " ".join(self.finding[key] for key in ("severity", "code", "field", "difference"))


@pytest.fixture
def check(tmp_path):
    folders = (tmp_path / str(number) for number in count())

    def run(actual, rows=ROWS, card=CARD, *options):
        return Verdict(card_folder(next(folders), card, rows, actual), *options)

    return run
