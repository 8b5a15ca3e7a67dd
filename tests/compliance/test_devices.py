"""Devices from their records to results, findings and pages."""

from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from compliance.models import Excursion, Finding, HourlyAverage
from facilities.models import Device
from records.importing.report import RefusedError
from records.importing.tables import TABLES
from records.models import StackTest, SupplyShare, Temperature
from tests import plants
from tests.pages import text_of, url
from tests.plants import CONTROLLED, coded, edit, enter, load, result


@pytest.fixture
def shop(db):
    return load(CONTROLLED)


def log(*readings, columns="temperature"):
    rows = [f"RTO,{reading},F" for reading in readings]
    return load({"temperatures": "\n".join([f"device,time,{columns},unit", *rows])})


def excursions():
    return [(each.kind, str(each), each.worst) for each in Excursion.objects.all()]


def open_findings():
    """Apart from the gaps that these thin records have."""
    findings = Finding.objects.filter(state="open").exclude(
        kind__in=["missing-record", "incomplete"]
    )
    return sorted(findings.values_list("kind", flat=True))


def test_an_excursion_is_a_finding_shown_beside_results_and_leaves_r_alone(shop):
    log(
        *(
            f"2025-03-03T{hour:02}:10,{degrees}"
            for hour, degrees in enumerate((1500, 1450, 1399, 1450, 1560))
        )
    )
    assert [(kind, when) for kind, when, _ in excursions()] == [
        ("low-temperature", "RTO, 2025-03-03 00:00 to 2025-03-03 04:00 CST")
    ]
    assert open_findings() == ["excursion"]
    cap = result(shop, "CAP", "2025-03-31")
    assert "RTO had a temperature excursion on 2025-03-03" in cap.note_text
    # 30 lb × 0.76 removed, of 330.
    assert round(cap.reduction_pct, 3) == Decimal("6.909")


def test_exactly_the_allowed_drop_is_no_excursion(shop):
    log(*(f"2025-03-03T0{hour}:00,1450" for hour in "123"))
    assert excursions() == []


def test_a_corrected_reading_resolves_its_excursion(shop):
    log(*(f"2025-03-03T0{hour}:00,1449" for hour in "123"))
    reading = Temperature.objects.first()
    reading.temperature = 1494
    with edit(shop) as editor:
        editor.correct(reading, "Digits swapped")
    assert (excursions(), open_findings()) == ([], [])


def test_a_bad_reading_is_a_gap_never_a_zero(shop):
    log(
        "2025-03-03T01:00,1500",
        "2025-03-03T01:30,ERR",
        "2025-03-03T02:00,-9999",
        "2025-03-03T03:00,",
    )
    assert HourlyAverage.objects.first().temperature == 1500
    assert excursions() == [("no-data", "RTO, 2025-03-03 02:00 to 2025-03-03 04:00 CST", None)]
    assert Temperature.objects.filter(logged_as="ERR").exists()


@pytest.mark.parametrize("order", [1, -1])
def test_a_repeated_local_hour_is_told_by_the_files_order(shop, order):
    readings = ["00:30,1", "01:15,2", "01:45,3", "01:15,4", "01:45,5", "02:30,6"]
    log(*(f"2025-11-02T{reading}" for reading in readings[::order]))
    assert list(Temperature.objects.order_by("time").values_list("temperature", flat=True)) == [
        1,
        2,
        3,
        4,
        5,
        6,
    ]
    assert HourlyAverage.objects.count() == 4


def test_a_time_that_the_clocks_skipped_is_refused(shop):
    with pytest.raises(RefusedError, match="does not exist"):
        log("2025-03-09T02:30,1500")


def test_readings_before_any_baseline_open_a_finding(shop):
    log("2025-01-09T10:00,1500", "2025-01-10T10:00,1500")
    assert "readings for 2025-01-09 with no" in Finding.objects.get(kind="no-baseline").summary


def test_a_day_in_use_whose_readings_all_say_not_coating_lacks_its_record(shop):
    def holes():
        found = Finding.objects.filter(state="open", subject__startswith="missing-temperature")
        return [finding.summary for finding in found]

    log("2025-03-03T08:00,70,no", "2025-03-04T08:00,70,no", columns="temperature,coating")
    assert holes() == ["RTO was in use and has no temperature record for 2025-03-03."]
    assert "no temperature reading while coating" in result(shop, "CAP", "2025-03-31").note_text

    log("2025-03-03T09:00,1500,yes", columns="temperature,coating")
    assert holes() == []
    assert "no temperature reading" not in result(shop, "CAP", "2025-03-31").note_text


def test_the_chart_never_gets_the_raw_series(shop, auditor):
    log(*(f"2025-03-03T{minute // 60:02}:{minute % 60:02},1400" for minute in range(240)))
    page = auditor.get(url("device-chart", shop, coded(Device, shop, "RTO").pk))
    [plot] = page.context["chart"].plots()
    assert [line.path.count(" ") for line in plot.lines] == [4, 2, 2]
    assert len(plot.bands) == 1
    assert "down to 1400 °F, against 1450" in text_of(page)


