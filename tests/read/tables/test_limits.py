import subprocess
import sys

import pytest

from tests.support.tables import HEADER, only_problem, problems, read


def test_more_than_a_million_rows():
    assert "1,000,000" in str(only_problem(HEADER + "x\n" * 1_000_001).cause)


def test_more_than_100_mb():
    assert "100 MB" in str(only_problem(bytes(100_000_001)).cause)


def test_a_cell_with_no_end():
    assert only_problem(f"{HEADER}14/07/2013,{'A' * 200_000},1").source.line == 2


@pytest.mark.parametrize("date", ["31/12/1989", "01/01/2101", "99999"])
def test_dates_out_of_range(date):
    assert "out of range" in str(only_problem(f"{HEADER}{date},A,1").cause)


@pytest.mark.parametrize("amount", ["NaN", "inf", "1e99", "1000000000.00", "9" * 5000])
def test_absurd_amounts(amount):
    assert "amount" in str(only_problem(f"{HEADER}14/07/2013,A,{amount}").cause)


def test_reporting_stops_at_a_thousand_problems():
    found = problems(HEADER + "14/07/2013,A,x\n" * 1500)
    assert len(found) == 1001
    assert "stopped" in str(found[-1].cause)


def test_a_small_csv_loads_nothing_heavy():
    program = (
        "import sys; from tarjeta_cli.read.tables import TableOptions, read_table;"
        "read_table(b'date,amount\\n2013-07-14,1', 't', TableOptions()); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True)
    heavy = {
        "python_calamine",
        "zipfile",
        "subprocess",
        "html",
        "lxml",
        "difflib",
        "dateutil",
        "pydantic",
    }
    assert heavy.isdisjoint(done.stdout.decode().split())


@pytest.mark.parametrize("separator", ",;\t")
def test_a_header_past_its_limits_names_them(separator):
    rows = (HEADER + "14/07/2013,A,1\n").replace(",", separator)
    assert len(read("titulo\n" * 199 + rows).transactions) == 1
    assert "200 rows" in str(only_problem("titulo\n" * 200 + rows).cause)
    wide = "".join(f"x{separator}" * 500 + row for row in rows.splitlines(keepends=True))
    assert "limit of 500" in str(only_problem(wide).cause)
