"""What a release has stored opens whole in every later one.

The files in `released/` are never made again, and never edited. If this fails, mend the program.
A release that changes what is stored adds a folder of its own.

Each folder has a backup of a made-up shop, and the record set that the same release exported just
before it. Only a corrected wrong result is a reason to expect something else than they hold.
"""

import csv
import io
import json
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import pytest
import time_machine
from django.conf import global_settings
from django.test import Client, override_settings

from backups import schema, tables
from backups.restoring import restore
from compliance.closing.seals import restatements
from compliance.models import Finding
from compliance.refresh import refresh
from facilities import presets
from facilities.models import ClosedMonth, Facility
from facilities.releases import known_migrations
from filings.models import Filing
from reports.record_sets.verifying import verify
from reports.record_sets.writing import write_record_set
from reports.selection import Selection
from tests import plants
from tests.backups.conftest import then_undone
from tests.pages import url

pytestmark = pytest.mark.django_db

RELEASES = sorted(Path(__file__).with_name("released").iterdir())
TOKEN = "coatledger_" + "0" * 64
# Django adds to these for each new model, and nothing of a plant's is in them.
DJANGOS_OWN = {"auth_permission", "django_content_type"}
# Columns that a later migration has reshaped or dropped, by table. The record set covers them.
RESHAPED = {}
# Sentences that a release words as it reads the records, by file.
WORDING = {"results.csv": {"note"}, "findings.csv": {"summary"}}
# Findings that a release overlooked, and that a recompute now adds: kind, operation and first day.
OVERLOOKED = {
    # Thinner in a mix, from a shared supply, with no reading after it.
    "0.1.0": [("viscosity", "TANK", "2026-10-07")],
}


def members_of(file):
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


class Release:
    def __init__(self, folder):
        self.folder = folder
        self.backup = members_of(folder / "backup.zip")
        self.manifest = json.loads(self.backup["coatledger-backup.json"])
        self.record_set = members_of(folder / "record-set.zip")


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def release(request, django_db_setup, django_db_blocker, tmp_path_factory):
    """Restored on the day of its backup, since results run up to today."""
    release = Release(request.param)
    release.home = tmp_path_factory.mktemp("restored")
    then = datetime.fromisoformat(release.manifest["made_at"]) + timedelta(minutes=1)
    with time_machine.travel(then), django_db_blocker.unblock(), then_undone():
        with override_settings(DATA_FOLDER=release.home):
            restore(release.folder / "backup.zip")
        yield release


def test_it_is_migrated_and_every_row_is_as_it_was(release):
    assert schema.applied() >= known_migrations()
    tables.ignore_server_habits()
    for table in release.manifest["tables"].keys() - DJANGOS_OWN:
        columns = release.manifest["tables"][table]
        kept = [column for column in columns if column not in RESHAPED.get(table, ())]
        lines = release.backup[f"tables/{table}.copy"].splitlines()
        rows = [dict(zip(columns, line.split(b"\t"), strict=True)) for line in lines]
        expected = sorted(b"\t".join(row[column] for column in kept) for row in rows)
        assert sorted(b"".join(tables.copy_out(table, kept)).splitlines()) == expected, table


@pytest.mark.parametrize("recomputed", [False, True], ids=["as stored", "recomputed"])
def test_every_record_result_and_attachment_is_exported_as_it_was(release, recomputed):
    shop, file = Facility.objects.get(), io.BytesIO()
    if recomputed:
        refresh(shop.pk, everything=True)
    write_record_set(Selection(shop), file)
    now = members_of(file)
    overlooked = OVERLOOKED.get(release.folder.name, []) if recomputed else []
    added = {
        str(Finding.objects.get(kind=kind, operation__code=line, first_day=day).pk)
        for kind, line, day in overlooked
    }

    for name, then in release.record_set.items():
        if name.startswith("attachments/"):
            assert now[name] == then
        elif name.endswith(".csv"):
            # Later releases may add columns.
            columns = set(next(csv.reader(io.StringIO(then.decode())))) - WORDING.get(name, set())
            rows = [row for row in _cells(now[name], columns) if _finding_of(row) not in added]
            # The backup's history ends with one more event, the export of that record set.
            assert (rows[:-1] if name == "history.csv" else rows) == _cells(then, columns), name


def _finding_of(row):
    return row["key"] if row.get("table") == "finding" else row.get("finding")


def _cells(content, columns):
    return [{name: row[name] for name in columns} for row in plants.rows_of(content.decode())]


def test_its_token_reads_the_results_that_were_worked_out_by_hand(release):
    client = Client(headers={"Authorization": f"Bearer {TOKEN}"})
    results = client.get("/api/v1/facilities/SHOP/results/?requirement=DAILY").json()["results"]
    # PAINT has 3 lb of VOC in a gallon, and XYL 7. The limit is 3.5.
    assert [(each["end"], each["value"], each["status"]) for each in results] == [
        ("2026-10-05", "5", "exceeds"),  # (10 × 3 + 10 × 7) / 20
        ("2026-11-02", "3", "complies"),
        ("2026-11-04", "4", "exceeds"),  # (6 × 3 + 2 × 7) / 8
        ("2026-11-05", "3", "complies"),
    ]


def test_its_manager_signs_in_and_finds_the_month_signed_and_the_reports_filed(release, settings):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    shop, client = Facility.objects.get(), Client()
    client.post("/sign-in/", {"username": "manager", "password": "a made-up passphrase"})

    refresh(shop.pk, everything=True)
    [october] = ClosedMonth.objects.of(shop).live()
    assert (str(october.month), restatements(october)) == ("2026-10-01", [])
    filings = Filing.objects.of(shop)
    assert sorted(str(filing.first_day) for filing in filings) == ["2026-10-01", "2026-11-01"]
    for filing in filings:
        assert client.get(filing.get_absolute_url()).status_code == 200
        assert client.get(url("filing-pdf", shop, filing.pk)).getvalue().startswith(b"%PDF")


def test_its_presets_are_read_and_its_record_set_verifies(release, settings):
    settings.DATA_FOLDER = release.home
    assert presets.rules()[-1].title == "A made-up rule"
    with (release.folder / "record-set.zip").open("rb") as file:
        found = verify(file)
    assert (found.faults, found.results) == ([], 39)
