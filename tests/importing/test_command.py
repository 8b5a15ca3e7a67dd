import pytest

from tests.importing.files import CASES, INPUTS
from tests.plants import rows_of
from tests.stack import Installation

USAGE = "--facility", "DAILY", "--table", "usage"


@pytest.fixture(scope="module")
def plant(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("home"))
    installation.run("load", CASES / "daily-average")
    return installation


def test_a_dry_run_prints_clean_rows_and_names_what_would_stop_it(plant):
    done = plant.run("import", INPUTS / "usage-titled.csv", *USAGE, "--dry-run")
    assert [row["quantity"] for row in rows_of(done.stdout)] == ["7", "7.0", "0.125", "1005.5"]
    assert "--replace" in done.stderr


def test_it_stops_with_the_options_that_answer_and_then_shows_its_progress(plant, tmp_path):
    file = tmp_path / "log.txt"
    file.write_text("Date\tStuff\tLiters\n" + "4/13/2025\tEDGE\t0.001\n" * 4100)
    refusal = plant.run("import", file, *USAGE, status=1)
    assert "column material" in refusal.stderr
    assert "--map" in refusal.stderr

    done = plant.run("import", file, *USAGE, "--map", "material=stuff", "--set", "operation=B1")
    assert done.stdout == ""
    assert "] 40 %" in done.stderr
    assert "4100 added" in done.stderr
