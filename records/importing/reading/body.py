"""The rows under the headings: which are records, and what a blank cell repeats."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

from django.db import models

from records.importing.answers import Answers, Ask
from records.importing.codes import Codes
from records.importing.reading import dates, loggers, numbers, spellings
from records.importing.reading.grid import Line, letter
from records.importing.reading.heading_rows import is_period
from records.importing.reading.headings import count_known
from records.importing.reading.layout import Layout
from records.importing.reading.leftovers import AN_AMOUNT
from records.importing.reading.notation import Notation
from records.importing.reading.text_files import SPACES
from records.importing.reading.titles import FURNITURE, Titles
from records.importing.reading.totals import Tally, is_summary_label, is_total_label
from records.importing.reading.vocabulary import squashed
from records.importing.report import Fault, Report
from records.importing.sheets import Cells
from records.importing.tables import MIXES
from records.importing.text import DITTO, unguarded

# Where it is required, a log names each of these once and leaves the cells below blank.
REPEATED = ("date", "operation", "device", "supply", "test", "run")
_FREE_TEXT = ("note", "name", "lot", "id", "approval", "reason", "aliases", "supplier", "citation")
# A row with something here is an entry, however damaged.
_ENTERED = ("material", "quantity")
_SENTENCE = re.compile(r"\S+\s+\S+\s+\S|.*:$")


class Body:
    def __init__(
        self, layout: Layout, notation: Notation, codes: Codes, answers: Answers, report: Report
    ) -> None:
        self.layout, self.notation = layout, notation
        self.titles = Titles(layout.top, layout.table, codes)
        self.note = partial(report.note, layout.grid.name)
        self.tallies: dict[int, Tally] = defaultdict(lambda: Tally(self._quantity))
        self.rows_read = 0
        self._codes, self._answers, self._report = codes, answers, report
        self._places = [(column, heading.place) for column, heading in layout.chosen.items()]
        self._columns = {column.name: column for column in layout.table.columns}
        self._required = [name for name in layout.chosen if self._columns[name].required]
        repeated = (*REPEATED, "code") if layout.table is MIXES else REPEATED
        self._above = {n: "" for n in self._required if n in repeated and n not in answers.values}
        self._headed = {heading.place for heading in layout.top.headings}
        self._width = max(self._headed, default=-1) + 1
        self._unread = layout.unread
        self._last_day_and_time = "", ""

    def rows(self) -> Iterator[tuple[int, Cells]]:
        quantity = self.layout.chosen.get("quantity")
        for line, cells in self.entries():
            if "time" in cells:
                if not self._is_reading(line, cells):
                    continue
                if self.layout.time_parts:
                    cells["time"] = self._whole_time(line)
            if quantity and not cells["quantity"] and self._records_nothing(line, cells):
                self.note("skipped a row with no amount", line.number)
                continue
            if quantity:
                self.tallies[quantity.place].add(cells["quantity"])
            yield line.number, cells

    def entries(self) -> Iterator[tuple[Line, Cells]]:
        """The rows that are not titles, totals or remarks, with what their blanks stand for."""
        for line in self.layout.top.titles:
            self.note("skipped the title", line.number)
        last = self.layout.top.titles[-1].number if self.layout.top.titles else 0
        self._note_empty(last, self.layout.top.heading_rows[0].number if last else 0)
        self.rows_read = self.layout.top.number
        for line in self.layout.body():
            if line.number != self.rows_read + 1:
                self._note_empty(self.rows_read, line.number)
            self.rows_read = line.number
            cells = {column: line.at(place) for column, place in self._places}
            if (self._is_ordinary(cells) or not self.is_no_entry(line, cells)) and self._fits(line):
                self._fill(line, cells)
                yield line, cells

    def is_no_entry(self, line: Line, cells: Cells) -> bool:
        if self._is_headings(line):
            self.note("skipped the repeated headings", line.number)
            self.begin_block(line)
        elif label := self._summary_label(line, cells):
            self.note("skipped the total", line.number)
            if is_total_label(label):
                self.check_totals(line)
        elif self._is_unlabelled_total(line):
            self.note("skipped the total", line.number)
        elif self.is_title(line, cells):
            self.note("skipped a title or a remark", line.number)
            if self.may_head_a_block(line) and not FURNITURE.match(line.filled[0]):
                self._take_title(line)
        else:
            return False
        return True

    def may_head_a_block(self, title: Line) -> bool:
        return True

    def begin_block(self, headings: Line) -> None:
        """The headings have come again."""

    def check_totals(self, line: Line) -> None:
        if quantity := self.layout.chosen.get("quantity"):
            self.check(self.tallies[quantity.place], line, quantity.place)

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

    def is_title(self, line: Line, cells: Cells) -> bool:
        """Words in a row of their own. Anything that could be a damaged record is not."""
        first, *others = line.filled
        if first.startswith("# "):
            return not all(map(cells.get, self._required)) or not others
        if others[1:] or AN_AMOUNT.search(first) or len(re.findall(r"[;,\t|]", first)) > 2:
            return False
        if all(self._suits(name, cells[name]) for name in self._required):
            return False
        if FURNITURE.match(first) or first.endswith(":"):
            return not self._begins_an_entry(cells)
        if others:
            is_entered = _is_a_day(first) or any(map(cells.get, _ENTERED))
            return self.titles.knows(line.filled) and not is_entered
        if _is_a_day(first) or self.titles.knows([first]):
            return True
        if any(cells.get(name) for name in _ENTERED) and line.at(0) != first:
            return False
        is_no_date = first in (cells.get("date"), cells.get("time")) and not re.search(r"\d", first)
        return (is_no_date or bool(_SENTENCE.match(first))) and not self._begins_an_entry(cells)

    def fault(self, row: int, message: str) -> None:
        self._report.add_fault(Fault(self.layout.grid.name, message, row))

    def _whole_time(self, line: Line) -> str:
        """A blank date repeats the one above, but not past midnight."""
        parts = self.layout.time_parts
        day, *rest = (line.at(each.place) for each in parts)
        time = " ".join(rest)
        if parts[0] != self.layout.chosen["time"]:
            last_day, last_time = self._last_day_and_time
            day = day or (last_day if dates.is_later(time, last_time) else "")
            self._last_day_and_time = day, time
        return f"{day} {time}".strip()

    def _records_nothing(self, line: Line, cells: Cells) -> bool:
        """A row dated in advance, or one with no thinner where the thinner's column is read."""
        is_cut_short = bool(self.layout.grid.separator) and len(line.cells) < self._width
        said = [text for name, text in cells.items() if name not in (*REPEATED, "unit")]
        is_usage = "material" in cells or "material" in self._answers.values
        is_dated = _is_a_day(cells.get("date", ""))
        return is_usage and is_dated and not (is_cut_short or any(said))

    def _begins_an_entry(self, cells: Cells) -> bool:
        has_figure = any(character.isdigit() for character in cells.get("quantity", ""))
        return has_figure or ("material" in cells and self._suits("material", cells["material"]))

    def _take_title(self, line: Line) -> None:
        """Blanks below it repeat what it says. Below one that is not understood, nothing."""
        titles, first = self.titles, line.filled[0]
        if _is_a_day(first):
            if "date" in self._above:
                self._above["date"] = first
            elif "date" in self._columns:
                self.fault(line.number, "A date stands alone here, with no column of dates.")
            return
        month = titles.month
        titles.read(line.filled)
        # A month alone begins a block of the same owner.
        if line.filled[1:] or not is_period(first):
            titles.begin_block()
        for column in self._above:
            if column == titles.column and titles.is_fresh:
                self._above[column] = titles.owner
            elif not titles.is_fresh or titles.month != month:
                self._above[column] = ""

    def _is_ordinary(self, cells: Cells) -> bool:
        """A quick test that most rows of a large file pass."""
        when = cells.get("date") or cells.get("time") or " "
        return (
            when[0].isdigit()
            and all(map(cells.get, self._required))
            and not (self.layout.across or is_total_label(cells.get("material", "")))
        )

    def _is_headings(self, line: Line) -> bool:
        chosen = self.layout.chosen.values()
        return bool(self.layout.top.heading_rows) and (
            all(squashed(line.at(h.place)) in map(squashed, h.parts) for h in chosen)
            and count_known(self.layout.table, line.cells) > 0
        )

    def _summary_label(self, line: Line, cells: Cells) -> str:
        """Not an operator called Max, or a note that says Total."""
        places = {place: name for name, place in self._places}
        names = [cells[n] for n in self._required if n not in ("quantity", "unit") and cells[n]]
        words = [cell for cell in line.filled if not numbers.readings(cell) and cell.strip("-")]
        for place, label in enumerate(line.cells[:6]):
            is_statistic = place == 0 and words == [label] and is_summary_label(label)
            if is_statistic or is_total_label(label):
                column = places.get(place, "")
                is_aside = not column or column in _FREE_TEXT
                if not (names if is_aside else self._could_hold(column, label, cells)):
                    return label
        return ""

    def _could_hold(self, column: str, label: str, cells: Cells) -> bool:
        """A plant may well have a product called Total Seal."""
        field: Any = self._columns[column].field
        if isinstance(field, models.ForeignKey):
            return bool(self._codes.candidates(label, *self._columns[column].names)) or (
                all(map(cells.get, self._required)) and len(label.split()) > 1
            )
        is_text = isinstance(field, models.CharField)
        return is_text and all(map(cells.get, self._required))

    def _suits(self, name: str, text: str) -> bool:
        """For rows of a cell or two, such as an operation called Paint line 2 and its start."""
        column = self._columns[name]
        if column.names:
            return bool(text and self._codes.candidates(unguarded(text), *column.names))
        if column.field.choices:
            return spellings.word(column, text) in dict(column.field.flatchoices)
        return bool(text) if isinstance(column.field, models.CharField) else text[:1].isdigit()

    def _is_unlabelled_total(self, line: Line) -> bool:
        quantity = self.layout.chosen.get("quantity")
        if not quantity or line.filled != [line.at(quantity.place)] or len(self._required) < 3:
            return False
        is_number = bool(numbers.readings(line.filled[0]))
        return is_number and not self.tallies[quantity.place].mismatch(line.filled[0])

    def _fits(self, line: Line) -> bool:
        separator = self.layout.grid.separator
        if separator == SPACES and len(line.cells) != self._width:
            self.fault(line.number, "With spaces between them, blank cells cannot be placed.")
        elif separator and line.at(self._width):
            message = f"The row has more cells than there are headings. Is a “{separator}” in one?"
            self.fault(line.number, message)
        else:
            if len(line.cells) > len(self._headed) and any(
                cell for place, cell in enumerate(line.cells) if place not in self._headed
            ):
                self.note("left out cells that have no heading", line.number)
            return True
        return False

    def _fill(self, line: Line, cells: Cells) -> None:
        for column, above in self._above.items():
            if cells[column] and cells[column] not in DITTO:
                self._above[column] = cells[column]
            elif above:
                cells[column] = above
                self.note(f"took a blank {column} to repeat the one above", line.number)
        self.titles.is_fresh = False

    def _is_reading(self, line: Line, cells: Cells) -> bool:
        others = [(each, line.at(each.place)) for each in self._unread]
        if cells.get("temperature") or cells.get("outlet_temperature"):
            if bad := [text for heading, text in others if loggers.is_bad(heading, text)]:
                for name in cells.keys() & {"temperature", "outlet_temperature"}:
                    cells[name] = f"quality {bad[0]}"
        elif self.layout.is_log and any(text and not numbers.readings(text) for _, text in others):
            self.note("skipped an event with no reading", line.number)
            return False
        return True

    def _note_empty(self, after: int, before: int) -> None:
        for number in () if self.layout.grid.is_rearranged else range(after + 1, before):
            self.note("skipped an empty row", number)

    def _quantity(self, cell: str) -> str:
        return self.notation.number(numbers.without_unit(cell)[0])


def _is_a_day(text: str) -> bool:
    is_figure = bool(numbers.readings(text))
    return not is_figure and any(not when.is_month for when in dates.readings(text, 2000).values())
