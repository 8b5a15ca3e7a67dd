"""Finding the tables of a record set in a folder, a `.zip` or a workbook."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from records.importing.answers import Answers
from records.importing.reading.archives import check_unpacked, open_archive
from records.importing.reading.files import chosen_grids, open_grids, refusing
from records.importing.reading.grid import (
    LARGEST_MB,
    LARGEST_TABLE_MB,
    Grid,
    bounded_content,
    check_file_size,
)
from records.importing.reading.vocabulary import table_named
from records.importing.reading.workbooks import COMPOUND_FILE, ZIP, is_workbook, workbook_grids
from records.importing.report import Fault, RefusedError, Report
from records.importing.tables import FACILITY, TABLES

SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"}

# For each table that a record set has, how to open it.
RecordSet = dict[str, Callable[[], Grid]]


class File(NamedTuple):
    # From the record set's own folder.
    path: PurePosixPath
    read: Callable[[], bytes]

    @property
    def table(self) -> str:
        is_table = self.path.suffix.lower() in SUFFIXES and len(self.path.parts) == 1
        return table_named(self.path.stem) if is_table else ""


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
            sheets = _sheets(path)
            files = [] if sheets is not None else _files(path)
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        message = "A record set is a folder, a .zip or a workbook. For one table, use import."
        raise RefusedError(Fault(str(path), message)) from None
    except OSError as error:
        raise RefusedError(Fault(str(path), f"{error.strerror}.")) from None

    for grid in sheets or ():
        yield grid.name, table_named(grid.sheet), partial(lambda sheet: sheet, grid)
    for file in files:
        name = str(path / file.path)
        yield name, file.table, partial(_open, name, file, answers, report)


def _open(name: str, file: File, answers: Answers, report: Report) -> Grid:
    try:
        with refusing(name):
            content = file.read()
    except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise RefusedError(Fault(name, f"It cannot be read: {error}")) from None
    table = TABLES[file.table]
    grids = open_grids(name, content, table, answers, report, LARGEST_TABLE_MB)
    return chosen_grids(name, grids, table, answers, report)[0]


def _sheets(path: Path) -> list[Grid] | None:
    """None unless it is a workbook. A .zip is not read whole: its attachments may be many."""
    if path.is_dir():
        return None
    with path.open("rb") as file:
        start = file.read(len(ZIP))
        try:
            if start != COMPOUND_FILE and not is_workbook(open_archive(file)):
                return None
        except zipfile.BadZipFile:
            # One that was cut short is told so below.
            if start != ZIP:
                raise
    return workbook_grids(str(path), _read_file(path, LARGEST_MB))


def _files(path: Path) -> list[File]:
    if path.is_dir():
        return [
            File(PurePosixPath(each.name), partial(_read_file, each, LARGEST_TABLE_MB))
            for each in sorted(path.iterdir())
        ]
    with path.open("rb") as stream:
        entries = {each.filename: each for each in open_archive(stream).infolist()}
    names = sorted(name for name in entries if not name.endswith("/"))
    root = _root_of(path, names)
    files = {}
    for name in names:
        file = PurePosixPath(name)
        inside = file.relative_to(root) if file.is_relative_to(root) else PurePosixPath("..", name)
        files[name] = File(inside, partial(_read_member, path, name))
    check_unpacked(entries[name] for name, file in files.items() if file.table)
    return list(files.values())


def _root_of(path: Path, names: list[str]) -> PurePosixPath:
    """Zipping a folder puts the tables one level down."""
    roots = {
        file.parent
        for file in map(PurePosixPath, names)
        if table_named(file.stem) == FACILITY.name and file.suffix.lower() in SUFFIXES
    }
    root = min(roots, key=lambda folder: len(folder.parts), default=PurePosixPath())
    if any(not each.is_relative_to(root) for each in roots):
        raise RefusedError(Fault(str(path), "It holds several record sets. Zip each by itself."))
    return root


def _read_file(path: Path, most_mb: int) -> bytes:
    with path.open("rb") as file:
        return bounded_content(file, most_mb)


def _read_member(path: Path, name: str) -> bytes:
    with path.open("rb") as file:
        archive = open_archive(file)
        check_file_size(archive.getinfo(name).file_size, LARGEST_TABLE_MB)
        with archive.open(name) as member:
            return bounded_content(member, LARGEST_TABLE_MB)
