from decimal import Decimal

import pytest

from compliance.models import Result
from facilities.models import StaleMark, Submission
from records.models import Recovery
from tests import plants
from tests.daysheet.sheets import DAY, SheetForm, stored
from tests.pages import text_of
from tests.snapshots import Snapshot

# The booth is on the oxidizer. The tank and a second line share the carbon beds, and a supply.
TABLES = plants.CONTROLLED | {
    "facility": "code,name,timezone\nFULL,Made-up works,America/Chicago",
    "operations": "code,start\nB1,2024-01-01\nTANK,2025-01-01\nFLOW,2025-01-01",
    "controls": plants.CONTROLLED["controls"] + "\nFLOW,CARB,2025-01-01",
    "requirements": plants.SHOP["requirements"]
    + """    POUNDS,B1,voc-emitted,day,20,lb,2025-01-01
        MONTHLY,FLOW,solids-used,month,4,lb/gal,2025-01-01
    """,
    "usage": plants.SHOP["usage"] + "    2025-03-03,FLOW,PAINT,50,gal",
    "supplies": f"supply,date,operation,area\nMAIN,{DAY},TANK,3\nMAIN,{DAY},FLOW,2\nMAIN,{DAY},,1",
    "recovery": "device,date,quantity,unit\nCARB,2025-03-03,100,lb",
}
PLANT = Snapshot(TABLES)


def effects(sheet):
    previews = (response.context["preview"] for response in sheet.previews())
    return {each.requirement.code: each for preview in previews for each in preview.effects}


def worst(sheet):
    return [response.context["preview"].worst for response in sheet.previews()]


def said(verdict):
    return verdict and (verdict.status, verdict.value, verdict.provisional, verdict.reduction_pct)


def test_it_shows_each_limit_before_and_after_and_stores_nothing(shop, staff):
    plants.refresh(shop.pk)
    sheet = SheetForm(staff, shop, day="2025-03-03").add("XYL", "2")
    own, facility = map(text_of, sheet.previews())
    # (10 gal × 3 lb + 2 gal × 7 lb) / 12 gal, and 110 gal × 3 lb + 14 lb in tons.
    assert "DAILY Exceeds" in own
    assert "3 lb/gal → 3.667 lb/gal" in own
    assert "0.165 ton → 0.172 ton" in facility
    assert worst(sheet) == ["exceeds", "complies"]
    assert stored("2025-03-03") == ["10 gal PAINT", "100 gal PAINT"]
    assert not StaleMark.objects.exists()
    assert not Submission.objects.exists()


def test_an_unknown_never_shows_as_complying(shop, staff):
    sheet = SheetForm(staff, shop).add("PAINT", "9").add("NODATA", "1")
    assert worst(sheet) == ["incomplete", "incomplete"]
    for page in map(text_of, sheet.previews()):
        assert "Complies" not in page
        assert "NODATA" in page

    sheet = SheetForm(staff, shop).add("PAINT", "9").add("XYL", "1,5")
    assert worst(sheet) == ["incomplete", "incomplete"]
    page = text_of(sheet.previews()[0])
    assert "XYL: “1,5” is not a number" in page
    assert "Complies" not in page


def test_a_coat_or_a_day_that_no_limit_judges_is_not_called_within_limits(shop, staff):
    heading = "code,operation,method,period,limit,unit,from,coat\n"
    by_coat = "PRIME,B1,less-water,day,3.5,lb/gal,2025-01-01,prime\n"
    by_books = "BOOKS,TANK,less-water,accounting-month,3.5,lb/gal,2025-01-01,"
    plants.load({"requirements": heading + by_coat + by_books})
    assert worst(SheetForm(staff, shop).add("PAINT", "9", coat="prime"))[0] == "complies"
    assert worst(SheetForm(staff, shop).add("PAINT", "9", coat="primer"))[0] == "incomplete"
    assert worst(SheetForm(staff, shop, "TANK").add("PAINT", "9"))[0] == "incomplete"


