import re

from playwright.sync_api import expect

from tests.plants import PASSWORD
from tests.stack import Installation


def fill_and_save(page, fields):
    for label, value in fields.items():
        field = page.get_by_label(label, exact=True)
        if field.evaluate("field => field.tagName") == "SELECT":
            field.select_option(label=value)
        else:
            field.fill(value)
    page.get_by_role("button", name="Save").click()


def test_from_an_empty_installation_to_a_first_result(new_page, tmp_path):
    with Installation(tmp_path).serving() as server:
        page = new_page(server.address)

        def step(name):
            page.get_by_role("main").get_by_role("link", name=name, exact=True).click()

        page.goto(re.search(r"/password/\S+", server.announcement)[0])
        fill_and_save(page, {"New password": PASSWORD, "New password confirmation": PASSWORD})
        step("Add facility")
        fill_and_save(
            page, {"Name": "Made-up shop", "Code": "SHOP", "Time zone": "America/Chicago"}
        )
        step("Set the date")
        fill_and_save(page, {})
        step("Add an operation")
        fill_and_save(page, {"Code": "B1", "First day of operation": "2019-05-01"})
        step("Add a coating")
        fill_and_save(page, {"Code": "AQUA"})

        step("Enter the data sheet")
        page.get_by_label("Material VOC").fill("1.2")
        page.get_by_label("Unit of the VOC figures").select_option("lb/gal")
        page.get_by_label("Water, % by volume").fill("60")
        expect(page.locator("#derived")).to_contain_text(re.compile(r"VOC less water\s*3 lb/gal"))
        fill_and_save(page, {"Exempt solvent, % by weight": "0"})

        step("Enter a limit")
        page.get_by_label("Average VOC less water and exempt solvent").check()
        fill_and_save(
            page, {"Code": "DAILY", "Limit": "3.5", "Unit": "lb/gal", "Averaging period": "Daily"}
        )
        step("Enter usage")
        fill_and_save(page, {"Material or mix": "AQUA", "Quantity": "5"})

        expect(page.get_by_role("link", name="3 lb/gal")).to_be_visible()
        expect(page.locator("#guide")).to_contain_text("Complies")
