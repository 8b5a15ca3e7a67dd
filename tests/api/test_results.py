"""Results, their working, excursions and findings."""

from datetime import timedelta
from decimal import Decimal

import time_machine
from django.utils import timezone

from compliance import follow_up
from compliance.models import Finding
from compliance.refresh import refresh
from facilities.models import User
from tests import plants
from tests.api.calls import PAINT, faults, reading

DAY = "results/?requirement=DAILY&from=2025-03-10&to=2025-03-10"
GALLONS = PAINT | {"date": "2025-03-10", "quantity": "9"}
THINNER = GALLONS | {"material": "XYL", "quantity": "3"}


def enter(api, *rows):
    keys = [row["key"] for row in api.post("usage/bulk/", rows).json()["rows"]]
    refresh(api.facility.pk)
    return keys


def test_a_result_has_the_columns_of_the_file(api):
    enter(api, GALLONS, THINNER)
    page = api.read(DAY)
    [result] = page["results"]

    assert page["updating"] is False
    assert result.pop("working").endswith("/SHOP/working/?requirement=DAILY&end=2025-03-10")
    # (9 × 3 + 3 × 7) lb in 12 gal.
    assert result == {
        **{"requirement": "DAILY", "operation": "B1", "start": "2025-03-10", "end": "2025-03-10"},
        **{"value": "4", "limit": "3.5", "unit": "lb/gal", "status": "exceeds"},
        **{"provisional": False, "is_exceedance": True, "note": result["note"]},
        **{"reduction_pct": None, "required_reduction_pct": None},
    }


def test_paging_through_results_gives_what_the_export_gives(api):
    def said(row):
        return [row[name] or "" for name in ("end", "requirement", "operation", "value", "status")]

    rows = api.rows("results/?page_size=7")
    assert len(rows) > 30
    assert [row["end"] for row in rows] == sorted(row["end"] for row in rows)
    assert sorted(map(said, rows)) == sorted(map(said, plants.exported(api.facility)))


def test_a_result_that_waits_for_its_job_never_says_complies(api):
    enter(api, GALLONS, GALLONS | {"date": "2025-03-11"})
    assert api.column(f"{DAY}&status=complies", "value") == ["3"]

    api.add("usage", THINNER)
    page = api.read(DAY)
    [waiting] = page["results"]
    assert (page["updating"], waiting["status"]) == (True, "updating")
    assert {waiting[name] for name in ("value", "provisional", "is_exceedance", "note")} == {None}
    assert api.column("results/?requirement=DAILY&status=complies", "end") == ["2025-03-11"]
    assert api.column("results/?operation=B1&status=updating", "end") == ["2025-03-10"]
    assert "CAP" in api.column("results/?status=updating", "requirement")
    # The working is made on the spot.
    assert api.read(waiting["working"])["status"] == "exceeds"

    refresh(api.facility.pk)
    assert api.column(DAY, "status") == ["exceeds"]


def test_a_list_says_when_results_may_be_missing_from_it(api):
    api.add("usage", GALLONS)
    assert [api.read(DAY)[name] for name in ("results", "updating")] == [[], True]
    refresh(api.facility.pk)
    with time_machine.travel(timezone.now() + timedelta(days=2)):
        assert api.read(DAY)["updating"] is True


def test_a_voided_requirements_results_go_at_once(api):
    api.void(f"requirements/{api.rows('requirements/?code=DAILY')[0]['key']}/")
    assert set(api.column("results/", "requirement")) == {"ROLLING", "CAP"}


