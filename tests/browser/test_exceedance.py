import re
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests import plants


def days_ago(days):
    return str(datetime.now(ZoneInfo("America/Chicago")).date() - timedelta(days))


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    usage = f"date,operation,material,quantity,unit\n{days_ago(10)},TANK,PAINT,100,gal"
    return [plants.write(tmp_path_factory.mktemp("shop"), plants.SHOP | {"usage": usage})]


def fill_usage(page, operation, day, product, quantity):
    expect(page).to_have_title(re.compile("^Day sheet"))
    page.get_by_role("navigation").get_by_role("link", name="Enter usage").click()
    page.get_by_label("Operation").select_option(label=operation)
    page.wait_for_url(re.compile("operation="))
    page.get_by_label("Day", exact=True).fill(day)
    page.wait_for_url(re.compile(f"day={day}"))
    page.get_by_label("Find or scan a material").fill(product)
    page.keyboard.press("Enter")
    page.keyboard.type(quantity)


def test_a_thinner_breaks_the_30_day_limit_and_everyone_sees_it(signed_in):
    manager = signed_in("manager")
    card = manager.locator("[data-requirement=ROLLING]")
    expect(card).to_contain_text("Complies")

    staff = signed_in("staff")
    fill_usage(staff, "TANK · Dip tank", days_ago(2), "XYL", "10")
    staff.get_by_role("button", name="Save").click()
    expect(staff.get_by_text("Saved: 10 gal of XYL.")).to_be_visible()

    manager.reload()
    # (100 gal × 3 lb + 10 gal × 7 lb) / 50 gal of solids. Only the worker can put it there.
    expect(card).to_contain_text("7.4 lb/gal")
    expect(card).to_contain_text("Over the limit")
    card.get_by_role("link", name="1 open finding").click()
    manager.get_by_role("link", name=re.compile("^Exceedance")).click()
    manager.get_by_role("link", name=re.compile(f"to {days_ago(2)}")).click()
    expect(manager.get_by_role("row", name="VOC in coatings and thinners")).to_contain_text(
        "370 lb"
    )
    expect(manager.get_by_role("row", name=days_ago(2))).to_contain_text("70 lb")

    auditor = signed_in("auditor")
    auditor.get_by_role("link", name="Results", exact=True).click()
    with auditor.expect_download() as download:
        auditor.get_by_role("link", name="Download CSV").click()
    rows = plants.rows_of(download.value.path().read_text())
    [row] = [row for row in rows if (row["requirement"], row["end"]) == ("ROLLING", days_ago(2))]
    assert (row["value"], row["status"], row["provisional"]) == ("7.4", "exceeds", "no")


@pytest.mark.parametrize(("page", "gallons"), [("day sheet", "3.25"), ("usage form", "4.75")])
def test_the_same_form_sent_several_times_at_once_saves_once(signed_in, page, gallons):
    staff = signed_in("staff")
    if page == "day sheet":
        fill_usage(staff, "B1 · Booth 1", days_ago(1), "PAINT", gallons)
    else:
        staff.goto("/facilities/1/usage/add/")
        staff.get_by_label("Operation").select_option(label="B1 · Booth 1")
        staff.get_by_label("Material or mix").select_option(label="PAINT")
        staff.get_by_label("Quantity").fill(gallons)
    body = urlencode(staff.evaluate("Object.fromEntries(new FormData(document.forms.form))"))
    cookies = "; ".join(f"{each['name']}={each['value']}" for each in staff.context.cookies())
    address = staff.url

    def send(_):
        request = Request(address, body.encode(), {"Cookie": cookies})
        return build_opener(ProxyHandler({})).open(request).status

    with ThreadPoolExecutor(6) as clicks:
        assert set(clicks.map(send, range(6))) == {200}
    staff.get_by_role("link", name="Records").click()
    expect(staff.get_by_role("row", name=f"{gallons} gal")).to_have_count(1)
