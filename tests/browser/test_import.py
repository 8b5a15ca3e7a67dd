"""An old spreadsheet, from upload to changed results."""

import pytest
from playwright.sync_api import expect

from records.importing.reading.grid import LARGEST_MB
from tests import plants
from tests.importing.files import CASES, INPUTS


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    files = (CASES / "daily-average").glob("*.csv")
    tables = {file.stem: file.read_text() for file in files if file.stem != "usage"}
    return [plants.write(tmp_path_factory.mktemp("records"), tables)]


def open_upload(page):
    page.get_by_role("link", name="Records", exact=True).click()
    page.get_by_role("link", name="Imports").click()
    page.get_by_role("link", name="Import a file").click()


def test_a_titled_log_is_previewed_and_imported_and_changes_the_results(
    signed_in, assert_accessible
):
    page = signed_in("manager")
    open_upload(page)
    assert_accessible(page)
    page.get_by_label("File").set_input_files(INPUTS / "usage-titled.csv")
    page.get_by_role("button", name="Preview").click()

    expect(page.get_by_role("heading", name="4 rows read")).to_contain_text("1019.625 gal")
    expect(page.get_by_text("Checked the total against the entries")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("4 added")).to_be_visible()

    # 7 gal at 3.5 lb/gal is at the limit, and a pint of thinner takes 4 March over it.
    page.get_by_role("link", name="Results", exact=True).click()
    day = page.get_by_role("row").filter(has_text="B1-DAY")
    page.goto(page.url + "?first=2025-03-04&last=2025-03-04")
    expect(day).to_contain_text("Exceeds")


def test_a_file_over_the_limit_is_refused_before_it_is_sent(signed_in, tmp_path):
    page, file = signed_in("manager"), tmp_path / "huge.csv"
    with file.open("wb") as huge:
        huge.truncate(LARGEST_MB * 2**20 + 1)
    open_upload(page)
    box = page.get_by_label("File")
    box.set_input_files(file)
    expect(page.get_by_role("alert")).to_contain_text(f"huge.csv is larger than {LARGEST_MB} MB")
    expect(box).to_have_value("")

    box.set_input_files(INPUTS / "usage-titled.csv")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_large_file_is_read_and_stored_by_the_worker(signed_in):
    page = signed_in("manager")
    open_upload(page)
    rows = b"date,operation,material,quantity,unit\n" + b"2025-04-01,B2,AQUA,0.01,gal\n" * 2100
    page.get_by_label("File").set_input_files({"name": "a.csv", "mimeType": "", "buffer": rows})
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_text("2100 added")).to_be_visible()
