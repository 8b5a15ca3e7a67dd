"""A record set's .zip: the checksums of its files, and its manifest."""

import csv
import hashlib
import io
import json
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime
from pathlib import Path
from typing import IO, Self

import voc_engine
from records.importing.reading import grid
from records.importing.reading.archives import check_unpacked, open_archive
from records.importing.tables import TABLES
from voc_engine.spans import ALL_TIME, Span, between

FORMAT = "coatledger-record-set"
# Raised when an earlier release could not check a new set. Every release reads all before it.
VERSION = 1

CHECKSUMS = "SHA256SUMS"
MANIFEST = "manifest.json"
RESULTS = "results.csv"
EXCURSIONS = "excursions.csv"
LARGEST_TEXT_MB = {CHECKSUMS: 16, MANIFEST: 1}

# As `sha256sum` writes it.
_CHECKSUM_LINE = re.compile(r"([0-9a-f]{64}) [ *](?:\./)?(.+)")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


class UnreadableError(Exception):
    """A file of the set cannot be read, so nothing that rests on it can be checked."""


def this_engine() -> str:
    """A checksum of the code that works results out, and words their notes."""
    sources = sorted(Path(voc_engine.__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).hexdigest()[:16]


@dataclass(frozen=True)
class Manifest:
    facility: str
    release: str
    engine: str
    made_at: datetime
    # The facility's today, up to which the results run.
    as_of: date
    days: Span
    operations: list[str]
    abridgements: list[str]

    def as_json(self) -> str:
        first, last = (
            str(day) if day != end else None for day, end in zip(self.days, ALL_TIME, strict=True)
        )
        fields = {
            "format": FORMAT,
            "version": VERSION,
            "release": self.release,
            "engine": self.engine,
            "facility": self.facility,
            "made_at": self.made_at.isoformat(timespec="seconds"),
            "as_of": str(self.as_of),
            "from": first,
            "to": last,
            "operations": self.operations,
            "abridgements": self.abridgements,
        }
        return json.dumps(fields, indent=2, ensure_ascii=False) + "\n"

    @classmethod
    def from_json(cls, text: str) -> Self:
        try:
            fields = json.loads(text)
            if fields["format"] != FORMAT:
                raise ValueError("it is of another format")
            if fields["version"] > VERSION:
                message = (
                    f"It has format version {fields['version']}, and needs a later Coatledger."
                )
                raise UnreadableError(f"{MANIFEST}: {message}")
            ends = (fields[end] and _day(fields[end]) for end in ("from", "to"))
            return cls(
                facility=fields["facility"],
                release=fields["release"],
                engine=fields["engine"],
                made_at=datetime.fromisoformat(fields["made_at"]),
                as_of=_day(fields["as_of"]),
                days=between(*ends),
                operations=list(map(str, fields["operations"])),
                abridgements=list(map(str, fields["abridgements"])),
            )
        except KeyError as error:
            raise UnreadableError(f"{MANIFEST}: It lacks {error}.") from None
        except (RecursionError, TypeError, ValueError) as error:
            raise UnreadableError(f"{MANIFEST}: It cannot be read: {error}.") from None


def _day(text: str) -> date:
    if not ALL_TIME.holds(day := date.fromisoformat(text)):
        raise ValueError(f"{day} is not in {ALL_TIME.first.year} to {ALL_TIME.last.year}")
    return day


class Packer:
    """Writes files a piece at a time, and lists their checksums last."""

    def __init__(self, archive: zipfile.ZipFile, made_at: datetime) -> None:
        self._archive, self._made_at = archive, made_at
        self._checksums: list[str] = []

    def add(self, name: str, pieces: Iterable[str | bytes]) -> None:
        entry, checksum = zipfile.ZipInfo(name, self._made_at.timetuple()[:6]), hashlib.sha256()
        entry.compress_type, entry.external_attr = zipfile.ZIP_DEFLATED, 0o100644 << 16
        with self._archive.open(entry, "w", force_zip64=True) as file:
            for piece in pieces:
                content = piece.encode() if isinstance(piece, str) else piece
                checksum.update(content)
                file.write(content)
        self._checksums.append(f"{checksum.hexdigest()}  {name}\n")

    def seal(self) -> None:
        self.add(CHECKSUMS, tuple(self._checksums))


class Package:
    """A record set's files, also when they have been unpacked and zipped again in a folder."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        paths = [path for path in archive.namelist() if not path.endswith("/")]
        listings = [path for path in paths if path.rpartition("/")[2] == CHECKSUMS]
        folder = min(listings, key=len, default="").removesuffix(CHECKSUMS)
        self._paths = {path.removeprefix(folder): path for path in paths}
        self._copies = Counter(path.removeprefix(folder) for path in paths)

    @classmethod
    def of(cls, file: IO[bytes]) -> Self:
        try:
            archive = open_archive(file)
            check_unpacked(each for each in archive.infolist() if _is_table(each.filename))
        except grid.UnreadableError as error:
            raise UnreadableError(str(error)) from None
        except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
            raise UnreadableError("It is not a .zip, or it is damaged.") from None
        return cls(archive)

    def __contains__(self, name: str) -> bool:
        return name in self._paths

    @contextmanager
    def open(self, name: str) -> Iterator[IO[bytes]]:
        if name not in self:
            raise UnreadableError(f"{name}: The file is missing.")
        try:
            with self._archive.open(self._paths[name]) as file:
                yield file
        except grid.UnreadableError as error:
            place = f"{name}, row {error.row}" if error.row else name
            raise UnreadableError(f"{place}: {error}") from None
        except _DAMAGE as error:
            raise UnreadableError(f"{name}: It cannot be read: {error}.") from None

    def text_of(self, name: str) -> str:
        with self.open(name) as file:
            return grid.bounded_content(file, LARGEST_TEXT_MB[name]).decode()

    def rows_of(self, name: str) -> Iterator[list[str]]:
        """A CSV file's rows, within the limits that `load` has."""
        with self.open(name) as file:
            grid.check_file_size(
                self._archive.getinfo(self._paths[name]).file_size, grid.LARGEST_TABLE_MB
            )
            grid.check_size(sum(piece.count(b"\n") for piece in _pieces(file)), 0)
        with self.open(name) as file:
            text = io.TextIOWrapper(file, "utf-8-sig", newline="")
            for number, cells in enumerate(_split(text), start=1):
                grid.check_size(number, len(cells))
                # A result's note is Coatledger's own, and names each thing that is lacking.
                if name != RESULTS:
                    grid.check_cells(number, cells)
                yield cells

    def alterations(self) -> Iterator[str]:
        """Every way in which the files disagree with their checksums."""
        listed = {}
        for number, line in enumerate(self.text_of(CHECKSUMS).splitlines(), start=1):
            found = _CHECKSUM_LINE.fullmatch(line)
            if found and found[2] not in listed:
                listed[found[2]] = found[1]
            else:
                yield f"{CHECKSUMS}: It was altered. Line {number} is not a checksum of a new file."
        for name, copies in self._copies.items():
            if copies > 1:
                yield f"{name}: There are {copies} files of this name."
            if name not in listed and name != CHECKSUMS:
                yield f"{name}: It was added. {CHECKSUMS} does not list it."
        for name, checksum in listed.items():
            try:
                with self.open(name) as file:
                    found_checksum = checksum_of(file)
                if found_checksum != checksum:
                    yield f"{name}: It was altered. It does not match its checksum in {CHECKSUMS}."
            except UnreadableError as error:
                yield str(error)


def checksum_of(file: IO[bytes]) -> str:
    checksum = hashlib.sha256()
    for piece in _pieces(file):
        checksum.update(piece)
    return checksum.hexdigest()


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    while piece := file.read(grid.MB):
        yield piece


def _is_table(path: str) -> bool:
    return path.rpartition("/")[2].removesuffix(".csv") in TABLES


def _split(text: IO[str]) -> Iterator[list[str]]:
    """A row is measured as it grows, since quoted cells can carry it over any number of lines."""
    number, length = 1, 0

    def lines() -> Iterator[str]:
        nonlocal length
        for line in grid.bounded_lines(text):
            if (length := length + len(line)) > grid.LONGEST_LINE:
                message = f"The row has more than {grid.LONGEST_LINE:,} characters."
                raise grid.UnreadableError(message, number)
            yield line

    try:
        for cells in csv.reader(lines(), strict=True):
            yield cells
            number, length = number + 1, 0
    except csv.Error as error:
        too_long = f"A cell has more than {grid.LONGEST_CELL:,} characters."
        message = too_long if "field limit" in str(error) else f"It cannot be read: {error}."
        raise grid.UnreadableError(message, number) from None
