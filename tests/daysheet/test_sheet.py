from datetime import UTC, datetime
from decimal import Decimal

import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext

from facilities.models import ClosedMonth, Operation, Outage
from records.models import Idle, Material, Recovery, Usage
from tests import plants
from tests.daysheet.sheets import DAY, SheetForm, address, stored
from tests.pages import text_of, url

WEEK = "date,operation,material,quantity,unit\n" + "".join(
    f"2025-03-0{day},B1,PAINT,{gallons},gal\n2025-03-0{day},B1,XYL,2,qt\n"
    for day, gallons in ((4, 9), (5, 11), (6, 10))
)


def in_chicago(text):
    return time_machine.travel(datetime.fromisoformat(f"{text}-05:00").astimezone(UTC))


def change(facility, model, code, **values):
    record = plants.coded(model, facility, code)
    vars(record).update(values)
    with plants.edit(facility) as editor:
        editor.correct(record, "For the test.")


def test_it_opens_with_the_usual_materials_in_their_usual_units(shop, staff):
    plants.load({"usage": WEEK})
    plants.enter(shop, "2025-03-07", "B1", "XYL", "0.5", "gal")
    plants.enter(shop, "2025-03-07", "B1", "THINNED", "4", "l", application="hvlp")
    plants.enter(shop, "2025-03-07", "B1", "NODATA", "1")
    plants.enter(shop, "2025-01-07", "B1", "WASH", "1")
    change(shop, Material, "NODATA", retired=True)

    rows = staff.get(address("day-sheet", shop, "B1", day=DAY)).context["sheet"].rows
    assert [(row.title, row["unit"].value(), row["application"].value()) for row in rows] == [
        ("PAINT", "gal", ""),
        ("THINNED", "l", "hvlp"),
        ("XYL", "qt", ""),
    ]


def test_one_save_stores_each_filled_row_as_it_was_typed(shop, staff):
    change(shop, Material, "WASH", container_size=Decimal(5), container_unit="gal")
    sheet = SheetForm(staff, shop).add("PAINT", "1,005.5", lot="L-1", coat="Prime").add("XYL")
    assert sheet.add("THINNED", "1 1/2", "qt").add("WASH", "2", "each").questions() == []

    assert stored() == ["1005.5 gal PAINT", "1.5 qt THINNED", "2 containers WASH"]
    entry = Usage.objects.get(lot="L-1")
    assert (entry.coat, entry.entered_by.username) == ("prime", "staff")
    page = staff.get(sheet.address)
    assert "Already entered 1005.5 gal of PAINT" in text_of(page)
    assert url("usage-correct", shop, entry.pk) in page.content.decode()


def test_levels_give_the_quantity_and_stay_in_the_note(shop, staff):
    levels = {"start": "12", "added": "5", "end": "8 1/2", "discarded": "0.25"}
    SheetForm(staff, shop).add("PAINT", note="Pot 2", **levels).save()
    assert stored() == ["8.25 gal PAINT"]
    assert Usage.objects.get(day=DAY).note == (
        "Start 12 + added 5 − end 8.5 − unused and discarded 0.25 = 8.25 gal.\nPot 2"
    )


def test_one_bad_row_stores_nothing_and_keeps_what_was_typed(shop, staff):
    change(shop, Material, "NODATA", retired=True)
    plants.enter(shop, "2025-03", "B1", "WASH", "20")
    for code, typed, message in [
        ("XYL", {"quantity": "1,5"}, "“1,5” is not a number"),
        ("XYL", {"quantity": "-1"}, "cannot be negative"),
        ("XYL", {"quantity": "1", "unit": "each"}, "XYL has no container size"),
        ("XYL", {"lot": "L-9"}, "Give the quantity"),
        ("XYL", {"start": "5"}, "Give what there was at the end"),
        ("XYL", {"start": "5", "end": "6"}, "More is left than there was"),
        ("XYL", {"start": "5", "end": "1", "quantity": "3"}, "= 4 gal. Clear either"),
        ("NODATA", {"quantity": "1"}, "NODATA is retired"),
        ("WASH", {"quantity": "1"}, "WASH on B1 has a month total for 2025-03"),
    ]:
        response = SheetForm(staff, shop).add("PAINT", "7 1/4").add(code, **typed).submit()
        assert message in text_of(response)
        assert 'value="7 1/4"' in response.content.decode()
        assert stored() == []


