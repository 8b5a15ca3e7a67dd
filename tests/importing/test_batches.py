"""A file means the same however its rows fall into batches, and into whatever is stored."""

from datetime import date
from decimal import Decimal

import pytest
from django.db import IntegrityError, connection

from facilities import bulk
from facilities.editing import Editor
from facilities.models import StaleMark
from facilities.models.base import Versioned
from records.importing import batches
from records.importing.drafts import Drafts
from records.importing.pairing import Pairing
from records.importing.reading import totals
from records.importing.tables import TABLES
from records.models import Temperature, Usage
from tests import plants
from tests.importing.files import Reading, importer
from tests.plants import AUTHOR, edit


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    monkeypatch.setattr(batches, "SIZE", 2)
    monkeypatch.setattr(bulk, "BATCH", 2)


def take(facility, table, file, **answers):
    """The outcomes, or else the rows at fault."""
    run = importer(facility, table, file, **answers)
    run.store(wake=False)
    return [fault.row for fault in run.report.faults] or dict(run.report.outcomes["file"])


def usage(facility, rows, **answers):
    """Each row is `day:gallons` or `day:gallons:id`. Day 0 is the month's total."""
    cells = ([*row.split(":"), ""][:3] for row in rows.split())
    lines = (
        f"2025-04{f'-{day:0>2}' if day != '0' else ''},B1,XYL,{gallons},gal,{reference}"
        for day, gallons, reference in cells
    )
    file = "\n".join(["date,operation,material,quantity,unit,id", *lines])
    return take(facility, "usage", file, **answers)


def readings(facility, rows, **answers):
    """Each row is `hour:degrees`."""
    lines = ("BLOCK,2025-02-03T0{}:00,{},F".format(*row.split(":")) for row in rows.split())
    file = "\n".join(["device,time,temperature,unit", *lines])
    return take(facility, "temperatures", file, **answers)


def april():
    entries = Usage.objects.live().filter(day__month=4).order_by("day", "pk")
    return " ".join(f"{entry.day.day}:{entry.quantity}" for entry in entries)


def correct(facility, record, **changes):
    for name, value in changes.items():
        setattr(record, name, value)
    with edit(facility) as editor:
        editor.correct(record, "Misread")


STORED, SUPERSEDED = "skipped as stored already", "skipped as since corrected or voided"


def test_every_batch_is_stored_in_order_and_marked_stale(shop):
    assert usage(shop, "1:5 2:6 1:5 3:0.20 1:4") == {"added": 5}
    assert april() == "1:5 1:5 1:4 2:6 3:0.20"
    assert [str(mark.span) for mark in StaleMark.objects.all()] == ["2025-04-01 to 2025-04-03"]


def test_a_fault_in_the_last_batch_takes_back_the_first(shop):
    assert usage(shop, "1:5 2:6 3:7 4:8 5:-1") == [6]
    assert april() == ""


def test_a_days_rows_are_counted_together_wherever_they_stand(shop):
    usage(shop, "1:5 1:5 2:6 3:7")
    assert usage(shop, "1:5 3:7 9:1 2:6 1:5.0 8:1 1:5") == {STORED: 4, "added": 3}
    assert usage(shop, "1:5 2:6 3:7 8:1 1:4") == [6]
    assert usage(shop, "1:4 2:6 3:7 8:1 1:5", replace_because="Recounted") == {
        STORED: 4,
        "corrected": 1,
        "voided": 1,
    }
    assert april() == "1:5 1:4 2:6 3:7 8:1 9:1"


def test_an_entry_moved_to_another_day_stands_for_one_row_only(shop):
    usage(shop, "1:5 1:1 2:1 2:2")
    correct(shop, Usage.objects.get(quantity=5), day=date(2025, 4, 9))
    assert usage(shop, "1:5 1:1 2:1 2:2 9:5") == {STORED: 3, SUPERSEDED: 1, "added": 1}
    assert april() == "1:1 2:1 2:2 9:5 9:5"


def test_ids_are_known_and_must_differ_across_batches(shop):
    usage(shop, "1:1:A 2:2:B 3:3:C")
    assert usage(shop, "4:4:D 1:1:A 2:9:E 3:3:C 2:2:B") == {STORED: 3, "added": 2}
    assert usage(shop, "5:1:X 6:1:Y 7:1:Z 8:1:X") == [5]


def test_a_row_meets_the_entry_that_a_later_row_moves_to_its_day(shop):
    usage(shop, "1:5:A")
    outcomes = usage(shop, "9:7 8:1 7:1 9:5:A", replace_because="Wrong day")
    assert (outcomes, april()) == ({"corrected": 1, "added": 3}, "7:1 8:1 9:5 9:7")


def test_a_double_count_is_found_across_batches_and_against_what_is_stored(shop):
    assert usage(shop, "1:1 2:1 3:1 0:9") == [2, 3, 4, 5]
    usage(shop, "0:9")
    assert usage(shop, "0:9 2:1 3:1 4:1") == [3, 4, 5]


def test_a_reading_is_repeated_or_contradicted_in_any_batch(oxidizers):
    assert readings(oxidizers, "1:1500 1:1400 2:1500 1:1300", replace_because="New") == [3, 5]
    assert readings(oxidizers, "1:1500 1:1500 2:ERR 1:1500.0") == {
        "added": 2,
        "skipped as repeating an earlier row": 2,
        "of those with an error code, kept as gaps": 1,
    }


