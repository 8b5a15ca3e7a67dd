"""Sheets that are written a row at a time, and whose cells are addressed by column name."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from reports.workbook import styles
from reports.workbook.formulas import UNKNOWN_WORD
from reports.workbook.styles import Role, Styles
from voc_engine.figures import Unknown
from voc_engine.units import SIZES, Dimension

# What a spreadsheet can hold. The first row is for the headings.
MOST_ROWS = 1_048_575
MOST_CHARACTERS = 32_767
# Spreadsheets disagree about the days before this one.
EARLIEST_DAY = date(1900, 3, 1)

LETTER_PAPER, A4_PAPER = 1, 9
# In characters: more than this on one page would be too small to read.
PAGE_WIDTH = 215

Value = Decimal | Unknown | date | str | int | None


class WorkbookTooLargeError(Exception):
    def __init__(self, sheet: str) -> None:
        super().__init__(
            f"The sheet “{sheet}” would need more than the {MOST_ROWS:,} rows that a spreadsheet "
            "can hold. Choose fewer days or fewer operations, or export the record set."
        )


@dataclass(frozen=True)
class Column:
    key: str
    heading: str
    width: int = 13
    # Blank for words.
    number_format: str = ""
    # It is given figures in the engine's units, and shows them in the facility's.
    dimension: Dimension | None = None
    is_input: bool = False


def figure(key: str, heading: str, dimension: Dimension) -> Column:
    if dimension is Dimension.SHARE:
        return Column(key, heading, 13, styles.PERCENT)
    return Column(key, heading, 15, styles.AMOUNT, dimension)


def day(key: str, heading: str) -> Column:
    return Column(key, heading, 12, styles.DAY)


class Book:
    def __init__(self, workbook: xlsxwriter.Workbook, title: str, *, is_metric: bool) -> None:
        self.workbook = workbook
        self.styles = Styles(workbook)
        self.is_metric = is_metric
        self.sheets: list[Sheet] = []
        self._title = title

    def unit(self, dimension: Dimension) -> str:
        return dimension.unit(metric=self.is_metric)

    def add_page(self, name: str) -> Any:
        """A worksheet that is set up for printing."""
        page = self.workbook.add_worksheet(name)
        page.set_paper(A4_PAPER if self.is_metric else LETTER_PAPER)
        page.set_margins(left=0.4, right=0.4, top=0.7, bottom=0.7)
        # In a header, & begins a command, and there is room for 255 characters in all.
        page.set_header(f"&L{' '.join(self._title.split())[:100].replace('&', '&&')}&R&A")
        page.set_footer("&CPage &P of &N")
        page.hide_gridlines(2)
        return page


class Sheet:
    """It joins the workbook with its first row, or when it is opened."""

    def __init__(
        self, book: Book, name: str, purpose: str, columns: Iterable[Column], frozen: int = 1
    ) -> None:
        self.book, self.name, self.purpose = book, name, purpose
        self.columns = {column.key: column for column in columns}
        self.letters = {key: xl_col_to_name(index) for index, key in enumerate(self.columns)}
        self.length = 0
        self._indexes = {key: index for index, key in enumerate(self.columns)}
        self._frozen = frozen
        self._filled: set[str] = set()
        # The latest row with wrapped text, and its height.
        self._tallest = 0, 0

    @cached_property
    def page(self) -> Any:
        page = self.book.add_page(self.name)
        self.book.sheets.append(self)
        heights = []
        for index, column in enumerate(self.columns.values()):
            unit = f", {self.book.unit(column.dimension)}" if column.dimension else ""
            look = self.book.styles.of(Role.HEADING, column.number_format and styles.AS_IT_IS)
            page.write_string(0, index, column.heading + unit, look)
            # Bold letters are wider, and the filter's button takes a line.
            heights.append(styles.height_of(f"{column.heading}{unit}\n ", column.width - 1))
        page.set_row(0, max(heights))
        return page

    def open(self) -> None:
        """Take the next tab, whether or not any rows follow."""
        _ = self.page

    def add(self, **values: Value) -> "Row":
        """The next row. Those before it can no longer be written to."""
        if self.length == MOST_ROWS:
            raise WorkbookTooLargeError(self.name)
        self.length += 1
        row = Row(self, self.length + 1)
        for key, value in values.items():
            row.put(key, value)
        return row

    def coming(self, count: int) -> "Rows":
        """The next `count` rows, before they are added."""
        return Rows(self, self.length + 2, self.length + 1 + count)

    def write(
        self, number: int, key: str, value: Value, formula: str = "", number_format: str = ""
    ) -> None:
        column = self.columns[key]
        role = Role.FORMULA if formula else Role.INPUT if column.is_input else Role.FIXED
        look = self.book.styles.of(role, number_format or column.number_format)
        place, content = (number - 1, self._indexes[key]), self._content(column, value)
        if content != "":
            self._filled.add(key)
        if formula:
            self.page.write_formula(*place, formula.replace(f"{self.name}!", ""), look, content)
        elif content == "":
            self.page.write_blank(*place, None, look)
        elif isinstance(content, str):
            self.page.write_string(*place, content, look)
            self._make_room(number, content, column.width)
        elif isinstance(content, date):
            self.page.write_datetime(*place, content, look)
        else:
            self.page.write_number(*place, content, look)

    def finish(self) -> None:
        """Set it up for the screen and for paper, without the columns that it had no use for."""
        width = 0
        for index, (key, column) in enumerate(self.columns.items()):
            is_shown = key in self._filled or column.is_input or not self.length
            self.page.set_column(index, index, column.width, None, {"hidden": not is_shown})
            width += column.width * is_shown
        self.page.freeze_panes(1, self._frozen)
        self.page.autofilter(0, 0, self.length, len(self.columns) - 1)
        self.page.set_landscape()
        self.page.repeat_rows(0)
        self.page.repeat_columns(0, self._frozen - 1)
        self.page.fit_to_pages(-(-width // PAGE_WIDTH), 0)
        self.page.print_across()

    def _make_room(self, number: int, text: str, width: int) -> None:
        if len(text) >= width or "\n" in text:
            self._tallest = max(self._tallest, (number, styles.height_of(text, width)))
            self.page.set_row(number - 1, self._tallest[1])

    def _content(self, column: Column, value: Value) -> str | float | date:
        if isinstance(value, Decimal):
            size = SIZES[self.book.unit(column.dimension)] if column.dimension else 1
            return float(value / size)
        if isinstance(value, Unknown):
            return UNKNOWN_WORD
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, date) and value < EARLIEST_DAY:
            return value.isoformat()
        if isinstance(value, str) and len(value) > MOST_CHARACTERS:
            ending = " … (cut short: a cell holds no more)"
            return value[: MOST_CHARACTERS - len(ending)] + ending
        return "" if value is None else value


class Row(NamedTuple):
    sheet: Sheet
    number: int

    def __call__(self, key: str) -> str:
        """The address of one of its cells."""
        return f"{self.sheet.name}!{self.sheet.letters[key]}{self.number}"

    def put(self, key: str, value: Value, number_format: str = "") -> None:
        self.sheet.write(self.number, key, value, number_format=number_format)

    def derive(self, key: str, formula: str, engines: Value) -> str:
        """Write a formula with the engine's figure as its stored result, and give its address."""
        self.sheet.write(self.number, key, engines, formula)
        return self(key)


class Rows(NamedTuple):
    sheet: Sheet
    first: int
    last: int

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Rows":
        return cls(rows[0].sheet, rows[0].number, rows[-1].number)

    def __call__(self, key: str) -> str:
        """The address of one column of them."""
        letter = self.sheet.letters[key]
        return f"{self.sheet.name}!{letter}{self.first}:{letter}{self.last}"

    @property
    def length(self) -> int:
        return self.last - self.first + 1