def test_the_working_gives_each_term_material_and_entry_as_numbers(api):
    def numbers(sums):
        return {(Decimal(each["value"]), each["unit"]) for each in sums}

    keys = enter(api, GALLONS | {"quantity": "900.0"}, THINNER | {"quantity": "300"})
    working = api.read(api.rows(DAY)[0]["working"])

    assert (working["method"], working["value"]) == ("less-water", "4")
    assert {(4800, "lb"), (1200, "gal")} <= numbers(working["terms"])
    assert all(term["meaning"] and term["citation"] for term in working["terms"])
    by_material = [{(2700, "lb"), (900, "gal")}, {(2100, "lb"), (300, "gal")}]
    assert [numbers(each["sums"]) for each in working["materials"]] == by_material
    assert api.read(f"analyses/{working['materials'][1]['analysis']}/")["material"] == "XYL"

    entries = api.rows(f"{working['entries']}&page_size=1")
    assert [(each["key"], each["quantity"]) for each in entries] == [
        (keys[0], "900.0"),
        (keys[1], "300"),
    ]
    assert [numbers(each["sums"]) for each in entries] == by_material


def test_an_unknown_term_is_null_and_never_zero(api):
    enter(api, GALLONS | {"material": "NODATA"})
    working = api.read(api.rows(DAY)[0]["working"])

    assert (working["status"], working["value"]) == ("incomplete", None)
    assert "NODATA" in working["note"]
    assert {term["value"] for term in working["terms"]} == {None}
    assert working["materials"][0]["analysis"] is None


def test_a_period_with_no_result_has_no_working(api):
    assert api.get("working/?requirement=DAILY&end=2025-02-01").status_code == 404
    assert set(faults(api.get("working/?requirement=NOPE"))) == {
        (None, "requirement"),
        (None, "end"),
    }


def test_excursions_are_on_the_facilitys_clock_and_say_when_they_wait(api):
    api.post("temperatures/bulk/", [reading(hour, "1300") for hour in (21, 22, 23)])
    refresh(api.facility.pk)
    # The test ran at 1500 °F, and the rule allows 50 below it.
    assert api.rows("excursions/?device=RTO&kind=low-temperature&from=2025-03-04") == [
        {
            **{"device": "RTO", "kind": "low-temperature", "updating": False},
            **{"start": "2025-03-04T21:00:00-06:00", "end": "2025-03-05T00:00:00-06:00"},
            **{"worst": "1300", "threshold": "1450", "unit": "F"},
        }
    ]
    assert api.rows("excursions/?from=2025-03-05") == api.rows("excursions/?to=2025-03-02") == []

    api.add("temperatures", reading(1, time="2025-03-05T12:00:00-06:00"))
    assert api.column("excursions/?page_size=1", "updating") == [False, True]


def test_a_finding_follows_its_records_and_keeps_its_history(api):
    _, thinner = enter(api, GALLONS, THINNER)
    [finding] = api.rows("findings/?kind=exceedance&state=open&requirement=DAILY&from=2025-03-10")
    assert (finding["operation"], finding["start"], finding["device"]) == ("B1", "2025-03-10", None)

    api.void(f"usage/{thinner}/")
    address = f"findings/{finding['key']}/"
    assert api.read(address)["updating"] is api.read("findings/")["updating"] is True
    refresh(api.facility.pk)

    later = api.read(address)
    assert (later["state"], later["updating"]) == ("resolved", False)
    assert [step["step"] for step in later["history"]] == ["opened", "resolved"]
    assert "voided by manager: Not ours" in later["history"][1]["cause"]


def test_a_finding_shows_what_people_have_made_of_it(api):
    enter(api, GALLONS, THINNER)
    finding = Finding.objects.get(kind="exceedance", first_day="2025-03-10")
    notes = follow_up.Notes(plants.member(api.facility, "staff"), "Over-thinned", "New recipe")
    follow_up.close(
        finding, User.objects.get(username="manager"), notes, follow_up.latest_step(finding)
    )

    [row] = api.rows("findings/?state=closed&owner=STAFF")
    assert (row["key"], row["owner"], row["closed_by"]) == (finding.pk, "staff", "manager")
    assert (row["cause"], row["corrective_action"]) == ("Over-thinned", "New recipe")
    steps = api.read(f"findings/{finding.pk}/")["history"]
    assert [(each["step"], each["by"]) for each in steps] == [
        ("opened", None),
        ("noted", "manager"),
        ("closed", "manager"),
    ]
    assert row["closed_at"] is not None
    assert api.rows("findings/?owner=manager") == []
