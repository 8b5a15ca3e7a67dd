from datetime import UTC, datetime
from decimal import Decimal

import pytest

from facilities.models import Operation, StaleMark
from records.models import Idle, Material, Usage
from tests import plants
from tests.pages import Form, errors, text_of, url
from tests.plants import coded, enter

ENTRY = {"operation": "B1", "day": "2025-03-04", "product": "PAINT", "quantity": "2.50"}


def entries():
    return [str(entry) for entry in Usage.objects.live().filter(entered_via="page").order_by("pk")]


def test_an_entry_is_saved_and_the_form_is_ready_for_the_next(shop, staff):
    response = Form(staff, url("usage-add", shop)).submit(**ENTRY)
    assert entries() == ["2.50 gal of PAINT on B1, 2025-03-04"]

    following = Form(staff, response["Location"]).values
    assert following["day"] == "2025-03-04"
    assert following["operation"] == str(coded(Operation, shop, "B1").pk)
    assert following["quantity"] == ""


def test_a_month_total_and_a_did_not_run_mark(shop, staff):
    Form(staff, url("usage-add", shop) + "?month").submit(**ENTRY | {"day": "2025-02"})
    Form(staff, url("idle-add", shop)).submit(
        operation="B1", first_day="2025-03-04", last_day="2025-03-07"
    )
    assert entries() == ["2.50 gal of PAINT on B1, 2025-02"]
    assert str(Idle.objects.get()) == "B1 did not run, 2025-03-04 to 2025-03-07"


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"quantity": "-1"}, "quantity", "negative"),
        ({"quantity": "1,5"}, "quantity", "not a number"),
        ({"quantity": "NaN"}, "quantity", "not a number"),
        ({"quantity": "1e999999"}, "quantity", "too large"),
        ({"quantity": ""}, "quantity", "required"),
        ({"day": "2199-01-01"}, "day", "future"),
        ({"day": "2025-02-30"}, "day", "valid date"),
        ({"unit": "each"}, "unit", "no container size"),
    ],
)
def test_bad_input_is_refused_beside_its_field_and_stays_on_the_form(
    shop, staff, typed, field, message
):
    StaleMark.objects.all().delete()
    form = Form(staff, url("usage-add", shop))
    response = form.submit(**ENTRY | typed, note="Keep me")

    assert message in errors(response)[field]
    kept = Form(staff, form.address, response).values
    assert (kept[field], kept["note"]) == (typed[field], "Keep me")
    assert entries() == []
    assert not StaleMark.objects.exists()


def test_the_future_begins_at_the_facilitys_midnight(shop, staff, time_machine):
    form = Form(staff, url("usage-add", shop))
    time_machine.move_to(datetime(2025, 3, 5, 5, 59, tzinfo=UTC))
    assert "At SHOP it is 2025-03-04" in errors(form.submit(**ENTRY | {"day": "2025-03-05"}))["day"]


def test_a_month_total_beside_daily_entries_is_refused_either_way(shop, staff):
    total = Form(staff, url("usage-add", shop) + "?month").submit(**ENTRY | {"day": "2025-03"})
    assert "has daily entries" in errors(total)["day"]

    enter(shop, "2025-04", "B1", "PAINT", 10)
    daily = Form(staff, url("usage-add", shop)).submit(**ENTRY | {"day": "2025-04-15"})
    assert "has a month total" in errors(daily)["day"]


def test_a_double_click_saves_once(shop, staff):
    form = Form(staff, url("usage-add", shop))
    first, second = form.submit(**ENTRY), form.submit(**ENTRY)
    assert first["Location"] == second["Location"]
    assert len(entries()) == 1


def test_a_second_equal_use_and_a_reused_form_are_both_saved(shop, staff):
    Form(staff, url("usage-add", shop)).submit(**ENTRY)
    form = Form(staff, url("usage-add", shop))
    form.submit(**ENTRY)
    form.submit(quantity="4")
    assert len(entries()) == 3


def test_a_correction_takes_a_reason_and_keeps_the_earlier_row(shop, staff):
    entry = enter(shop, "2025-03-04", "B1", "PAINT", 10)
    form = Form(staff, url("usage-correct", shop, entry.pk))
    assert "reason" in errors(form.submit(quantity="1"))

    page = staff.get(form.submit(reason="Misread the gauge")["Location"])
    assert "Changed by staff: Misread the gauge Quantity: from 10 to 1" in text_of(page)


def test_a_void_takes_a_reason_and_the_entry_stays_to_be_read(shop, staff):
    entry = enter(shop, "2025-03-04", "B1", "XYL", 10)
    form = Form(staff, url("usage-void", shop, entry.pk))
    assert "reason" in errors(form.submit())
    form.submit(reason="Entered twice")

    assert entry not in staff.get(url("usage-list", shop)).context["page"]
    assert entry in staff.get(url("usage-list", shop), {"voided": "on"}).context["page"]
    late = Form(staff, url("usage-correct", shop, entry.pk)).submit(quantity="1", reason="Too late")
    assert "has been voided" in text_of(late)


def test_two_people_do_not_overwrite_each_other_unawares(shop, staff, manager):
    entry = enter(shop, "2025-03-04", "B1", "PAINT", 10)
    address = url("usage-correct", shop, entry.pk)
    first, second = Form(manager, address), Form(staff, address)
    first.submit(quantity="11", reason="Recounted")

    warned = second.submit(quantity="12", reason="From the log")
    assert "manager changed it: Quantity from 10 to 11" in text_of(warned)
    entry.refresh_from_db()
    assert entry.quantity == 11

    Form(staff, address, warned).submit()
    entry.refresh_from_db()
    assert entry.quantity == 12


def test_another_facilitys_material_cannot_be_entered(shop, staff):
    other = plants.load(plants.SHOP | {"facility": "code,name,timezone\nOTHER,Rival,UTC"})
    theirs = {
        "product": f"material-{coded(Material, other, 'PAINT').pk}",
        "operation": coded(Operation, other, "B1").pk,
    }
    assert set(errors(Form(staff, url("usage-add", shop)).submit(**ENTRY | theirs))) == set(theirs)


def test_a_retired_material_leaves_the_pick_list_and_keeps_its_history(shop, staff, manager):
    paint = coded(Material, shop, "PAINT")
    manager.post(url("material-retire", shop, paint.pk), {"retired": "yes"})

    assert "PAINT" not in Form(staff, url("usage-add", shop)).options["product"]
    old = Usage.objects.filter(material=paint).first()
    Form(staff, url("usage-correct", shop, old.pk)).submit(quantity="9", reason="Recounted")
    old.refresh_from_db()
    assert (old.material, old.quantity) == (paint, Decimal(9))


def test_the_list_filters_and_pages(shop, staff):
    rows = ["2025-04-02,B1,XYL,1,gal"] * 55 + ["2025-05,B1,XYL,1,gal"]
    plants.load({"usage": "\n".join(["date,operation,material,quantity,unit", *rows])})

    def listed(**filters):
        return len(staff.get(url("usage-list", shop), filters).context["page"])

    xylene = coded(Material, shop, "XYL").pk
    assert (listed(material=xylene), listed(material=xylene, page=2)) == (50, 6)
    assert listed(first="2025-05-20") == 1
    assert listed(last="2025-03-31") == 2
    assert listed(first="nonsense") == 0