def test_another_facilitys_operation_and_material_are_out_of_reach(shop, staff):
    rival = plants.load(plants.SHOP | {"facility": "code,name,timezone\nOTHER,Rival,UTC"})
    theirs = plants.coded(Operation, rival, "B1").pk
    assert staff.get(f"{url('day-sheet', shop)}?operation={theirs}").status_code == 404
    paint = f"material-{plants.coded(Material, rival, 'PAINT').pk}"
    response = SheetForm(staff, shop).add("PAINT", "1").part("n0", product=paint).submit()
    assert "not one of the facility's materials" in text_of(response)
    assert stored() == []


def test_a_month_closed_meanwhile_is_said_once_with_the_figures_kept(shop, staff):
    sheet = SheetForm(staff, shop).add("PAINT", "7.25").add("XYL", "1")
    began, ended = (datetime(2025, month, 1, tzinfo=shop.zone) for month in (3, 4))
    with plants.edit(shop) as editor:
        editor.add(ClosedMonth(month=began.date(), began=began, ended=ended, signed_by="manager"))

    response = sheet.submit()
    assert text_of(response).count("March 2025 is closed") == 1
    assert 'value="7.25"' in response.content.decode()
    assert stored() == []
    assert "March 2025 is closed" in text_of(staff.get(sheet.address))
    grid = staff.get(address("month-grid", shop, "B1", month="2025-03"))
    assert "data-typed" not in grid.content.decode()


def test_a_quantity_far_from_the_usual_asks_once(shop, staff):
    plants.load({"usage": WEEK})
    # 100 lb is the usual 10 gal, and half a gallon the usual 2 qt.
    assert SheetForm(staff, shop).add("PAINT", "100", "lb").add("XYL", "0.5").questions() == []

    sheet = SheetForm(staff, shop, day="2025-03-11").add("XYL", "2", "gal")
    asked = sheet.submit().context["sheet"]
    assert "2 gal of XYL on 2025-03-11 is far from the usual" in asked.questions[0]
    assert stored("2025-03-11") == []
    # The answer is to that figure, and not to another.
    sheet.values["confirmed"] = asked.confirmation
    assert len(sheet.part("n0", quantity="20").questions()) == 1
    assert sheet.part("n0", quantity="2").questions() == []
    assert stored("2025-03-11") == ["2 gal XYL"]


def test_a_material_new_to_a_line_is_compared_with_other_lines(shop, staff):
    plants.load({"usage": WEEK})
    [question] = SheetForm(staff, shop, "TANK").add("XYL", "2", "floz").questions()
    assert "far from the usual 2 qt" in question


def test_a_likely_duplicate_asks(shop, staff):
    plants.enter(shop, DAY, "B1", "XYL", "1")
    assert SheetForm(staff, shop).add("XYL", "4", "qt").questions() == [
        f"4 qt of XYL is already entered for {DAY}. Was that much used again?"
    ]
    [question] = SheetForm(staff, shop).add("PAINT", "9").add("PAINT", "9").questions()
    assert "on this sheet twice" in question
    assert SheetForm(staff, shop).add("XYL", "3", "qt").questions() == []


def test_sending_again_stores_only_what_is_new(shop, staff):
    sheet = SheetForm(staff, shop).add("PAINT", "9")
    assert [sheet.submit().status_code for _ in range(2)] == [302, 302]
    assert sheet.add("XYL", "1").questions() == []
    assert stored() == ["9 gal PAINT", "1 gal XYL"]

    [question] = sheet.part("n0", quantity="8").questions()
    assert question.startswith("PAINT was saved before you changed it")
    assert stored() == ["9 gal PAINT", "1 gal XYL"]


def test_a_draft_is_drawn_again_unless_it_has_arrived(shop, staff):
    sheet = SheetForm(staff, shop).add("PAINT", "9 1/2")
    assert 'value="9 1/2"' in sheet.submit(redraw="draft").content.decode()
    assert stored() == []
    assert sheet.submit(redraw=None).status_code == 302
    assert sheet.submit(redraw="draft").status_code == 302
    assert "did arrive, and is stored once" in text_of(staff.get(sheet.address))


def test_after_midnight_it_asks_which_day(shop, staff):
    where = address("day-sheet", shop, "B1")
    with in_chicago("2025-03-11 01:30"):
        page = staff.get(where)
        assert page.context["sheet"] is None
        assert "Before midnight Monday 2025-03-10 After midnight Tuesday" in text_of(page)
        assert SheetForm(staff, shop).add("PAINT", "9").questions() == []
    with in_chicago("2025-03-11 23:30"):
        assert str(staff.get(where).context["sheet"].day) == "2025-03-11"
        sheet = SheetForm(staff, shop, day="2025-03-11").add("PAINT", "8")
    with in_chicago("2025-03-12 00:10"):
        [question] = sheet.questions()
    assert question.startswith("It is now Wednesday, and this sheet is for Tuesday 2025-03-11.")


