import re
import time

import pytest
from playwright.sync_api import expect

from tests import plants

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
BARCODE = "2000000000015"


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    materials = (
        "code,name,kind,aliases,container_size,container_unit\nPAINT,,coating,,,\n"
        f"XYL,Xylene,thinner,{BARCODE},,\nWASH,Gun wash,cleanup,,5,gal\nNODATA,,coating,,,"
    )
    usage = "date,operation,material,quantity,unit\n" + "".join(
        f"2025-03-0{day},B1,PAINT,10,gal\n2025-03-0{day},B1,XYL,2,qt\n" for day in "345"
    )
    tables = plants.SHOP | {"materials": materials, "usage": usage}
    return [plants.write(tmp_path_factory.mktemp("shop"), tables)]


def open_sheet(page, day):
    page.goto(f"/facilities/1/day/?day=2025-03-{day}")
    return page


def row(page, code):
    return page.get_by_role("group", name=re.compile(f"^{code}"))


def quantity(page, code):
    return row(page, code).get_by_label("Quantity", exact=True)


def save(page):
    page.get_by_role("button", name="Save", exact=True).click()


def scan(page, code):
    """Keys stamped 5 ms apart, however slow the machine is."""
    keyboard, start = page.context.new_cdp_session(page), time.time() + 0.1
    for place, key in enumerate([*code, "Enter"]):
        text = "\r" if key == "Enter" else key
        press = {"type": "keyDown", "key": key, "text": text, "timestamp": start + place * 0.005}
        keyboard.send("Input.dispatchKeyEvent", press)


def expect_entered(page, *entries):
    expect(page.locator("#entered li > div > a")).to_have_text(list(entries))


def sign_in_here(page, role):
    page.get_by_label("Username").fill(role)
    page.get_by_label("Password").fill(plants.PASSWORD)
    page.get_by_role("button", name="Sign in").click()


def test_a_day_is_filled_in_on_a_phone(signed_in, assert_accessible):
    page = open_sheet(signed_in("staff", **PHONE), 10)
    page.evaluate("window.wasNotReloaded = true")
    expect(quantity(page, "PAINT")).to_be_in_viewport()
    expect(page.get_by_role("button", name="Save", exact=True)).to_be_in_viewport()

    row(page, "PAINT").get_by_text("More").tap()
    row(page, "PAINT").get_by_label("At the start").fill("12")
    row(page, "PAINT").get_by_label("At the end").fill("3")
    expect(row(page, "PAINT")).to_contain_text("= 9 gal used")
    expect(page.locator("#outlook")).to_have_text("Within limits so far")
    quantity(page, "XYL").fill("12")
    assert "Complies" not in page.locator("[data-requirement=DAILY]").inner_text()
    # (9 gal × 3 lb + 3 gal × 7 lb) / 12 gal.
    expect(page.locator("[data-requirement=DAILY]")).to_contain_text("4 lb/gal")
    expect(page.locator("#outlook")).to_have_text("Over a limit")

    page.get_by_label("Find or scan a material").fill("gun")
    page.get_by_role("button", name="WASH · Gun wash").tap()
    page.keyboard.type("1/2")
    row(page, "WASH").get_by_label("Unit", exact=True).select_option(label="5 gal containers")
    save(page)
    expect(page.locator(".questions")).to_contain_text("12 qt of XYL on 2025-03-10 is far from")
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert_accessible(page)

    page.get_by_role("button", name="Yes, save it").tap()
    expect_entered(page, "9 gal of PAINT", "12 qt of XYL", "0.5 containers of WASH")
    expect(page.get_by_text("Saved: 9 gal of PAINT")).to_be_in_viewport()
    assert page.evaluate("[window.wasNotReloaded, localStorage.length]") == [True, 0]


