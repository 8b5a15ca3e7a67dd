"""Adding, correcting and voiding single rows."""

import json

import pytest

from api.resources import RESOURCES
from facilities.models import StaleMark
from records.importing.tables import TABLES
from records.models import Usage
from tests.api.calls import PAINT, Caller, faults, reading


def test_every_table_and_column_of_the_files_is_offered(api):
    offered = {each.name: set(api.rows(f"{each.name}/")[0]) for each in RESOURCES}
    offered["facility"] = set(api.read(""))
    offered["mixes"] |= offered["recipes"] | set(api.rows("recipes/")[0]["materials"][0])
    offered["supplies"] |= offered["shared-supplies"]
    offered["mix-names"] = offered["mixes"]
    assert [
        (name, heading)
        for name, table in TABLES.items()
        for heading in table.headings
        if heading not in offered[name]
    ] == []


def test_a_row_comes_back_by_codes_with_its_author_and_marks_results_stale(plant):
    station = Caller.with_role(plant, "staff", "station")
    sent = PAINT | {"operation": "b1", "material": "THINNED", "quantity": "2.50", "id": "7"}
    row = station.read(station.add("usage", sent))

    assert row.pop("entered_at")[-6:] in {"-05:00", "-06:00"}
    assert row == {
        "key": Usage.objects.get(reference="7").pk,
        **{"date": "2025-03-04", "operation": "B1", "material": "THINNED"},
        **{"quantity": "2.50", "unit": "gal", "bypassed": False, "id": "7"},
        **{"lot": None, "coat": None, "application": None, "note": None},
        **{"version": 1, "voided": False, "entered_by": "station", "entered_via": "api"},
    }
    assert "entered by station" in StaleMark.objects.get(operation__code="B1").cause


def test_the_senders_id_is_never_taken_for_the_key(api):
    other = api.rows("usage/")[0]
    mine = api.read(api.add("usage", PAINT | {"id": str(other["key"])}))

    assert mine["key"] != other["key"]
    assert api.read(f"usage/{other['key']}/") == other
    assert api.rows(f"usage/?id={other['key']}") == [mine]
    assert set(faults(api.post("usage/", PAINT | {"key": other["key"]}))) == {(None, "key")}


@pytest.mark.parametrize("digits", ["0.20", "0.1234567890123456789012345678901", "12345678901.10"])
@pytest.mark.parametrize("quote", ['"', ""])
def test_a_decimal_keeps_every_digit_as_a_string_or_a_number(api, digits, quote):
    body = json.dumps(PAINT | {"quantity": "?"}).replace('"?"', f"{quote}{digits}{quote}")
    assert api.read(api.add("usage", body.encode()))["quantity"] == digits


@pytest.mark.parametrize("note", ["=1+1", "'=1+1", "-5 °F", "Füller 🎨"])
def test_text_is_kept_as_it_is_sent(api, note):
    assert api.read(api.add("usage", PAINT | {"note": note}))["note"] == note
    assert Usage.objects.latest("pk").note == note


@pytest.mark.parametrize(
    ("change", "column", "words"),
    [
        ({"quantity": "-1"}, "quantity", "cannot be negative"),
        ({"quantity": "1,5"}, "quantity", "not a number"),
        ({"quantity": "NaN"}, "quantity", "not a number"),
        ({"quantity": "1e400"}, "quantity", "too large"),
        ({"quantity": True}, "quantity", "must be a string"),
        ({"quantity": None}, "quantity", "may not be null"),
        ({"unit": "bucket"}, "unit", "not one of: gal"),
        ({"unit": "each"}, "unit", "no container size"),
        ({"date": "2199-01-01"}, "date", "future"),
        ({"date": "03/04/2025"}, "date", "not a date"),
        ({"date": "2025-03"}, "date", "count it twice"),
        (
            {"operation": "B9"},
            "operation",
            "no operation or shared supply with the code “B9”",
        ),
        ({"operation": "Booth 1"}, "operation", "with the code “Booth 1”"),
        ({"material": "PA-INT"}, "material", "with the code “PA-INT”"),
        ({"operation": "MAIN"}, "operation", "no shares"),
        ({"bypassed": "no"}, "bypassed", "true or false"),
        ({"bypass": True}, "bypass", "not one of: date"),
        ({"note": "a\0b"}, "note", "NUL"),
        ({"note": "x" * 2001}, "note", "2000 characters"),
    ],
)
def test_a_bad_entry_is_refused_with_its_column_and_cause(api, change, column, words):
    before = Usage.objects.count()
    found = faults(api.post("usage/", PAINT | change))
    assert list(found) == [(None, column)]
    assert words in found[None, column]
    assert Usage.objects.count() == before


@pytest.mark.parametrize(
    "body",
    [b"{", b"[]", b"null", b"", b"\xff", b'{"note": "\\ud800"}', b'{"quantity": NaN}', b"[" * 9999],
    ids=range(8),
)
def test_a_body_that_is_no_row_is_refused(api, body):
    answer = api.post("usage/", body)
    assert answer.status_code == 400
    assert set(answer.json()) == {"code", "detail", "errors"}


def test_a_body_that_is_ambiguous_too_large_or_not_json_is_refused(api):
    twice = json.dumps(PAINT).replace("{", '{"quantity": "200", ').encode()
    assert "'quantity' is given twice" in api.post("usage/", twice).json()["detail"]
    assert api.post("usage/bulk/", b" " * 5_000_001).status_code == 413
    assert api.client.post(f"{api.base}usage/", PAINT).status_code == 415
    assert set(faults(api.post("usage/?dry_run=yes", PAINT))) == {(None, "dry_run")}


