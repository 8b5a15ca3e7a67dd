"""Temperature logs whose times, zones or qualities invite a misreading. The files are made up."""

from datetime import time

import pytest

from records.importing.answers import Ask
from tests.importing.files import Reading, as_xlsx

AT_SEVEN = "2025-04-01 07:00"
LOG = f"Time,Temp (F)\n{AT_SEVEN},1200"
ROUNDS = "Date,Time,Temp (F),Event\n"


def reading(facility, file, **answers):
    given = {"values": {"device": "CAT"}, "coating_hours": "always"}
    return Reading(facility, "temperatures", file, **given | answers)


# The facility is four hours behind UTC in April.
@pytest.mark.parametrize(
    ("file", "meant"),
    [
        (LOG.replace("Time", "Time (UTC - 6)"), "01T09:00"),
        (LOG.replace("Time", "Time (UTC\N{MINUS SIGN}06:00)"), "01T09:00"),
        (LOG.replace("Time", "TimestampUTC"), "01T03:00"),
        ("All timestamps are in UTC\n" + LOG, "01T03:00"),
        ("Times in UTC - 1 min samples\n" + LOG, "01T03:00"),
        (f"Time zone: UTC\nTag,Time,Value,Unit\nT1,{AT_SEVEN},1200,F", "01T03:00"),
        (f"Tag,Time,Time zone,Value,Unit\nT1,{AT_SEVEN},UTC,1200,F", "01T03:00"),
        ("Tag,Date,Time,AM/PM,Value,Unit\nT1,4/1/2025,7:00,PM,1200,F", "01T19:00"),
        ("UTC offset,-06:00\n" + LOG, "01T09:00"),
        ("Time zone,-06:00\n" + LOG, "01T09:00"),
        ("Oven zone 1: exported 10:00 UTC\n" + LOG, "01T07:00"),
        ("Date,Time,AM/PM,Temp (F)\n4/1/2025,7:00,p.m.,1200", "01T19:00"),
        (ROUNDS + "4/1/2025,7:00,1500,\n4/2/2025,6:00,,Start\n,8:00,1200,", "02T08:00"),
        (ROUNDS + "4/1/2025,9:00,1500,\n4/1/2025,8:00,1500,\n4/1/2025,7:00,1200,", "01T07:00"),
        (
            as_xlsx(
                {
                    "Log": [
                        ["Date", "Hour", "Temp (F)"],
                        ["2025-04-01", (time(7, 15), "h:mm"), "1200"],
                    ]
                }
            ),
            "01T07:15",
        ),
    ],
    ids=lambda each: each if isinstance(each, str) else "workbook",
)
def test_a_time_that_is_read_right(oxidizers, file, meant):
    read = reading(oxidizers, file)
    assert (read.faults, read.of("time")[-1]) == ([], f"2025-04-{meant}:00-04:00")


@pytest.mark.parametrize(
    "rows",
    [
        "4/1/2025,11:00,1500\n4/1/2025,12:00,1500\n4/1/2025,1:00,1200",
        "4/1/2025,22:00,1500\n4/1/2025,23:00,1500\n4/1/2025,00:00,1200",
        "4/1/2025,7:00,1500\n4/2/2025,,\n,8:00,1200",
    ],
)
def test_a_time_that_belongs_to_another_day_or_half(oxidizers, rows):
    assert [fault.row for fault in reading(oxidizers, ROUNDS + rows).faults] == [4]


@pytest.mark.parametrize(
    ("file", "asked"),
    [
        ("Time zone: (UTC-06:00) Central Time\n" + LOG, Ask.TIMEZONE),
        (LOG.replace("Time", "Time (CET)"), Ask.TIMEZONE),
        (f"Time,Temp (F),PV\n{AT_SEVEN},1500,1200", Ask.COLUMNS),
        (f"Tag,Time,Value,Unit\nTIC101SP,{AT_SEVEN},1500,F", Ask.COLUMNS),
        (f"Oxidizer,Time,Temp (F),Firebox (F)\nCAT,{AT_SEVEN},1500,1200", Ask.COLUMNS),
        (f"Time,Temp (F),Line Running,Line 2 Running\n{AT_SEVEN},1200,0,1", Ask.COLUMNS),
        (f"Time,Temp SV (F)\n{AT_SEVEN},1500", Ask.COLUMNS),
    ],
)
def test_a_heading_in_doubt(oxidizers, file, asked):
    assert reading(oxidizers, file).asked == {asked}


def test_a_channel_does_not_take_the_time_of_another(oxidizers):
    file = f"Stack time,Stack (F),Bed time,Bed (F)\n{AT_SEVEN},300,2025-04-01 09:00,600"
    assert reading(oxidizers, file, columns={"temperature": "Bed (F)"}).asked == {Ask.COLUMNS}
    read = reading(oxidizers, file, columns={"temperature": "Bed (F)", "time": "Bed time"})
    assert (read.faults, read.of("time")) == ([], ["2025-04-01T09:00:00-04:00"])


@pytest.mark.parametrize(
    ("headings", "cells", "meant"),
    [
        ("Bed status", "600,1,Bad", "_ yes"),
        ("Valid", "600,1,No", "_ yes"),
        ("Data quality", "600,1,Bad", "_ yes"),
        ("Flow,Flow quality", "600,1,5,Bad", "600 yes"),
        ("Running quality", "600,0,Bad", "600 yes"),
        ("Event", "600°F*,1,", "600 yes"),
        ("Event", "+ 600 F LO,1,", "600 yes"),
    ],
)
def test_a_quality_or_a_mark_counts_for_its_own_channel(oxidizers, headings, cells, meant):
    file = f"Time,Bed (F),Running,{headings}\n{AT_SEVEN},{cells}"
    read = reading(oxidizers, file, columns={"temperature": "Bed (F)"}, coating_hours="")
    assert (read.faults, read.of("temperature coating")) == ([], [meant])


def test_a_row_for_each_tag_keeps_its_device_and_the_titles_error_code(oxidizers):
    file = f"Over range,3000\nDevice,Tag,Time,Value,Unit\nCAT,T1,{AT_SEVEN},600,F\n"
    read = reading(oxidizers, file + f"BLOCK,T1,{AT_SEVEN},3000,F", values={})
    assert (read.faults, read.of("device temperature")) == ([], ["CAT 600", "BLOCK _"])
