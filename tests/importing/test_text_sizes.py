"""Text files are read in pieces, and their cells and rows have limits."""

import pytest

from records.importing.reading import text_files
from tests.importing.files import Reading

TOP = "date,operation,material,quantity,unit,note,remark\n2025-04-01,B1,XYL,1,gal,,\n"
ROW = "2025-04-02,B1,XYL,1,gal,"


@pytest.mark.parametrize(
    "cell", ["x" * 10_001, "x" * 200_000, '"' + "x\n" * 5001 + '"'], ids=["long", "longer", "lines"]
)
def test_a_cell_that_is_too_long_is_refused_by_row_and_column(shop, cell):
    [fault] = Reading(shop, "usage", f"{TOP}{ROW},{cell}".encode()).faults
    assert (fault.row, fault.message) == (3, "Column G has more than 10,000 characters.")


def test_a_cell_at_the_limit_is_read(shop):
    reading = Reading(shop, "usage", f"{TOP}{ROW},{'x' * 10_000}")
    assert (reading.faults, len(reading.rows)) == ([], 2)


def test_a_row_cannot_grow_without_end_over_many_lines(shop):
    cells = ",".join(['"' + "x" * 5000 + '\n"'] * 201)
    [fault] = Reading(shop, "usage", f"{TOP}{ROW}{cells}".encode()).faults
    assert (fault.row, fault.message[:42]) == (3, "The row has more than 1,000,000 characters")


def test_the_whole_text_is_checked_however_it_falls_into_pieces(shop, monkeypatch):
    monkeypatch.setattr(text_files, "PIECE", 7)
    file = f"{TOP}{ROW}Café"
    for encoding in ("utf-8", "cp1252", "utf-16"):
        assert Reading(shop, "usage", file.encode(encoding)).of("note") == ["_", "Café"]
    assert "neither a text file" in Reading(shop, "usage", f"{file}\0").faults[0].message
