"""Other files of each kind than the samples, and the misreadings that each invites."""

import io
from datetime import date

import pytest
import xlsxwriter

from records.importing.answers import Ask
from tests.importing.files import Reading, as_ods, as_xls, as_xlsx, store

USAGE = "date operation material quantity unit"
HEADINGS = "date,operation,material,quantity,unit"
ONE_ROW = f"{HEADINGS},note\n2025-03-03,B1,EDGE,7.5,gal,Café\n"


def usage(*quantities, day="2025-03-03", separator=","):
    rows = [HEADINGS.split(","), *([day, "B1", "EDGE", f'"{each}"', "gal"] for each in quantities)]
    return "\n".join(map(separator.join, rows))


@pytest.mark.parametrize(
    "content",
    [
        ONE_ROW.encode("cp1252"),
        ONE_ROW.encode("utf-16-be"),
        ONE_ROW.encode("utf-32"),
        f"```csv\n{ONE_ROW}```".encode(),
        ONE_ROW.replace("\n", "\r").encode(),
        ONE_ROW.replace(",", "|").encode(),
        ONE_ROW.replace(",", "    ").encode(),
        ONE_ROW.replace(",", " , ").encode(),
        ("sep=;\n" + ONE_ROW.replace(",", ";")).encode(),
        "Day\tLine\tItem #\tQty\tUOM\tRemarks\nMon 3-Mar-25\tb1\tedge\t7½\tGals.\tCafé".encode(),
        "When,Date,Booth,Paint,Amount,Note\nx,45719,B1,EDGE,7.5 gallons,Café".encode(),
        "Date,Booth,Paint,Amount,Note\n,,,(gal),\n20250303,B1,EDGE,7.5,Café".encode(),
    ],
)
def test_one_row_however_it_is_saved(booths, content):
    read = Reading(booths, "usage", content)
    assert (read.faults, read.of(f"{USAGE} note")) == ([], ["2025-03-03 B1 EDGE 7.5 gal Café"])


def test_text_in_another_script_or_with_a_stray_byte_asks_for_its_encoding(booths):
    cyrillic = ONE_ROW.replace("Café", "Краска").encode("cp1251")
    assert Reading(booths, "usage", cyrillic).asked == {Ask.ENCODING}
    assert Reading(booths, "usage", cyrillic, encoding="cp1251").of("note") == ["Краска"]
    [fault] = Reading(booths, "usage", ONE_ROW.encode() + b"\xe9").faults
    assert (fault.row, fault.ask) == (3, Ask.ENCODING)


@pytest.mark.parametrize(
    ("separator", "written", "meant"),
    [
        (",", ["1,075"], ["1075"]),
        (",", ["1.075"], ["1.075"]),
        (";", ["1,075"], ["1.075"]),
        (";", ["1.075", "2,5"], ["1075", "2.5"]),
        ("\t", ["1,075", "0.5"], ["1075", "0.5"]),
        ("\t", ["1 075,5"], ["1075.5"]),
        ("\t", ["1,075"], Ask.DECIMAL),
        (";", ["1.075"], Ask.DECIMAL),
        (",", ["1,075", "2,5", "2.5"], Ask.DECIMAL),
    ],
)
def test_a_number_that_reads_two_ways_is_settled_by_the_file_or_asked(
    booths, separator, written, meant
):
    read = Reading(booths, "usage", usage(*written, separator=separator))
    if isinstance(meant, Ask):
        assert read.asked == {meant}
        assert "--decimal" in str(read.faults[0])
    else:
        assert (read.faults, read.of("quantity")) == ([], meant)


@pytest.mark.parametrize(
    ("title", "days", "meant"),
    [
        ("", ["03/04/2025", "13/04/2025"], ["2025-04-03", "2025-04-13"]),
        ("", ["03.04.2025"], ["2025-04-03"]),
        ("April 2025", ["03/04/2025", "05/04/2025"], ["2025-04-03", "2025-04-05"]),
        ("March 2025", ["3/4", "5 Mar"], ["2025-03-04", "2025-03-05"]),
        ("", ["March 4th, 2025", "Feb-25", "1/2025"], ["2025-03-04", "2025-02", "2025-01"]),
        ("", ["2025-03-04T02:00:00Z", "2025-03-04T00:00:00Z"], ["2025-03-03", "2025-03-04"]),
    ],
)
def test_dates(booths, title, days, meant):
    rows = "\n".join(f'"{day}",B1,EDGE,1,gal' for day in days)
    read = Reading(booths, "usage", f"{title}\n{HEADINGS}\n{rows}")
    assert (read.faults, read.of("date")) == ([], meant)


