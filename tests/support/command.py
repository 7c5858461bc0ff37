"""Running the command line, and the published Cencosud example as a card folder."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from tarjeta_cli.cli.app import run
from tarjeta_cli.i18n import using_language

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
COMMAND = [sys.executable, "-m", "tarjeta_cli"]

CARD = "extends: cencosud\nclosing_day: 20\ndue_day: 15\nrates: {purchase: 99.90, cash: 116}\n"
ROWS = (
    "date,description,amount,type\n2013-07-17,TIENDA,1000,purchase\n2013-08-15,PAGO,37.90,payment\n"
)
RIGHT = (
    "closing_date: 2013-08-20\ninterest: 68.97\nminimum_payment: 106.87\nfull_payment: 1046.87\n"
)
TWELVE_TOO_HIGH = (
    RIGHT.replace("68.97", "80.97").replace("106.87", "118.87").replace("1046", "1058")
)


class Result(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def words(self):
        """The output without its wrapping and alignment."""
        return " ".join(self.out.split())


def environment(**more):
    ignored = ("TARJETA", "LC_", "LANG", "COLUMNS", "NO_COLOR", "FORCE_COLOR")
    kept = {key: value for key, value in os.environ.items() if not key.startswith(ignored)}
    return {**kept, "PYTHONPATH": str(ROOT), "TARJETA_DEBUG": "1", **more}


def tarjeta(*arguments, stdin=b"", **variables):
    """In this process."""
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch.dict(os.environ, environment(**variables), clear=True),
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        redirect_stdout(out),
        redirect_stderr(err),
        using_language("en"),
    ):
        code = run([str(argument) for argument in arguments])
    return Result(code, out.getvalue(), err.getvalue())


def process(*arguments, **variables):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        stdin=subprocess.DEVNULL,
        env=environment(**variables),
        timeout=120,
    )
    return Result(done.returncode, done.stdout, done.stderr)


def card_folder(folder, card=CARD, rows=ROWS, actual=None):
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in (("card.yaml", card), ("rows.csv", rows), ("actual.yaml", actual)):
        if text is not None:
            (folder / name).write_text(text, encoding="utf-8")
    return folder
