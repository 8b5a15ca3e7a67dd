"""Writing everything to one file, while the plant goes on working."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.utils import timezone

from backups import archive, schema, tables
from backups.errors import BackupError
from backups.files import written_whole
from facilities import presets
from facilities.locks import snapshot
from facilities.releases import known_migrations

# Not the secret key. It signs only sign-ins and password links, and with it whoever found a backup
# could make a password link for the running installation.
DATA_FILES = (presets.FILE_NAME,)
# The database may share the disk, and stops if that fills up.
LEFT_FREE = 100 * 1024**2


def back_up(path: Path) -> None:
    columns = tables.backed_up()
    files = [file for name in DATA_FILES if (file := Path(settings.DATA_FOLDER, name)).exists()]
    with written_whole(path) as draft, snapshot(), ExitStack() as copies:
        tables.ignore_server_habits()
        # Before the first query, which takes the snapshot. It holds up a migration, and no entry.
        tables.run(f"LOCK TABLE {tables.quoted(*columns)} IN ACCESS SHARE MODE")
        manifest = archive.Manifest(
            release=version("coatledger"),
            made_at=timezone.now().isoformat(timespec="seconds"),
            migrations=_migrations(),
            tables=columns,
            files=[file.name for file in files],
        )
        members: dict[str, Iterable[bytes]] = {
            archive.file_member(file.name): [file.read_bytes()] for file in files
        }
        for table, names in columns.items():
            # A COPY that is left open by a failure would keep the transaction from ending.
            rows = copies.enter_context(closing(tables.copy_out(table, names)))
            members[archive.table_member(table)] = _while_there_is_room(rows, path)
        archive.write(draft, manifest, members)


def _migrations() -> list[str]:
    applied = schema.applied()
    if applied - known_migrations():
        # This release would leave out the tables and columns that it does not know.
        raise BackupError("A newer release has upgraded the database. Back up with that release.")
    return sorted(applied)


def _while_there_is_room(chunks: Iterable[bytes], path: Path) -> Iterator[bytes]:
    for chunk in chunks:
        if shutil.disk_usage(path.parent).free < LEFT_FREE + len(chunk):
            raise BackupError(
                f"{path} could not be written: its disk is full, or within "
                f"{LEFT_FREE // 1024**2} MB of it."
            )
        yield chunk