def test_dates_in_both_orders_are_asked_about(booths):
    rows = "\n".join(f"{day},B1,EDGE,1,gal" for day in ("13/04/2025", "04/13/2025", "03/04/2025"))
    [fault] = Reading(booths, "usage", f"{HEADINGS}\n{rows}").faults
    assert (fault.row, fault.ask) == (4, Ask.DATES)


def test_a_total_that_does_not_match_stops_it(booths):
    file = usage(7, 3) + "\nSubtotal,,,10,\n2025-03-04,B1,MEK,1,gal\nGrand total,,,12,"
    [fault] = Reading(booths, "usage", file).faults
    assert (fault.row, fault.ask) == (6, Ask.TOTALS)
    assert Reading(booths, "usage", file.replace("12", "11")).faults == []
    assert Reading(booths, "usage", file, ignore_totals=True).faults == []


def test_a_product_called_total_is_not_skipped(booths):
    store(booths, "materials", "code,kind\nTotal,coating")
    assert Reading(booths, "usage", usage(7).replace("EDGE", "Total")).of("material") == ["Total"]


@pytest.mark.parametrize(
    "row", ["2025-03-04;B1;MEK;1;gal", "2025-03-04,B1,MEK,,gal", ",,,4,", "2025-03-04,B1"]
)
def test_a_damaged_row_is_a_fault_and_not_a_remark(booths, row):
    assert {fault.row for fault in Reading(booths, "usage", f"{usage(7)}\n{row}").faults} == {3}


def test_sections_and_footers(booths):
    file = """
        Date,Product,Gallons
        Booth 1
        3/3/2025,EDGE,7
        Booth 2
        3/3/2025,EDGE,2
        Page 1 of 1
    """
    read = Reading(booths, "usage", file)
    assert (read.faults, read.of("operation quantity")) == ([], ["B1 7", "B2 2"])


def test_a_block_for_each_booth_and_month(booths):
    file = """
        Booth 1,February 2025
        Product,Unit,27,28
        EDGE,gal,1,2

        Booth 2,March 2025
        Product,Unit,29,30,31
        EDGE,gal,,,3
    """
    read = Reading(booths, "usage", file)
    assert read.of("date operation") == ["2025-02-27 B1", "2025-02-28 B1", "2025-03-31 B2"]
    assert read.faults == []

    unknown = Reading(booths, "usage", file.replace("Booth 2", "Booth 9"))
    assert [(fault.row, fault.column) for fault in unknown.faults] == [(7, "operation")]


def test_days_across_need_their_month(booths):
    file = "Product,Unit,3,4\nEDGE,gal,7,"
    assert Reading(booths, "usage", file, values={"operation": "B1"}).asked == {Ask.VALUES}
    read = Reading(booths, "usage", file, values={"operation": "B1", "date": "2025-03"})
    assert read.of("date") == ["2025-03-03"]


def test_months_or_materials_across(booths):
    months = "Booth 2 usage: 2025\nBooth,Product,Unit,Jan,Feb\nB2,EDGE,gal,70,80"
    assert Reading(booths, "usage", months).of("date quantity") == ["2025-01 70", "2025-02 80"]
    materials = "Date,Booth,EDGE (gal),MEK (pt)\n2025-03-03,B1,7,1"
    assert Reading(booths, "usage", materials).of("material unit") == ["EDGE gal", "MEK pt"]


def test_two_likely_quantities_are_asked_about(booths):
    file = "Date,Booth,Product,Gallons,Pounds\n2025-03-03,B1,EDGE,7,70"
    assert Ask.COLUMNS in Reading(booths, "usage", file).asked
    assert Reading(booths, "usage", file, columns={"quantity": "pounds"}).of("quantity unit") == [
        "70 lb"
    ]


def test_units_that_disagree_are_refused(booths):
    [fault] = Reading(booths, "usage", "Date,Booth,Paint,Gallons,Unit\n3/3/25,B1,MEK,1,pt").faults
    assert "gal and pt" in fault.message
    file = "Date,Booth,Paint,Gallons\n3/3/25,B1,MEK,1"
    assert (
        "heading says gal" in Reading(booths, "usage", file, values={"unit": "l"}).faults[0].message
    )


def test_rows_with_no_headings_are_mapped_by_letter(booths):
    pasted = "3/3/2025\tEDGE\t7"
    assert Reading(booths, "usage", pasted).asked == {Ask.COLUMNS}
    columns = {"date": "A", "material": "B", "quantity": "C"}
    read = Reading(
        booths, "usage", pasted, columns=columns, values={"operation": "B1", "unit": "L"}
    )
    assert read.of(USAGE) == ["2025-03-03 B1 EDGE 7 l"]


