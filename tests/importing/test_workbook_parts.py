"""The ways in which a workbook's XML can say the same thing."""

import io
from datetime import date

import pytest
import xlsxwriter

from records.importing.reading.workbooks import workbook_grids
from tests.limits.bad_files import ods, xlsx


def cells_of(content):
    return {grid.sheet: dict(grid.lines()) for grid in workbook_grids("file", content)}


@pytest.mark.parametrize("options", [{}, {"date_1904": True}, {"constant_memory": True}])
def test_either_epoch_and_shared_or_inline_texts_read_alike(options):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, options) as book:
        sheet, day = book.add_worksheet("Log & more"), book.add_format({"num_format": 14})
        sheet.write_row(0, 0, [date(2025, 3, 4), 10**9], day)
        sheet.write_rich_string(2, 1, "Booth ", book.add_format({"bold": True}), "1")
        sheet.write_blank(2, 16_000, None, day)
        sheet.write_formula(3, 0, "=1/0", None, "#DIV/0!")
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "='Log & more'!$A$1:$A$3"})
        book.add_chartsheet().set_chart(chart)
    assert cells_of(saved.getvalue()) == {
        "Log & more": {1: ["2025-03-04", "#VALUE!"], 3: ["", "Booth 1"], 4: ["#DIV/0!"]}
    }


def test_a_sheet_that_claims_every_cell_costs_only_those_that_it_has():
    rows = '<row><c><v>1</v></c><c t="s"><v>0</v></c></row>'
    rows += '<row r="1048576"><c r="B9"><v>2</v></c></row>'
    strings = "<si><t>Paint</t><rPh><t>peinto</t></rPh></si>"
    assert cells_of(xlsx(rows, strings=strings)) == {
        "usage": {1: ["1", "Paint"], 1_048_576: ["", "2"]}
    }


def test_blanks_that_repeat_to_the_end_cost_nothing_and_a_far_date_spoils_only_its_cell():
    blank = '<table:table-cell table:number-columns-repeated="16383"/>'
    far = '<table:table-cell office:value-type="date" office:date-value="32767-12-31"/>'
    rows = (
        f"<table:table-row>{far}{blank}</table:table-row>"
        f'<table:table-row table:number-rows-repeated="16777215">{blank}</table:table-row>'
    )
    assert cells_of(ods(rows)) == {"usage": {1: ["#VALUE!"]}}
