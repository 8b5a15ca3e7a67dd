"""The backup file: a ZIP of tables and files, with a manifest. See docs/backups.md."""

import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import IO

from backups.errors import BackupError
from records.importing.reading.archives import open_archive
from records.importing.reading.grid import UnreadableError

# Raise it only together with a reader for every format before it.
FORMAT = 1
MANIFEST = "coatledger-backup.json"
CHUNK = 1024**2
# For the manifest and the data folder's files, which are read whole.
LARGEST_FILE_MB = 10


@dataclass(frozen=True)
class Manifest:
    release: str
    made_at: str
    # Each as `app.name`.
    migrations: list[str]
    # Each table's columns, in the order of its member.
    tables: dict[str, list[str]]
    # From the data folder.
    files: list[str]
    sha256: dict[str, str] = field(default_factory=dict)
    format: int = FORMAT

    def check_types(self) -> None:
        is_sound = isinstance(self.tables, dict) and isinstance(self.sha256, dict)
        if not is_sound or not all(
            isinstance(names, list) and all(isinstance(name, str) for name in names)
            for names in (self.migrations, self.files, *self.tables.values())
        ):
            raise ValueError("its manifest is not as a backup's")


def table_member(table: str) -> str:
    return f"tables/{table}.copy"


def file_member(name: str) -> str:
    return f"files/{name}"


def write(file: IO[bytes], manifest: Manifest, members: dict[str, Iterable[bytes]]) -> None:
    # The lightest compression, since a plant may be at work meanwhile.
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in members.items():
            digest = hashlib.sha256()
            with archive.open(name, "w", force_zip64=True) as member:
                for chunk in chunks:
                    digest.update(chunk)
                    member.write(chunk)
            manifest.sha256[name] = digest.hexdigest()
        archive.writestr(MANIFEST, json.dumps(asdict(manifest), indent=1))


class Archive:
    def __init__(self, path: Path, members: zipfile.ZipFile) -> None:
        self.path, self._members = path, members
        self.manifest = self._read_manifest()

    def check(self) -> None:
        """Read all of it, so that damage is found before anything is begun."""
        tables, files = self.manifest.tables, self.manifest.files
        for name in (*map(table_member, tables), *map(file_member, files)):
            for _ in self.chunks(name):
                pass

    def chunks(self, name: str) -> Iterator[bytes]:
        digest = hashlib.sha256()
        with _damage_reported(self.path), self._members.open(name) as member:
            while chunk := member.read(CHUNK):
                digest.update(chunk)
                yield chunk
        if digest.hexdigest() != self.manifest.sha256.get(name):
            raise BackupError(f"{self.path} is damaged: {name} does not match its checksum.")

    def file(self, name: str) -> bytes:
        self._refuse_if_large(file_member(name))
        return b"".join(self.chunks(file_member(name)))

    def _refuse_if_large(self, name: str) -> None:
        """A member that is read in pieces ends at its stated size, whatever it holds."""
        if self._members.getinfo(name).file_size > LARGEST_FILE_MB * 1024**2:
            raise BackupError(f"{self.path} is not a backup: {name} is over {LARGEST_FILE_MB} MB.")

    def _read_manifest(self) -> Manifest:
        if MANIFEST not in self._members.namelist():
            raise BackupError(
                f"{self.path} is not a Coatledger backup. A record set is for `load`."
            )
        self._refuse_if_large(MANIFEST)
        with _damage_reported(self.path), self._members.open(MANIFEST) as member:
            written = json.loads(member.read(LARGEST_FILE_MB * 1024**2))
            if written["format"] > FORMAT:
                raise newer_release(written["release"])
            manifest = Manifest(**written)
            manifest.check_types()
            return manifest


@contextmanager
def opened(path: Path) -> Iterator[Archive]:
    with path.open("rb") as file:
        with _damage_reported(path):
            # Rows that are much alike pack very tightly.
            members = open_archive(file, any_ratio=True)
        yield Archive(path, members)


def newer_release(release: str) -> BackupError:
    return BackupError(
        f"This backup was made by a newer release of Coatledger, {release}. "
        "Restore it with that release or a later one."
    )


@contextmanager
def _damage_reported(path: Path) -> Iterator[None]:
    unreadable = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
    try:
        yield
    except (*unreadable, UnreadableError, KeyError, TypeError, ValueError) as error:
        raise BackupError(f"{path} is damaged, cut short or not a backup: {error}") from error
