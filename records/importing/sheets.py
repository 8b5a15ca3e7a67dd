"""A table as text: headings, and numbered rows of cells."""

import codecs
import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass

from records.importing.report import Fault, RefusedError, Report
from records.importing.tables import Table

Cells = dict[str, str]


@dataclass(frozen=True)
class Sheet:
    # The file, as its user would name it.
    name: str
    table: Table
    # The table's columns that the file has.
    headings: tuple[str, ...]
    rows: Iterator[tuple[int, Cells]]


def read_csv(name: str, table: Table, content: bytes, report: Report) -> Sheet:
    lines = _lines(name, _decoded(name, content))
    number, first = next(lines, (1, []))
    headings = [cell.strip().lower() for cell in first]

    faults = [
        Fault(name, "This required column is missing.", number, column.name)
        for column in table.columns
        if column.required and column.name not in headings
    ]
    faults += [
        Fault(name, "This column is there twice.", number, heading)
        for heading in table.headings
        if headings.count(heading) > 1
    ]
    if faults:
        raise RefusedError(*faults)
    if unknown := [heading for heading in headings if heading and heading not in table.headings]:
        report.remarks.append(f"{name}: ignored the unknown column(s) {', '.join(unknown)}")

    known = tuple(heading for heading in table.headings if heading in headings)
    return Sheet(name, table, known, _rows(name, headings, lines, report))


def _decoded(name: str, content: bytes) -> str:
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        row = content.count(b"\n", 0, error.start) + 1
        raise RefusedError(Fault(name, "This is not UTF-8. Save it as CSV UTF-8.", row)) from None
    if "\0" in text:
        raise RefusedError(Fault(name, "This is not a text file. Save it as CSV UTF-8."))
    return text


def _lines(name: str, text: str) -> Iterator[tuple[int, list[str]]]:
    """The rows that are not empty."""
    first_line = text.lstrip().partition("\n")[0]
    delimiter = max(",;\t", key=first_line.count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            if any(cell.strip() for cell in cells):
                yield number, cells
    except csv.Error as error:
        fault = Fault(name, f"The row cannot be read as CSV: {error}.", number + 1)
        raise RefusedError(fault) from None


def _rows(
    name: str, headings: list[str], lines: Iterator[tuple[int, list[str]]], report: Report
) -> Iterator[tuple[int, Cells]]:
    width = max((place for place, heading in enumerate(headings, start=1) if heading), default=0)
    for number, cells in lines:
        if any(cell.strip() for cell in cells[width:]):
            message = "The row has more cells than there are headings. Is a comma not in quotes?"
            report.faults.append(Fault(name, message, number))
        else:
            yield number, {key: cell.strip() for key, cell in zip(headings, cells, strict=False)}
