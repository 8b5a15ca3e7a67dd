"""Titles, totals and stray rows: what each says of the rows around it. The files are made up."""

import pytest

from tests.importing.files import Reading

USAGE = "date operation material quantity"
BOOTH = "Booth 1\nDate,Product,Gallons\n4/1/2025,EDGE,7\n"
LOG = "Date,Booth,Product,Gallons\n4/1/2025,B1,EDGE,7\n"
DAYS = "Product,Unit,1,2\nEDGE,gal,7,\n"
MONTHS = "Product,Unit,Jan,Feb\nEDGE,gal,7,\n"


def stopped_at(facility, file, table="usage", **answers):
    return {fault.row for fault in Reading(facility, table, file, **answers).faults}


@pytest.mark.parametrize(
    ("file", "last"),
    [
        (BOOTH + "*** Booth 2 ***\n4/1/2025,MEK,3", "2025-04-01 B2 MEK 3"),
        (BOOTH + "# Booth 2\n4/1/2025,MEK,3", "2025-04-01 B2 MEK 3"),
        (BOOTH + "Page 2,Booth 2\n4/1/2025,MEK,3", "2025-04-01 B2 MEK 3"),
        (BOOTH + "Page 2 of 2\n4/1/2025,MEK,3", "2025-04-01 B1 MEK 3"),
        (BOOTH + "* Booth 2 was down\n4/1/2025,MEK,3", "2025-04-01 B1 MEK 3"),
        (f"Booth 1,2024\n{MONTHS}Booth 1,2025\n{MONTHS}", "2025-01 B1 EDGE 7"),
        (f"Booth 1,March 2025\n{DAYS}Booth 2,Painter: April\n{DAYS}", "2025-03-01 B2 EDGE 7"),
        (f"Booth 1,March 2025,Form 12 Rev. Jan 2024\n{DAYS}", "2025-03-01 B1 EDGE 7"),
    ],
)
def test_a_title_that_is_read_right(booths, file, last):
    read = Reading(booths, "usage", file)
    assert (read.faults, read.of(USAGE)[-1]) == ([], last)


@pytest.mark.parametrize(
    ("file", "row"),
    [
        (BOOTH + "#2 Booth\n4/1/2025,MEK,3", 4),
        (BOOTH + "*** The new booth ***\n4/1/2025,MEK,3", 5),
        (LOG + "Booth 2 - 4/2/2025\n,,MEK,1", 4),
        (f"Booth 1,Run date: May 2025\n{DAYS}", 3),
        ("Booth 1,2024\nDate,Product,Gallons\n3/4,EDGE,7\nBooth 1,2025\n3/5,EDGE,7", 4),
        (f"Booth 1,April 2025\n{DAYS}May Blue,gal,.5,", 4),
    ],
)
def test_a_title_that_leaves_doubt(booths, file, row):
    assert stopped_at(booths, file) == {row}


def test_a_set_value_does_not_override_a_later_title(booths):
    booth = {"operation": "B1"}
    assert stopped_at(booths, BOOTH + "Booth 2\n4/1/2025,MEK,3", values=booth) == {4}
    assert stopped_at(booths, BOOTH + "Booth 1\n4/1/2025,MEK,3", values=booth) == set()
    months = f"Booth 1\n{DAYS}Booth 1,April 2025\n{DAYS}"
    assert stopped_at(booths, months, values={"date": "2025-03"}) == {4}
