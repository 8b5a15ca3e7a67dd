"""Titles, totals and stray rows: what each says of the rows around it. The files are made up."""

import pytest

from records.importing.answers import Ask
from tests.importing.files import Reading, as_xlsx, store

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
        ("2025\n" + BOOTH.replace("/2025", "") + "This form is of 2019", "2025-04-01 B1 EDGE 7"),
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


@pytest.mark.parametrize(
    ("file", "row"),
    [
        (LOG + "4/2/2025,B1,EDGE,3\nTotals by product\n,B1,EDGE,10", 5),
        ("Booth 1\nDate,EDGE (gal),MEK (gal)\n4/1/2025,7,1\n4/2/2025,3,1\n,10,2", 5),
        ("3/31/2025,B1,EDGE,2\n" + LOG, 1),
        (LOG + "Date,Booth,Product,Gallons,Notes\n4/2/2025,B1,EDGE,3,", 2),
        (LOG + "Date,Booth,Product,Gallons,Thinner\n4/2/2025,B1,EDGE,3,", 3),
        (LOG + "4/2/2025,B1,EDGE,3,,4/16/2025,B1,EDGE,3", 3),
        (LOG + "Also 2 drums of MEK,,,", 3),
        (LOG.replace("ns\n", "ns,Notes\n").replace("7\n", "7,\n") + "4/2/2025,B1,EDGE,1,250,", 3),
    ],
)
def test_a_row_that_would_be_lost_or_doubled(booths, file, row):
    assert row in stopped_at(booths, file)


def test_a_day_goes_on_past_the_subtotal_of_a_booth(booths):
    read = Reading(booths, "usage", LOG + ",B1 Total,,7\n,B2,MEK,1")
    assert (read.faults, read.of(USAGE)) == ([], ["2025-04-01 B1 EDGE 7", "2025-04-01 B2 MEK 1"])


def test_a_bare_sum_is_not_more_solvent_recovered(booths):
    store(booths, "devices", "code,kind\nBED,recovery")
    file = "Date,Gallons\n4/1/2025,55\n,55\n4/2/2025,30\n"
    read = Reading(booths, "recovery", file)
    assert (read.faults, read.of("quantity")) == ([], ["55", "55", "30"])
    assert stopped_at(booths, file + ",140", "recovery") == {5}


def test_readings_above_a_later_row_of_headings_are_not_titles(oxidizers):
    file = "Time,Temp (F)\n2025-04-01 07:00,1200\nTime,Temp (F),Running\n2025-04-01 08:00,1500,1"
    assert stopped_at(oxidizers, file, "temperatures", values={"device": "CAT"}) == {2}


@pytest.mark.parametrize("product", ["*EDGE", "End Seal 20"])
def test_a_product_with_a_figure_is_not_a_footnote(booths, product):
    assert stopped_at(booths, f"Product,Wt% VOC\nHIGH,50\n{product},35", "analyses") == {3}


def test_two_ditto_marks_do_not_swallow_a_row(booths):
    file = "Date,Booth,Product,Gallons,Note\n4/1/2025,B1,EDGE,7,{}\n"
    assert stopped_at(booths, file.format('"') + '4/2/2025,B1,EDGE,3,"') == {2}
    assert Reading(booths, "usage", file.format('"hot,\nhumid"')).of("note") == ["hot,\nhumid"]


@pytest.mark.parametrize(
    ("first", "headings"),
    [("Usage", ["Date", "Product", "Gallons"]), ("Booth 1", ["Date", "EDGE", "MEK"])],
)
def test_a_second_sheet_of_entries_is_asked_about(booths, first, headings):
    book = as_xlsx({first: [["Date", "Product", "Gallons"]], "Continued": [headings]})
    assert Reading(booths, "usage", book).asked == {Ask.SHEETS}
