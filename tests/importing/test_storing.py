"""All or nothing, nothing twice, remembered, and undone as a whole."""

from datetime import date, datetime
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError

from compliance.models import Finding
from compliance.refresh import refresh
from facilities import history
from facilities.models import ClosedMonth, Operation, StoredFile
from records.importing.answers import Ask
from records.importing.undoing import undo
from records.models import Import, Material, Mix, Temperature, Usage
from tests import plants
from tests.importing.files import Reading, importer, store
from tests.plants import AUTHOR, coded, edit


def log(*gallons, product="XYL"):
    rows = (f"4/{day}/2025,B1,{product},{each}" for day, each in enumerate(gallons, start=13))
    return "\n".join(["Date,Booth,Product,Gallons", *rows])


def april():
    entries = Usage.objects.live().filter(day__month=4).order_by("day", "quantity")
    return [str(entry.quantity) for entry in entries]


def undone(stored):
    undo(stored, AUTHOR, "Wrong file")
    refresh(stored.facility_id)


def test_an_import_is_kept_with_its_original(shop):
    stored = store(shop, "usage", log(1, 2))
    assert StoredFile.read(stored.sha256).decode() == log(1, 2)
    assert "file: 2 added" in stored.summary


def test_one_bad_row_stores_none(shop):
    run = importer(shop, "usage", log(1, "two"), create={"NEW": "thinner"})
    assert run.store() is None
    assert (april(), Import.objects.count(), Material.objects.count()) == ([], 0, 4)


def test_the_same_file_or_a_longer_one_adds_nothing_twice(shop):
    store(shop, "usage", log(1, 2))
    assert store(shop, "usage", log(1, 2)) is None
    store(shop, "usage", log(1, 2, 3))
    assert (april(), Import.objects.count()) == (["1", "2", "3"], 2)


def test_overlapping_logger_files_add_nothing_twice(oxidizers):
    def readings(*hours):
        return "Time,Temp (F)\n" + "\n".join(f"2025-02-03 0{hour}:00,15{hour}0" for hour in hours)

    answers = {"values": {"device": "BLOCK"}, "coating_hours": "always"}
    store(oxidizers, "temperatures", readings(1, 2), **answers)
    store(oxidizers, "temperatures", readings(2, 3), **answers)
    assert sorted(Temperature.objects.values_list("temperature", flat=True)) == [1510, 1520, 1530]


def test_a_match_is_remembered_until_its_import_is_undone(shop):
    assert Reading(shop, "usage", log(1, product="Xylol")).asked == {Ask.MATCHES}
    stored = store(shop, "usage", log(1, product="Xylol"), matches={"xylol": "XYL"})
    assert Reading(shop, "usage", log(1, 2, product="XYLOL")).of("material") == ["XYL", "XYL"]
    undone(stored)
    assert Reading(shop, "usage", log(1, product="Xylol")).asked == {Ask.MATCHES}


def test_a_mapping_is_remembered_for_files_with_the_same_headings(shop):
    file = "Date,Booth,Stuff,Gallons\n04/05/2025,B1,XYL,1"
    store(shop, "usage", file, columns={"material": "Stuff"}, dates="dmy")
    again = Reading(shop, "usage", file.replace("04/", "06/"))
    assert again.of("date material") == ["2025-05-06 XYL"]
    assert "used the answers given for file" in again.notes
    assert Reading(shop, "usage", file.replace("Booth", "Line")).asked == {Ask.COLUMNS}


def test_a_name_that_two_materials_share_is_asked_about(shop):
    store(shop, "materials", "code,name,kind\nR1,Red,coating\nR2,Red,coating")
    assert "could be R1 or R2" in Reading(shop, "usage", log(1, product="red")).faults[0].message


def test_undoing_brings_back_the_results_and_lets_the_file_in_again(shop):
    before = plants.exported(shop)
    file = """
        date,operation,material,quantity,unit,id
        2025-04-01,B1,NEW,1,gal,A
        2025-04-02,B1,XYL,2,gal,
    """
    stored = store(shop, "usage", file, create={"NEW": "thinner"})
    assert plants.exported(shop) != before

    undone(stored)
    assert plants.exported(shop) == before
    assert not Material.objects.live().filter(code="NEW").exists()
    assert "Wrong file" in history.changes(Usage.objects.get(quantity=2))[0].reason

    store(shop, "usage", file, create={"NEW": "coating"})
    assert april() == ["1", "2"]


def test_undoing_puts_back_what_was_corrected_or_voided(shop):
    store(shop, "usage", log(5) + "\n4/13/2025,B1,XYL,3")
    stored = store(shop, "usage", log(9), replace_because="Recounted")
    assert april() == ["9"]
    undone(stored)
    assert april() == ["3", "5"]


def test_undoing_leaves_other_entries_alone(shop):
    stored = store(shop, "usage", log(1))
    plants.enter(shop, "2025-04-20", "B1", "XYL", "4")
    undone(stored)
    assert april() == ["4"]
    with pytest.raises(ValidationError, match="voided"):
        undone(stored)


def test_undoing_does_not_lose_a_later_correction(shop):
    stored = store(shop, "usage", log(1, 2))
    entry = Usage.objects.get(quantity=2)
    entry.quantity = Decimal(3)
    with edit(shop) as editor:
        editor.correct(entry, "Recounted")
    with pytest.raises(ValidationError, match="corrected since"):
        undone(stored)
    assert april() == ["1", "3"]


def test_what_other_records_rely_on_cannot_be_undone(shop):
    stored = store(shop, "operations", "code,start,workdays\nB9,1/1/2025,Monday to Friday")
    entry = plants.enter(shop, "2025-04-01", "B9", "XYL", "1")
    with pytest.raises(ValidationError, match="relies on it"):
        undone(stored)
    with edit(shop) as editor:
        editor.void(entry, "Wrong booth")
    undone(Import.objects.get())
    assert not Operation.objects.live().filter(code="B9").exists()
    assert {finding.state for finding in Finding.objects.filter(operation__code="B9")} == {
        "resolved"
    }


def test_a_mix_is_undone_with_its_recipe(shop):
    undone(store(shop, "mixes", "Mix,Component,Parts\nHALF,PAINT,1\n,XYL,1"))
    assert [mix.code for mix in Mix.objects.live()] == ["THINNED"]
    assert coded(Mix, shop, "THINNED").recipes.get().voided is False


def test_the_facilitys_own_row_can_be_corrected_and_put_back(shop):
    file = "code,name,timezone\nSHOP,Renamed,america/chicago"
    assert Reading(shop, "facility", file.replace("SHOP", "OTHER")).faults[0].column == "code"
    undone(store(shop, "facility", file, replace_because="New owner"))
    shop.refresh_from_db()
    assert (shop.name, shop.version) == ("Made-up shop", 3)


def test_a_closed_month_takes_no_new_row_but_its_file_still_loads(shop):
    stored = store(shop, "usage", log(1))
    bounds = [datetime(2025, month, 1, tzinfo=shop.zone) for month in (4, 5)]
    with edit(shop) as editor:
        editor.add(
            ClosedMonth(month=date(2025, 4, 1), began=bounds[0], ended=bounds[1], signed_by="x")
        )

    assert store(shop, "usage", log(1)) is None
    [fault] = Reading(shop, "usage", log(1, 2)).faults
    assert (fault.row, fault.column, fault.message[:20]) == (3, "date", "April 2025 is closed")
    with pytest.raises(ValidationError, match="is closed"):
        undone(stored)
