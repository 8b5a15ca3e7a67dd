import re
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests import plants
from tests.browser.test_exceedance import days_ago


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    usage = f"""
        date,operation,material,quantity,unit
        {days_ago(26)},TANK,PAINT,100,gal
        {days_ago(5)},TANK,PAINT,100,gal
        {days_ago(4)},TANK,XYL,6,gal
        {days_ago(3)},B1,PAINT,10,gal
        {days_ago(3)},B1,XYL,10,gal
    """
    return [plants.write(tmp_path_factory.mktemp("shop"), plants.SHOP | {"usage": usage})]


def test_a_manager_sees_a_break_coming_and_tries_a_way_out(signed_in, assert_accessible):
    page = signed_in("manager")
    # The first 100 gal leave the window, and (300 + 42) / 50 is 6.84.
    breaks = date.fromisoformat(days_ago(26)) + timedelta(30)
    expect(page.locator("#coming")).to_contain_text(re.compile(f"goes over on ... {breaks}"))
    assert_accessible(page)

    page.locator("#coming").get_by_role("link", name="ROLLING").click()
    # 6.7 × 100 gal of solids, less 642 lb, at 7 lb a gallon.
    expect(page.locator("[data-product=XYL]")).to_contain_text("Up to 4 gal more")
    expect(page.locator("#outlook")).to_contain_text("6.84 lb/gal")
    page.get_by_role("link", name="30 days", exact=True).click()
    page.wait_for_url(re.compile("first="))
    expect(page.locator("#breakdown")).to_contain_text("600 lb")
    expect(page.locator(".headroom")).to_be_visible()
    assert_accessible(page)

    page.get_by_role("link", name="What if").click()
    first = page.get_by_role("group", name="Material 1")
    first.get_by_label("Material or mix").select_option(label="PAINT")
    first.get_by_label("Quantity").fill("50")
    page.get_by_role("button", name="Try it").click()
    expect(page.get_by_role("row", name="ROLLING")).to_contain_text("6.336 lb/gal")
    assert_accessible(page)

    page.get_by_role("link", name="Replay past months").click()
    page.get_by_label("Last month").fill(days_ago(0)[:7])
    page.get_by_label("Requirement").select_option(label="ROLLING")
    page.get_by_label("New limit").fill("6.1")
    page.get_by_role("button", name="Try it").click()
    expect(page.locator("#answer")).to_contain_text("5 periods would come out otherwise")
    assert_accessible(page)

    page.goto("/?all")
    expect(page.get_by_role("article")).to_contain_text(str(breaks))
    assert_accessible(page)


def test_an_exceedance_opens_from_the_calendar_on_a_phone(signed_in, assert_accessible):
    page = signed_in("auditor", viewport={"width": 390, "height": 844})
    page.get_by_role("link", name="B1 · Booth 1").click()
    expect(page.locator("#breakdown")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(page)
    page.get_by_role("link", name=f"{days_ago(3)}: Over a limit").click()
    expect(page.get_by_role("row", name="VOC in coatings and thinners")).to_contain_text("100 lb")
