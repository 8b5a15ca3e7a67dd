"""Each worked case gives its expected files."""

from decimal import Decimal
from pathlib import Path

import pytest

from tests.plants import rows_of
from tests.stack import Installation

CASES = sorted(path.parent for path in Path(__file__).parent.glob("*/facility.csv"))
EXPECTED = [file for case in CASES for file in sorted(case.glob("expected/*.csv"))]
NUMBERS = {"value", "limit", "reduction_pct", "required_reduction_pct", "worst", "threshold"}

RUN_EACH = """
from coatledger.cli import main
for command in {commands!r}:
    assert not main(command, standalone_mode=False)
    print(end=chr(0), flush=True)
"""


def assert_as_expected(rows, expected_file):
    expected = rows_of(expected_file.read_text())
    assert len(rows) == len(expected)
    for row, wanted in zip(rows, expected, strict=True):
        for column, value in wanted.items():
            if column in NUMBERS and value and row[column]:
                close_to = pytest.approx(Decimal(value), rel=Decimal("1e-9"))
                assert Decimal(row[column]) == close_to, (column, row)
            else:
                assert row[column] == value, (column, row)


def code_of(case):
    return rows_of((case / "facility.csv").read_text())[0]["code"]


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("cases"))
    installation.run("load", *CASES)
    return installation


@pytest.fixture(scope="module")
def exports(loaded):
    """What `export` prints for each expected file. One process runs them all."""
    commands = [
        ["export", file.stem, "--facility", code_of(file.parent.parent)] for file in EXPECTED
    ]
    outputs = loaded.shell(RUN_EACH.format(commands=commands)).split("\0")[:-1]
    return dict(zip(EXPECTED, outputs, strict=True))


@pytest.mark.parametrize(
    "expected", EXPECTED, ids=lambda file: f"{file.parent.parent.name}-{file.stem}"
)
def test_load_and_export_reproduce_the_case(exports, expected):
    assert_as_expected(rows_of(exports[expected]), expected)


def test_loading_again_and_recomputing_change_nothing(loaded, exports):
    before = exports[Path(__file__).parent / "daily-average" / "expected" / "results.csv"]
    again = loaded.run("load", *CASES)
    loaded.run("recompute")

    assert again.stdout == ""
    assert "added" not in again.stderr
    assert loaded.run("export", "results", "--facility", "DAILY").stdout == before


def test_from_and_to_narrow_by_last_day(loaded):
    dates = "--from", "2025-01-31", "--to", "2025-02-01"
    rows = rows_of(loaded.run("export", "results", "--facility", "DIP", *dates).stdout)
    assert [(row["requirement"], row["end"]) for row in rows] == [
        ("DIP-30", "2025-01-31"),
        ("DIP-30", "2025-02-01"),
        ("DIP-MONTH", "2025-01-31"),
        ("SITE-CAP", "2025-01-31"),
    ]


def test_an_unknown_facility_is_named_with_those_there_are(loaded):
    refusal = loaded.run("export", "results", "--facility", "NOPE", status=1)
    assert refusal.stdout == ""
    assert "NOPE" in refusal.stderr
    assert "DIP" in refusal.stderr
