"""Figures read back from the PDFs, against the cases' expected files and sums done by hand."""

import re
from datetime import date, datetime
from decimal import Decimal

import pytest

from records.models import StackTest
from tests import plants
from tests.filings.reading import FIRST_HALF, MARCH, expected, load_case, part, read
from voc_engine.spans import Span, month_of

pytestmark = pytest.mark.usefixtures("db", "in_process")

JANUARY = ("2025-01-01", "2025-01-31")


def assert_printed(text, row):
    span = Span(*(date.fromisoformat(row[end]) for end in ("start", "end")))
    number = r"([\d,.]+) " + row["unit"]
    found = re.search(
        rf"{row['requirement']} {span} (?:{number}|unknown) {number} (\w+)(, provisional)?", text
    )
    assert found, row
    for printed, column in zip(found.groups(), ("value", "limit"), strict=False):
        if row[column]:
            close_to = pytest.approx(Decimal(row[column]), rel=Decimal("5e-4"))
            assert Decimal(printed.replace(",", "")) == close_to, row
        else:
            assert printed is None, row
    assert (found[3].lower(), bool(found[4])) == (row["status"], row["provisional"] == "yes")


@pytest.mark.parametrize(
    "case",
    ["cans", "daily-average", "indiana-equivalents", "paper", "plastic-parts", "thin-records"],
)
def test_the_monthly_records_hold_a_cases_results(case):
    facility, results = load_case(case), expected(case, "results")
    for month in {month_of(date.fromisoformat(row["end"])) for row in results}:
        text = read(facility, "monthly", tuple(map(str, month)))
        for row in results:
            if month.holds(date.fromisoformat(row["end"])):
                assert_printed(part(text, "All results", "Materials As supplied"), row)


def test_the_tape_plants_reports():
    facility = load_case("tape-and-label")
    text = read(facility, "exceedances", ("2025-01-01", "2025-03-31"))
    listed = part(text, "Exceedances Requirement", "Causes and corrective actions")
    over = [row for row in expected("tape-and-label", "results") if row["status"] == "exceeds"]
    for row in over:
        assert_printed(listed, row)
    assert "There were 6 exceedances." in text
    assert listed.count(" Exceeds") == len(over)
    assert "L1-RR 2025-02 1.5 kg/kg 0.20 kg/kg Exceeds 86.58 % needs 86.67 %" in listed
    assert "L2-RR 2025-03 19 kg/kg 0.20 kg/kg Incomplete" in text

    assert "Pilot line 2024-02-01 to 2025-01-31 45.06" in read(facility, "monthly", JANUARY)

    bad = StackTest.objects.get(code="BAD")
    text = read(facility, "test", (str(bad.day),) * 2, test_id=bad.pk)
    # In 8000 × 3000, out 8200 × 500 and fugitive 5000 × 420: E = 19.9 / 24 and F = 24 / 26.1.
    assert "Test BAD of INC failed." in text
    assert "Mean 82.917 % 91.954 % 76.245 %" in text
    assert "1 Outlet 8200 dscfm 500" in text
    assert "1 200 kg of RUB 1.5 86.667" in text


def test_a_line_with_no_limit_still_has_its_daily_records():
    usage = """
        date,operation,material,quantity,unit
        2025-03-03,B1,THINNED,20,gal
        2025-03-03,B1,WASH,2,gal
        2025-03-04,B1,AQUA,90,lb
        2025-03-04,B1,XYL,1,gal
    """
    analyses = """
        material,density,density_unit,volatile_wt_pct,water_wt_pct,exempt_wt_pct,exempt_density,solids_vol_pct
        PAINT,10,lb/gal,30,,,,50
        XYL,7,lb/gal,100,,,,
        WASH,6,lb/gal,100,,,,
        AQUA,9,lb/gal,60,41.65,7,6.3,30
    """
    tables = plants.CONTROLLED | {"usage": usage, "analyses": analyses}
    tables["materials"] += "    AQUA,coating"
    del tables["requirements"]
    text = read(plants.load(tables), "monthly", MARCH)

    # AQUA: 11.35 % of 9 lb is 1.0215 lb of VOC, in a gallon with 0.45 of water and 0.1 exempt.
    assert "1 AQUA (coating) Data sheet 10 9 60 41.65 7 40 11.35 30 1.0215 2.27" in text
    assert "4 XYL (thinner) Data sheet 3 7 100 0 0 0 100 0 7 7" in text
    # 18 gal × 3 lb + 2 gal × 7 lb = 68 lb. The oxidizer leaves 24 %, and cleanup adds 12 lb.
    assert "2025-03-03 18 2 9 68 3.4 1.8133 76 12 28.32" in text
    # 10.215 + 7 lb in 4.5 + 1 gal. Over 30 days, 24 % of 85.215 lb on 12 gal of solids.
    assert "2025-03-04 10 1 3 17.215 3.13 1.7043 76 0 4.1316" in text
    assert "Month 28 3 12 85.215 3.3418 76 12 32.452" in text
    assert "2025-03-03 THINNED 20 gal PAINT (2) 9 in 10 18 9 54 3 3.4" in text
    assert "2025-03-03 XYL (4) 1 in 10 2 0 14 7" in text
    assert "2025-03-04 AQUA 90 lb AQUA (1) Not mixed 10 3 10.215 1.0215 2.27" in text


