"""`.ods` workbooks. The libraries for them drop error cells, or hold the whole file as a tree."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse

from records.importing.reading.grid import Line, UnreadableError, check_size
from records.importing.reading.workbook_cells import as_text

OFFICE, TABLE, TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "table", "text")
)
MOST_REPEATS = 10_000


def ods_sheets(content: bytes) -> Iterator[tuple[str, list[Line]]]:
    lines: list[Line] = []
    number = 1
    with zipfile.ZipFile(io.BytesIO(content)) as archive, archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if element.tag == TABLE + "table-row":
                repeats = int(element.get(TABLE + "number-rows-repeated", 1))
                if cells := _row(element):
                    if repeats > MOST_REPEATS:
                        raise UnreadableError(f"A row repeats {repeats:,} times.", number)
                    lines += (Line(number + step, cells) for step in range(repeats))
                    check_size(len(lines), 0)
                number += repeats
                element.clear()
            elif element.tag == TABLE + "table":
                yield element.get(TABLE + "name", ""), lines
                lines, number = [], 1
                element.clear()


def _row(row: Element) -> list[str]:
    cells: list[str] = []
    width = 0
    for cell in row:
        repeats = int(cell.get(TABLE + "number-columns-repeated", 1))
        if text := _cell(cell):
            check_size(0, width + repeats)
            cells += [""] * (width - len(cells)) + [text] * repeats
        width += repeats
    return cells


def _cell(cell: Element) -> str:
    """Its format is told from how it is shown, which the file keeps beside the value."""
    shown = "\n".join(map(_text, cell.findall(TEXT + "p")))
    match cell.get(OFFICE + "value-type"):
        case "float" | "currency" | "percentage" as kind:
            # Not three digits, which may be thousands.
            decimals = re.search(r"[.,]([0-9]{1,2}|[0-9]{4,})\D*$|^0[.,]([0-9]{3})$", shown)
            pattern = "0." + "0" * len(decimals[1] or decimals[2]) if decimals else ""
            sign = "%" if kind == "percentage" else ""
            return as_text(float(cell.attrib[OFFICE + "value"]), pattern + sign)
        case "date":
            is_month = len(re.findall(r"[^\W_]+", shown)) == 2 and re.search(r"\d{4}", shown)
            moment = datetime.fromisoformat(cell.attrib[OFFICE + "date-value"])
            return as_text(moment, "m" if is_month else "")
        case "time":
            hours, minutes, seconds = re.findall(
                r"([0-9.]+)[HMS]", cell.attrib[OFFICE + "time-value"]
            )
            return f"{hours}:{minutes:0>2}:{int(float(seconds)):02}"
        case "boolean":
            return as_text(cell.get(OFFICE + "boolean-value") == "true")
    return as_text(shown or cell.get(OFFICE + "string-value"))


def _text(element: Element) -> str:
    if element.tag == TEXT + "s":
        return " " * min(int(element.get(TEXT + "c", 1)), MOST_REPEATS)
    if element.tag in (TEXT + "tab", TEXT + "line-break"):
        return "\t" if element.tag == TEXT + "tab" else "\n"
    return (element.text or "") + "".join(_text(each) + (each.tail or "") for each in element)
