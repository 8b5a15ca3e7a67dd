"""Columns that are not read, though they change what the others mean. The files are made up."""

import pytest

from records.importing.answers import Ask
from tests.importing.files import Reading, store

LOG = "Date,Booth,Product,Gallons,{}\n4/1/2025,B1,EDGE,7,{}"
SHEET = "Product,Wt% VOC,{}\nHIGH,50,{}"


@pytest.mark.parametrize(
    ("table", "file", "heading", "cell"),
    [
        ("usage", LOG, "Activator", "1"),
        ("usage", LOG, "Cleanup", "1"),
        ("usage", LOG, "Qty 2", "1"),
        ("usage", LOG, "Actual", "7.4"),
        ("usage", LOG, "No. of batches", "3"),
        ("usage", LOG, "Tare", "2"),
        ("usage", LOG, "Solvent", "MEK"),
        ("usage", LOG, "Station", "Booth 2"),
        ("usage", LOG, "Controlled?", "N"),
        ("usage", LOG, "Lot ID", "L7"),
        ("usage", LOG, "Part C (gal)", "1"),
        ("usage", LOG, "UM", "QT"),
        ("usage", LOG, "Through", "4/7/2025"),
        ("usage", LOG.replace("Date", "Entry date"), "Used on", "3/31/2025"),
        ("analyses", SHEET, "Valid from", "6/1/2025"),
        ("analyses", SHEET, "Lot ID", "L7"),
        ("analyses", SHEET, "Method", "EPA Method 24"),
        ("analyses", SHEET, "As applied", "56"),
    ],
)
def test_it_is_left_out_only_on_the_users_word(booths, table, file, heading, cell):
    file = file.format(heading, cell)
    [fault] = Reading(booths, table, file).faults
    assert (fault.ask, heading in fault.message) == (Ask.COLUMNS, True)
    assert Reading(booths, table, file, ignored=[heading]).faults == []


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Status", "Posted"),
        ("Qty on hand", "55"),
        ("Description", "Enamel at the limit"),
        ("Year", "2025"),
        ("Shift", "2"),
        ("Issued by", "E104"),
    ],
)
def test_a_harmless_column_is_not_asked_about(booths, heading, cell):
    read = Reading(booths, "usage", LOG.format(heading, cell))
    assert (read.faults, read.of("date material quantity")) == ([], ["2025-04-01 EDGE 7"])


@pytest.mark.parametrize(
    ("table", "file", "cause"),
    [
        (
            "usage",
            "Booth 1\nDate,Work center,Product,Gallons\n"
            + "4/1/2025,B1,EDGE,7\n" * 250
            + "4/1/2025,B2,EDGE,7",
            "another operation",
        ),
        ("usage", "March 2025\nMonth,Day,Booth,Product,Gallons\n4,1,B1,EDGE,7", "in full"),
        ("usage", "Booth 1,2025\nYear,Product,Unit,Jan,Feb\n2024,EDGE,gal,7,", "in full"),
        ("usage", "Date,Booth,Product,Unit,1st,2nd\n4/15/2025,B1,EDGE,gal,7,", "A shift?"),
        ("usage", "Booth 1,April 2025\n,,Week\nProduct,Unit,1,2\nEDGE,gal,7,7", "for days"),
        ("usage", "Booth 1,April 2025\nProduct,Unit,Tues 1,2,3\nEDGE,gal,7,1,1", "Tues 1"),
        ("usage", "Date (week ending),Booth,Product,Gallons\n4/4/2025,B1,EDGE,35", "a week"),
        ("usage", "Booth 1\n,,Coating,VOC\nDate,Product,Used,lbs\n4/1/2025,EDGE,7,24", "be VOC"),
        ("analyses", ",VOC,\nProduct,lb/gal,Vol% Solids\nHIGH,4.2,50", "be VOC"),
        ("usage", "Date,Booth,Product,Unit,Price,Amount\n4/1/2025,B1,EDGE,gal,40,200", "money"),
        ("usage", ",Booth 1,Annex\nDate,EDGE (gal),EDGE (gal)\n4/1/2025,7,3", "side by side"),
        ("analyses", "Product,Density (lb/gal),Wt VOC\nHIGH,8.4,4.2", "pounds in a gallon"),
        ("recovery", "Date,Gallons,Water %\n4/1/2025,70,30", "water"),
        ("recovery", "Date,Gallons,Notes\n4/1/2025,70,\n4/30/2025,900,YTD", "YTD"),
        ("recovery", "Date,Today,Total (gal)\n4/1/2025,70,7070", "running total"),
        ("mixes", "Mix,Component,Parts,Unit\nM1,PARTA,1,gal\n,MEK,1,pt", "different units"),
    ],
)
def test_a_file_whose_columns_mean_something_else(booths, table, file, cause):
    store(booths, "devices", "code,kind\nBED,recovery")
    [fault] = Reading(booths, table, file).faults
    assert cause in fault.message


@pytest.mark.parametrize(
    ("heading", "one", "other"), [("Sensor", "Firebox", "Stack"), ("Equipment", "CAT", "BLOCK")]
)
def test_a_log_of_several_things_is_not_taken_for_one(oxidizers, heading, one, other):
    file = f"{heading},Time,Temp (F)\n{one},2025-04-01 07:00,1200\n{other},2025-04-01 07:01,1500"
    answers = {"values": {"device": "CAT"}, "coating_hours": "always"}
    assert Reading(oxidizers, "temperatures", file, **answers).asked == {Ask.COLUMNS}


@pytest.mark.parametrize(
    ("heading", "cell"), [("Status", "VOID"), ("Trans type", "Goods receipt"), ("Voided", "Y")]
)
def test_a_row_that_is_marked_as_no_use_stops_it_whatever_is_ignored(booths, heading, cell):
    [fault] = Reading(booths, "usage", LOG.format(heading, cell), ignored=[heading]).faults
    assert (fault.row, cell in fault.message) == (2, True)


def test_a_description_under_no_heading_is_harmless(booths):
    file = "Date,Booth,Product,,Gallons\n4/1/2025,B1,EDGE,Enamel at the limit,7\n,,MEK,MEK 5 gal,1"
    read = Reading(booths, "usage", file)
    assert (read.faults, read.of("material quantity")) == ([], ["EDGE 7", "MEK 1"])
