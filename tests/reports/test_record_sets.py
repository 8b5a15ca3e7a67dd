"""A record set holds everything, and `load` makes the same tables and results of it."""

import json
from datetime import date
from decimal import Decimal

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from compliance.closing import signing
from compliance.models import Excursion, Finding
from facilities.csv_text import as_csv
from facilities.editing import Author, editing
from facilities.history import content_fields
from facilities.models import Attachment, StoredFile
from records.importing.tables import TABLES
from records.importing.text import guarded, unguarded
from records.models import Material, Mix, Recipe, StackTest, Supply, Usage
from reports.csv_files import excursions_csv
from reports.record_sets.writing import ExportError
from tests import plants
from tests.cases.test_cases import CASES, assert_as_expected
from tests.reports import sets
from tests.reports.sets import export, faults, installation, load_files, rows
from voc_engine.spans import month_of

ODD_CODES = [
    *("Total", "Grand total", "Average", "# x", "// x", "*", "Notes:", "end", "Paint line 2"),
    *("=1+1", '="x"', "'=x", "-", "@a", '"', "''", "ditto", "n/a", "gal", "007", "code", "a;b;c;d"),
]
ODD_NOTES = [*ODD_CODES, " a ", "a '", "\u200bb\xa0", '" ,', "a\r\nb\rc\nd", "#panic()", "<b>ü</b>"]


def stored(facility):
    """Every field of every record in force, read from the models and not by the export."""

    def words(record, field):
        value = getattr(record, field.name)
        if field.name == "components":
            return record.get_components_display()
        return value.code if field.is_relation and value else str(value)

    models = {*(table.model for table in TABLES.values()), Recipe} - {type(facility)}
    records = {model: model.objects.of(facility).live().select_related() for model in models}
    return {
        model.__name__: sorted(
            [str(words(record, field)) for field in content_fields(model)] for record in each
        )
        for model, each in (records | {type(facility): [facility]}).items()
    }


def assert_survives(make):
    with installation():
        facility = make()
        before, files = stored(facility), export(facility)
    assert faults(files) == []
    with installation():
        facility = load_files(files)
        assert stored(facility) == before
        assert plants.exported(facility) == rows(files, "results")
        excursions = "".join(excursions_csv(Excursion.objects.all()))
        assert excursions.encode() == files["excursions.csv"]
    return files


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_case_survives_export_verify_and_load(db, case):
    files = assert_survives(lambda: sets.load(case))
    for expected in case.glob("expected/*.csv"):
        assert_as_expected(rows(files, expected.stem), expected)


def test_every_field_of_every_table_has_a_column():
    for table in TABLES.values():
        written = {name for column in table.columns for name in column.fields}
        fields = {field.name for field in content_fields(table.model)}
        # A share's supply is written as its code.
        assert fields - written - {"voided", "supply"} == set(), table.name


def test_what_has_no_rows_of_its_own_survives_and_what_is_voided_does_not(db):
    def make():
        facility = plants.load(plants.EVERY_TABLE)
        with plants.edit(facility) as editor:
            editor.add(Supply(code="SPARE", name="Not yet piped in"))
            editor.add(Mix(code="OLD", retired=True))
            editor.void(Recipe.objects.get(), "Never mixed so")
            editor.void(Usage.objects.get(material__code="XYL"), "Entered twice")
        return facility

    files = assert_survives(make)
    assert [row["material"] for row in rows(files, "usage")] == ["PAINT", "PAINT", "THINNED"]
    assert b"Entered twice" in files["history.csv"]


def test_the_runs_of_a_voided_test_are_left_out(db):
    facility = plants.load(plants.CONTROLLED)
    with plants.edit(facility) as editor:
        editor.void(StackTest.objects.get(), "Another plant's")
    files = export(facility)
    assert (rows(files, "test-runs"), faults(files)) == ([], [])


