"""docs/limits.md gives the figures that the code has, and no others."""

import re

from django.conf import settings

from api import parsing, rates, resources
from coatledger.request_limits import SMALL_BODY
from facilities import fields, numbers
from facilities.forms import attachments
from filings.forms import LONGEST_PERIOD
from records.importing.reading import archives, grid, workbooks, xml_parts
from records.importing.report import MOST_FAULTS
from tests.stack import ROOT
from voc_engine.spans import ALL_TIME

FIGURES = {
    "An imported file, or a workbook": [grid.LARGEST_MB],
    "An attachment": [attachments.LARGEST_MB],
    "A table of a record set": [grid.LARGEST_TABLE_MB],
    "All tables of a `.zip`, or a workbook, unpacked": [grid.LARGEST_UNPACKED_MB],
    "Any `.zip` or workbook, unpacked": [archives.TIGHTEST_PACKING, archives.PACKED_FREELY_MB],
    "The list of files in a `.zip`": [archives.LARGEST_LISTING_MB],
    "Rows of a table": [grid.MOST_ROWS],
    "Columns": [grid.MOST_COLUMNS],
    "A cell": [grid.LONGEST_CELL],
    "A line of a text file": [grid.LONGEST_LINE],
    "Rows of a sheet": [grid.MOST_SHEET_ROWS],
    "All of a workbook": list(workbooks.MOST_HELD.values()),
    "A workbook's shared texts, or its styles, unpacked": [grid.LARGEST_SHARED_MB],
    "The XML of a workbook's row": [xml_parts.LARGEST_ROW_MB],
    "Problems listed before reading stops": [MOST_FAULTS],
    "A number": [numbers.LARGEST, numbers.MOST_DECIMALS, numbers.MOST_CHARACTERS],
    "A date": [ALL_TIME.first.year, ALL_TIME.last.year],
    "Usage, the day that records begin, and a report schedule's first period": [
        fields.FIRST_RECORDED_YEAR
    ],
    "A code": [fields.CODE_LENGTH],
    "A report's period": [LONGEST_PERIOD],
    "A form with no file, such as pasted rows": [
        settings.DATA_UPLOAD_MAX_MEMORY_SIZE / grid.MB,
        settings.DATA_UPLOAD_MAX_NUMBER_FIELDS,
    ],
    "Anything sent before signing in": [SMALL_BODY / 1024],
    "An API body": [parsing.LARGEST_BODY],
    "A bulk post": [resources.MOST_ROWS, resources.MOST_READINGS],
    "Wrong passwords for an account": [
        settings.AXES_FAILURE_LIMIT,
        settings.AXES_COOLOFF_TIME.total_seconds() / 60,
    ],
    "Wrong passwords from an address": [rates.WRONG_PASSWORDS.most_a_minute],
    "API calls with a token": [rates.CALLS.most_a_minute, 429],
    "Wrong tokens from an address": [rates.WRONG_TOKENS.most_a_minute, 429, 401],
}


def test_each_row_of_the_manual_has_the_codes_figures():
    rows = re.findall(r"^\| (?!What)(.+?) \|(.+)$", (ROOT / "docs/limits.md").read_text(), re.M)
    stated = {
        what: [int(figure) for figure in re.findall(r"\d+", rest.replace(",", ""))]
        for what, rest in rows
    }
    assert stated == FIGURES