def test_readings_meet_what_is_stored_in_any_version_and_order(oxidizers):
    readings(oxidizers, "1:1510 3:1530 5:1550")
    correct(oxidizers, Temperature.objects.get(temperature=1530), temperature=Decimal(1531))
    with edit(oxidizers) as editor:
        editor.void(Temperature.objects.get(temperature=1550), "Sensor off")
    assert readings(oxidizers, "5:1550 2:1520 3:1530 1:1510") == {
        SUPERSEDED: 2,
        STORED: 1,
        "added": 1,
    }
    assert readings(oxidizers, "4:1540 2:1520 1:1400") == [4]
    assert readings(oxidizers, "5:1555") == {"added": 1}
    assert Temperature.objects.live().filter(temperature=1555).count() == 1


def test_a_total_is_checked_though_the_tally_has_been_summed_on_the_way(shop, monkeypatch):
    monkeypatch.setattr(totals, "MOST_UNSUMMED", 2)
    rows = "".join(f"4/13/2025,B1,XYL,{each}\n" for each in (1, 2, 3, 4, 5))
    file = f"Date,Booth,Product,Gallons\n{rows}Total,,,"
    assert Reading(shop, "usage", f"{file}15").faults == []
    assert "add up to 15" in Reading(shop, "usage", f"{file}5").faults[0].message


def test_a_query_sees_the_rows_added_before_it(shop):
    with edit(shop) as editor, editor.adding(Usage) as new:
        for count in (1, 2, 3):
            entry = plants.entry(shop, "2025-04-01", "B1", "XYL", "1")
            editor.stamp(entry)
            new.add(entry)
            assert Usage.objects.filter(day__month=4).count() == count


def test_the_databases_refusal_of_a_batch_is_raised(shop):
    entry = plants.entry(shop, "2025-04-01", "B1", "XYL", "1")
    Editor(shop, AUTHOR).stamp(entry)
    entry.material_id = 0
    with pytest.raises(IntegrityError, match="foreign key"), edit(shop) as editor:
        editor.add_checked([entry] * 5)
    assert april() == ""


def test_the_planner_learns_of_a_large_load(shop, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(bulk, "ENOUGH_TO_ANALYZE", 5)
    with django_capture_on_commit_callbacks(execute=True):
        usage(shop, "1:1 2:1 3:1 4:1 5:1")
    with connection.cursor() as cursor:
        cursor.execute("SELECT reltuples FROM pg_class WHERE relname = 'records_usage'")
        assert cursor.fetchone() == (7,)


def test_a_draft_is_the_record_that_its_constructor_makes(shop):
    editor, real = Editor(shop, AUTHOR), plants.entry(shop, "2025-04-01", "B1", "THINNED", "1.50")
    editor.stamp(real)
    drafts = Drafts(Usage, editor)
    given = ("day", "operation", "material", "mix", "quantity", "unit")
    draft = drafts.of({name: getattr(real, name) for name in given})
    for each in (draft, drafts.unpacked(drafts.packed(draft))):
        assert vars(each) | {"_state": None} == vars(real) | {"_state": None}
        assert str(each) == "1.50 gal of THINNED on B1, 2025-04-01"


def test_tables_that_are_compared_as_tuples_have_no_other_meaning():
    models = [Temperature, *(each.model for each in TABLES.values() if not each.model.identity)]
    assert {model.meaning_of for model in models} == {Versioned.meaning_of}


def test_many_equal_rows_are_paired_without_searching_again():
    pairing = Pairing({"5 gal": range(50_000)})
    assert sum(pairing.place("5 gal") for _ in range(100_000)) == 50_000


def test_a_fault_is_found_in_a_row_that_is_otherwise_like_sound_ones(shop):
    rows = [
        "2025-04-01,B1,XYL,1,gal",
        "2025-04-02,B1,PAINT,1,gal",
        "2025-04-01,B1,PAINT,1,gal",
        "2025-04-01,B1,XYL,1,each",
        "2025-04-02,B1,XYL,1,each",
        "2199-04-01,B1,XYL,1,gal",
        "2199-04-01,B1,PAINT,1,gal",
        "2025-04-01,B1,XYL,one,gal",
        "2025-04-02,B1,XYL,one,gal",
    ]
    file = "\n".join(["date,operation,material,quantity,unit", *rows])
    assert take(shop, "usage", file) == [5, 6, 7, 8, 9, 10]


class Watched(Usage):
    """Notes which fields are read."""

    class Meta:
        abstract = True

    def __getattribute__(self, name):
        super().__getattribute__("__dict__").setdefault("read", set()).add(name)
        return super().__getattribute__(name)


def test_the_rules_and_the_reach_of_usage_read_no_column_but_those_that_it_lists(shop):
    columns = {field.attname for field in Usage._meta.concrete_fields} - {"facility_id"}
    entry = Usage.objects.first()
    entry.__class__ = Watched
    entry.reach()
    assert {"day"} <= entry.read & columns <= set(Usage.reach_columns)
    assert not list(entry.problems())
    assert entry.read & columns <= {name for group in Usage.rule_groups for name in group}