def test_keyboard_and_scanner_never_save_by_accident(signed_in, assert_accessible):
    page = open_sheet(signed_in("staff"), 11)
    expect(quantity(page, "PAINT")).to_be_focused()
    # A scan straight after a quantity, and then one while Save has the focus.
    page.keyboard.type("9 1/2")
    scan(page, f"0{BARCODE}")
    expect(quantity(page, "XYL")).to_be_focused()
    page.keyboard.type("2\n")
    page.get_by_role("button", name="Save", exact=True).focus()
    scan(page, "999999999999")
    expect(page.locator("#found-status")).to_have_text("No material matches “999999999999”.")
    page.keyboard.type("thinned\n1")
    page.keyboard.press("Control+Enter")
    expect_entered(page, "9.5 gal of PAINT", "2 qt of XYL", "1 gal of THINNED")
    # Pressed once too often, it must not take the word "Saved" away.
    page.keyboard.press("Control+Enter")
    page.wait_for_function("() => !document.getElementById('form').inert")
    expect(page.locator(".notice.success")).to_contain_text("Saved")

    page.get_by_role("link", name="Month grid").click()
    page.get_by_label("PAINT in gal, 2025-03-20").focus()
    page.keyboard.type("11\n\n3\n")
    page.keyboard.press("Control+Enter")
    expect(page.get_by_text("Saved: 11 gal of PAINT; 3 qt of XYL.")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Log sheet to print").click()
    assert_accessible(page)


def test_a_dropped_connection_loses_nothing_and_stores_nothing_twice(signed_in):
    page = open_sheet(signed_in("staff", **PHONE), 12)
    sheet = re.compile(r"/day/\?")

    def lose_the_answer(route):
        route.fetch(max_redirects=0)
        route.abort()

    def save_in_vain():
        page.route(sheet, lose_the_answer, times=1)
        save(page)
        expect(page.get_by_text("No answer from Coatledger.")).to_be_visible()

    quantity(page, "PAINT").fill("9 1/2")
    page.context.set_offline(True)
    save(page)
    expect(page.get_by_text("What you typed is kept on this device.")).to_be_visible()
    expect(page.locator("#outlook")).to_have_text("Cannot be judged")
    page.context.set_offline(False)
    page.reload()
    expect(quantity(page, "PAINT")).to_have_value("9 1/2")
    expect_entered(page)

    save_in_vain()
    quantity(page, "XYL").fill("2")
    save(page)
    expect(page.get_by_text("What you sent before did arrive")).to_be_visible()
    expect_entered(page, "9.5 gal of PAINT", "2 qt of XYL")

    quantity(page, "PAINT").fill("8")
    save_in_vain()
    page.reload()
    expect(page.get_by_text("What you sent before did arrive")).to_be_visible()
    expect_entered(page, "9.5 gal of PAINT", "2 qt of XYL", "8 gal of PAINT")
    assert page.evaluate("localStorage.length") == 0


def test_an_ended_sign_in_keeps_the_draft_for_its_owner_alone(signed_in):
    page = open_sheet(signed_in("staff", **PHONE), 13)
    quantity(page, "PAINT").fill("7.25")
    page.context.clear_cookies(name="coatledger")
    save(page)
    expect(page.get_by_text("your sign-in has ended")).to_be_visible()

    # The next shift takes the tablet, in another tab.
    other = open_sheet(page.context.new_page(), 13)
    sign_in_here(other, "manager")
    expect(other.locator("[data-requirement=DAILY]")).to_be_visible()
    expect(quantity(other, "PAINT")).to_have_value("")
    expect(other.locator("#drafts")).to_be_empty()
    with page.expect_response(re.compile(r"/day/\?")) as answer:
        save(page)
    assert answer.value.status == 403

    page.get_by_role("link", name="Sign in again as staff").click()
    sign_in_here(page, "staff")
    expect(quantity(page, "PAINT")).to_have_value("7.25")
    expect_entered(page)

    # It turns out to be another day's.
    page.get_by_label("Day", exact=True).fill("2025-03-14")
    page.get_by_role("button", name="Move it to this sheet").click()
    expect(quantity(page, "PAINT")).to_have_value("7.25")
    save(page)
    expect_entered(page, "7.25 gal of PAINT")
    expect(page.get_by_role("heading", level=1)).to_contain_text("2025-03-14")