def test_a_day_that_cannot_be_gets_no_sheet(shop, staff):
    for day, message in [("2190-01-01", "in the future"), ("03/10/2025", "like 2025-03-14")]:
        page = staff.get(address("day-sheet", shop, "B1", day=day))
        assert page.context["sheet"] is None
        assert message in text_of(page)


def test_it_remembers_the_operation_and_after_a_sign_out_goes_by_the_last_entry(shop, staff):
    def opens():
        return staff.get(url("day-sheet", shop)).context["line"].code

    assert opens() == "B1"
    sheet = SheetForm(staff, shop, "TANK", shop.today())
    assert opens() == "TANK"
    sheet.add("PAINT", "90").save()
    staff.logout()
    staff.force_login(Usage.objects.first().entered_by, "django.contrib.auth.backends.ModelBackend")
    assert opens() == "TANK"


def test_it_lists_missing_days_and_takes_did_not_run_for_a_range(shop, staff):
    change(shop, Operation, "B1", workdays="mon-fri", end=datetime.fromisoformat(DAY).date())
    missing = address("day-sheet-missing", shop, "B1")
    assert "Tue 2025-03-04 to Fri 2025-03-07" in text_of(staff.get(missing))

    sheet = SheetForm(staff, shop).part("idle", marked="on", first_day="2025-03-03")
    [question] = sheet.part("idle", last_day="2025-03-06").questions()
    assert "there is usage on 2025-03-03" in question
    assert sheet.part("idle", first_day="2025-03-04").questions() == []
    assert str(Idle.objects.get()) == "B1 did not run, 2025-03-04 to 2025-03-06"
    plants.refresh(shop.pk)
    assert "Mon 2025-03-10 Enter Did not run Fri 2025-03-07 Enter" in text_of(staff.get(missing))


def test_it_takes_the_days_recovery_and_bypass(shop, staff):
    plants.load(plants.CONTROLLED)
    meter = {"meter_reading": "1,250", "meter_previous": "1000", "unit": "lb"}
    SheetForm(staff, shop, "TANK").add("THINNED", "90").part("recovery", **meter).save()
    assert str(Recovery.objects.get()) == f"250 lb recovered by CARB, {DAY}"
    [question] = SheetForm(staff, shop, "TANK").part("recovery", quantity="250").questions()
    assert question.startswith("Already entered: 250 lb")

    sheet = SheetForm(staff, shop).add("PAINT", "9").part("bypass", hours="1 1/2", cause="Fan")
    assert "no row is ticked" in sheet.questions()[0]
    assert sheet.add("XYL", "2", bypassed="on").questions() == []
    assert str(Outage.objects.get()) == f"RTO out for 1.5 h, {DAY}"
    assert Usage.objects.get(bypassed=True).quantity == 2


def test_a_supply_needs_its_shares_and_shows_on_the_lines_that_it_feeds(shop, staff):
    plants.load({"supplies": f"supply,date,operation,area\nMAIN,{DAY},TANK,3"})
    response = SheetForm(staff, shop, "MAIN", "2025-03-11").add("PAINT", "9").submit()
    assert "MAIN has no shares for 2025-03-11" in text_of(response)
    SheetForm(staff, shop, "MAIN").add("PAINT", "9").save()
    assert Usage.objects.get(day=DAY).supply.code == "MAIN"
    # Or it would be entered again on the line's own sheet.
    page = text_of(staff.get(address("day-sheet", shop, "TANK", day=DAY)))
    assert "goes on the sheet of MAIN" in page
    assert f"Already entered 9 gal of PAINT on MAIN, {DAY}" in page


def test_the_log_sheet_has_the_usual_rows(shop, auditor):
    plants.load({"usage": WEEK})
    assert "Lot PAINT gal XYL qt" in text_of(auditor.get(address("log-sheet", shop, "B1")))


def test_queries_do_not_grow_with_the_records(shop, staff):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            staff.get(address("day-sheet", shop, "B1", day="2025-03-03"))
            staff.get(address("month-grid", shop, "B1", month="2025-03"))
            SheetForm(staff, shop).add("PAINT", "9").previews()
        return len(captured)

    plants.enter(shop, "2025-03-03", "B1", "THINNED", "2")
    queries()
    few = queries()
    plants.load({"usage": WEEK + "2025-03-03,B1,XYL,1,gal\n2025-03-03,B1,WASH,1,gal"})
    assert queries() == few
