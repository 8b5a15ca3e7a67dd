"""Finding the tables of a record set in a folder or a `.zip`."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from records.importing.report import Fault, RefusedError, Report
from records.importing.sheets import Sheet, read_csv
from records.importing.tables import FACILITY, TABLES

Opener = Callable[[], bytes]


@dataclass(frozen=True)
class RecordSet:
    """One facility's tables. Each is read when its turn comes."""

    name: str
    sheets: dict[str, Callable[[], Sheet]]


def open_record_set(path: Path, report: Report) -> RecordSet:
    sheets: dict[str, Callable[[], Sheet]] = {}
    for relative, opener in _files(path):
        name = str(path / relative)
        is_csv = relative.suffix.lower() == ".csv" and len(relative.parts) == 1
        table = relative.stem.lower().replace("_", "-") if is_csv else ""
        if table in sheets:
            report.faults.append(Fault(name, f"There are two files for the table {table}."))
        elif table in TABLES:
            sheets[table] = partial(_read, name, table, opener, report)
        else:
            report.remarks.append(f"{name}: ignored, as it is not a table of a record set")
    if FACILITY.name not in sheets:
        raise RefusedError(Fault(str(path), "A record set needs a file named facility.csv."))
    return RecordSet(str(path), sheets)


def _read(name: str, table: str, opener: Opener, report: Report) -> Sheet:
    try:
        content = opener()
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise RefusedError(Fault(name, f"It cannot be read: {error}")) from None
    return read_csv(name, TABLES[table], content, report)


def _files(path: Path) -> Iterator[tuple[PurePosixPath, Opener]]:
    try:
        if path.is_dir():
            for file in sorted(path.iterdir()):
                yield PurePosixPath(file.name), file.read_bytes
        else:
            yield from _zipped(path)
    except zipfile.BadZipFile:
        raise RefusedError(Fault(str(path), "A record set is a folder or a .zip.")) from None
    except OSError as error:
        raise RefusedError(Fault(str(path), f"{error.strerror}.")) from None


def _zipped(path: Path) -> Iterator[tuple[PurePosixPath, Opener]]:
    def member(name: str) -> bytes:
        with zipfile.ZipFile(path) as archive:
            return archive.read(name)

    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
    # Zipping a folder puts the tables one level down.
    roots = [
        file.parent for file in map(PurePosixPath, names) if file.name.lower() == "facility.csv"
    ]
    if len(roots) > 1:
        raise RefusedError(Fault(str(path), "It holds several record sets. Zip each by itself."))
    for name in sorted(names):
        file = PurePosixPath(name)
        inside = roots and file.is_relative_to(roots[0])
        yield (file.relative_to(roots[0]) if inside else file), partial(member, name)
