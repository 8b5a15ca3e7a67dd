"""When a report may say that nothing happened, and what it says instead."""

from datetime import date

import pytest
import time_machine

from compliance import follow_up
from compliance.closing import signing
from compliance.models import DayFlag, Finding
from facilities.editing import Author, editing
from facilities.models import Operation
from records.models import Analysis
from tests import plants
from tests.filings.reading import CLEAN, FIRST_HALF, FIRST_QUARTER, MARCH, read
from voc_engine.spans import month_of

pytestmark = pytest.mark.usefixtures("db", "in_process")

NONE, CANNOT = "There were no exceedances.", "This report cannot state that every limit was met."
LIMITS = "code,operation,method,period,limit,unit,from,coat,exempt_below_mg\n"
USAGE = "date,operation,material,quantity,unit,coat\n"
OXIDIZER = {name: plants.CONTROLLED[name] for name in ("tests", "test-runs", "test-streams")} | {
    "devices": "code,kind\nRTO,thermal",
    "controls": "operation,device,from\nB1,RTO,2025-01-01",
}


def test_whole_records_prove_that_there_was_none():
    text = read(plants.load(CLEAN), "statement", FIRST_HALF)
    assert f"{NONE} The period has 1 result. Each complies and is final" in text
    assert "cannot state" not in text


