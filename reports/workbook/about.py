"""The first sheet: what the workbook holds, and what in it is a formula and what is not."""

from typing import Any

from django.utils import timezone

from reports.selection import days_in_words
from reports.workbook.coverage import Coverage
from reports.workbook.results import Results
from reports.workbook.sheets import Book, Rows
from reports.workbook.styles import Role, height_of
from voc_engine.judge import Status

_LABEL_WIDTH, _TEXT_WIDTH = 26, 88

_KEY = (
    (Role.INPUT, "Blue on cream", "A figure as it was entered. Change it, and the results follow."),
    (Role.FORMULA, "Black on gray", "A formula."),
    (
        Role.FIXED,
        "Black on white",
        "Handed over by Coatledger. Changing it does not give the result that Coatledger would.",
    ),
    (
        Role.FIXED,
        "unknown",
        "The records do not give this figure. It is never taken for zero, and a result that needs "
        "it is incomplete.",
    ),
)
_WHAT_IS_LIVE = (
    (
        "Formulas",
        "Each material's contents, from its analysis. Units, containers, the parts of a mix and "
        "the shares of a supply. Each entry's VOC, solids and volume. The sums of each period. The "
        "efficiency of each device, from its test or its recovery. Each value, its rounding, the "
        "exemptions, and the status.",
    ),
    (
        "Handed over",
        "Which periods have a result, and which rows fall in each. Which analysis, recipe, coat, "
        "transfer efficiency and performance test apply to an entry, and whether a test is usable. "
        "Whether a device treated an entry. Which lines have a share of a supply. That a month "
        "total cannot be spread over days. Whether a result is provisional, and its notes. The "
        "record set, which is exported separately, holds every record behind these choices.",
    ),
    (
        "Comparing",
        "A value and its limit are both rounded to 12 significant digits, so a value exactly at "
        "its limit complies. Other figures are shown shorter than they are kept.",
    ),
    (
        "Checking",
        "Each formula is stored with Coatledger's figure, which shows until your program "
        "calculates. Excel does when editing is enabled. In LibreOffice, choose Data, Calculate, "
        "Recalculate Hard. Then see above whether any result differs.",
    ),
    (
        "Take care",
        "Filter as you like, but do not sort, add or delete rows: formulas point at rows by their "
        "place. To leave an entry out, make its quantity 0. Nothing here changes Coatledger's "
        "records.",
    ),
)


class About:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._page = book.add_page("About")
        self._page.set_column(0, 0, _LABEL_WIDTH)
        self._page.set_column(1, 1, _TEXT_WIDTH)
        self._page.fit_to_pages(1, 0)
        self._row = 0

    def write(self, coverage: Coverage, results: Results) -> None:
        self._title("VOC records and results")
        for label, text in _particulars(coverage):
            if text:
                self._line(label, text)
        self._title("Results by status")
        self._counts(results)
        self._title("How to read the cells")
        for role, label, text in _KEY:
            self._line(label, text, role)
        self._title("What is a formula, and what is not")
        for label, text in _WHAT_IS_LIVE:
            self._line(label, text)
        self._title("The sheets")
        for sheet in self._book.sheets:
            self._line(sheet.name, sheet.purpose)

    def _counts(self, results: Results) -> None:
        if not results.sheet.length:
            self._line("None", "No limit on these operations has a result that ends in these days.")
            return
        rows = Rows(results.sheet, 2, results.sheet.length + 1)
        for status in Status:
            counting = f'COUNTIF({rows("status")},"{status}")'
            self._count(status.title(), counting, results.statuses[status])
        differing = f'{rows.length}-COUNTIF({rows("agrees")},"yes")'
        self._count("Differ from Coatledger's", differing, results.disagreements)

    def _title(self, text: str) -> None:
        self._row += bool(self._row)
        self._page.write_string(self._row, 0, text, self._look(Role.TITLE))
        self._row += 1

    def _line(self, label: str, text: str, role: Role = Role.LABEL) -> None:
        self._page.write_string(self._row, 0, label, self._look(role))
        self._page.write_string(self._row, 1, text, self._look(Role.PROSE))
        self._page.set_row(self._row, height_of(text, _TEXT_WIDTH))
        self._row += 1

    def _count(self, label: str, formula: str, count: int) -> None:
        self._page.write_string(self._row, 0, label, self._look(Role.LABEL))
        self._page.write_formula(self._row, 1, formula, self._look(Role.FORMULA), count)
        self._row += 1

    def _look(self, role: Role) -> Any:
        return self._book.styles.of(role)


def _particulars(coverage: Coverage) -> list[tuple[str, str]]:
    facility, reach, days = coverage.facility, coverage.reach, coverage.days
    operations = "All"
    if not coverage.is_whole_facility:
        codes = ", ".join(line.code for line in coverage.chosen)
        operations = f"{codes}. Limits on the whole facility are left out."
    neighbours = ", ".join(line.code for line in coverage.lines if line not in coverage.chosen)
    return [
        ("Facility", f"{facility.name} ({facility.code})"),
        ("Address", facility.address),
        ("Permit", facility.permit),
        ("Operations", operations),
        ("Results, by their last day", days_in_words(days).capitalize()),
        (
            "Earlier usage",
            f"From {reach.first}, as far as these results depend on it."
            if reach.first < days.first
            else "",
        ),
        (
            "Other operations",
            neighbours and f"The usage of {neighbours} is here for a shared recovery device.",
        ),
        ("Exported", f"{timezone.now().astimezone(facility.zone):%Y-%m-%d %H:%M %Z}"),
    ]
