"""Settling 03/04/2025 and 1,075 by what else the file holds."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property, lru_cache
from itertools import islice

from django.core.exceptions import ValidationError

from records.importing.answers import Answers, Ask
from records.importing.reading import dates, numbers
from records.importing.reading.dates import DMY, MDY, ORDERS, When
from records.importing.reading.heading_rows import SAMPLE_ROWS, day_number
from records.importing.reading.layout import Layout
from records.importing.reading.numbers import COMMA, POINT
from records.importing.reading.titles import title_cells, year_in
from records.importing.report import Report, quoted

REMEMBERED = 20_000

# For each order or mark that the cells leave no doubt of, one cell that shows it.
Evidence = dict[str, str]


class Notation:
    """A file is searched only when a cell reads both ways, and then once."""

    def __init__(
        self, layout: Layout, others: Sequence[Layout], answers: Answers, report: Report
    ) -> None:
        self._layout = layout
        # Files or sheets that were saved along with it.
        self._others = [other for other in others if other is not layout]
        self._answers = answers
        self._report = report
        self._has_given_an_example = False
        self.date = lru_cache(REMEMBERED)(self._date)

    def number(self, text: str) -> str:
        if "," in text or self._answers.decimal:
            self._report.consulted.add(Ask.DECIMAL)
        return numbers.clean_number(text, self._answers.decimal, lambda: self._mark)

    def _date(self, text: str, month: date | None = None) -> When:
        """`month` is that of the title, whose year a date may lean on."""
        year = month.year if month else year_in(title_cells(self._layout.top))
        written = text
        if month and (day := day_number(text)):
            written = f"{month:%Y-%m}-{day:02}"
        elif year and (number := dates.month_number(text.casefold())):
            written = f"{year}-{number:02}"
        order = self._answers.dates or (self._named_order if _is_all_figures(written) else "")
        when = dates.clean_date(written, order, lambda: self._order, year)
        if dates.is_another_weekday(text, when):
            message = f"{quoted(text)} reads as {_in_words(when)}, which is another weekday."
            raise ValidationError(message, code=Ask.DATES)
        if (
            year
            and when.is_month
            and abs(when.day.year - year) > 1
            and not re.search(r"\d{4}", text)
        ):
            raise ValidationError(
                f"{quoted(text)} may be a day or a month. Write its year in full."
            )
        is_far = month and abs(when.day.month - month.month) > 1
        if is_far and when not in dates.readings(written).values():
            raise ValidationError(f"{quoted(text)} has no year, and is far from the title's month.")
        if text != str(when) and not self._has_given_an_example:
            self._has_given_an_example = True
            self._report.consulted.add(Ask.DATES)
            self._note(f"read dates such as {quoted(text)} as {_in_words(when)}")
        return when

    @cached_property
    def _named_order(self) -> str:
        named = {dates.order_named_in(each.text) for each in self._layout.top.headings} - {""}
        return named.pop() if len(named) == 1 else ""

    @cached_property
    def _order(self) -> str:
        evidence = _orders_shown([self._layout]) or _orders_shown(self._others)
        if len(evidence) > 1:
            return ""
        shown = [(order, f"as {quoted(cell)} shows") for order, cell in evidence.items()]
        order, why = shown[0] if shown else self._likely_order()
        self._note(f"dates are {ORDERS[order]}, {why}")
        return order

    def _likely_order(self) -> tuple[str, str]:
        cells = set(_dates_of(self._layout)) - {""}
        month = self._layout.month
        in_month = [
            order
            for order in (MDY, DMY)
            if month
            and all(
                when.day.replace(day=1) == month
                for cell in cells
                if (when := dates.readings(cell, month.year).get(order))
            )
        ]
        if len(in_month) == 1:
            return in_month[0], "which puts them in the title's month"
        in_doubt = [cell for cell in cells if _is_in_doubt(cell)]
        if in_doubt and all("." in cell for cell in in_doubt):
            return DMY, "as is usual with points between the parts"
        return MDY, "with nothing in the file to the contrary"

    @cached_property
    def _mark(self) -> str:
        self._report.consulted.add(Ask.DECIMAL)
        evidence = self._marks.evidence or _Marks(self._others).evidence
        if len(evidence) > 1:
            return ""
        mark = next(iter(evidence), "") or self._likely_mark()
        if mark == COMMA:
            self._note("read a comma as the decimal mark, and a point as marking thousands")
        elif mark and self._marks.has_commas:
            self._note("read a comma in a number as marking thousands")
        return mark

    def _likely_mark(self) -> str:
        """A spreadsheet puts semicolons between cells where the comma is its decimal mark."""
        separator, marks = self._layout.grid.separator, self._marks
        days = set(islice(_dates_of(self._layout), SAMPLE_ROWS))
        if separator == ";":
            is_american = any("/" in day and _order_shown_by(day) == MDY for day in days)
            return "" if marks.has_points_alone or is_american else COMMA
        # Points in dates go with decimal commas.
        if any(re.fullmatch(r"\d\d?\.\d\d?\.\d+", day) for day in days):
            return POINT if separator == "," and not marks.has_commas else ""
        return POINT if separator == "," or not marks.has_commas else ""

    @cached_property
    def _marks(self) -> "_Marks":
        return _Marks([self._layout])

    def _note(self, text: str) -> None:
        self._report.note(self._layout.grid.name, text)


class _Marks:
    """What the numbers of some files show of their decimal mark, in one pass."""

    def __init__(self, layouts: Sequence[Layout]) -> None:
        self.evidence: Evidence = {}
        self.has_commas = self.has_points_alone = False
        shown_by = lru_cache(REMEMBERED, typed=True)(numbers.mark_shown_by)
        for cell in (cell for layout in layouts for cell in layout.numbers()):
            if "," in cell:
                self.has_commas = True
            elif "." in cell:
                self.has_points_alone = True
            if shown := shown_by(cell):
                self.evidence[shown] = cell


def _orders_shown(layouts: Sequence[Layout]) -> Evidence:
    shown_by = lru_cache(REMEMBERED, typed=True)(_order_shown_by)
    cells = (cell for layout in layouts for cell in _dates_of(layout))
    return {shown: cell for cell in cells if (shown := shown_by(cell))}


def _dates_of(layout: Layout) -> Iterator[str]:
    for cell in layout.dates():
        try:
            yield dates.split_time(cell)[0]
        except ValidationError:
            continue


def _order_shown_by(text: str) -> str:
    # Any leap year will do for a date without one.
    orders = dates.readings(text, 2000).keys() & {MDY, DMY}
    return orders.pop() if len(orders) == 1 else ""


def _is_all_figures(text: str) -> bool:
    return bool(re.fullmatch(r"\d\d?[/.-]\d\d?[/.-]\d+", text))


def _is_in_doubt(text: str) -> bool:
    found = dates.readings(text, 2000)
    return found.get(MDY) != found.get(DMY)


def _in_words(when: When) -> str:
    month = f"{dates.MONTHS[when.day.month - 1].title()} {when.day.year}"
    return month if when.is_month else f"{when.day.day} {month}"
