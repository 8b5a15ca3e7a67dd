"""PAINT has 3 lb of VOC and half a gallon of solids in each gallon. XYL has 7 lb and none."""

from facilities.editing import editing
from tests import plants
from tests.pages import url
from tests.planning.shop import TODAY, said
from tests.plants import enter


def test_it_names_the_amount_and_the_limit_that_binds(shop, staff):
    enter(shop, TODAY, "B1", "PAINT", 10)
    enter(shop, TODAY, "B1", "XYL", 1)
    page = said(staff, "headroom", shop, "B1")
    # (37 + 7x) / (11 + x) = 3.5 at x = 0.4286.
    assert "XYL Up to 0.42 gal more DAILY sets this." in page
    # The cap has 2,000 − 367 lb left, which is 544.3 gal.
    assert "PAINT Up to 544 gal more CAP sets this." in page


def test_over_the_limit_it_says_what_brings_it_back(shop, staff):
    enter(shop, TODAY, "B1", "PAINT", 10)
    enter(shop, TODAY, "B1", "XYL", 3)
    page = said(staff, "headroom", shop, "B1")
    # (51 + 3x) / (13 + x) = 3.5 at x = 11, and the cap has 2,000 − 381 lb left.
    assert "PAINT Add 11 gal That brings DAILY within the limit. More than 539 gal" in page
    assert "XYL No amount helps" in page


def test_past_a_cap_no_addition_helps(shop, staff):
    enter(shop, TODAY, "TANK", "PAINT", 600)
    assert "Over the limit so far: CAP. No addition helps." in said(staff, "headroom", shop, "B1")


def test_it_says_what_becomes_of_the_windows_to_come(shop, staff):
    enter(shop, "2025-02-12", "TANK", "PAINT", 100)
    enter(shop, "2025-03-04", "TANK", "XYL", 1)
    page = said(staff, "headroom", shop, "TANK")
    # 6.7 × 100 gal of solids leave 63 lb, and 28 lb once February's paint is out on March 14.
    assert "XYL Up to 9 gal more" in page
    assert "ROLLING goes over on Fri 2025-03-14 . Up to 4 gal holds for the next 7 days." in page


def test_an_incomplete_cap_gives_no_figure_on_any_line(shop, manager):
    enter(shop, "2025-01-15", "TANK", "NODATA", 1)
    page = said(manager, "headroom", shop, "B1")
    assert "PAINT No figure With it, CAP cannot be worked out." in page
    assert "Add the analysis" in page
    assert "Up to" not in page


def test_a_cap_that_waits_for_its_job_gives_no_old_figure(shop, staff):
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, TODAY, "TANK", "PAINT", 600))
    page = said(staff, "headroom", shop, "B1")
    assert "Updating" in page
    assert "Up to" not in page


def test_missing_workdays_put_the_figures_in_doubt(shop, staff):
    assert "may be less" not in said(staff, "headroom", shop, "B1")
    plants.load({"operation-changes": "operation,from,workdays\nTANK,2025-03-06,thu"})
    assert "may be less. TANK has no record for the workday 2025-03-06" in said(
        staff, "headroom", shop, "B1"
    )


def test_a_line_that_shares_recovery_is_held_by_its_neighbours_limit(shop, staff):
    plants.load(
        {
            "devices": "code,kind\nCARB,recovery",
            "controls": "operation,device,from\nB1,CARB,2025-01-01\nTANK,CARB,2025-01-01",
            "recovery": "device,date,quantity,unit\nCARB,2025-03-03,264,lb",
            "requirements": "code,operation,method,period,limit,unit,from\n"
            "TANK-MONTH,TANK,solids-used,month,3,lb/gal,2025-01-01",
        }
    )
    # The tank needs 50 % removed: 264 / (330 + 3x) = 0.5 at x = 66.
    assert "PAINT Up to 66 gal more TANK-MONTH sets this." in said(staff, "headroom", shop, "B1")


def test_it_is_empty_with_no_operation_and_not_found_for_a_strangers(shop, staff):
    other = plants.load(plants.SHOP | {"facility": "code,name,timezone\nOTHER,Rival,UTC"})
    theirs = plants.coded(plants.Operation, other, "B1")
    assert said(staff, "headroom", shop) == ""
    assert staff.get(url("headroom", shop), {"operation": theirs.pk}).status_code == 404


def test_it_says_what_would_prevent_a_break_this_week(shop, staff):
    enter(shop, "2025-02-12", "TANK", "PAINT", 100)
    enter(shop, "2025-03-04", "TANK", "XYL", 6)
    page = said(staff, "headroom", shop, "TANK")
    assert "ROLLING goes over on Fri 2025-03-14 if nothing is added" in page
    # (342 + 3x) / (50 + 0.5x) = 6.7 at x = 20.
    assert page.count("Adding") == page.count("Adding 20 gal today keeps the next 7 days") == 1


def test_a_month_total_still_to_come_puts_the_figures_in_doubt(shop, staff):
    enter(shop, "2025-02", "TANK", "PAINT", 100)
    assert "may be less. TANK has no month total for 2025-03" in said(staff, "headroom", shop, "B1")
