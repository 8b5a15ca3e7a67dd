import re
from datetime import date

from django.db import connection
from django.test.utils import CaptureQueriesContext

from compliance.models import Result
from compliance.refresh import refresh
from facilities.editing import editing
from facilities.models import Requirement
from records.models import Material
from tests import plants
from tests.pages import text_of, url
from tests.plants import coded, enter, result


def card(response, requirement):
    pattern = rf'<article[^>]*data-requirement="{requirement}".*?</article>'
    return re.search(pattern, response.content.decode(), re.DOTALL)[0]


def test_a_result_waiting_for_its_job_says_updating_never_complies(shop, manager):
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "B1", "XYL", 10))

    waiting = manager.get(url("dashboard", shop))
    assert "Updating" in card(waiting, "DAILY")
    assert "Complies" not in card(waiting, "DAILY")
    assert "Complies" in card(waiting, "ROLLING")
    listed = manager.get(url("result-list", shop), {"first": "2025-03-03", "last": "2025-03-03"})
    assert "DAILY 3.5 lb/gal Updating" in text_of(listed)

    refresh(shop.pk)
    assert "Exceeds" in card(manager.get(url("dashboard", shop)), "DAILY")


def test_the_dashboard_puts_the_worst_first(shop, manager):
    enter(shop, "2025-03-03", "TANK", "XYL", 10)
    standings = manager.get(url("dashboard", shop)).context["standings"]
    assert standings[0].requirement.code == "ROLLING"


def test_a_page_never_rounds_an_exceedance_down_to_its_limit(shop, manager):
    # (30 + 7 × 1.4287) / 11.4287 = 3.500039…
    enter(shop, "2025-03-03", "B1", "XYL", "1.4287")
    assert "3.50004 lb/gal" in card(manager.get(url("dashboard", shop)), "DAILY")


def test_the_working_shows_each_term_each_record_and_the_rule(shop, auditor):
    thinner = enter(shop, "2025-03-04", "TANK", "XYL", 8, "qt")
    cleanup = enter(shop, "2025-03-04", "TANK", "WASH", 1)
    page = auditor.get(result(shop, "ROLLING", "2025-03-05").get_absolute_url())

    said = text_of(page)
    assert "M VOC in coatings and thinners 314 lb 326 IAC 8-1-2(a)(9)(B)(i)" in said
    assert "Ls Volume of coating solids 50 gal" in said
    assert "6.28 lb/gal" in said
    assert "2025-03-04 TANK XYL 8 qt 14 lb 0 gal" in said
    assert thinner.get_absolute_url() in page.content.decode()
    assert cleanup.get_absolute_url() not in page.content.decode()


def test_an_incomplete_result_links_to_the_record_to_fix(shop, manager, staff):
    enter(shop, "2025-03-03", "B1", "NODATA", 1)
    material = coded(Material, shop, "NODATA")
    address = result(shop, "DAILY", "2025-03-03").get_absolute_url()

    form = f"{url('analysis-add', shop)}?material={material.pk}"
    assert form in manager.get(address).content.decode()
    assert form in card(manager.get(url("dashboard", shop)), "DAILY")
    assert material.get_absolute_url() in card(staff.get(url("dashboard", shop)), "DAILY")


def test_the_page_of_a_result_that_is_gone_says_so(shop, manager):
    usage = enter(shop, "2025-04-01", "B1", "PAINT", 1)
    address = result(shop, "DAILY", "2025-04-01").get_absolute_url()
    with plants.edit(shop) as editor:
        editor.void(usage, "Wrong day")
    assert "There is no result" in text_of(manager.get(address))


def test_missing_workdays_are_listed_even_where_no_result_covers_them(shop, staff):
    plants.load(
        {
            "operations": "code,start,end,workdays\nB2,2025-03-03,2025-03-05,mon-fri",
            "idle": "operation,from,to\nB2,2025-03-04,2025-03-04",
        }
    )
    days = [str(flag.day) for flag in staff.get(url("missing-list", shop)).context["page"]]
    assert days == ["2025-03-05", "2025-03-03"]