@pytest.mark.parametrize(
    ("change", "listed"),
    [
        (
            {"usage": USAGE + "2025-03-03,B1,NODATA,1,gal,"},
            "DAILY 2025-03-03 unknown 3.5 lb/gal Incomplete NODATA has no analysis in force.",
        ),
        (
            {"requirements": LIMITS + "CAP,B1,voc-emitted,30-days,99,ton,2025-01-01,,"}
            | {"operations": "code,start\nB1,2025-03-01"},
            "CAP 2025-02-02 to 2025-03-03 0.015 ton 99 ton Complies, provisional",
        ),
        (
            {"requirements": LIMITS + "RR,B1,tape-label,month,0.20,kg/kg,2025-01-01,,45"},
            "RR 2025-03 0.4286 kg/kg 0.20 kg/kg Excused",
        ),
        (
            {"operations": "code,start,workdays\nB1,2025-01-01,mon"},
            "not marked “did not run” 2025-03-10, 2025-03-17, 2025-03-24, 2025-03-31",
        ),
        (OXIDIZER, "B1 on RTO: No temperature record 2025-03-03"),
        ({"usage": USAGE}, "B1: No usage all month, and not marked “did not run” 2025-03"),
        (
            {"facility": "code,name,timezone,records_from\nSHOP,Shop,UTC,2025-03-03"},
            "Days before the records begin on 2025-03-03 2025-03-01 to 2025-03-02",
        ),
        ({"requirements": LIMITS}, "No limit is on record, so nothing was judged 2025-03"),
        (
            {"requirements": LIMITS + "DAILY,B1,less-water,day,3.5,lb/gal,2025-03-10,,"},
            "nothing was judged 2025-03-01 to 2025-03-09",
        ),
        (
            {"requirements": LIMITS + "PRIME,B1,less-water,day,3.5,lb/gal,2025-01-01,prime,"}
            | {"usage": USAGE + "2025-03-03,B1,PAINT,1,gal,clear"},
            "B1: No limit counts the coat “clear” 2025-03-03",
        ),
        (
            {"requirements": LIMITS + "OWN,B1,less-water,accounting-month,9,lb/gal,2025-01-01,,"},
            "OWN: Days that no listed accounting month holds 2025-03",
        ),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_it_lists_what_keeps_it_from_saying_none(change, listed):
    text = read(plants.load(CLEAN | change), "statement", MARCH)
    assert CANNOT in text
    assert listed in text
    assert "no exceedance" not in text.lower()


def test_no_kind_of_report_says_none_before_its_period_has_ended():
    with time_machine.travel("2025-03-31T18:00Z"):
        facility = plants.load(CLEAN)
        for kind in ("monthly", "exceedances", "statement", "initial"):
            text = read(facility, kind, MARCH)
            assert CANNOT in text
            assert "The period has not ended 2025-03-31" in text


def test_cutting_a_period_short_does_not_leave_an_exceedance_out():
    limit = LIMITS + "MONTH,B1,less-water,month,2,lb/gal,2025-01-01,,"
    text = read(plants.load(CLEAN | {"requirements": limit}), "statement", (MARCH[0], "2025-03-30"))
    assert CANNOT in text
    assert "The result for these days ends on 2025-03-31, after this period. Its status is" in text


def test_a_record_missing_before_the_period_counts_if_a_result_looks_back_over_it():
    limit = LIMITS + "CAP,B1,voc-emitted,30-days,1,ton,2025-01-01,,"
    facility = plants.load(CLEAN | OXIDIZER | {"requirements": limit})
    text = read(facility, "statement", ("2025-04-01", "2025-04-30"))
    assert "CAP: Its results span days with records missing 2025-03-03" in text


def test_one_lines_record_keeps_the_facilitys_cap_and_leaves_out_other_lines():
    facility = plants.load(plants.SHOP)
    plants.enter(facility, "2025-03-04", "TANK", "XYL", "300")
    booth = plants.coded(Operation, facility, "B1")
    text = read(facility, "monthly", MARCH, operation_id=booth.pk)
    # 30 + 300 + 2,100 lb.
    assert "CAP 2024-04-01 to 2025-03-31 1.215 ton 1 ton Exceeds" in text
    assert "Covers B1 · Booth 1" in text
    assert "TANK" not in text


def test_a_line_with_no_limit_is_named_as_not_judged():
    lines = {"operations": "code,start\nB1,2025-01-01\nB2,2025-03-01"}
    usage = {"usage": CLEAN["usage"] + "\n2025-03-03,B2,XYL,1,gal"}
    text = read(plants.load(CLEAN | lines | usage), "statement", MARCH)
    assert "B2 has no limit on record for 2025-03, and was not judged." in text


def test_an_acknowledged_gap_is_still_listed_with_its_reason():
    facility = plants.load(CLEAN | OXIDIZER)
    with plants.edit(facility) as editor:
        editor.author = Author(plants.member(facility, "manager"), "test")
        keys = [DayFlag.objects.get().gap_key]
        signing.acknowledge(editor, month_of(date(2025, 3, 1)), keys, "The chart was lost.")
    text = read(facility, "statement", MARCH)
    assert CANNOT in text
    assert "2025-03-03 Acknowledged by manager: The chart was lost." in text


def test_closing_a_finding_gives_its_cause_and_hides_nothing():
    facility = plants.load(CLEAN)
    plants.enter(facility, "2025-03-03", "B1", "XYL", "10")
    finding = Finding.objects.get(kind="exceedance")
    notes = follow_up.Notes(None, "Too much thinner.", "A measuring jug.")
    follow_up.close(finding, plants.member(facility, "manager"), notes, finding.events.first().pk)
    text = read(facility, "statement", FIRST_QUARTER)
    assert "There was 1 exceedance." in text
    assert "DAILY 2025-03-03 5 lb/gal 3.5 lb/gal Exceeds" in text
    assert "DAILY 2025-03-03 Too much thinner. A measuring jug." in text


def test_a_report_waits_for_results_and_says_that_a_signed_month_has_changed():
    facility = plants.load(CLEAN)
    with plants.edit(facility) as editor:
        editor.author = Author(plants.member(facility, "manager"), "test")
        signing.sign(editor, month_of(date(2025, 3, 1)))
    sheet = Analysis.objects.get(material__code="PAINT")
    sheet.volatile_wt_pct = 40
    # No worker runs, so the stored result still complies.
    with editing(facility, plants.AUTHOR) as editor:
        editor.correct(sheet, "Misread.")
    text = read(facility, "exceedances", FIRST_QUARTER)
    assert "There was 1 exceedance." in text
    assert "was signed as 3 lb/gal against 3.5 lb/gal (complies), and is now 4 lb/gal" in text


READINGS = "device,time,temperature,unit,coating\n"
WARM = READINGS + "".join(f"RTO,2025-03-03T0{hour}:00,1500,F,yes\n" for hour in "678")


def test_a_whole_log_proves_that_there_was_no_excursion():
    text = read(plants.load(CLEAN | OXIDIZER | {"temperatures": WARM}), "temperatures", FIRST_HALF)
    assert "There were no temperature excursions, and no monitor downtime." in text
    assert "RTO (thermal) 3 0 0 0 0 0" in text


@pytest.mark.parametrize(
    ("change", "listed"),
    [
        ({"temperatures": READINGS}, "RTO (thermal) 0 0 unknown 0 unknown 1"),
        ({"temperatures": WARM.replace("yes", "no")}, "no reading while coating 2025-03-03"),
        ({"temperatures": WARM + "RTO,2025-03-03T09:00,,F,yes"}, "RTO: No valid reading"),
        ({"tests": "code,device,date\nT1,RTO,2025-01-10"}, "to be held against 2025-03-03"),
        ({"devices": "code,kind\nRTO,catalytic"}, "no reading at the bed’s outlet 2025-03-03"),
        (
            {"temperatures": READINGS, "usage": USAGE + "2025-03,B1,PAINT,9,gal,"},
            "no reading while coating 2025-03 ",
        ),
        (
            {
                "calibrations": "device,instrument,date,reference,reading,unit\n"
                "RTO,TE-1,2025-03-09,800,850,C"
            },
            "TE-1 failed a calibration check 2025-03-09",
        ),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_the_temperature_report_lists_what_keeps_it_from_saying_none(change, listed):
    facility = plants.load(CLEAN | OXIDIZER | {"temperatures": WARM} | change)
    text = read(facility, "temperatures", MARCH)
    assert "This report cannot state that temperatures stayed within their thresholds." in text
    assert listed in text


def test_an_excursion_comes_with_its_cause():
    facility = plants.load(CLEAN | OXIDIZER | {"temperatures": WARM.replace("1500", "1400")})
    finding = Finding.objects.get(kind="excursion")
    notes = follow_up.Notes(None, "The burner tripped.", "A new igniter.")
    follow_up.close(finding, plants.member(facility, "manager"), notes, finding.events.first().pk)
    text = read(facility, "temperatures", MARCH)
    assert "There was 1 excursion." in text
    assert "3 1400 °F 1450 °F The burner tripped. A new igniter." in text
