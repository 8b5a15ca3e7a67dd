"""`.ods` workbooks. The libraries for them drop error cells, or hold the whole file as a tree."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from datetime import datetime
from itertools import groupby
from xml.etree.ElementTree import Element

from records.importing.reading.grid import (
    LONGEST_CELL,
    Line,
    Sheets,
    check_cell,
    check_sheet_row,
    check_size,
)
from records.importing.reading.workbook_cells import NO_SUCH_DATE, as_text
from records.importing.reading.xml_parts import elements

OFFICE, TABLE, TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "table", "text")
)


def ods_sheets(archive: zipfile.ZipFile, part: str) -> Sheets:
    for table, rows in groupby(elements(archive, part, "table-row"), _table_of):
        yield table.get(TABLE + "name", ""), _lines(row for row, _ in rows)


def _table_of(found: tuple[Element, list[Element]]) -> Element:
    return [each for each in found[1] if each.tag == TABLE + "table"][-1]


def _lines(rows: Iterable[Element]) -> Iterator[Line]:
    number = 1
    for row in rows:
        repeats = _count(row, TABLE + "number-rows-repeated")
        if cells := _row(row, number):
            check_sheet_row(number + repeats - 1)
            yield from (Line(number + step, cells) for step in range(repeats))
        number += repeats


def _row(row: Element, number: int) -> list[str]:
    cells: list[str] = []
    width = 0
    for cell in row:
        repeats = _count(cell, TABLE + "number-columns-repeated")
        if text := _cell(cell, _shown(cell, number, width)):
            check_size(number, width + repeats)
            cells += [""] * (width - len(cells)) + [text] * repeats
        width += repeats
    return cells


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(attribute, 1)))


def _shown(cell: Element, number: int, place: int) -> str:
    shown = ""
    for order, paragraph in enumerate(cell.findall(TEXT + "p")):
        shown += "\n" if order else ""
        for piece in _pieces(paragraph):
            shown += piece
            check_cell(number, place, len(shown))
    return shown


def _cell(cell: Element, shown: str) -> str:
    """Its format is told from how it is shown, which the file keeps beside the value."""
    match cell.get(OFFICE + "value-type"):
        case "float" | "currency" | "percentage" as kind:
            # Not three digits, which may be thousands.
            decimals = re.search(r"[.,]([0-9]{1,2}|[0-9]{4,})\D*$|^0[.,]([0-9]{3})$", shown)
            pattern = "0." + "0" * len(decimals[1] or decimals[2]) if decimals else ""
            sign = "%" if kind == "percentage" else ""
            return as_text(float(cell.attrib[OFFICE + "value"]), pattern + sign)
        case "date":
            is_month = len(re.findall(r"[^\W_]+", shown)) == 2 and re.search(r"\d{4}", shown)
            try:
                moment = datetime.fromisoformat(cell.attrib[OFFICE + "date-value"])
            except ValueError:
                return NO_SUCH_DATE
            return as_text(moment, "m" if is_month else "")
        case "time":
            hours, minutes, seconds = re.findall(
                r"([0-9.]+)[HMS]", cell.attrib[OFFICE + "time-value"]
            )
            return f"{hours}:{minutes:0>2}:{int(float(seconds)):02}"
        case "boolean":
            return as_text(cell.get(OFFICE + "boolean-value") == "true")
    return as_text(shown or cell.get(OFFICE + "string-value"))


def _pieces(element: Element) -> Iterator[str]:
    if element.tag == TEXT + "s":
        yield " " * min(_count(element, TEXT + "c"), LONGEST_CELL + 1)
    elif element.tag in (TEXT + "tab", TEXT + "line-break"):
        yield "\t" if element.tag == TEXT + "tab" else "\n"
    else:
        yield element.text or ""
        for each in element:
            yield from _pieces(each)
            yield each.tail or ""
