"""Workbooks: `.xlsx`, `.xls` and `.ods`."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from records.importing.reading.grid import (
    LARGEST_UNPACKED_MB,
    Grid,
    Line,
    UnreadableError,
    check_size,
)
from records.importing.reading.open_document import ods_sheets
from records.importing.reading.workbook_cells import as_text

Sheets = Iterator[tuple[str, Iterable[Line]]]

ZIP = b"PK\x03\x04"
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
# As many as a sheet can have.
MOST_SHEET_ROWS = 1_048_576
MOST_CELLS = 20_000_000
NOT_CALCULATED = "(a formula with no result: open the workbook and save it)"


def workbook_grids(name: str, content: bytes) -> list[Grid] | None:
    """The sheets that hold anything, or None if it is no workbook."""
    try:
        if (reader := _reader_for(content)) is None:
            return None
        with warnings.catch_warnings(action="ignore"):
            sheets = [(title, _kept(lines)) for title, lines in reader(content)]
    except UnreadableError:
        raise
    # A damaged file makes these libraries raise nearly anything.
    except Exception as error:
        raise UnreadableError(
            "The file is damaged, or protected by a password. Open it and save it again."
        ) from error
    return [
        Grid(f"{name}, sheet {title}", lines.__iter__, lines[-1].number, sheet=title)
        for title, lines in sheets
        if lines
    ]


def members(archive: zipfile.ZipFile) -> list[str]:
    if sum(each.file_size for each in archive.infolist()) > LARGEST_UNPACKED_MB * 1024**2:
        raise UnreadableError(f"Unpacked, it is larger than {LARGEST_UNPACKED_MB:,} MB.")
    return [name for name in archive.namelist() if not name.endswith("/")]


def _reader_for(content: bytes) -> Callable[[bytes], Sheets] | None:
    if content.startswith(COMPOUND_FILE):
        return _xls_sheets
    if not content.startswith(ZIP):
        return None
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = members(archive)
    if "[Content_Types].xml" in names:
        return _xlsx_sheets
    return ods_sheets if "content.xml" in names else None


def _kept(lines: Iterable[Line]) -> list[Line]:
    kept, cells = [], 0
    for line in lines:
        while line.cells and not line.cells[-1]:
            line.cells.pop()
        check_size(line.number, len(line.cells))
        if (cells := cells + len(line.cells)) > MOST_CELLS or line.number > MOST_SHEET_ROWS:
            raise UnreadableError(f"A sheet has more than {MOST_CELLS:,} cells, or too many rows.")
        if line.cells:
            kept.append(line)
    return kept


def _xlsx_sheets(content: bytes) -> Sheets:
    # Here, since it would add a third to the start of every command.
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)
    for sheet, twin in zip(book.worksheets, formulas.worksheets, strict=True):
        yield sheet.title, _xlsx_lines(sheet, twin)


def _xlsx_lines(sheet: Any, formulas: Any) -> Iterator[Line]:
    """A formula that was never calculated looks like a blank, so blanks get a second look."""
    # Some programs state the size wrongly, and rows past it would be lost.
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    twins = enumerate(formulas.iter_rows(), start=1)
    for number, row in enumerate(sheet.iter_rows(), start=1):
        cells = [as_text(cell.value, cell.number_format or "") for cell in row]
        blanks = [
            cell.column - 1
            for cell in row
            if cell.value is None and cell.data_type == "n" and hasattr(cell, "column")
        ]
        twin = next(each for at, each in twins if at == number) if blanks else ()
        for place in blanks:
            if twin[place].data_type == "f":
                cells[place] = NOT_CALCULATED
        yield Line(number, cells)


def _xls_sheets(content: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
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
        return as_text(value, number_format)

    for sheet in book.sheets():
        rows = enumerate(sheet.get_rows(), start=1)
        yield sheet.name, (Line(number, list(map(text, row))) for number, row in rows)
