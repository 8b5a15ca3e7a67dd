import errno
import hashlib
import json
import os
import shutil
import stat
import zipfile

import pytest
from django.db.migrations.recorder import MigrationRecorder

from backups import backing_up
from backups.backing_up import back_up
from backups.errors import BackupError
from facilities.models import Facility


def test_a_backup_is_private_and_can_be_read_without_coatledger(shop_backup, db):
    assert stat.S_IMODE(shop_backup.stat().st_mode) == 0o600
    with zipfile.ZipFile(shop_backup) as archive:
        manifest = json.loads(archive.read("coatledger-backup.json"))
        member = archive.read("tables/facilities_facility.copy")
    assert manifest["format"] == 1
    assert len(manifest["migrations"]) == MigrationRecorder.Migration.objects.count()
    assert (
        manifest["sha256"]["tables/facilities_facility.copy"] == hashlib.sha256(member).hexdigest()
    )
    columns, cells = manifest["tables"]["facilities_facility"], member.decode().split("\t")
    assert dict(zip(columns, cells, strict=True))["name"] == "Made-up shop"


def test_sign_ins_and_the_secret_key_stay_behind(staff, settings, data_folder, tmp_path):
    (data_folder / "secret-key").write_text(settings.SECRET_KEY)
    back_up(tmp_path / "all.zip")
    with zipfile.ZipFile(tmp_path / "all.zip") as archive:
        everything = b"".join(map(archive.read, archive.namelist())).decode()
    assert "Made-up shop" in everything
    assert staff.session.session_key not in everything
    assert settings.SECRET_KEY not in everything


def _fail_to_sync(patch):
    def no_space(handle):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    patch.setattr(os, "fsync", no_space)


def _fill_up_in_the_middle_of_a_table(patch):
    usage = shutil.disk_usage(".")
    free = iter([usage.free] * 30 + [0])
    patch.setattr(backing_up.tables, "CHUNK", 1)
    patch.setattr(shutil, "disk_usage", lambda path: usage._replace(free=next(free)))


@pytest.mark.parametrize(
    ("fault", "message"),
    [(_fail_to_sync, "No space left"), (_fill_up_in_the_middle_of_a_table, "disk is full")],
)
def test_a_full_disk_is_named_and_the_earlier_file_stays(
    shop, data_folder, monkeypatch, fault, message
):
    path = data_folder / "all.zip"
    path.write_text("Yesterday's")
    fault(monkeypatch)
    with pytest.raises(BackupError, match=message):
        back_up(path)
    assert [each.read_text() for each in data_folder.iterdir()] == ["Yesterday's"]
    assert Facility.objects.get() == shop


def test_it_needs_a_folder_and_replaces_only_an_ordinary_file(db, tmp_path):
    with pytest.raises(BackupError, match="No such file or directory"):
        back_up(tmp_path / "unmounted" / "all.zip")
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(BackupError, match="not an ordinary file"):
        back_up(tmp_path / "pipe")


def test_a_release_does_not_back_up_a_database_that_is_ahead_of_it(db, tmp_path):
    MigrationRecorder.Migration.objects.create(app="records", name="yet_to_be_written")
    with pytest.raises(BackupError, match="newer release"):
        back_up(tmp_path / "all.zip")