def test_a_failed_test_opens_a_finding_and_its_page_says_why(shop, auditor):
    # 60 lb of VOC on 40 of solids needs (1.5 − 0.2) / 1.5, and the test gives 76 %.
    load(
        {
            "materials": "code,kind\nGLUE,coating",
            "analyses": "material,volatile_wt_pct\nGLUE,60",
            "test-usage": "test,run,material,quantity,unit\nT1,1,GLUE,100,lb",
        }
    )
    assert open_findings() == ["failed-test"]
    said = text_of(auditor.get(StackTest.objects.get().get_absolute_url()))
    assert (
        "It has failed: it removed 76 %, and the coatings used in its runs required 86.667 %"
        in said
    )
    assert "Mean 95 % 80 % 76 %" in said


def test_a_tests_page_names_the_periods_that_rely_on_it(shop, auditor):
    said = text_of(auditor.get(url("stacktest-results", shop, StackTest.objects.get().pk)))
    assert "CAP : 12 periods, ending 2025-03-31 to 2026-02-28" in said


def test_a_neighbours_usage_restates_a_shared_recovery_device(shop):
    load(
        {
            "operations": "code,start\nTANK2,2025-01-01",
            "controls": "operation,device,from\nTANK2,CARB,2025-01-01",
            "recovery": "device,date,quantity,unit\nCARB,2025-03-03,150,lb",
        }
    )
    assert result(shop, "ROLLING", "2025-03-04").reduction_pct == 50
    enter(shop, "2025-03-04", "TANK2", "PAINT", 100)
    assert result(shop, "ROLLING", "2025-03-04").reduction_pct == 25


def test_the_working_shows_a_supplys_part_and_the_recovery(db, client):
    shop = load(plants.EVERY_TABLE)
    client.force_login(plants.member(shop, "auditor"), "django.contrib.auth.backends.ModelBackend")
    said = text_of(client.get(result(shop, "ROLLING", "2025-03-05").get_absolute_url()))
    assert "75 % of supply MAIN, to CARB 4 gal 10.2 lb" in said
    assert "Recovered by CARB See the recovery 100 lb" in said


def test_the_last_share_of_a_supply_in_use_cannot_be_voided(db):
    shop = load(plants.EVERY_TABLE)
    first, last = SupplyShare.objects.all()
    with edit(shop) as editor:
        editor.void(first, "Wrong")
    with pytest.raises(ValidationError, match="needs a share"), edit(shop) as editor:
        editor.void(last, "Wrong")


def test_a_failed_calibration_is_a_finding_until_the_next_check_passes(shop):
    heading = "device,instrument,date,reference,reading,unit"
    load({"calibrations": f"{heading}\nRTO,TE-1,2025-02-03,800,790,C"})
    assert open_findings() == ["failed-calibration"]
    load({"calibrations": f"{heading}\nRTO,TE-1,2025-02-04,800,799,C"})
    assert open_findings() == []


def test_past_the_last_accounting_start_a_finding_asks_for_the_next(shop):
    limit = "A,B1,voc-input,accounting-month,9,ton,2025-01-01,2025-03-31"
    load(
        {
            "requirements": f"code,operation,method,period,limit,unit,from,to\n{limit}",
            "accounting-months": "start\n2025-01-01\n2025-03-31",
        }
    )
    assert open_findings() == ["accounting-months"]
    load({"accounting-months": "start\n2025-04-28"})
    assert open_findings() == []


@pytest.mark.parametrize(
    ("table", "text", "cause"),
    [
        ("controls", "operation,device,from\nB1,CARB,2025-06-01", "one device at a time"),
        ("outages", "device,from,to,approval\nRTO,2025-03-01,2025-06-01,L", "November to March"),
        ("outages", "device,from,to,approval\nRTO,2025-03-01,2025-11-01,L", "November to March"),
        (
            "outages",
            "device,from,to,approval\nCARB,2025-03-01,2025-03-02,L",
            "only for an oxidizer",
        ),
        ("test-streams", "test,run,role,flow,flow_unit,ppm\nT1,4,inlet,1,dscfm,1", "run 4"),
        ("recovery", "device,date,quantity,unit\nCARB,2025-03,9,kg\nCARB,2025-03-03,1,kg", "twice"),
        ("recovery", "device,date,quantity,unit\nCARB,2199-03-03,1,kg", "future"),
        ("temperatures", "device,time,temperature,unit\nRTO,2199-03-03T01:00,1,C", "future"),
    ],
)
def test_an_impossible_record_is_refused_with_the_cause(shop, table, text, cause):
    with pytest.raises(RefusedError, match=cause):
        load({table: text})


def test_a_run_with_an_outlet_and_no_inlet_is_refused(db):
    streams = CONTROLLED["test-streams"].replace("T1,2,inlet", "T1,2,fugitive")
    with pytest.raises(RefusedError, match=r"test-streams.csv, row 4, column run: .* no inlet"):
        load(CONTROLLED | {"test-streams": streams})


def test_supply_usage_with_no_shares_for_its_date_is_refused(db):
    usage = "date,operation,material,quantity,unit\n2025-03-06,MAIN,PAINT,1,gal"
    with pytest.raises(RefusedError, match="no shares for 2025-03-06"):
        load(plants.EVERY_TABLE | {"usage": usage})


def test_every_table_loads_again_and_adds_nothing(db):
    load(plants.EVERY_TABLE)
    _, report = plants.load_report(plants.EVERY_TABLE)
    assert {outcome for counts in report.outcomes.values() for outcome in counts} == {
        "skipped as stored already"
    }
    assert len(report.outcomes) == len(TABLES.keys() - {"mix-names", "shared-supplies"})
