import pytest
from playwright.sync_api import expect

from tests import plants


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    untested = {name: plants.CONTROLLED[name] for name in [*plants.SHOP, "devices", "controls"]}
    limits = """
        code,operation,method,period,limit,unit,from
        BOOTH,B1,solids-used,month,2,lb/gal,2025-01-01
        TANK,TANK,solids-used,month,2,lb/gal,2025-01-01
    """
    return [plants.write(tmp_path_factory.mktemp("shop"), untested | {"requirements": limits})]


def test_a_stack_test_changes_a_result(signed_in):
    page = signed_in("manager")
    card = page.locator("[data-requirement=BOOTH]")
    expect(card).to_contain_text("Incomplete")
    card.get_by_role("link", name="Add a test").click()

    page.get_by_label("Code", exact=True).fill("T-1")
    page.get_by_label("Date of the test").fill("2025-02-10")
    page.get_by_label("Capture efficiency, %").fill("80")
    for line, flow, ppm in ((1, "100", "1000"), (2, "125", "40")):
        page.get_by_label(f"Stream {line}: Flow unit").select_option("dscfm")
        for run in (1, 2, 3):
            page.get_by_label(f"Run {run}: Length").fill("60")
            page.get_by_label(f"Stream {line}, run {run}: Flow").fill(flow)
            page.get_by_label(f"Stream {line}, run {run}: VOC").fill(ppm)
    page.keyboard.press("Enter")

    expect(page.get_by_role("row", name="Mean")).to_contain_text("76 %")
    expect(page.locator("#relying")).to_contain_text("BOOTH")
    page.get_by_role("link", name="Dashboard").click()
    # 6 lb/gal of solids, less 76 %.
    expect(card).to_contain_text("1.44 lb/gal")
    expect(card).to_contain_text("Complies")


def test_a_month_of_recovery_changes_a_result(signed_in):
    page = signed_in("staff")
    page.get_by_role("link", name="Records", exact=True).click()
    page.get_by_role("link", name="Recovery", exact=True).click()
    page.get_by_role("link", name="Add recovery entry").click()
    page.get_by_role("link", name="A month's total").click()
    page.get_by_label("Month").fill("2025-03")
    page.get_by_label("Unit", exact=True).select_option("lb")
    page.get_by_label("Meter reading now").fill("5240")
    page.get_by_label("Previous reading").fill("5000")
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Dashboard").click()
    # 240 of the 300 lb came back.
    expect(page.locator("[data-requirement=TANK]")).to_contain_text("1.2 lb/gal")