RECOVERED = {"device": "CARB", "date": "2025-03-04", "quantity": "1", "unit": "lb"}
SWAPPED = {"material": "NODATA", "voc_actual": "3", "voc_less_water": "2", "content_unit": "lb/gal"}


@pytest.mark.parametrize(
    ("table", "row", "column"),
    [
        ("idle", {"operation": "B1", "from": "2025-04-01", "to": "2125-04-01"}, "to"),
        ("analyses", SWAPPED, "voc_actual"),
        ("temperatures", reading(9, device="CARB"), "device"),
        ("tests", {"code": "T2", "device": "CARB", "date": "2025-02-01"}, "device"),
        ("recovery", RECOVERED | {"device": "RTO"}, "device"),
        ("recovery", RECOVERED | {"meter_reading": "1"}, "meter_reading"),
        ("materials", {"code": "paint", "kind": "coating"}, "code"),
    ],
)
def test_what_a_page_would_refuse_is_refused(api, table, row, column):
    assert list(faults(api.post(f"{table}/", row))) == [(None, column)]


def test_the_facility_is_corrected_like_a_row(api):
    assert "year ahead" in faults(api.correct("", records_from="2125-01-01"))[None, "records_from"]
    assert "not a time zone" in faults(api.correct("", timezone="Mars"))[None, "timezone"]
    assert api.correct("", permit="P-1", seen_version=1).json()["version"] == 2
    assert [each["row"]["permit"] for each in api.read("history/")["versions"]] == [None, "P-1"]


def test_a_correction_changes_only_what_is_sent_and_history_keeps_each_version(api, plant):
    row = api.add("usage", PAINT | {"lot": "L1", "note": "Kept"})
    Caller.with_role(plant, "staff").correct(row, material="THINNED", quantity="2.0", lot=None)
    voided = api.void(row, seen_version=2).json()

    assert (voided["voided"], voided["version"], voided["note"]) == (True, 3, "Kept")
    versions = api.read(f"{row}history/")["versions"]
    assert [(each["by"], each["change_reason"], set(each["changed"])) for each in versions] == [
        ("manager", None, set()),
        ("staff", "Misread", {"material", "quantity", "lot"}),
        ("manager", "Not ours", {"voided"}),
    ]
    first, second, last = (each["row"] for each in versions)
    assert (first["material"], first["quantity"], first["lot"]) == ("PAINT", "2", "L1")
    assert (second["material"], second["quantity"], second["lot"]) == ("THINNED", "2.0", None)
    assert last == voided == api.read(row)
    contexts = Usage.pgh_event_model.objects.values_list("pgh_context", flat=True)
    assert {each["via"] for each in contexts} == {"api"}


def test_a_change_needs_a_reason_and_a_row_that_is_not_voided(api):
    row = api.add("usage", PAINT | {"id": "A"})
    assert set(faults(api.send("PATCH", row, {"quantity": "3"}))) == {(None, "change_reason")}
    assert set(faults(api.void(row, change_reason=" "))) == {(None, "change_reason")}
    assert set(faults(api.correct(row, voided=True, id="B"))) == {(None, "voided"), (None, "id")}
    assert "cannot be blank" in faults(api.correct(row, unit=""))[None, "unit"]
    assert api.correct(row, quantity="2").json()["version"] == 1

    api.void(row)
    assert "has been voided" in faults(api.correct(row, quantity="3"))[None, None]
    assert "has been voided" in faults(api.void(row))[None, None]


def test_a_change_to_a_version_that_has_gone_is_a_conflict(api):
    row = api.add("usage", PAINT)
    assert api.correct(row, quantity="3", seen_version=1).status_code == 200
    for late in (api.correct(row, quantity="4", seen_version=1), api.void(row, seen_version=1)):
        assert (late.status_code, late.json()["code"]) == (409, "changed_meanwhile")
    assert [api.read(row)[name] for name in ("quantity", "voided")] == ["3", False]


def test_an_outages_reason_is_not_the_reason_for_its_correction(api):
    row = f"outages/{api.rows('outages/')[0]['key']}/"
    assert api.correct(row, hours="3").json()["reason"] == "Fan fault"
    assert api.correct(row, reason="Burner fault").json()["reason"] == "Burner fault"


def test_a_void_that_would_leave_other_rows_unsound_is_refused(api):
    row = f"test-runs/{api.rows('test-runs/?run=1')[0]['key']}/"
    assert "a run 1 that it lacks" in faults(api.void(row))[None, "run"]
    assert api.read(row)["voided"] is False


def test_a_recipe_is_sent_and_corrected_as_a_whole(api):
    parts = [{"material": "PAINT", "parts": "4.0"}, {"material": "XYL", "parts": "1"}]
    row = api.add("recipes", {"mix": "THINNED", "from": "2025-04-01", "materials": parts})
    wrong = [parts[0], {"material": "NOPE", "parts": "-1"}]

    assert set(faults(api.correct(row, materials=wrong))) == {
        (None, "materials.1.material"),
        (None, "materials.1.parts"),
    }
    assert "only once" in faults(api.correct(row, materials=parts * 2))[None, "materials"]
    api.correct(row, materials=parts[:1])
    versions = api.read(f"{row}history/")["versions"]
    assert [each["row"]["materials"] for each in versions] == [parts, parts[:1]]


def test_an_analysis_comes_back_with_its_doubts_and_its_blanks_unknown(api):
    sheet = {"material": "NODATA", "density": "1.1", "density_unit": "lb/gal", "estimate": True}
    row = api.read(api.add("analyses", sheet))
    assert (row["source"], row["estimate"], row["water_wt_pct"]) == ("formulation", True, None)
    assert "density" in row["doubts"][0].lower()
