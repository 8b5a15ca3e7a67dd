"""Files that invite a reading which would err toward complying. Each is read right, or stops."""

import pytest

from records.importing.answers import Ask
from tests.importing.files import Reading, store

LOG = "Date,Booth,Product,Gallons,Operator\n4/1/2025,B1,EDGE,7,Ann\n"
GRID = "Booth 1,April 2025\nProduct,Unit,1,2\nEDGE,gal,7,\n"
ACROSS = "Booth 1\nDate,EDGE (gal),MEK (gal)\n4/1/2025,7,\n"
LOGGER = {"values": {"device": "CAT"}, "coating_hours": "always"}


@pytest.mark.parametrize(
    ("file", "second"),
    [
        (LOG + ",,MEK,2,Max", "2025-04-01 B1 MEK 2 gal"),
        (LOG + "4/2/2025,B1,,,\n,,MEK,2", "2025-04-02 B1 MEK 2 gal"),
        ("Paint log 2025\n" + LOG + "Apr 14,,MEK,2", "2025-04-14 B1 MEK 2 gal"),
        ("April 2025\n" + LOG + "14,,MEK,2", "2025-04-14 B1 MEK 2 gal"),
        ("April 2025\n" + LOG + "Apr-25,,MEK,2", "2025-04 B1 MEK 2 gal"),
        (LOG + ",,MEK,2,Total", "2025-04-01 B1 MEK 2 gal"),
        (LOG + '"Wednesday, April 2, 2025"\n,,MEK,2', "2025-04-02 B1 MEK 2 gal"),
        (LOG + "B2\n4/2/2025,,MEK,2", "2025-04-02 B2 MEK 2 gal"),
        (GRID + "May\nProduct,Unit,1,2\nMEK,gal,2", "2025-05-01 B1 MEK 2 gal"),
        (GRID + "Note: Booth 2 was rebuilt in March 2024\nMEK,gal,2", "2025-04-01 B1 MEK 2 gal"),
        (GRID.replace("1,2\n", "1,2 (overtime)\n") + "MEK,gal,,2", "2025-04-02 B1 MEK 2 gal"),
        (ACROSS.replace("7,\n", "7,-\n4/2/2025,,1\n"), "2025-04-02 B1 MEK 1 gal"),
        (
            ACROSS.replace("7,\n", "7,1\n") + "Date,MEK (pt),EDGE (gal)\n4/2/2025,2",
            "2025-04-02 B1 MEK 2 pt",
        ),
    ],
)
def test_usage_that_is_read_right(booths, file, second):
    read = Reading(booths, "usage", file)
    rows = read.of("date operation material quantity unit")
    assert (read.faults, rows[0], rows[-1]) == ([], "2025-04-01 B1 EDGE 7 gal", second)


@pytest.mark.parametrize(
    ("file", "row"),
    [
        (LOG + ",,Methyl ethyl ketone,about 2", 3),
        (LOG + ",,Methyl ethyl ketone,", 3),
        (LOG + "The new spray booth\n4/2/2025,,MEK,2", 4),
        (LOG.replace("Operator", "Thinner (gal)").replace("Ann", "2"), 1),
        (LOG.replace("Operator", "RTO bypass open?").replace("Ann", "Y"), 1),
        (LOG.replace("Gallons", "Gallons (Imperial)"), 1),
        (LOG.replace("Gallons", "Gallons (cumulative)"), 1),
        (
            LOG.replace("Operator", "MEK") + "4/2/2025,B1,EDGE,7,\n" * 250 + "4/3/2025,B1,EDGE,7,1",
            1,
        ),
        (LOG.replace("Ann", "1 pt MEK"), 1),
        (LOG.replace("Operator", "Production date").replace("Ann", "3/31/2025"), 1),
        (LOG + "and then 1 pt of MEK,,,,", 3),
        (LOG + "B9,,,,\n4/2/2025,,MEK,2", 3),
        (LOG + "Apr 14,,MEK,2", 3),
        (GRID.replace("1,2\n", "30,1\n"), 3),
        (GRID.replace("April 2025", "Printed May 2025"), 3),
        (ACROSS + "4/2/2025,7,n/a\n4/3/2025,7,20", 4),
        ("Booth 1,December 2024\nDate,Product,Gallons\n12/31,EDGE,7\n1/2,EDGE,9", 4),
    ],
)
def test_usage_that_stops(booths, file, row):
    assert {fault.row for fault in Reading(booths, "usage", file).faults} == {row}