def test_odd_text_survives_in_every_kind_of_cell(db):
    def table(headings, each, texts=ODD_CODES):
        cells = (each(guarded(text)) for text in texts)
        return "".join(as_csv(headings.split(), cells)).replace("\r\n", "\n")

    day = "2025-03-03"
    tables = {
        "facility": "code,name,timezone,address,permit\nTotal,Total,EST,# x,n/a",
        "operations": table("code start", lambda x: [x, day]),
        "operation-changes": table("operation from", lambda x: [x, day]),
        "materials": table("code kind name supplier", lambda x: [x, "coating", x, x]),
        "analyses": table("material lot approval", lambda x: [x, x, x]),
        "idle": table("operation from to", lambda x: [x, day, day]),
        "devices": table("code kind", lambda x: [x, "thermal"]),
        "controls": table("operation device from", lambda x: [x, x, day]),
        "outages": table("device from to reason", lambda x: [x, day, day, x]),
        "tests": table("code device date", lambda x: [x, x, day]),
        "test-runs": table("test run minutes", lambda x: [x, x, 60]),
        "temperatures": table("device time unit logged_as", lambda x: [x, f"{day}T06:00", "F", x]),
        "viscosities": table("operation date viscosity unit", lambda x: [x, day, 24, x]),
        "usage": table("date operation material quantity unit", lambda x: [day, x, x, 1, "gal"]),
    }

    def make():
        facility = plants.load(tables)
        with plants.edit(facility) as editor:
            for note in ODD_NOTES:
                text = {"note": note, "lot": note, "reference": note}
                editor.add(plants.entry(facility, "2025-03-04", "Total", "Total", 1, **text))
        return facility

    files = assert_survives(make)
    for name in tables.keys() - {"facility", "usage"}:
        assert len(rows(files, name)) == len(ODD_CODES), name
    assert [unguarded(row["note"]) for row in rows(files, "usage") if row["id"]] == ODD_NOTES
    for name in (name for name in files if name.endswith(".csv")):
        cells = [cell for row in rows(files, name[:-4]) for cell in row.values()]
        assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))], name


def test_odd_codes_of_mixes_and_supplies_survive(db):
    def make():
        facility = plants.load(plants.SHOP)
        paint = plants.coded(Material, facility, "PAINT")
        with plants.edit(facility) as editor:
            for code in ODD_CODES:
                editor.add(Supply(code=code, name=code))
                editor.add(mix := Mix(code=code, name=code))
                recipe = Recipe(mix=mix)
                recipe.set_parts([(paint, Decimal(1))])
                editor.add(recipe)
        return facility

    assert len(rows(assert_survives(make), "mixes")) == len(ODD_CODES) + 2


@settings(max_examples=300)
@given(st.text("'\"=- \tdito”x", max_size=7))
@example("''")
def test_the_guard_can_always_be_undone(text):
    assert unguarded(guarded(text)) == text
    assert guarded(text) == guarded(text).strip()


def test_no_result_in_a_set_is_waiting_for_its_job(shop):
    with editing(shop, plants.AUTHOR) as editor:
        editor.add(plants.entry(shop, "2025-03-03", "B1", "XYL", 10))
    [daily] = [row for row in rows(export(shop), "results") if row["requirement"] == "DAILY"]
    # (30 + 70) lb in 20 gal.
    assert (daily["value"], daily["status"]) == ("5", "exceeds")


def test_a_set_holds_findings_signatures_and_attachments(shop):
    plants.enter(shop, "2025-03-03", "B1", "XYL", 10)
    plants.attach(shop, b"%PDF made up")
    Attachment.objects.update(name="../facility.csv")
    Finding.objects.filter(kind="exceedance").update(cause="=Thinned twice")
    with editing(shop, Author(plants.member(shop, "manager"), "page")) as editor:
        signing.sign(editor, month_of(date(2025, 3, 1)))
    files = export(shop)

    [finding] = [row for row in rows(files, "findings") if row["kind"] == "exceedance"]
    assert (finding["requirement"], finding["cause"]) == ("DAILY", "'=Thinned twice")
    assert [row["month"] for row in rows(files, "sealed-months")] == ["2025-03-01"]
    sealed = {row["requirement"]: row["value"] for row in rows(files, "sealed-results")}
    assert Decimal(sealed["DAILY"]) == 5
    [attachment] = rows(files, "attachments")
    assert (attachment["file"], attachment["name"]) == (
        "attachments/1-.._facility.csv",
        "../facility.csv",
    )
    assert files[attachment["file"]] == b"%PDF made up"
    assert json.loads(files["manifest.json"])["as_of"] == str(shop.today())
    assert b"Checksums are not a signature" in files["README.txt"]
    assert load_files(files) == shop


def test_a_damaged_attachment_is_named(shop):
    StoredFile.objects.create(sha256="0" * 64, content=b"Not what it was")
    plants.attach(shop)
    Attachment.objects.update(sha256="0" * 64)
    with pytest.raises(ExportError, match=r"sheet\.pdf"):
        export(shop)


def test_limits_on_the_whole_facility_verify_across_the_turn_of_a_year(shop):
    periods = ("day", "30-days", "month", "accounting-month")
    plants.load(
        {
            "accounting-months": "start\n2025-12-08\n2026-01-05\n2026-02-02",
            "requirements": "code,operation,method,period,limit,unit,from\n"
            + "".join(f"{each},,voc-emitted,{each},40,lb,2025-01-01\n" for each in periods),
            "usage": "date,operation,material,quantity,unit\n"
            "2025-12-31,B1,PAINT,10,gal\n2026-01-01,TANK,PAINT,5,gal",
        }
    )
    # 15 gal at 3 lb, of which two thirds were used in the year before.
    assert plants.result(shop, "accounting-month", "2026-01-04").value == 45
    assert sets.faults(sets.export(shop)) == []
