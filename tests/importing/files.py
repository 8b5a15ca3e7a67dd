"""Importing made-up files, and saving tables the ways that people do."""

import csv
import io
import re
from datetime import date, datetime
from pathlib import Path
from textwrap import dedent

import xlsxwriter
import xlwt
from odf import opendocument, table, text

from compliance.refresh import refresh
from records.importing.answers import Answers
from records.importing.importer import Importer, clean_cells
from records.importing.tables import TABLES
from tests.plants import AUTHOR

INPUTS = Path(__file__).parent / "inputs"
CASES = Path(__file__).parent.parent / "cases"
NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")


def importer(facility, table_name, content, **answers):
    if isinstance(content, str):
        content = dedent(content).strip("\n").encode()
    content = content.read_bytes() if isinstance(content, Path) else content
    return Importer(facility, TABLES[table_name], "file", content, Answers(**answers), AUTHOR)


class Reading:
    """A dry run: the clean rows with their blank cells left out, the notes and the faults."""

    def __init__(self, facility, table_name, content, **answers):
        run = importer(facility, table_name, content, **answers)
        rows = []
        run.watcher = rows.append
        run.rehearse()
        cells = (
            zip(run.table.headings, clean_cells(facility, run.table, r), strict=True) for r in rows
        )
        self.rows = [{heading: cell for heading, cell in row if cell} for row in cells]
        self.notes = " | ".join(note for _, note in run.report.notes())
        self.faults = run.report.faults
        self.asked = {fault.ask for fault in self.faults}

    def of(self, columns):
        return [" ".join(row.get(name, "_") for name in columns.split()) for row in self.rows]


def store(facility, table_name, content, **answers):
    run = importer(facility, table_name, content, **answers)
    stored = run.store(wake=False)
    assert run.report.faults == []
    refresh(facility.pk)
    return stored


def as_text(rows, delimiter=",", encoding="utf-8"):
    written = io.StringIO()
    csv.writer(written, delimiter=delimiter).writerows(rows)
    return written.getvalue().encode(encoding)


def typed(cell):
    """A cell as a spreadsheet takes it in: its value, and the format that shows it as typed."""
    if isinstance(cell, tuple):
        return cell
    if NUMBER.fullmatch(cell):
        decimals = cell.partition(".")[2]
        return float(cell), "0." + "0" * len(decimals) if decimals.endswith("0") else "General"
    if re.fullmatch(r"\d{4}-\d\d-\d\d", cell):
        return date.fromisoformat(cell), "m/d/yyyy"
    if re.fullmatch(r"\d{4}-\d\d", cell):
        return date.fromisoformat(f"{cell}-01"), "mmm-yyyy"
    if re.fullmatch(r"\d{4}-\d\d-\d\dT[\d:]+", cell):
        return datetime.fromisoformat(cell), "m/d/yyyy h:mm"
    return cell, "General"


def _cells(rows):
    for down, row in enumerate(rows):
        yield from ((down, across, *typed(cell)) for across, cell in enumerate(row) if cell)


def as_xlsx(sheets):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for down, across, value, pattern in _cells(rows):
                sheet.write(down, across, value, book.add_format({"num_format": pattern}))
    return saved.getvalue()


def as_xls(sheets):
    book, saved, styles = xlwt.Workbook(), io.BytesIO(), {}
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for down, across, value, pattern in _cells(rows):
            style = styles.setdefault(pattern, xlwt.easyxf(num_format_str=pattern))
            sheet.write(down, across, value, style)
    book.save(saved)
    return saved.getvalue()


def as_ods(sheets):
    book, saved = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for title, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=title))
        for row in rows:
            sheet.addElement(line := table.TableRow())
            for cell in row:
                line.addElement(_ods_cell(cell))
    book.write(saved)
    return saved.getvalue()


def _ods_cell(cell):
    value, pattern = typed(cell)
    if isinstance(value, date):
        made = table.TableCell(valuetype="date", datevalue=value.isoformat())
    elif isinstance(value, float):
        made = table.TableCell(valuetype="percentage" if "%" in pattern else "float", value=value)
    else:
        made = table.TableCell(valuetype="string")
    made.addElement(text.P(text="" if isinstance(cell, tuple) else cell))
    return made