def test_one_fraction_among_percentages_is_asked_about(booths):
    file = "Product,Wt% VOC,Vol% Solids\nNODATA,0.45,50"
    assert Reading(booths, "analyses", file).asked == {Ask.PERCENT}
    read = Reading(booths, "analyses", file, percent="fractions")
    assert read.of("voc_wt_pct solids_vol_pct") == ["45 50"]


@pytest.mark.parametrize(
    ("headings", "asked"),
    [
        ("Time,Setpoint (F),Actual", Ask.COLUMNS),
        ("Time,Temp (SP),Temp (F)", Ask.COLUMNS),
        ("Time,Stack Temp (F),Firebox", Ask.COLUMNS),
        ("Time (CST),Temp (F),#", Ask.TIMEZONE),
    ],
)
def test_a_loggers_doubtful_headings_are_asked_about(oxidizers, headings, asked):
    file = f"{headings}\n2025-04-01 06:00,1500,1200"
    assert Reading(oxidizers, "temperatures", file, **LOGGER).asked == {asked}


@pytest.mark.parametrize(
    ("file", "meant"),
    [
        ("Date,Time,AM/PM,Temp (F)\n4/1/2025,7:00,PM,1200", "19:00:00-04:00 1200 F"),
        ("Time,Temp (F)\n2025-04-01 07:00,1200 LO", "07:00:00-04:00 1200 F"),
        ("Time,Temp (F),Status\n2025-04-01 07:00,1200,Burner fault", "07:00:00-04:00 1200 F"),
        ("Date,Time,Temp (F)\n4/1/2025,6:00,1500\n,7:00,(1200)", "07:00:00-04:00 1200 F"),
        ("TIMESTAMP,Firebox\nTS,Deg F\n,Avg\n2025-04-01 07:00,1200", "07:00:00-04:00 1200 F"),
        ("Zone: America/Chicago\nTime,Temp (F)\n2025-04-01 07:00,1200", "08:00:00-04:00 1200 F"),
        ("Device,Time,Temp (F),Quality\nCAT,2025-04-01 07:00,1500,0", "07:00:00-04:00 _ F"),
        (
            "Tag,Time,Value,Unit\nT1,2025-04-01 06:00,1500,F\n,2025-04-01 07:00,815,C",
            "07:00:00-04:00 815 C",
        ),
    ],
)
def test_readings_that_are_read_right(oxidizers, file, meant):
    read = Reading(oxidizers, "temperatures", file, **LOGGER)
    assert (read.faults, read.of("time temperature unit")[-1]) == ([], f"2025-04-01T{meant}")


@pytest.mark.parametrize(
    "heading", ["VOC by weight (lbs/gal of coating)", "Coating VOC (with water) (lb/gal)"]
)
def test_an_aside_on_a_figures_heading_is_not_thrown_away(booths, heading):
    assert Reading(booths, "analyses", f"Product,{heading}\nHIGH,4.2").asked == {Ask.COLUMNS}


def test_a_column_of_thinner_takes_an_import_of_its_own_and_is_never_forgotten(booths):
    file = "Date,Booth,Product,Gallons,Thinner (pt)\n4/1/2025,B1,EDGE,7,\n4/2/2025,B1,EDGE,7,2"
    store(booths, "usage", file, ignored=["Thinner"])
    assert Reading(booths, "usage", file).asked == {Ask.COLUMNS}

    thinner = {"columns": {"quantity": "Thinner"}, "values": {"material": "MEK"}}
    assert Reading(booths, "usage", file, **thinner).asked == {Ask.COLUMNS}
    read = Reading(booths, "usage", file, ignored=["Product"], **thinner)
    assert (read.faults, read.of("date material quantity unit")) == ([], ["2025-04-02 MEK 2 pt"])


def test_only_whole_days_are_idle(booths):
    read = Reading(booths, "idle", "Booth,Date\nB1,3/8/2025\nB1,3/9/2025 14:00")
    assert (read.of("from to"), read.faults[0].row) == (["2025-03-08 2025-03-08"], 3)


def test_a_blank_date_does_not_repeat_past_midnight(oxidizers):
    file = "Date,Time,Temp (F)\n4/1/2025,23:45,1500\n,0:00,1200"
    assert [fault.row for fault in Reading(oxidizers, "temperatures", file, **LOGGER).faults] == [3]


def test_voc_does_not_take_the_unit_of_a_density_heading(booths):
    [fault] = Reading(
        booths, "analyses", "Product,Density (g/L),VOC less water\nHIGH,1008,4.2"
    ).faults
    assert fault.column == "content_unit"
