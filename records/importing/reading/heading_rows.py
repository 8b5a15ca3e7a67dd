"""Finding where a grid's titles end, and its headings."""

import hashlib
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from records.importing.answers import Answers
from records.importing.reading import dates, loggers
from records.importing.reading.grid import Grid, Line
from records.importing.reading.headings import Heading, count_known, meaning
from records.importing.reading.vocabulary import squashed, unit_named
from records.importing.tables import TEMPERATURES, Table

SAMPLE_ROWS = 200
MOST_TITLE_ROWS = 60
MOST_HEADING_ROWS = 5


@dataclass(frozen=True)
class Top:
    """The top of a grid."""

    grid: Grid
    titles: list[Line]
    heading_rows: list[Line]
    # The first rows under the headings.
    sample: list[Line]

    @cached_property
    def headings(self) -> list[Heading]:
        if not self.heading_rows:
            width = max((len(line.cells) for line in self.sample), default=0)
            return [Heading(place, ()) for place in range(width)]
        return headings_of(*self.heading_rows)

    @property
    def width(self) -> int:
        return max((heading.place + 1 for heading in self.headings), default=0)

    @property
    def number(self) -> int:
        return self.heading_rows[-1].number if self.heading_rows else 0

    def above(self, heading: Heading) -> str:
        """What the row just above the headings has in its place."""
        last = (line for line in self.titles if line.number == self.heading_rows[0].number - 1)
        return next((line.at(heading.place) for line in last), "")

    @property
    def shape(self) -> str:
        """The same for next month's copy of the file."""
        texts = [squashed(each.text) for each in self.headings if not is_period(each.text)]
        return hashlib.sha256("\n".join(texts).encode()).hexdigest() if any(texts) else ""


def headings_of(*rows: Line) -> list[Heading]:
    places = range(max(len(row.cells) for row in rows))
    parts = (tuple(filter(None, (row.at(place) for row in rows))) for place in places)
    return [Heading(place, each) for place, each in enumerate(parts) if each]


def day_number(text: str) -> int | None:
    """A heading such as `3`, `3rd` or `Mon 3`."""
    weekday = r"(?:(?:m|tu?|w|th|f|sa?|su|mo|we|fr|mon|tue|wed|thu|fri|sat|sun|day)\.?\s+)?"
    found = re.fullmatch(
        rf"{weekday}([0-9]{{1,2}})(?:st|nd|rd|th|\.)?(?:\s*(?:\(.*\)|\*+))?", text.casefold()
    )
    return int(found[1]) if found and 1 <= int(found[1]) <= 31 else None


def is_period(text: str) -> bool:
    return bool(day_number(text) or dates.month_number(text.casefold()) or _is_date(text))


def find_top(grid: Grid, table: Table, answers: Answers) -> Top:
    lines = list(islice((line for line in grid.lines() if has_content(line)), SAMPLE_ROWS))
    rows = _heading_rows(lines[:MOST_TITLE_ROWS], table, answers)
    if not rows:
        return Top(grid, [], [], lines)
    below = [line for line in lines if line.number > rows[-1].number]
    while below and len(rows) < MOST_HEADING_ROWS and _goes_on_heading(below[0], table):
        rows.append(below.pop(0))
    above = [line for line in lines if line.number == rows[0].number - 1]
    rows = [line for line in above if all(map(_is_unit, line.filled))] + rows
    titles = [line for line in lines if line.number < rows[-1].number and line not in rows]
    top = Top(grid, titles, rows, below)
    if table is TEMPERATURES and (
        wide := loggers.tags_across(grid, titles, top.headings, top.number)
    ):
        return find_top(wide, table, answers)
    return top


def has_content(line: Line) -> bool:
    """A printed report rules lines under its headings, and a chat fences a table off."""
    cells = line.cells
    return bool("".join(cells).strip("-=_:+ ")) and not cells[0].startswith("```")


def _heading_rows(lines: list[Line], table: Table, answers: Answers) -> list[Line]:
    mapped = {squashed(text) for text in answers.columns.values() if text[1:]}

    def merit(line: Line) -> int:
        known = count_known(table, line.cells) + len(mapped & set(map(squashed, line.cells)))
        has_days = "quantity" in table.headings and sum(map(is_period, line.filled)) > 1
        return known + (2 if known and has_days and _ascends(line) else 0)

    wordy = [line for line in lines if not any(cell[0].isdigit() for cell in line.filled)]
    if table is TEMPERATURES:
        timed = [line for line in wordy if line.filled[1:] and _names_the_time(line)]
        if rows := [max(timed, key=merit)] if timed else loggers.channel_rows(lines):
            return rows
    best = max(lines, key=merit, default=None)
    if best and merit(best) >= min(2, sum(column.required for column in table.columns)):
        return [best]
    widest = max((len(line.filled) for line in lines), default=0)
    return [line for line in wordy if len(line.filled) == widest][:1]


def _goes_on_heading(line: Line, table: Table) -> bool:
    """A row of units, or a logger's row of words about its channels."""
    is_wordy = bool(line.filled[1:]) and not re.search(r"\d", "".join(line.cells))
    is_described = table is TEMPERATURES and (is_wordy or loggers.is_statistics(line))
    return is_described or all(map(_is_unit, line.filled))


def _ascends(line: Line) -> bool:
    """Days in a heading row run in order, as quantities in a row of entries do not."""
    days = [day for cell in line.filled if (day := day_number(cell))]
    return days == sorted(set(days))


def _names_the_time(line: Line) -> bool:
    meanings = (meaning(TEMPERATURES, cell) for cell in line.filled)
    return any(each and each.column == "time" for each in meanings)


def _is_unit(cell: str) -> bool:
    return bool(unit_named(cell.strip("()[]"))) or cell.strip("()[]") in ("%", "-", "–")


def _is_date(text: str) -> bool:
    return bool(re.search(r"[^0-9.,]|\..*\.", text) and dates.readings(text, 2000))