def test_the_dashboard_asks_no_more_of_a_larger_plant(shop, manager):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            manager.get(url("dashboard", shop))
        return len(captured)

    enter(shop, "2025-03-03", "B1", "XYL", 10)
    before = queries()
    limits = [f"R{n},B1,less-water,30-days,{n},lb/gal,2025-01-01" for n in range(8)]
    plants.load(
        {"requirements": "\n".join(["code,operation,method,period,limit,unit,from", *limits])}
    )
    assert queries() == before


def test_a_long_dashboard_counts_the_limits_that_it_does_not_list(shop, manager):
    # B1 is at 3 lb/gal. With the shop's own three, 26 limits are exceeded and 4 are not.
    limits = [f"R{n},B1,less-water,day,{2 if n else 4},lb/gal,2025-01-01" for n in range(27)]
    plants.load(
        {"requirements": "\n".join(["code,operation,method,period,limit,unit,from", *limits])}
    )
    brief, whole = (manager.get(url("dashboard", shop) + query) for query in ("", "?all"))
    assert [each.content.count(b"data-requirement=") for each in (brief, whole)] == [24, 30]
    assert "Show all 30 Not listed: Exceeds: 2 Complies: 4" in text_of(brief)
    assert "Not listed" not in text_of(whole)


def test_a_working_adds_up_a_material_at_each_of_its_transfer_efficiencies(shop, manager):
    plants.load(
        {
            "transfer": "operation,application,efficiency_pct,from,approval\n"
            "B1,hvlp,60,2025-01-01,L-1\nB1,hvlp,80,2025-04-10,L-2",
            "requirements": "code,operation,method,period,limit,unit,from\n"
            "LANDED,B1,solids-deposited,month,9,lb/gal,2025-01-01",
            "usage": "date,operation,material,quantity,unit,application\n"
            + "".join(f"2025-04-{day},B1,PAINT,10,gal,hvlp\n" for day in ("01", "02", "20")),
        }
    )
    response = manager.get(result(shop, "LANDED", "2025-04-30").get_absolute_url())
    [paint] = response.context["working"].materials()
    # Half of it is solids: 10 gal at 60 % and 5 gal at 80 %.
    assert (paint.used, dict(paint.sums)) == ("30 gal", {"M": "90 lb", "LsT": "10 gal"})


def test_thirty_days_that_are_a_calendar_month_are_not_named_as_one():
    april = {"start": date(2025, 4, 1), "end": date(2025, 4, 30)}
    named = [
        Result(requirement=Requirement(period=period), **april).period_text
        for period in ("30-days", "month")
    ]
    assert named == ["2025-04-01 to 2025-04-30", "2025-04"]


def test_the_working_of_thirty_days_spells_them_out(shop, auditor):
    plants.load({"usage": "date,operation,material,quantity,unit\n2025-04-10,TANK,PAINT,1,gal"})
    page = auditor.get(result(shop, "ROLLING", "2025-04-30").get_absolute_url())
    assert "<small>2025-04-01 to 2025-04-30</small></h1>" in page.text


def test_a_working_in_pounds_says_how_they_become_the_tons_of_its_cap(shop, manager):
    limits = (f"IN-{unit},B1,voc-emitted,month,9,{unit},2025-01-01" for unit in ("ton", "Mg", "lb"))
    headings = "code,operation,method,period,limit,unit,from"
    plants.load({"requirements": "\n".join([headings, *limits])})

    def page(unit):
        return text_of(manager.get(result(shop, f"IN-{unit}", "2025-03-31").get_absolute_url()))

    assert "1 ton is 2,000 lb" in page("ton")
    assert "1 Mg is 1,000 kg" in page("Mg")
    assert "1 lb is" not in page("lb")
