"""Filling an empty installation from a backup, in one transaction: all of it, or nothing."""

from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db import DataError, IntegrityError, ProgrammingError, transaction

from backups import archive, schema, tables
from backups.backing_up import DATA_FILES
from backups.errors import BackupError
from backups.files import written_whole
from facilities.locks import Lock, holding
from facilities.models import Facility, User
from facilities.releases import known_migrations


class Restored(NamedTuple):
    made_at: str
    # Files written under another name, since the data folder had a different one already.
    set_aside: list[Path]


def restore(path: Path) -> Restored:
    with archive.opened(path) as backup, holding(Lock.MIGRATING):
        _refuse_unless_empty()
        if set(backup.manifest.migrations) - known_migrations():
            raise archive.newer_release(backup.manifest.release)
        backup.check()
        try:
            return _fill_from(backup)
        except (DataError, IntegrityError, ProgrammingError) as error:
            message = f"Nothing was restored, since the database refused {path}: {error}"
            raise BackupError(message) from error


@transaction.atomic
def _fill_from(backup: archive.Archive) -> Restored:
    tables.ignore_server_habits()
    if there := tables.existing():
        # The server may be running, and someone may have begun to use it.
        tables.run(f"LOCK TABLE {tables.quoted(*there)}")
        _refuse_unless_empty()
    schema.migrate_to(backup.manifest.migrations)
    _load(backup)
    schema.migrate_on()
    return Restored(backup.manifest.made_at, _put_files_back(backup))


def _load(backup: archive.Archive) -> None:
    every_table = sorted({*tables.existing(), *backup.manifest.tables})
    with tables.unguarded(every_table):
        # Of what migrating and a first start have made, such as permissions and the administrator.
        tables.run(f"TRUNCATE {tables.quoted(*every_table)}")
        for table, columns in backup.manifest.tables.items():
            tables.copy_in(table, columns, backup.chunks(archive.table_member(table)))
            tables.reset_sequences(table)


def _refuse_unless_empty() -> None:
    """In plain SQL, since the schema may be of any age, or not there at all."""
    there = tables.existing()
    # A first start makes one administrator, who has no password yet.
    in_use = f"HAVING count(*) > 1 OR bool_or(password NOT LIKE '{UNUSABLE_PASSWORD_PREFIX}%')"
    for model, condition, what in ((Facility, "LIMIT 1", "facilities"), (User, in_use, "users")):
        table = model._meta.db_table
        if table in there and tables.run(f"SELECT 1 FROM {tables.quoted(table)} {condition}"):
            raise BackupError(
                f"This installation is not empty: it has {what}. Nothing was changed. Restore into "
                "a new data folder (COATLEDGER_HOME) or an empty database (DATABASE_URL)."
            )


def _put_files_back(backup: archive.Archive) -> list[Path]:
    set_aside = []
    for name in (name for name in DATA_FILES if name in backup.manifest.files):
        content = backup.file(name)
        path = Path(settings.DATA_FOLDER, name)
        if path.exists() and path.read_bytes() != content:
            path = path.with_name(f"{name}.restored")
            set_aside.append(path)
        with written_whole(path) as file:
            file.write(content)
    return set_aside
