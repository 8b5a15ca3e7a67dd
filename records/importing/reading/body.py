"""The rows under the headings: which are records, and what a blank cell repeats."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from functools import cached_property, partial

from records.importing.answers import Answers, Ask
from records.importing.codes import Codes
from records.importing.reading import dates, numbers
from records.importing.reading.grid import Line, letter
from records.importing.reading.heading_rows import headings_of, is_period
from records.importing.reading.headings import Heading
from records.importing.reading.layout import Layout
from records.importing.reading.leftovers import is_no_entry_by, statuses
from records.importing.reading.notation import Notation
from records.importing.reading.row_kinds import REPEATED, RowKinds, is_a_day
from records.importing.reading.text_rows import SPACES
from records.importing.reading.titles import FURNITURE, Titles, names_a_day
from records.importing.reading.totals import Tally, is_total_label
from records.importing.report import Fault, Report, quoted
from records.importing.sheets import Cells
from records.importing.tables import MIXES, RECOVERY, USAGE
from records.importing.text import DITTO

ABOVE_THE_HEADINGS = (
    "This looks like an entry, but the headings are in row {}. Give the file one set, at the top."
)


class Body:
    def __init__(
        self, layout: Layout, notation: Notation, codes: Codes, answers: Answers, report: Report
    ) -> None:
        self.layout, self.notation = layout, notation
        self.titles = Titles(layout.top, layout.table, codes)
        self.note = partial(report.note, layout.grid.name)
        self.tallies: dict[int, Tally] = defaultdict(lambda: Tally(self._quantity))
        self._codes, self._answers, self._report = codes, answers, report
        self._places = [(column, heading.place) for column, heading in layout.chosen.items()]
        # Enough to fill out a row that is cut short.
        self._blanks = [""] * max((place + 1 for _, place in self._places), default=0)
        self._columns = layout.table.by_name
        self._required = layout.required
        repeated = (*REPEATED, "code") if layout.table is MIXES else REPEATED
        self._above = {n: "" for n in self._required if n in repeated and n not in answers.values}
        self._headed = {heading.place for heading in layout.top.headings}
        self._width = layout.top.width
        widths = Counter(len(line.cells) for line in layout.top.sample)
        self._usual_width = max(widths, key=widths.__getitem__, default=0)
        self._unread = layout.unread
        self._statuses = statuses(layout)
        self._kinds = RowKinds(layout, self.titles, codes, answers)

    def rows(self) -> Iterator[tuple[int, Cells]]:
        quantity = self.layout.chosen.get("quantity")
        for line, cells in self.entries():
            if quantity and not cells["quantity"] and self._kinds.records_nothing(line, cells):
                self.note("skipped a row with no amount", line.number)
                continue
            for heading in self._statuses:
                self._check_status(line, heading)
            if quantity:
                self.tallies[quantity.place].add(cells["quantity"])
            yield line.number, cells

    def entries(self) -> Iterator[tuple[Line, Cells]]:
        """The rows that are not titles, totals or remarks, with what their blanks stand for."""
        for line in self.layout.top.titles:
            self.note("skipped the title", line.number)
            if self._kinds.is_astray(line):
                self.fault(line.number, ABOVE_THE_HEADINGS.format(self.layout.top.number))
        last = self.layout.top.titles[-1].number if self.layout.top.titles else 0
        self._note_empty(last, self.layout.top.heading_rows[0].number if last else 0)
        previous = self.layout.top.number
        for line in self.layout.body():
            if line.number != previous + 1:
                self._note_empty(previous, line.number)
            previous = line.number
            texts = line.cells + self._blanks
            cells = {column: texts[place] for column, place in self._places}
            is_entry = self._kinds.is_ordinary(cells) or not self.is_no_entry(line, cells)
            if is_entry and self._fits(line):
                self._fill(line, cells)
                yield line, cells

    def is_no_entry(self, line: Line, cells: Cells) -> bool:
        if self._kinds.is_headings(line):
            self.note("skipped the repeated headings", line.number)
            self.begin_block(line)
        elif label := self._kinds.summary_label(line, cells):
            self.note("skipped the total", line.number)
            if is_total_label(label):
                self.check_totals(line)
                self._end_the_day(line, label)
        elif self._is_unlabelled_total(line):
            self.note("skipped the total", line.number)
        elif self._may_be_a_total(line, cells):
            self.fault(line.number, "Is this a total? Write Total beside it, or give it a date.")
        elif self.is_title(line, cells):
            self.note("skipped a title or a remark", line.number)
            if self.may_head_a_block(line) and (said := self.titles.said_by(line.filled)):
                self.take_title(Line(line.number, said))
        else:
            return False
        return True

    def is_title(self, line: Line, cells: Cells) -> bool:
        return self._kinds.is_title(line, cells)

    def may_head_a_block(self, title: Line) -> bool:
        return True

    def begin_block(self, headings: Line) -> None:
        """The headings have come again."""
        for each in headings_of(headings):
            if each.place not in self._headed and not FURNITURE.match(each.text):
                message = f"Column {each.described}, is not among the headings at the top."
                self.fault(headings.number, message)

    def amounts(self, line: Line) -> list[Heading]:
        return [each for name, each in self.layout.chosen.items() if name == "quantity"]

    def check_totals(self, line: Line) -> None:
        for heading in self.amounts(line):
            self.check(self.tallies[heading.place], line, heading.place)

    def check(self, tally: Tally, line: Line, place: int) -> None:
        if not line.at(place):
            return
        if not (mismatch := tally.mismatch(line.at(place))):
            self.note("checked the total against the entries", line.number)
        elif self._answers.ignore_totals:
            self.note("passed over a total that the entries do not add up to", line.number)
        else:
            name = self.layout.grid.name
            self._report.add_fault(Fault(name, mismatch, line.number, letter(place), Ask.TOTALS))

    def fault(self, row: int, message: str) -> None:
        self._report.add_fault(Fault(self.layout.grid.name, message, row))

    def take_title(self, line: Line) -> None:
        """Blanks below it repeat what it says. Below one that is not understood, nothing."""
        titles, first = self.titles, line.filled[0]
        if is_a_day(first):
            if "date" in self._above:
                self._above["date"] = first
            elif "date" in self._columns:
                self.fault(line.number, "A date stands alone here, with no column of dates.")
            return
        month, year = titles.month, titles.year
        titles.read(line.filled)
        self._check_title(line, month, year)
        # A month alone begins a block of the same owner.
        if line.filled[1:] or not is_period(first):
            titles.begin_block()
        for column in self._above:
            if column == titles.column and titles.is_fresh:
                self._above[column] = titles.owner
            elif not titles.is_fresh or titles.month != month:
                self._above[column] = ""
        if "date" in self._above and names_a_day(line.filled):
            self._above["date"] = ""

    def _check_status(self, line: Line, heading: Heading) -> None:
        text = line.at(heading.place)
        if is_no_entry_by(heading.text, text, self.layout.table is USAGE):
            message = f"{quoted(heading.text)} says {quoted(text)}. Take out the row, or the mark."
            self.fault(line.number, message)

    def _check_title(self, line: Line, month: date | None, year: int | None) -> None:
        """Against what is taken to hold for the whole file. `month` and `year` held above it."""
        titles, given = self.titles, self._answers.values
        for column, is_other in (
            (titles.column, self._names_another_owner(line)),
            ("date", titles.month not in (None, month) and not self._is_the_set_month()),
        ):
            if column in given and is_other:
                message = f"The {column} is set to {given[column]}, but this title gives another."
                self.fault(line.number, message)
        if titles.year not in (None, year) and not titles.month and self._has_dates_without_a_year:
            self.fault(line.number, "This title gives another year. Write the dates in full.")

    def _names_another_owner(self, line: Line) -> bool:
        given = self._answers.values.get(self.titles.column, "")
        return bool(self.titles.owners(line.filled) - self.titles.owners_called(given))

    def _is_the_set_month(self) -> bool:
        found = dates.readings(self._answers.values.get("date", "")).values()
        return any(when.day.replace(day=1) == self.titles.month for when in found)

    @cached_property
    def _has_dates_without_a_year(self) -> bool:
        """Those of the entries. Months across the top follow their block's title."""
        written = set(self.layout.dates())
        return any(dates.readings(each, 2000) and not dates.readings(each) for each in written)

    def _is_unlabelled_total(self, line: Line) -> bool:
        quantity = self.layout.chosen.get("quantity")
        if not quantity or line.filled != [line.at(quantity.place)] or len(self._required) < 3:
            return False
        is_number = bool(numbers.readings(line.filled[0]))
        return is_number and not self.tallies[quantity.place].mismatch(line.filled[0])

    def _may_be_a_total(self, line: Line, cells: Cells) -> bool:
        """With no column of materials, a bare sum would pass for another entry of the last day."""
        if cells.get("date", True) or "material" in cells:
            return False
        amounts = {line.at(each.place): self.tallies[each.place] for each in self.amounts(line)}
        is_bare = self.layout.table is RECOVERY or set(line.filled) <= {*amounts, *cells.values()}
        return is_bare and any(tally.is_a_sum(cell) for cell, tally in amounts.items())

    def _end_the_day(self, total: Line, label: str) -> None:
        """A summary may follow. A subtotal to the right of the dates lies within a day."""
        if "date" in self._above and total.cells.index(label) <= self.layout.chosen["date"].place:
            self._above["date"] = ""

    def _fits(self, line: Line) -> bool:
        separator = self.layout.grid.separator
        if separator == SPACES and len(line.cells) != self._width:
            self.fault(line.number, "With spaces between them, blank cells cannot be placed.")
        elif separator and len(line.cells) > self._width and self._is_shifted(line):
            message = f"The row has more cells than there are headings. Is a “{separator}” in one?"
            self.fault(line.number, message)
        else:
            if len(line.cells) > len(self._headed):
                self._leave_out_unheaded(line)
            return True
        return False

    def _is_shifted(self, line: Line) -> bool:
        """By a separator in a cell. That of 1,250 may push only a blank over the edge."""
        if line.at(self._width):
            return True
        return (
            len(line.cells) > self._usual_width
            and self.layout.grid.separator == ","
            and not self.layout.across
            and any(
                line.at(each.place).isdigit() and line.at(each.place + 1)[:1].isdigit()
                for each in self.amounts(line)
            )
        )

    def _leave_out_unheaded(self, line: Line) -> None:
        cells = [
            cell for place, cell in enumerate(line.cells) if cell and place not in self._headed
        ]
        if cells:
            self.note("left out cells that have no heading", line.number)
        if cells and self.layout.table is USAGE and self._kinds.tell_of_another_use(cells, line):
            self.fault(line.number, "A material or an amount stands here under no heading.")

    def _fill(self, line: Line, cells: Cells) -> None:
        for column, above in self._above.items():
            if cells[column] and cells[column] not in DITTO:
                self._above[column] = cells[column]
            elif above:
                cells[column] = above
                self.note(f"took a blank {column} to repeat the one above", line.number)
        self.titles.is_fresh = False

    def _note_empty(self, after: int, before: int) -> None:
        for number in () if self.layout.grid.is_rearranged else range(after + 1, before):
            self.note("skipped an empty row", number)

    def _quantity(self, cell: str) -> str:
        return self.notation.number(numbers.without_unit(cell)[0])