def test_what_is_unknown_in_a_daily_record_is_never_zero():
    usage = """
        date,operation,material,quantity,unit
        2025-03-03,B1,NODATA,10,gal
        2025-03-03,TANK,PAINT,10,gal
        2025-04,B1,PAINT,10,gal
        2025-04-02,B1,XYL,1,gal
    """
    facility = plants.load(plants.CONTROLLED | {"usage": usage})
    text = read(facility, "monthly", MARCH)
    assert "2025-03-03 10 0 unknown unknown unknown unknown unknown 0 unknown" in text
    assert "NODATA (coating) No analysis 10" + " unknown" * 9 in text
    # Nothing is known of the tank's recovery.
    assert "2025-03-03 10 0 5 30 3 at most 6 0 0 at most 30" in text

    text = read(facility, "monthly", ("2025-04-01", "2025-04-30"))
    assert "2025-04-02 0 1 0 7 unknown unknown 0 unknown Month 10 1 5 37 3.3636 76 0 8.88" in text
    assert "2025-04 PAINT, month total 10 gal" in text


def test_a_metric_plant_also_gives_gallons_and_pounds():
    facility = "code,name,timezone,units\nSHOP,Made-up shop,UTC,metric"
    text = read(plants.load(plants.SHOP | {"facility": facility}), "monthly", MARCH)
    assert "2025-03-03 37.854 0 18.927 5 13.608 0.35948 0.71896 0 0 13.608 30" in text


def test_the_monthly_record_keeps_the_devices_records_too():
    text = read(plants.load(plants.EVERY_TABLE), "monthly", MARCH)
    assert "CARB 2025-03-03 100 CARB Month 100" in text
    assert "RTO 2025-03-03 2 Fan fault" in text
    assert "2025-03-03 06:00 CST 2025-03-03 09:00 CST 3 1400 °F 1450 °F" in text
    assert "TANK 2025-03-03 24 s Yes" in text
    assert "Marked “did not run”: 2025-03-04." in text


def test_the_temperature_report_holds_the_cases_excursions():
    facility = load_case("oxidizers")
    text = read(facility, "temperatures", FIRST_HALF)
    for row in expected("oxidizers", "excursions"):
        start, end = (datetime.fromisoformat(row[name]) for name in ("start", "end"))
        times = [f"{each.astimezone(facility.zone):%Y-%m-%d %H:%M %Z}" for each in (start, end)]
        cells = [*times, str((end - start).seconds // 3600)]
        if row["worst"]:
            cells += [f"{round(Decimal(row[n]))} °{row['unit']}" for n in ("worst", "threshold")]
        assert re.search(f"{row['device']}: [A-Za-z ]+ {' '.join(cells)} Not recorded", text), row
    assert "There were 5 excursions." in text
    assert "CAT T3, 2025-01-10 Rolling 340 °C 312 °C 60 °C 48 °C" in text


def test_operating_time_and_downtime_are_the_hours_inside_the_period():
    # Three cold hours around midnight with the hood off in one, a failed reading, and a break.
    readings = """
        device,time,temperature,unit,coating,hood
        RTO,2025-02-28T23:00,1400,F,yes,yes
        RTO,2025-03-01T00:00,1400,F,yes,no
        RTO,2025-03-01T01:00,1400,F,yes,yes
        RTO,2025-03-03T08:00,1500,F,yes,yes
        RTO,2025-03-03T09:00,,F,yes,yes
        RTO,2025-03-03T10:00,1500,F,yes,yes
        RTO,2025-03-03T11:00,70,F,no,no
    """
    text = read(plants.load(plants.CONTROLLED | {"temperatures": readings}), "temperatures", MARCH)
    assert "RTO (thermal) 5 2 40 1 20 0" in text
    assert "2025-02-28 23:00 CST 2025-03-01 02:00 CST 3" in text


def test_the_initial_report_gives_first_results_coatings_and_the_test():
    text = read(load_case("cans"), "initial", ("2025-01-01", "2025-02-28"))
    firsts = part(text, "First result of each limit", "How each first result")
    for row in expected("cans", "results"):
        if row["end"] < "2025-02":
            assert_printed(firsts, row)
    assert "2025-02" not in firsts
    # 75 % × 20 % + 25 % × 95 % on the overvarnish, and 80 % × 25 % + 20 % × 90 % on the spray.
    assert "Mean 95.5 % 38.75 % 37.006 %" in text
    assert "Mean 95.197 % 38 % 36.175 %" in text
    assert "3 60 0.004 338 °C 396 °C Mean 340 °C 60 °C" in text
    assert "White base coat (coating) Data sheet" in text


@pytest.mark.parametrize(("second", "lowest"), [("airless", "25"), ("hvlp", "unknown")])
def test_the_initial_report_gives_the_lowest_transfer_efficiency(second, lowest):
    tables = plants.SHOP | {
        "requirements": "code,operation,method,period,limit,unit,from\n"
        "APPLIED,B1,solids-applied,month,2,kg/l,2025-01-01",
        "usage": "date,operation,material,quantity,unit,application\n"
        f"2025-03-03,B1,PAINT,10,gal,dip-flow\n2025-03-04,B1,PAINT,1,gal,{second}",
    }
    assert f"APPLIED B1 {second} {lowest}" in read(plants.load(tables), "initial", MARCH)


def test_a_test_that_is_short_of_a_run_establishes_nothing():
    tables = dict(plants.CONTROLLED)
    for name in ("test-runs", "test-streams"):
        tables[name] = re.sub(r"T1,3,.*\n", "", tables[name])
    facility = plants.load(tables)
    text = read(facility, "test", ("2025-01-10",) * 2, test_id=StackTest.objects.get().pk)
    assert "Test T1 of RTO establishes no efficiency. Test T1 has 2 of the 3 runs" in text
