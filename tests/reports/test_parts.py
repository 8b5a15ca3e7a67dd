"""A part of the records gives the results that the whole does, and no others."""

import json

import pytest

from tests import plants
from tests.reports import sets
from tests.reports.sets import export, faults, installation, load_files, rows

HEADINGS = "date,operation,material,quantity,unit\n"
# XYL early and late puts the tank and the cap over their limits, in periods that straddle a cut.
LONG = plants.SHOP | {
    "facility": "code,name,timezone\nSHOP,Made-up shop,America/Chicago",
    "operations": "code,start\nB1,2023-01-01\nTANK,2023-01-01",
    "accounting-months": "start\n2025-01-27\n2025-02-24\n2025-03-24\n2025-04-21\n2025-05-19",
    "requirements": """
        code,operation,method,period,limit,unit,from
        DAILY,B1,less-water,day,3.5,lb/gal,2023-01-01
        ROLLING,TANK,solids-used,30-days,6.7,lb/gal,2023-01-01
        BOOKS,TANK,solids-used,accounting-month,6.7,lb/gal,2023-01-01
    """,
    "usage": HEADINGS
    + "2023-06-01,B1,PAINT,1,gal\n2025-01-30,TANK,XYL,300,gal\n2025-02-10,TANK,PAINT,10,gal\n"
    + "2025-03-30,TANK,PAINT,10,gal\n2025-03-30,B1,PAINT,10,gal\n2025-04-02,TANK,XYL,300,gal",
}


def keyed(results):
    return {(row["requirement"], row["end"]): row for row in results}


def assert_true_part(files, whole, first=None, last=None, lines=()):
    """`whole` is every result of the installation that the files came from."""
    due = {
        key: row
        for key, row in keyed(whole).items()
        if (first or "0") <= row["end"] <= (last or "9")
        and (not lines or row["operation"] in ("", *lines))
    }
    assert due
    assert keyed(rows(files, "results")) == due
    assert faults(files) == []
    with installation():
        loaded = keyed(plants.exported(load_files(files)))
    assert {key: loaded.get(key) for key in due} == due
    true = keyed(whole)
    assert {key: row for key, row in loaded.items() if row != true.get(key)} == {}


@pytest.mark.parametrize("case", ["dip-tank", "paper", "plastic-parts", "tape-and-label"])
def test_one_day_of_one_line_of_a_case(db, case):
    with installation():
        facility = sets.load(sets.CASES / case)
        whole = plants.exported(facility)
        of_lines = sorted((row for row in whole if row["operation"]), key=lambda row: row["end"])
        middle = of_lines[len(of_lines) * 2 // 3]
        choice = middle["end"], middle["end"], [middle["operation"]]
        files = export(facility, *choice)
    assert_true_part(files, whole, *choice)


def test_periods_that_straddle_a_cut_are_not_judged_on_half_their_usage(db):
    choice = "2025-03-05", "2025-03-31", ["TANK"]
    with installation():
        facility = plants.load(LONG)
        whole, files = plants.exported(facility), export(facility, *choice)
    assert_true_part(files, whole, *choice)

    assert [row["date"] for row in rows(files, "usage")] == ["2025-02-10", "2025-03-30"]
    assert [(row["code"], row["from"], row["to"]) for row in rows(files, "requirements")] == [
        ("BOOKS", "2025-02-24", "2025-03-23"),
        ("ROLLING", "2025-03-02", "2025-03-31"),
    ]
    assert rows(files, "facility")[0]["records_from"] == "2025-02-01"
    said = "requirements.csv narrows ROLLING: 2025-03-02 to 2025-03-31. It applies from 2023-01-01."
    assert said in json.loads(files["manifest.json"])["abridgements"]
    assert said in " ".join(files["README.txt"].decode().split())


def test_a_cap_on_the_facility_brings_a_year_of_every_line(db):
    cap = "code,method,period,limit,unit,from\nCAP,voc-emitted,12-months,1,ton,2023-01-01"
    choice = "2025-03-01", "2025-03-31", ["B1"]
    with installation():
        facility = plants.load(LONG | {"requirements": cap})
        whole, files = plants.exported(facility), export(facility, *choice)
    assert_true_part(files, whole, *choice)
    # 300 gal at 7 lb and 30 gal at 3 lb.
    assert [(row["value"], row["status"]) for row in rows(files, "results")] == [
        ("1.095", "exceeds")
    ]


def test_a_line_brings_those_that_share_its_recovery_device_and_their_supplies(db):
    tables = plants.SHOP | {
        "operations": "code,start\nB1,2025-01-01\nTANK,2025-01-01\nALONE,2025-01-01",
        "requirements": "code,operation,method,period,limit,unit,from\n"
        + "".join(f"{n},{n},solids-used,month,4,lb/gal,2025-01-01\n" for n in ("B1", "TANK")),
        "devices": "code,kind\nCARB,recovery",
        "controls": "operation,device,from\nB1,CARB,2025-01-01\nTANK,CARB,2025-01-01",
        "recovery": "device,date,quantity,unit\nCARB,2025-03,30,lb",
        "supplies": "supply,date,operation,area\nMAIN,2025-03-05,TANK,3\nMAIN,2025-03-05,ALONE,1",
        "usage": HEADINGS
        + "2025-03-03,B1,PAINT,10,gal\n2025-03-05,MAIN,PAINT,40,gal\n2025-03-05,ALONE,XYL,1,gal",
    }
    with installation():
        facility = plants.load(tables)
        whole, files = plants.exported(facility), export(facility, lines=["B1"])
    assert_true_part(files, whole, lines=["B1"])
    # 30 lb recovered of the 30 + 90 sent, so 6 lb/gal of solids becomes 4.5.
    assert [row["value"] for row in rows(files, "results")] == ["4.5"]
    assert [row["operation"] for row in rows(files, "usage")] == ["B1", "MAIN"]


def test_a_small_lines_exemption_brings_the_month_in_which_it_was_lost(db):
    tables = LONG | {
        "requirements": "code,operation,method,period,limit,unit,from,exempt_below_mg\n"
        "TAPE,B1,tape-label,month,0.20,kg/kg,2023-01-01,1",
        "usage": HEADINGS + "2023-02,B1,PAINT,1000,gal\n2025-03-03,B1,PAINT,1,gal",
    }
    with installation():
        facility = plants.load(tables)
        whole, files = plants.exported(facility), export(facility, "2025-03-01")
    assert_true_part(files, whole, "2025-03-01")
    assert [row["status"] for row in rows(files, "results")] == ["exceeds"]


def test_an_excursion_that_runs_into_the_dates_comes_whole(db):
    times = ["2025-02-28T22:00", "2025-02-28T23:00", "2025-03-01T00:00", "2025-02-20T08:00"]
    tables = plants.CONTROLLED | {
        "requirements": "code,operation,method,period,limit,unit,from\n"
        "DAY,B1,solids-used,day,4,lb/gal,2025-01-01",
        "usage": HEADINGS + "2025-02-28,B1,PAINT,1,gal\n2025-03-01,B1,PAINT,1,gal",
        "temperatures": "device,time,temperature,unit\n"
        + "".join(f"RTO,{time},1400,F\n" for time in times),
    }
    with installation():
        facility = plants.load(tables)
        whole, files = plants.exported(facility), export(facility, "2025-03-01")
    assert_true_part(files, whole, "2025-03-01")
    assert [row["start"] for row in rows(files, "excursions")] == ["2025-02-28T22:00:00-06:00"]
    assert len(rows(files, "temperatures")) == 3
