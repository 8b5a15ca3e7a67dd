"""`.xlsx` workbooks. openpyxl knows their dates and formats, but reads with no bound on memory."""

import posixpath
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils import column_index_from_string, datetime

from records.importing.reading.grid import (
    LARGEST_SHARED_MB,
    MB,
    Line,
    Sheets,
    UnreadableError,
    check_cell,
    check_sheet_row,
    check_size,
)
from records.importing.reading.workbook_cells import LONGEST_FORMAT, NO_SUCH_DATE, as_text
from records.importing.reading.xml_parts import bare, elements

NOT_CALCULATED = "(a formula with no result: open the workbook and save it)"
USUAL_BOOK = "xl/workbook.xml"


class Link(NamedTuple):
    kind: str
    part: str


def xlsx_sheets(archive: zipfile.ZipFile) -> Sheets:
    book = _Book(archive)
    for title, part in book.sheets():
        yield title, book.lines(part)


class _Book:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._parts = archive, set(archive.namelist())
        self._part = dict(self._links_of("").values()).get("officeDocument", USUAL_BOOK)
        self._links = self._links_of(self._part)
        parts = dict(self._links.values())
        strings = self._shared(parts.get("sharedStrings", "xl/sharedStrings.xml"), "si")
        self._strings = [_text(each) for each, _ in strings]
        self._formats = self._formats_in(parts.get("styles", "xl/styles.xml"))
        self._epoch = datetime.WINDOWS_EPOCH
        for settings, _ in self._shared(self._part, "workbookPr"):
            if settings.get("date1904") in {"1", "true"}:
                self._epoch = datetime.MAC_EPOCH

    def sheets(self) -> Iterator[tuple[str, str]]:
        """Each title with its part, which no second sheet can name."""
        if self._part not in self._parts:
            raise KeyError(self._part)
        for sheet, _ in self._shared(self._part, "sheet"):
            if key := next((key for name, key in sheet.items() if bare(name) == "id"), None):
                kind, part = self._links[key]
                if kind == "worksheet":
                    self._parts.remove(part)
                    yield sheet.attrib["name"], part

    def lines(self, part: str) -> Iterator[Line]:
        """The size that a sheet states is passed over: some programs state it wrongly."""
        number = 0
        for row, around in elements(self._archive, part, "row"):
            if bare(around[-1].tag) == "sheetData":
                number = max(number + 1, int(float(row.get("r", 0))))
                check_sheet_row(number)
                yield Line(number, self._cells(row, number))

    def _cells(self, row: Element, number: int) -> list[str]:
        cells: list[str] = []
        column = 0
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) if letters else column + 1
            if len(cell) and (text := self._cell(cell, number, column)):
                check_size(number, column)
                cells += [""] * (column - len(cells))
                cells[column - 1] = text
        return cells

    def _cell(self, cell: Element, number: int, column: int) -> str:
        inside, kind = {bare(each.tag): each for each in cell}, cell.get("t", "n")
        written = inside["v"].text if "v" in inside else None
        if kind == "inlineStr":
            written = _text(inside["is"]) if "is" in inside else None
        elif kind == "s" and written:
            written = self._strings[int(written)]
        if not written:
            return NOT_CALCULATED if kind == "n" and "f" in inside else ""
        check_cell(number, column - 1, len(written))
        style = int(cell.get("s") or 0)
        pattern = self._formats[style] if style < len(self._formats) else ""
        return as_text(self._value(kind, written, pattern), pattern)

    def _value(self, kind: str, written: str, pattern: str) -> object:
        if kind == "b":
            return bool(int(written))
        if kind == "d":
            return datetime.from_ISO8601(written)
        if kind != "n":
            return written
        number, (is_date, is_duration) = float(written), _shows(pattern)
        try:
            return datetime.from_excel(number, self._epoch, is_duration) if is_date else number
        except (OverflowError, ValueError):
            return NO_SUCH_DATE

    def _formats_in(self, part: str) -> list[str]:
        """The number format of each style that a cell can have."""
        patterns, styles = dict(BUILTIN_FORMATS), []
        for each, around in self._shared(part, "numFmt", "xf"):
            key, within = int(each.get("numFmtId", 0)), bare(around[-1].tag)
            if within == "numFmts":
                patterns[key] = each.get("formatCode", "")[:LONGEST_FORMAT]
            elif within == "cellXfs":
                styles.append(key)
        return [patterns.get(key, "") for key in styles]

    def _links_of(self, part: str) -> dict[str, Link]:
        folder, name = posixpath.split(part)
        links = {}
        for link, _ in self._shared(
            posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"
        ):
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            links[link.attrib["Id"]] = Link(posixpath.basename(link.attrib["Type"]), target)
        return links

    def _shared(self, part: str, *names: str) -> Iterator[tuple[Element, list[Element]]]:
        """The elements of a part that serves all sheets, and so is kept in memory."""
        if part not in self._parts:
            return
        if self._archive.getinfo(part).file_size > LARGEST_SHARED_MB * MB:
            raise UnreadableError(f"Unpacked, its {part} is larger than {LARGEST_SHARED_MB} MB.")
        yield from elements(self._archive, part, *names)


@lru_cache(256)
def _shows(pattern: str) -> tuple[bool, bool]:
    return is_date_format(pattern), is_timedelta_format(pattern)


def _text(string: Element) -> str:
    """Plain or in formatted runs, and without the phonetic guide that may follow it."""
    runs = (run for run in string if bare(run.tag) == "r")
    texts = (each.text or "" for run in (string, *runs) for each in run if bare(each.tag) == "t")
    return "".join(texts).replace("_x005F_", "_")
