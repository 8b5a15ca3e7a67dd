"""A finding is taken to closed; a month is closed, reopened and restated; a duty is ticked off."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests import plants
from voc_engine.spans import month_of

TODAY = datetime.now(ZoneInfo("America/Chicago")).date()
EARLIER, MONTH = month_of(TODAY, -3), month_of(TODAY, -2)
NAME = f"{MONTH.first:%B %Y}"
FIRST, SECOND, THIRD = (MONTH.first + timedelta(days) for days in range(3))


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    """An exceedance in one month, and in the next three workdays of which two are missing."""
    tables = plants.SHOP | {
        "facility": f"code,name,timezone,records_from\nSHOP,Shop,America/Chicago,{EARLIER.first}",
        "operations": "code,name,start\nB1,Booth 1,2025-01-01",
        "operation-changes": f"""
            operation,from,workdays
            B1,{FIRST},mon-sun
            B1,{THIRD + timedelta(1)},none
        """,
        "requirements": """
            code,operation,method,period,limit,unit,from
            DAILY,B1,less-water,day,3.5,lb/gal,2025-01-01
        """,
        "usage": f"""
            date,operation,material,quantity,unit
            {EARLIER.first},B1,PAINT,1,gal
            {EARLIER.first},B1,XYL,1,gal
            {FIRST},B1,PAINT,10,gal
        """,
    }
    return [plants.write(tmp_path_factory.mktemp("shop"), tables)]


def follow(page, name):
    page.get_by_role("main").get_by_role("link", name=name).first.click()


def press(page, name):
    page.get_by_role("main").get_by_role("button", name=name, exact=True).click()


def heading(page):
    return expect(page.get_by_role("heading", level=1))


def test_a_finding_is_explained_by_staff_and_closed_by_a_manager(signed_in, assert_accessible):
    staff = signed_in("staff")
    staff.goto("/facilities/1/findings/")
    assert_accessible(staff)
    follow(staff, re.compile("^Exceedance"))
    staff.get_by_label("Comment").fill("The drum was <b>cold</b>.")
    press(staff, "Add the comment")
    follow(staff, "Attach a file")
    sheet = {"name": "log.txt", "mimeType": "text/plain", "buffer": b"Made up."}
    staff.get_by_label("File").set_input_files(sheet)
    press(staff, "Save")
    follow(staff, "Assign or explain")
    staff.get_by_label("Owner").select_option(label="staff")
    staff.get_by_label("Cause").fill("Cold paint was thinned too far.")
    press(staff, "Save")
    heading(staff).to_contain_text("Open")
    expect(staff.get_by_role("link", name="Close the finding")).to_have_count(0)

    manager = signed_in("manager")
    manager.goto(staff.url)
    follow(manager, "Close the finding")
    press(manager, "Close the finding")
    expect(manager.get_by_text("Give the corrective action before closing it.")).to_be_visible()
    assert_accessible(manager)
    manager.get_by_label("Corrective action").fill("Drums are kept in the mix room.")
    press(manager, "Close the finding")

    heading(manager).to_contain_text("Closed")
    expect(manager.get_by_text("The drum was <b>cold</b>.")).to_be_visible()
    expect(manager.get_by_role("link", name="log.txt")).to_be_visible()
    expect(manager.get_by_role("row", name="5 lb/gal")).to_contain_text("Exceeds")
    assert_accessible(manager)


def sign(page, link):
    follow(page, link)
    page.get_by_label("I have reviewed").check()
    press(page, "Sign")
    heading(page).to_have_text(f"{NAME} Closed")


def enter_paint(page, day):
    page.goto("/facilities/1/usage/add/")
    page.get_by_label("Date").fill(str(day))
    page.get_by_label("Material or mix").select_option(label="PAINT")
    page.get_by_label("Quantity").fill("4")
    press(page, "Save")


def test_a_month_is_closed_reopened_and_restated(signed_in, assert_accessible):
    page = signed_in("manager")
    page.goto("/facilities/1/months/")
    assert_accessible(page)
    follow(page, NAME)
    heading(page).to_contain_text("Not ready")
    month = page.url
    assert_accessible(page)

    follow(page, "Acknowledge")
    page.get_by_label(str(SECOND)).uncheck()
    page.get_by_label("Why it cannot be supplied").fill("The sheet was lost.")
    assert_accessible(page)
    press(page, "Acknowledge")
    follow(page, "Did not run")
    press(page, "Save")
    # The form comes back to the checklist, which clears by itself once the worker has been.
    sign(page, "Sign and close")

    enter_paint(page, THIRD)
    expect(page.get_by_text(f"{NAME} is closed")).to_be_visible()
    page.goto(month)
    follow(page, "Reopen")
    page.get_by_label("Reason for reopening").fill("The sheet turned up.")
    press(page, "Reopen the month")
    enter_paint(page, THIRD)
    page.goto(month)
    sign(page, "Sign and close")

    # The data sheet was misread: 36 % of 10 lb/gal, not 30.
    page.goto("/facilities/1/analyses/")
    follow(page, "PAINT")
    follow(page, "Correct")
    page.get_by_label("Total volatiles").fill("36")
    page.get_by_label("Water, % by weight").fill("0")
    page.get_by_label("Exempt solvent, % by weight").fill("0")
    page.get_by_label("Reason for the change").fill("Misread.")
    press(page, "Save")
    page.goto("/facilities/1/findings/")
    follow(page, "Month to sign again")
    follow(page, "Review and sign again")
    expect(page.get_by_role("row", name=f"DAILY, {THIRD}")).to_contain_text(
        re.compile(r"3 lb/gal .* Complies\s+3\.6 lb/gal .* Exceeds")
    )
    assert_accessible(page)
    follow(page, "Sign again")
    assert_accessible(page)
    page.go_back()
    sign(page, "Sign again")
    expect(page.get_by_role("link", name="Sealed results")).to_have_count(3)
    expect(page.get_by_text("The sheet turned up.")).to_be_visible()
    page.get_by_role("link", name="Sealed results").nth(1).click()
    expect(page.get_by_role("row", name=f"DAILY, {THIRD}")).to_contain_text("Complies")
    assert_accessible(page)


def test_a_report_is_scheduled_downloaded_and_marked_as_sent(signed_in, assert_accessible):
    page = signed_in("manager", viewport={"width": 390, "height": 800})
    page.goto("/facilities/1/duties/")
    follow(page, "Schedule it")
    page.get_by_label("First period begins").fill(str(month_of(TODAY, -5).first))
    page.get_by_label("Due, days after the period").fill("10")
    press(page, "Save")
    duty = page.get_by_role("listitem").filter(has_text="overdue")
    expect(duty).to_contain_text("Quarterly exceedance report")
    assert_accessible(page)
    with page.expect_download() as download:
        follow(page, "Download iCalendar")
    assert "SUMMARY:SHOP: Quarterly exceedance report" in download.value.path().read_text()

    duty.get_by_role("link", name="Mark as sent").click()
    press(page, "Save")
    expect(page.get_by_role("heading", name="Lately sent")).to_be_visible()
    expect(duty).to_have_count(0)
