"""An inspector's visit: from a figure down to its entry, and away with a set that verifies."""

import pytest
from playwright.sync_api import expect

from reports.record_sets.verifying import verify
from tests import plants

# Enough to leave the export to the worker.
CLEANING = "2025-03-03,B1,WASH,0.01,gal,\n" * 1001


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    usage = (
        "date,operation,material,quantity,unit,note\n"
        "2025-03-03,TANK,PAINT,100,gal,\n"
        "2025-03-04,B1,PAINT,10,gal,\n"
        "2025-03-04,B1,XYL,10,gal,<b>=1+1</b>\n"
    )
    tables = plants.SHOP | {"usage": usage + CLEANING}
    return [plants.write(tmp_path_factory.mktemp("records"), tables)]


def test_an_auditor_follows_a_figure_and_takes_a_record_set(signed_in, assert_accessible):
    page = signed_in("auditor")
    page.goto("/facilities/1/exports/")
    page.get_by_label("From").fill("2025-03-01")
    page.get_by_label("To", exact=True).fill("2025-03-31")
    page.get_by_label("B1 · Booth 1").check()
    page.get_by_role("button", name="Show").click()
    expect(page.get_by_role("heading", name="Results")).to_contain_text("B1, 2025-03-01 to")
    expect(page.get_by_text("ROLLING", exact=True)).to_have_count(0)
    assert_accessible(page)
    chosen = page.url

    # (30 + 70) lb in 20 gal.
    page.get_by_role("link", name="5 lb/gal", exact=True).click()
    entries = page.get_by_role("row").filter(has=page.get_by_role("link", name="2025-03-04"))
    entries.filter(has_text="XYL").get_by_role("link").first.click()
    expect(page.get_by_text("<b>=1+1</b>")).to_be_visible()
    expect(page.get_by_role("heading", name="History")).to_be_visible()

    page.goto(chosen)
    page.get_by_role("button", name="Export record set").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download").click()
    assert_accessible(page)
    with download.value.path().open("rb") as file:
        found = verify(file)
    assert (found.faults, found.manifest.operations, found.results) == ([], ["B1"], 2)

    page.get_by_role("link", name="export log").click()
    expect(page.get_by_role("row").filter(has_text="Record set")).to_have_count(2)
    assert_accessible(page)
