"""Dates, numbers and units that read more than one way. The files are made up."""

import re
from datetime import date

import pytest

from records.importing.answers import Ask
from tests.importing.files import Reading, as_xlsx

LOG = "{},Booth,Product,Gallons\n{},B1,EDGE,7"
HEADINGS = ["Date", "Booth", "Product", "Gallons"]


@pytest.mark.parametrize(
    ("heading", "written", "meant"),
    [
        ("Date (dd/mm/yyyy)", "03/04/2025", "2025-04-03"),
        ("Date (MM.DD.YY)", "03.04.25", "2025-03-04"),
        ("Date (yy/mm/dd)", "25/03/14", "2025-03-14"),
        ("Date", "14/03/25", "2025-03-14"),
        ("Date", "Tue 03/04/2025", "2025-03-04"),
        ("Month", "3/31/2025", "2025-03"),
        # 22:00 the evening before, in Indianapolis.
        ("Timestamp (UTC)", "2025-04-01 02:00", "2025-03-31"),
    ],
)
def test_a_date_that_is_read_right(booths, heading, written, meant):
    read = Reading(booths, "usage", LOG.format(heading, written))
    assert (read.faults, read.of("date")) == ([], [meant])


@pytest.mark.parametrize(
    ("written", "asked"),
    [("25/03/14", Ask.DATES), ("Tue 04/03/2025", Ask.DATES), ("Mar 10-14", None), ("Mar-17", None)],
)
def test_a_date_in_doubt(booths, written, asked):
    assert Reading(booths, "usage", "Paint log 2025\n" + LOG.format("Date", written)).asked == {
        asked
    }


def test_a_months_last_day_that_is_shown_as_a_month_is_one(booths):
    book = as_xlsx({"Log": [HEADINGS, [(date(2025, 2, 28), "mmm-yy"), "B1", "EDGE", "500"]]})
    assert Reading(booths, "usage", book).of("date") == ["2025-02"]


def test_a_unit_that_a_format_shows_without_quotes_is_heeded(booths):
    book = as_xlsx({"Log": [HEADINGS, ["2025-04-01", "B1", "EDGE", (7, r"0.0\ \L")]]})
    assert Reading(booths, "usage", book).of("quantity unit") == ["7.0 l"]


@pytest.mark.parametrize(
    "file",
    [
        "Date;Booth;Product;Gallons\n4/14/2025;B1;EDGE;1,250",
        "Date\tBooth\tProduct\tNet (g)\n14.04.2025\tB1\tEDGE\t1.250",
        'Date,Booth,Product,Net (kg)\n14.04.2025,B1,EDGE,"1,250"',
    ],
)
def test_the_separator_settles_no_number_against_the_style_of_the_dates(booths, file):
    assert Reading(booths, "usage", file).asked == {Ask.DECIMAL}


def test_a_ditto_mark_is_not_a_lot(booths):
    file = "Date,Booth,Product,Gallons,Lot\n4/1/2025,B1,EDGE,7,L7\n,,EDGE,1,ditto"
    assert [(each.row, each.column) for each in Reading(booths, "usage", file).faults] == [
        (3, "lot")
    ]


def test_voc_does_not_take_the_unit_of_a_density_cell(booths):
    file = "Product,Density,VOC less water\nHIGH,8.4 lb/gal,420 g/L\nEDGE,1200 g/L,3.5"
    assert [(f.row, f.ask) for f in Reading(booths, "analyses", file).faults] == [(3, Ask.VALUES)]
    read = Reading(booths, "analyses", file, values={"content_unit": "lb/gal"})
    assert (read.faults, read.of("voc_less_water content_unit")) == ([], ["420 g/l", "3.5 lb/gal"])


@pytest.mark.parametrize("written", ["7²", "5G"])
def test_a_footnote_is_no_digit_and_g_under_gallons_is_no_gram(booths, written):
    file = f"Date,Booth,Product,Gallons\n4/1/2025,B1,EDGE,{written}"
    assert [each.column for each in Reading(booths, "usage", file).faults] == ["quantity"]


def test_a_capital_g_is_a_gram_only_at_a_metric_plant(booths):
    file = "Date,Booth,Product,Qty,Unit\n4/1/2025,B1,EDGE,5,G\n4/2/2025,B1,EDGE,5,g"
    assert [(f.row, f.column) for f in Reading(booths, "usage", file).faults] == [(2, "unit")]
    booths.units = "metric"
    booths.save()
    assert Reading(booths, "usage", file).of("unit") == ["g", "g"]


def test_usage_from_before_its_line_began_is_pointed_out(booths):
    file = "Date,Booth,Product,Gallons\n2025-04-01,B1,EDGE,7\n2015-04-02,B1,EDGE,7"
    read = Reading(booths, "usage", file)
    assert read.faults == []
    assert re.search(r"check the dates: B1 began on [-\d]+ \(row 3\)", read.notes)