def test_a_late_entry_shows_the_later_periods_that_it_breaks(shop, staff):
    plants.enter(shop, "2025-03-20", "TANK", "XYL", "4")
    sheet = SheetForm(staff, shop, "TANK").add("XYL", "2")
    effect = effects(sheet)["ROLLING"]
    # 314 lb on 50 gal of solids on the day, and 342 lb from the 20th.
    assert (effect.after.status, effect.after.value) == ("complies", Decimal("6.28"))
    assert (str(effect.worst_later.span.last), effect.worst_later.value) == (
        "2025-03-20",
        Decimal("6.84"),
    )
    assert worst(sheet)[0] == "exceeds"


def test_what_has_arrived_is_not_counted_twice(shop, staff):
    sheet = SheetForm(staff, shop).add("PAINT", "9")
    sheet.save()
    # (9 gal × 3 lb + 1 gal × 7 lb) / 10 gal.
    assert effects(sheet.add("XYL", "1"))["DAILY"].after.value == Decimal("3.4")


def bypass(sheet):
    return sheet.add("THINNED", "40", "l").add("PAINT", "2", bypassed="on").part("bypass", hours=2)


def meter_between_two_readings(sheet):
    later = Recovery(
        device=Recovery.objects.get().device,
        day=Recovery.objects.get().day.replace(day=12),
        unit="lb",
        quantity=200,
        meter_previous=1000,
        meter_reading=1200,
    )
    with plants.edit(sheet.facility) as editor:
        editor.add(later)
    return sheet.add("PAINT", "20").part("recovery", meter_previous=1000, meter_reading=1050)


BOOTH, TANK = {"DAILY", "POUNDS", "CAP"}, {"ROLLING", "MONTHLY", "CAP"}


@pytest.mark.parametrize(
    ("line", "day", "fill", "limits"),
    [
        ("B1", DAY, bypass, BOOTH),
        ("B1", DAY, lambda s: s.add("PAINT", "9").part("bypass", hours=24), BOOTH),
        ("B1", "2025-02-03", lambda s: s.add("PAINT", start=9, end=2).add("WASH", "1"), BOOTH),
        ("TANK", DAY, lambda s: s.add("XYL", "9", "lb").part("recovery", quantity=60), TANK),
        ("TANK", DAY, meter_between_two_readings, TANK),
        ("MAIN", DAY, lambda s: s.add("THINNED", "60"), TANK),
    ],
)
def test_it_equals_the_results_that_are_stored_before_and_after(
    db, client, line, day, fill, limits
):
    plant = PLANT.load()
    client.force_login(plants.member(plant, "staff"), "django.contrib.auth.backends.ModelBackend")
    sheet = fill(SheetForm(client, plant, line, day))
    foreseen = effects(sheet)
    assert set(foreseen) == limits

    def results():
        rows = Result.objects.filter(facility=plant)
        return {
            code: said(rows.filter(requirement__code=code, end=effect.after.span.last).first())
            for code, effect in foreseen.items()
        }

    before = results()
    assert before == {code: said(effect.before) for code, effect in foreseen.items()}
    sheet.save()
    plants.refresh(plant.pk)
    assert results() == {code: said(effect.after) for code, effect in foreseen.items()} != before


def test_a_limit_on_the_whole_facility_is_provisional_only_if_a_workday_is_missing(shop, staff):
    heading = "code,operation,method,period,limit,unit,from\n"
    plants.load({"requirements": heading + "ALL,,voc-emitted,month,1000,lb,2025-01-01"})

    def after():
        verdict = effects(SheetForm(staff, shop).add("PAINT", "10"))["ALL"].after
        return verdict.value, verdict.provisional

    # 120 gal at 3 lb.
    assert after() == (360, False)
    plants.load({"operations": "code,start,end,workdays\nB2,2025-03-03,2025-03-04,mon-fri"})
    assert after() == (360, True)
