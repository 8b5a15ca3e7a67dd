"""`verify` has no database here: pytest-django fails any query.

`format-1.zip` is the made-up shop of `plants.EVERY_TABLE`, as the first release exported it. Never
make it again: it stands for the sets that auditors hold.
"""

import io
import json
import zipfile
from pathlib import Path

import pytest

from reports.record_sets import verifying
from reports.record_sets.verifying import verify
from tests import plants
from tests.reports import sets
from tests.reports.sets import faults, replacing, with_checksums_redone

FORMAT_1 = Path(__file__).parent / "format-1.zip"
FILES = sets.unzipped(FORMAT_1.read_bytes())


def redone(name, old, new):
    return faults(with_checksums_redone(replacing(FILES, name, old, new)))


def test_a_set_of_the_first_format_still_verifies_as_of_its_own_day():
    assert json.loads(FILES["manifest.json"])["as_of"] == "2025-03-20"
    assert faults(FILES) == []


def test_a_set_of_the_first_format_still_loads(db):
    facility = sets.load(FORMAT_1)
    # (30 + 70) lb in 20 gal.
    assert plants.result(facility, "DAILY", "2025-03-03").value == 5


def test_it_may_be_unpacked_and_zipped_again_in_a_folder():
    assert faults({f"shop/{name}": content for name, content in FILES.items()}) == []


def test_any_altered_file_is_named():
    for name, content in FILES.items():
        assert faults(FILES | {name: content + b"\n"})[0].startswith(f"{name}: It was altered.")


@pytest.mark.parametrize("name", ["usage.csv", "history.csv", "manifest.json", "SHA256SUMS"])
def test_a_missing_file_is_named(name):
    rest = {other: content for other, content in FILES.items() if other != name}
    assert faults(rest)[0] == f"{name}: The file is missing."


def test_an_added_file_is_named():
    assert faults(FILES | {"attachments/2-letter.pdf": b"Approved"}) == [
        "attachments/2-letter.pdf: It was added. SHA256SUMS does not list it."
    ]


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_a_second_file_of_one_name_is_named():
    with zipfile.ZipFile(content := io.BytesIO(sets.zipped(FILES)), "a") as archive:
        archive.writestr("usage.csv", FILES["usage.csv"])
    assert verify(content).faults == ["usage.csv: There are 2 files of this name."]


def test_with_the_checksums_redone_a_changed_quantity_shows_in_its_result():
    found = redone("usage.csv", "B1,XYL,10,", "B1,XYL,0,")
    [daily] = [fault for fault in found if "DAILY ending 2025-03-03" in fault]
    assert (
        "value is 5, but the records give 3; status is exceeds, but the records give complies"
        in daily
    )


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("results.csv", "exceeds", "complies", "status is complies, but the records give exceeds"),
        ("results.csv", "DAILY,B1,2025-03-03,2025-03-03", "DAILY,B1,,", "It lacks DAILY ending"),
        ("requirements.csv", "3.5,lb/gal", "5.5,lb/gal", "limit is 3.5, but the records give 5.5"),
        ("analyses.csv", ",30,", ",20,", "DAILY ending 2025-03-03: value is 5, but"),
        ("recovery.csv", ",100,", ",200,", "ROLLING ending 2025-03-03"),
        ("supplies.csv", "TANK,,3", "TANK,,9", "ROLLING ending 2025-03-05"),
        ("temperatures.csv", ",1400,", ",1600,", "low-temperature from 2025-03-03T06:00:00-06:00"),
        ("manifest.json", '"2025-03-20"', '"2025-03-19"', "2025-03-20: The records give no such"),
        ("manifest.json", '"version": 1', '"version": 2', "needs a later Coatledger"),
        ("manifest.json", '"as_of"', '"as"', "manifest.json: It lacks 'as_of'"),
        ("usage.csv", ",10,", ",ten,", "usage.csv, row 2, column quantity: “ten” is not a number"),
        ("usage.csv", ",XYL,", ",TOL,", "no material or mix with the code “TOL”"),
        ("usage.csv", ",10,", ",10,,", "usage.csv, row 2: It does not fit the headings"),
        ("temperatures.csv", "-06:00", "", "has no offset"),
        ("requirements.csv", "3.5,lb/gal", "3.5,kg/kg", ""),
    ],
)
def test_with_the_checksums_redone_other_changes_show_too(name, old, new, said):
    assert any(said in fault for fault in redone(name, old, new))


def test_notes_are_compared_only_by_the_release_that_worded_them(monkeypatch):
    change = "results.csv", "The period is still open.", "All is well."
    monkeypatch.setattr(verifying, "this_engine", lambda: "later")
    assert redone(*change) == []
    engine = json.loads(FILES["manifest.json"])["engine"]
    monkeypatch.setattr(verifying, "this_engine", lambda: engine)
    assert any("All is well." in fault for fault in redone(*change))


def test_a_damaged_zip_is_a_fault_and_no_crash():
    content = FORMAT_1.read_bytes()
    assert verify(io.BytesIO(content[:-100])).faults == ["It is not a .zip, or it is damaged."]
    assert "README.txt" in verify(io.BytesIO(content[:90] + bytes(40) + content[130:])).faults[0]
