"""Finding the tables of a record set in a folder, a `.zip` or a workbook."""

import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath

from records.importing.answers import Answers
from records.importing.reading.files import chosen_grids, open_grids, refusing
from records.importing.reading.grid import Grid
from records.importing.reading.vocabulary import table_named
from records.importing.reading.workbooks import members, workbook_grids
from records.importing.report import Fault, RefusedError, Report
from records.importing.tables import FACILITY, TABLES

SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"}

Opener = Callable[[], bytes]
# For each table that a record set has, how to open it.
RecordSet = dict[str, Callable[[], Grid]]


def open_record_set(path: Path, answers: Answers, report: Report) -> RecordSet:
    record_set: RecordSet = {}
    for name, table, opener in _parts(path, answers, report):
        if table in record_set:
            report.add_fault(Fault(name, f"There are two files or sheets for the table {table}."))
        elif table:
            record_set[table] = opener
        else:
            report.remarks.append(f"{name}: ignored, as it is not a table of a record set")
    if FACILITY.name not in record_set:
        message = "A record set needs a file named facility.csv, or a sheet named facility."
        raise RefusedError(Fault(str(path), message))
    return record_set


def _parts(
    path: Path, answers: Answers, report: Report
) -> Iterator[tuple[str, str, Callable[[], Grid]]]:
    try:
        with refusing(str(path)):
            content = b"" if path.is_dir() else path.read_bytes()
            sheets = workbook_grids(str(path), content)
            files = [] if sheets is not None else list(_files(path, content))
    except zipfile.BadZipFile:
        message = "A record set is a folder, a .zip or a workbook. For one table, use import."
        raise RefusedError(Fault(str(path), message)) from None
    except OSError as error:
        raise RefusedError(Fault(str(path), f"{error.strerror}.")) from None

    for grid in sheets or ():
        yield grid.name, table_named(grid.sheet), partial(lambda sheet: sheet, grid)
    for relative, opener in files:
        is_table = relative.suffix.lower() in SUFFIXES and len(relative.parts) == 1
        name, table = str(path / relative), table_named(relative.stem) if is_table else ""
        yield name, table, partial(_open, name, table, opener, answers, report)


def _open(name: str, table: str, opener: Opener, answers: Answers, report: Report) -> Grid:
    try:
        content = opener()
    except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise RefusedError(Fault(name, f"It cannot be read: {error}")) from None
    grids = open_grids(name, content, TABLES[table], answers, report)
    return chosen_grids(name, grids, TABLES[table], answers, report)[0]


def _files(path: Path, content: bytes) -> Iterator[tuple[PurePosixPath, Opener]]:
    if path.is_dir():
        for each in sorted(path.iterdir()):
            yield PurePosixPath(each.name), each.read_bytes
        return
    archive = zipfile.ZipFile(io.BytesIO(content))
    names = sorted(members(archive))
    # Zipping a folder puts the tables one level down.
    roots = {
        file.parent
        for file in map(PurePosixPath, names)
        if table_named(file.stem) == FACILITY.name and file.suffix.lower() in SUFFIXES
    }
    root = min(roots, key=lambda folder: len(folder.parts), default=PurePosixPath())
    if any(not each.is_relative_to(root) for each in roots):
        raise RefusedError(Fault(str(path), "It holds several record sets. Zip each by itself."))
    for name in names:
        file = PurePosixPath(name)
        inside = file.relative_to(root) if file.is_relative_to(root) else PurePosixPath("..", name)
        yield inside, partial(archive.read, name)
