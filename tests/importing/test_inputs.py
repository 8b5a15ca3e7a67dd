"""Each sample file reads as its author meant it."""

from records.importing.answers import Ask
from tests.importing.files import INPUTS, Reading

USAGE = "date operation material quantity unit"
ROLLING = {"device": "ROLLING"}


def test_a_log_with_a_title_blank_repeats_and_a_total(booths):
    read = Reading(booths, "usage", INPUTS / "usage-titled.csv")
    assert read.faults == []
    assert read.of(USAGE) == [
        "2025-03-03 B1 EDGE 7 gal",
        "2025-03-04 B1 EDGE 7.0 gal",
        "2025-03-04 B1 MEK 0.125 gal",
        "2025-03-13 B1 EDGE 1005.5 gal",
    ]
    assert "skipped the title (rows 1, 2)" in read.notes
    assert "skipped an empty row (rows 3, 8)" in read.notes
    assert "checked the total against the entries (row 10)" in read.notes
    assert "“Gallons Used” as quantity, in gal" in read.notes
    assert "left out the column(s) “Initials”" in read.notes


def test_days_across_the_top(booths):
    read = Reading(booths, "usage", INPUTS / "usage-days-across.csv")
    assert read.faults == []
    assert read.of(USAGE) == [
        "2025-03-03 B1 EDGE 7 gal",
        "2025-03-04 B1 EDGE 7 gal",
        "2025-03-04 B1 MEK 1 pt",
        "2025-03-05 B1 HIGH 10 gal",
        "2025-03-06 B1 HIGH 10 gal",
    ]


def test_semicolons_and_decimal_commas(booths):
    read = Reading(booths, "usage", INPUTS / "usage-semicolon.csv")
    assert read.faults == []
    assert read.of(USAGE) == ["2025-03-03 B1 EDGE 26.5 l", "2025-03-14 B1 AQUA 1075.25 l"]


def test_dates_in_doubt_are_month_first_and_can_be_switched(booths):
    file = INPUTS / "usage-ambiguous-dates.csv"
    read = Reading(booths, "usage", file)
    assert read.of("date") == ["2025-03-04", "2025-03-05"]
    assert "month first, with nothing in the file to the contrary" in read.notes
    assert Reading(booths, "usage", file, dates="dmy").of("date") == ["2025-04-03", "2025-05-03"]


def test_data_sheets_are_never_read_in_silence(booths):
    read = Reading(booths, "analyses", INPUTS / "analyses-from-data-sheets.csv")
    assert read.of("material density density_unit volatile_wt_pct solids_vol_pct estimate") == [
        "HIGH 8.4 lb/gal 50 42 _"
    ]
    assert [(fault.row, fault.column, fault.ask) for fault in read.faults] == [
        (3, "density", Ask.RANGES),
        (3, "volatile_wt_pct", Ask.RANGES),
        (3, "exempt_wt_pct", Ask.RANGES),
        (3, "solids_vol_pct", Ask.RANGES),
        (4, "voc_less_water", Ask.RANGES),
        (5, "density", None),
        (6, "volatile_wt_pct", Ask.PERCENT),
    ]
    assert "column density (B, “Density (lb/gal)”): “10..0” is not a number" in str(read.faults[5])


def test_data_sheets_once_the_questions_are_answered(booths):
    file = INPUTS / "analyses-from-data-sheets.csv"
    read = Reading(booths, "analyses", file, ranges="worse", percent="fractions")
    figures = "density volatile_wt_pct exempt_wt_pct solids_vol_pct voc_less_water content_unit"
    assert read.of(f"material {figures} estimate") == [
        "HIGH 8.4 50 _ 42 _ _ no",
        "ACE 7.7 80 45 15 _ _ yes",
        "AQUA 10.2 _ _ 32 250 g/l yes",
        "PARTA 11.2 28 _ 57 _ _ no",
    ]
    assert [fault.row for fault in read.faults] == [5]


def test_a_recorder_asks_for_its_channel_and_the_coating_hours(oxidizers):
    read = Reading(oxidizers, "temperatures", INPUTS / "recorder.txt", values=ROLLING)
    assert {Ask.COLUMNS, Ask.COATING_HOURS} == read.asked
    assert "FIREBOX" in read.faults[0].message
    assert "STACK" in read.faults[0].message


def test_a_recorders_minimum_is_read_and_its_over_range_is_a_gap(oxidizers):
    answers = {"columns": {"temperature": "FIREBOX"}, "coating_hours": "mon-fri 06:00-06:30"}
    read = Reading(oxidizers, "temperatures", INPUTS / "recorder.txt", values=ROLLING, **answers)
    assert read.faults == []
    assert read.of("time temperature unit coating logged_as") == [
        "2025-02-03T06:00:00-05:00 1496.0 F yes _",
        "2025-02-03T06:15:00-05:00 _ F yes '-999999999",
        "2025-02-03T06:30:00-05:00 1490.0 F no _",
    ]


def test_a_historian_in_utc(oxidizers):
    read = Reading(oxidizers, "temperatures", INPUTS / "historian.csv", values=ROLLING)
    assert read.faults == []
    assert read.of("time temperature unit coating") == [
        "2025-11-02T01:30:00-04:00 1501.2 F yes",
        "2025-11-02T01:30:00-05:00 _ F yes",
        "2025-11-02T02:30:00-05:00 1498.7 F yes",
        "2025-11-02T03:30:00-05:00 612.0 F no",
    ]


def test_a_logger_through_the_night_that_the_clocks_go_back(oxidizers):
    values = ROLLING | {"coating": "yes"}
    read = Reading(oxidizers, "temperatures", INPUTS / "logger-local-time.csv", values=values)
    assert read.faults == []
    assert read.of("time temperature unit") == [
        "2025-11-02T00:30:00-04:00 815.1 C",
        "2025-11-02T01:30:00-04:00 814.8 C",
        "2025-11-02T01:30:00-05:00 815.4 C",
        "2025-11-02T02:30:00-05:00 816.0 C",
    ]
    assert "skipped an event with no reading (row 6)" in read.notes
