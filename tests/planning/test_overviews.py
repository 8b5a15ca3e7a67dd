"""The dashboard, the page of all facilities, and an operation's page."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from compliance.models import Acknowledgement, DayFlag
from compliance.refresh import refresh
from facilities.editing import editing
from facilities.models import Membership, Operation, User
from tests import plants
from tests.pages import text_of, url
from tests.planning.shop import TODAY, said
from tests.plants import coded, enter


def overview(client, shop, code, route="operation-overview", **query):
    return client.get(url(route, shop, coded(Operation, shop, code).pk), query)


def calendar(response):
    return dict(re.findall(r'aria-label="2025-(\d\d-\d\d): ([A-Z][a-z ]+)"', response.text))


def join(facility, username, role):
    with plants.edit(facility) as editor:
        editor.add(Membership(user=User.objects.get(username=username), role=role))


def test_the_dashboard_answers_its_questions(shop, manager):
    plants.load({"operation-changes": "operation,from,workdays\nTANK,2025-03-06,thu"})
    enter(shop, TODAY, "B1", "PAINT", 10)
    enter(shop, TODAY, "B1", "XYL", 10)
    page = said(manager, "dashboard", shop)
    assert "Over 1 limit DAILY is over so far: 5 lb/gal" in page
    assert "1 record TANK lacks a record for 2025-03-06" in page


def test_a_gap_that_was_acknowledged_is_no_longer_asked_for(shop, manager):
    plants.load({"operation-changes": "operation,from,workdays\nTANK,2025-03-06,thu;fri"})
    flag = DayFlag.objects.get(day="2025-03-07")
    Acknowledgement.objects.create(
        facility=shop, key=flag.gap_key, day=flag.day, reason="Lost", by=User.objects.get()
    )
    assert "TANK lacks a record for 2025-03-06" in said(manager, "dashboard", shop)


def test_no_summary_says_comply_while_a_job_is_waiting(shop, manager):
    refresh(shop.pk)
    assert "Latest results comply" in said(manager, "dashboard", shop)
    assert "Latest results comply" in text_of(manager.get("/?all"))
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-01-03", "B1", "XYL", 10))
    assert "results comply" not in said(manager, "dashboard", shop)
    assert "results comply" not in text_of(manager.get("/?all"))
    assert calendar(overview(manager, shop, "B1"))["01-03"] == "Updating"


def test_all_of_a_managers_facilities_come_worst_first(shop, manager):
    for name, more in (("Amiss", "NODATA,1"), ("Worst", "XYL,10"), ("Not theirs", "XYL,10")):
        facility = plants.load(
            plants.SHOP
            | {
                "facility": f"code,name,timezone\n{name},{name},UTC",
                "usage": f"{plants.SHOP['usage']}    2025-03-03,B1,{more},gal",
            }
        )
        if name != "Not theirs":
            join(facility, "manager", "manager")
    assert re.findall(r"<h2><a [^>]*>([^<]*)", manager.get("/").text) == [
        "Worst",
        "Amiss",
        "Made-up shop",
    ]


def test_staff_land_on_the_day_sheet_and_others_on_the_dashboard(shop, staff, auditor):
    assert staff.get("/")["Location"] == url("day-sheet", shop)
    assert auditor.get("/")["Location"] == url("dashboard", shop)
    other = plants.load({"facility": "code,name,timezone\nOTHER,Other,UTC"})
    join(other, "staff", "manager")
    links = re.findall(r'<h2><a href="([^"]*)', staff.get("/").text)
    assert set(links) == {url("day-sheet", shop), url("dashboard", other)}


def test_the_calendar_gives_each_day_its_worst(shop, manager):
    plants.load({"operation-changes": "operation,from,workdays\nB1,2025-03-06,thu"})
    enter(shop, "2025-03-04", "B1", "THINNED", 1)
    enter(shop, "2025-03-04", "B1", "XYL", 1)
    enter(shop, "2025-03-05", "B1", "NODATA", 1)
    page = overview(manager, shop, "B1", first="2025-03-02", last="2025-03-06")
    assert calendar(page) == {
        "03-02": "No result",
        "03-03": "Complies",
        "03-04": "Over a limit",
        "03-05": "Incomplete",
        "03-06": "Record missing",
    }


def test_the_chart_marks_exceedances_in_the_chosen_range(shop, manager):
    enter(shop, "2025-01-06", "B1", "PAINT", 10)
    enter(shop, "2025-01-06", "B1", "XYL", 10)
    mark = 'aria-label="2025-01-06: 5 lb/gal, exceeds"'
    page = overview(manager, shop, "B1")
    assert mark in page.text
    assert "2025-01-06 5 lb/gal Exceeds" in text_of(page)
    assert mark not in overview(manager, shop, "B1", first="2025-02-01", last=TODAY).text


@pytest.mark.parametrize("route", ["operation-overview", "operation-breakdown"])
def test_any_range_gives_a_page(shop, manager, route):
    for first, last in (
        ("1900-01-01", "2199-12-31"),
        ("2199-12-31", "2199-12-31"),
        ("1900-01-01", "1900-01-01"),
        (TODAY, "2025-03-01"),
        ("soon", ""),
    ):
        assert overview(manager, shop, "B1", route, first=first, last=last).status_code == 200


def test_the_breakdown_takes_mixes_apart_and_adds_up_months(shop, manager):
    enter(shop, "2025-03-03", "B1", "THINNED", 10)
    enter(shop, "2025-03-03", "B1", "WASH", 1)
    enter(shop, "2025-02-03", "B1", "NODATA", 1)
    page = text_of(overview(manager, shop, "B1", "operation-breakdown"))
    assert "PAINT 19 gal 57 lb 3 lb/gal 89.1 % XYL 1 gal 7 lb 7 lb/gal 10.9 %" in page
    assert "2025-03 64 lb 70 lb 2025-02 unknown unknown" in page


def test_no_page_asks_more_of_a_larger_plant(shop, manager):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            manager.get("/?all")
            overview(manager, shop, "B1")
            said(manager, "outlook", shop)
            said(manager, "headroom", shop, "B1")
        return len(captured)

    before, lines = queries(), [f"L{n}" for n in range(6)]
    rows = {
        "operations": ("code,start", "{0},2025-01-01"),
        "requirements": (
            "code,operation,method,period,limit,unit,from",
            "R{0},{0},solids-used,30-days,7,lb/gal,2025-01-01",
        ),
        "usage": ("date,operation,material,quantity,unit", "2025-03-03,{0},PAINT,1,gal"),
    }
    plants.load(
        {name: "\n".join([top, *map(row.format, lines)]) for name, (top, row) in rows.items()}
    )
    assert queries() == before