def test_a_voc_figure_of_no_stated_kind_is_asked_about(booths):
    file = "Product,VOC (lb/gal)\nEDGE,3.5"
    assert Reading(booths, "analyses", file).asked == {Ask.COLUMNS}
    read = Reading(booths, "analyses", file, columns={"voc_less_water": "VOC"})
    assert read.of("voc_less_water content_unit") == ["3.5 lb/gal"]


@pytest.mark.parametrize(("stated", "worse"), [("voc_wt_pct", "50"), ("volatile_wt_pct", "40")])
def test_the_worse_end_of_water_depends_on_what_else_is_stated(booths, stated, worse):
    file = f"material,{stated},water_wt_pct\nAQUA,{'10' if 'voc' in stated else '60'},40-50"
    assert Reading(booths, "analyses", file, ranges="worse").of("water_wt_pct") == [worse]


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_workbooks_percent_format_is_heeded(booths, save):
    rows = [
        ["material", "voc_wt_pct", "effective"],
        ["EDGE", (0.35, "0%"), (date(2025, 3, 4), "d/m/yy")],
    ]
    read = Reading(booths, "analyses", save({"Sheet1": rows}))
    assert read.of("voc_wt_pct effective") == ["35 2025-03-04"]


@pytest.mark.parametrize("result", ["#N/A", ""])
def test_a_formula_with_no_figure_is_not_taken_for_a_blank(booths, result):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet = book.add_worksheet("Booth 1, March 2025")
        sheet.write_row(0, 0, ["Product", "Unit", 3, 4])
        sheet.write_row(1, 0, ["EDGE", "gal", 7])
        sheet.write_formula(1, 3, "=C2*2", value=result)
    assert [fault.row for fault in Reading(booths, "usage", saved.getvalue()).faults] == [2]


def test_a_workbook_asks_which_sheet(booths):
    rows = [["Date", "Product", "Gallons"], ["2025-03-03", "EDGE", "7"]]
    book = as_xlsx({"Booth 1": rows, "Booth 2": rows})
    assert Reading(booths, "usage", book).asked == {Ask.SHEETS}
    assert Reading(booths, "usage", book, sheets=["booth 2"]).of("operation") == ["B2"]
    assert Reading(booths, "usage", book, sheets=["*"]).of("operation") == ["B1", "B2"]
    with_notes = as_xlsx({"Read me": [["Made up."]], "Booth 2": rows})
    assert Reading(booths, "usage", with_notes).of("operation") == ["B2"]


def test_a_historian_with_a_row_for_each_tag(oxidizers):
    file = """
        Tag,Timestamp,Value,Units,Quality
        TI-101,2025-02-03 06:00,1500,degF,Good
        TI-102,2025-02-03 06:00,310,degF,Good
        TI-101,2025-02-03 06:15,1500,degF,Bad
    """
    answers = {"values": {"device": "CAT", "coating": "yes"}, "timezone": "America/Chicago"}
    assert Reading(oxidizers, "temperatures", file, **answers).asked == {Ask.COLUMNS}
    read = Reading(oxidizers, "temperatures", file, columns={"temperature": "TI-101"}, **answers)
    assert read.of("time temperature unit") == [
        "2025-02-03T07:00:00-05:00 1500 F",
        "2025-02-03T07:15:00-05:00 _ F",
    ]


def test_a_logger_with_date_and_time_apart_and_a_night_shift(oxidizers):
    file = (
        "Date;Time;Chamber °C\n07.02.2025;23:00;815,5\n08.02.2025;05:59;999,9\n08.02.2025;23:00;20"
    )
    answers = {"coating_hours": "mon-fri 22:00-06:00", "error_codes": ["999.9"]}
    read = Reading(oxidizers, "temperatures", file, values={"device": "CAT"}, **answers)
    assert read.of("time temperature coating") == [
        "2025-02-07T23:00:00-05:00 815.5 yes",
        "2025-02-08T05:59:00-05:00 _ yes",
        "2025-02-08T23:00:00-05:00 20 no",
    ]


def test_a_time_that_the_clocks_skipped_asks_for_the_zone(oxidizers):
    file = "device,time,temperature,unit\nCAT,2025-03-09 02:30,340,C"
    assert Reading(oxidizers, "temperatures", file).asked == {Ask.TIMEZONE}
