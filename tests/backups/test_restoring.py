import hashlib
import json
import shutil
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest
from django.db import DatabaseError, connection, transaction
from django.db.migrations.loader import MigrationLoader

import backups.migrations
from backups import tables
from backups.backing_up import back_up
from backups.errors import BackupError
from backups.restoring import restore
from facilities.models import ClosedMonth, Facility, User
from facilities.passwords import first_administrator
from records.models import Usage
from tests import plants
from tests.backups.conftest import then_undone

pytestmark = pytest.mark.django_db

MANIFEST, USAGE = "coatledger-backup.json", "tables/records_usage.copy"
LATER_MIGRATION = """
from django.db import migrations

class Migration(migrations.Migration):
    dependencies = {leaves}
    operations = [
        migrations.RunSQL("ALTER TABLE records_usage RENAME lot TO batch"),
        migrations.RunSQL("CREATE TABLE later AS SELECT sum(quantity) FROM records_usage"),
    ]
"""


def everything():
    """Every row of every table that the database has, its constraints, indexes and triggers."""
    names = set(connection.introspection.table_names()) - {"django_migrations"}
    return {name: sorted(tables.run(f"SELECT t::text FROM {name} t")) for name in names} | {
        "constraints": sorted(
            tables.run("SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint")
        ),
        "indexes": sorted(tables.run("SELECT indexdef FROM pg_indexes")),
        "triggers": sorted(
            tables.run("SELECT tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal")
        ),
    }


def rewritten(path, copy, change):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop(MANIFEST))
    change(manifest, members)
    with zipfile.ZipFile(copy, "w") as archive:
        for name, content in (members | {MANIFEST: json.dumps(manifest)}).items():
            archive.writestr(name, content)
    return copy


def test_every_row_comes_back_and_is_guarded_as_before(tmp_path, data_folder):
    presets = data_folder / "presets.toml"
    with then_undone():
        shop = plants.load(plants.EVERY_TABLE)
        plants.member(shop, "manager")
        plants.attach(shop, bytes(range(256)))
        usage = plants.enter(shop, "2025-03-06", "B1", "PAINT", "0.20", note="\\.\n\t\\N =1 °F 漆")
        usage.quantity = Decimal("0.30")
        march = {"began": "2025-03-01 06:00Z", "ended": "2025-04-01 05:00Z", "signed_by": "M"}
        with plants.edit(shop) as editor:
            editor.correct(usage, "Weighed")
            editor.add(ClosedMonth(month="2025-03-01", **march))
        presets.write_text("# The plant's own")
        back_up(tmp_path / "all.zip")
        before = everything()
    presets.write_text("# Written since")
    first_administrator()
    connection.check_constraints()
    tables.run("ALTER TABLE records_usage ALTER id RESTART")

    restored = restore(tmp_path / "all.zip")

    assert everything() == before
    assert presets.read_text() == "# Written since"
    assert [path.read_text() for path in restored.set_aside] == ["# The plant's own"]
    assert plants.enter(shop, "2025-04-01", "B1", "PAINT", "1").pk == usage.pk + 1
    with pytest.raises(DatabaseError, match="closed month"), transaction.atomic():
        Usage.objects.filter(pk=usage.pk).update(quantity=1)


def test_a_later_release_migrates_what_it_has_loaded(shop_backup, settings, tmp_path, monkeypatch):
    leaves = MigrationLoader(None).graph.leaf_nodes()
    later = shutil.copytree(Path(backups.migrations.__file__).parent, tmp_path / "later_release")
    (later / "later.py").write_text(LATER_MIGRATION.format(leaves=leaves))
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"backups": "later_release"}
    # The later release has been started once, so its schema is ahead of the backup's.
    tables.run("ALTER TABLE records_usage RENAME lot TO batch")
    tables.run(
        "INSERT INTO django_migrations (app, name, applied) VALUES ('backups', 'later', now())"
    )

    restore(shop_backup)

    assert tables.run("SELECT * FROM later") == [(110,)]
    assert tables.run("SELECT batch FROM records_usage") == [("",), ("",)]


def test_an_installation_with_a_facility_is_refused(shop_backup, shop):
    with pytest.raises(BackupError, match="not empty: it has facilities"):
        restore(shop_backup)


def test_an_installation_that_someone_can_sign_in_to_is_refused(shop_backup):
    User.objects.create_superuser("admin", password=plants.PASSWORD)
    with pytest.raises(BackupError, match="not empty: it has users"):
        restore(shop_backup)


def _alter_a_table(manifest, members):
    members[USAGE] = members[USAGE].replace(b"\t100\t", b"\t10\t")


def _orphan_the_usage(manifest, members):
    name = "tables/records_material.copy"
    members[name], manifest["sha256"][name] = b"", hashlib.sha256(b"").hexdigest()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (_alter_a_table, "records_usage.copy does not match its checksum"),
        (lambda manifest, members: members.pop(USAGE), "is damaged.*records_usage"),
        (lambda manifest, members: manifest.pop("tables"), "is damaged"),
        (lambda manifest, members: manifest.update(format=2, release="9.0"), "newer release.* 9.0"),
        (lambda manifest, members: manifest["migrations"].append("records.next"), "newer release"),
        (lambda manifest, members: manifest.update(migrations=7), "is damaged.*manifest"),
        (lambda manifest, members: manifest.update(release=" " * 11 * 1024**2), "over 10 MB"),
        (_orphan_the_usage, "Nothing was restored.*foreign key"),
    ],
)
def test_a_bad_backup_is_refused_and_changes_nothing(shop_backup, tmp_path, change, message):
    before = everything()
    with pytest.raises(BackupError, match=message):
        restore(rewritten(shop_backup, tmp_path / "bad.zip", change))
    assert everything() == before


def test_a_file_that_is_cut_short_flawed_or_something_else_is_refused(shop_backup, tmp_path):
    whole, path = shop_backup.read_bytes(), tmp_path / "bad.zip"
    flaw = whole.index(USAGE.encode()) + 70
    for content in (b"", whole[:-100], whole[:flaw] + b"\0\0\0\0" + whole[flaw + 4 :]):
        path.write_bytes(content)
        with pytest.raises(BackupError, match="is damaged"):
            restore(path)
    zipfile.ZipFile(path, "w").close()
    with pytest.raises(BackupError, match="not a Coatledger backup"):
        restore(path)
    assert not Facility.objects.exists()
