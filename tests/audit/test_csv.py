from datetime import date, timedelta
from decimal import Decimal

from django.db import connection

from audit import trail
from audit.trail import trail_csv
from facilities.editing import Author, editing
from facilities.models import Requirement, User
from records.models import Usage
from tests import plants
from voc_engine.spans import Span


def lines(facility, table, *days):
    rows = plants.rows_of("".join(trail_csv(facility, *days)))
    return [row for row in rows if row["table"] == table]


def story(facility, record):
    """What befell one record, in any order: a test's changes share a transaction and its time."""
    mine = (
        row for row in lines(facility, record._meta.verbose_name) if row["key"] == str(record.pk)
    )
    return {(row["action"], row["reason"]): row for row in mine}


def test_it_tells_who_changed_what_from_what_to_what_and_why(shop):
    staff, manager = plants.member(shop, "staff"), plants.member(shop, "manager")
    usage = plants.entry(shop, "2025-03-04", "B1", "PAINT", "40")
    with editing(shop, Author(staff, "api")) as editor:
        editor.add(usage)
    with editing(shop, Author(manager, "page")) as editor:
        for quantity, reason in (("4", "Slipped"), ("4.50", "Weighed")):
            usage.quantity = Decimal(quantity)
            editor.correct(usage, reason)
        editor.void(usage, "Twice")

    def stating(quantity):
        where = "Date: 2025-03-04\nOperation: B1 · Booth 1"
        return f"Material: PAINT\nQuantity: {quantity}\nUnit: gal\n{where}"

    told = {
        what: (row["by"], row["via"], row["before"], row["after"])
        for what, row in story(shop, usage).items()
    }
    assert told == {
        ("entered", ""): ("staff", "api", "", stating("40")),
        ("corrected", "Slipped"): ("manager", "page", "Quantity: 40", "Quantity: 4"),
        ("corrected", "Weighed"): ("manager", "page", "Quantity: 4", "Quantity: 4.50"),
        ("voided", "Twice"): ("manager", "page", stating("4.50"), ""),
    }


def test_every_table_can_be_told_in_order_and_no_other_facility_shows(db):
    ours = plants.load(plants.EVERY_TABLE)
    plants.load(
        {"facility": "code,name,timezone\nX,Rival,UTC", "materials": "code,kind\nRIVAL,coating"}
    )
    text = "".join(trail_csv(ours))
    rows = plants.rows_of(text)
    assert {"facility", "usage entry", "temperature reading", "recipe", "finding"} <= {
        row["table"] for row in rows
    }
    assert [row["time"] for row in rows] == sorted(row["time"] for row in rows)
    assert "rival" not in text.lower()


def test_a_reason_cannot_run_as_a_formula(shop):
    limit = plants.coded(Requirement, shop, "DAILY")
    limit.limit = Decimal("3.0")
    with plants.edit(shop) as editor:
        editor.correct(limit, "=1+1")
    assert story(shop, limit)["corrected", "'=1+1"]["after"] == "Limit: 3.0"


def test_days_are_those_on_which_things_were_done(shop):
    today = shop.today()
    assert len(lines(shop, "usage entry", Span(today - timedelta(1), today))) == 2
    assert not lines(shop, "usage entry", Span(date(2025, 3, 3), date(2025, 3, 3)))


def test_a_large_load_is_one_line(shop, monkeypatch):
    monkeypatch.setattr(trail, "MOST_LISTED", 1)
    first, last = sorted(Usage.objects.values_list("pk", flat=True))
    single = plants.enter(shop, "2025-03-04", "B1", "PAINT", "1")
    assert [(row["key"], row["record"], row["by"]) for row in lines(shop, "usage entry")] == [
        (f"{first} to {last}", "2 usage entries", "the test command"),
        (str(single.pk), "1 gal of PAINT on B1, 2025-03-04", "the test command"),
    ]


def test_who_entered_a_row_and_when_cannot_be_rewritten_unseen(shop):
    usage = Usage.objects.get(quantity=10)
    scapegoat = User.objects.create(username="scapegoat")
    with connection.cursor() as cursor:
        cursor.execute(
            "UPDATE records_usage SET entered_by_id = %s, entered_at = '2025-03-03 18:00Z', "
            "version = 1 WHERE id = %s",
            [scapegoat.pk, usage.pk],
        )
    told = story(shop, usage)
    entered, rewritten = told["entered", ""], told["corrected", ""]
    assert entered["by"] == "the test command"
    assert entered["time"] == usage.entered_at.astimezone(shop.zone).isoformat("T", "microseconds")
    assert rewritten["by"] == "someone working in the database"
    assert rewritten["after"] == "Entered at: 2025-03-03 12:00:00 CST\nEntered by: scapegoat"
