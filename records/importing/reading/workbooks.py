"""Workbooks: `.xlsx`, `.xls` and `.ods`."""

import io
import zipfile
from collections.abc import Iterable
from typing import Any

from records.importing.reading.archives import check_unpacked, open_archive
from records.importing.reading.grid import (
    Grid,
    Line,
    Sheets,
    UnreadableError,
    check_cells,
    check_file_size,
    check_sheet_row,
    check_size,
)
from records.importing.reading.open_document import ods_sheets
from records.importing.reading.workbook_cells import LONGEST_FORMAT, as_text

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
XLSX_PART, ODS_PART = "[Content_Types].xml", "content.xml"
# In all of a workbook, since all of it is held in memory.
MOST_HELD = {"sheets": 1_000, "rows": 2_500_000, "cells": 20_000_000, "characters": 200_000_000}


def workbook_grids(name: str, content: bytes) -> list[Grid] | None:
    """The sheets that hold anything, or None if it is no workbook."""
    try:
        if (found := _sheets_in(content)) is None:
            return None
        check_file_size(len(content))
        room = dict(MOST_HELD)
        sheets = [(title, _kept(lines, room)) for title, lines in found]
    except (UnreadableError, MemoryError):
        raise
    # A damaged file makes its reader raise nearly anything.
    except Exception as error:
        raise UnreadableError(
            "The file is damaged, or protected by a password. Open it and save it again."
        ) from error
    return [
        Grid(f"{name}, sheet {title}", lines.__iter__, lines[-1].number, sheet=title)
        for title, lines in sheets
        if lines
    ]


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return not {XLSX_PART, ODS_PART}.isdisjoint(archive.namelist())


def _sheets_in(content: bytes) -> Sheets | None:
    if content.startswith(COMPOUND_FILE):
        return _xls_sheets(content)
    if not (content.startswith(ZIP) and is_workbook(archive := open_archive(io.BytesIO(content)))):
        return None
    check_unpacked(archive.infolist())
    if XLSX_PART not in archive.namelist():
        return ods_sheets(archive, ODS_PART)
    # Here, since openpyxl would add a third to the start of every command.
    from records.importing.reading.office_open import xlsx_sheets

    return xlsx_sheets(archive)


def _kept(lines: Iterable[Line], room: dict[str, int]) -> list[Line]:
    kept = []
    _take(room, sheets=1)
    for line in lines:
        cells = line.cells
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            check_sheet_row(line.number)
            check_size(line.number, len(cells))
            check_cells(line.number, cells)
            _take(room, rows=1, cells=len(cells), characters=sum(map(len, cells)))
            kept.append(line)
    return kept


def _take(room: dict[str, int], **amounts: int) -> None:
    for what, amount in amounts.items():
        room[what] -= amount
        if room[what] < 0:
            raise UnreadableError(f"It has more than {MOST_HELD[what]:,} {what}. Split it.")


def _xls_sheets(content: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )

    def text(cell: Any) -> str:
        number_format = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""
        value = cell.value
        if cell.ctype == xlrd.XL_CELL_ERROR:
            value = xlrd.error_text_from_code[value]
        elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
            value = bool(value)
        elif cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(value, book.datemode)
            value = moment.time() if value < 1 else moment
        return as_text(value, number_format[:LONGEST_FORMAT])

    for place in range(book.nsheets):
        sheet = book.sheet_by_index(place)
        rows = enumerate(sheet.get_rows(), start=1)
        yield sheet.name, (Line(number, list(map(text, row))) for number, row in rows)
        book.unload_sheet(place)
