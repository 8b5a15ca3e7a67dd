"""Which of a grid's columns is which of the table's."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from django.db import models

from facilities.fields import NumberField
from records.importing.answers import Answers, Ask
from records.importing.reading import dates, loggers, numbers
from records.importing.reading.grid import Line, letter
from records.importing.reading.heading_rows import Top, has_content, is_period
from records.importing.reading.headings import Heading, Meaning, meaning, unit_column
from records.importing.reading.totals import is_total_label
from records.importing.reading.vocabulary import words
from records.importing.report import Fault, quoted
from records.importing.tables import ANALYSES, RECOVERY, TEMPERATURES, USAGE, Table

# A heading with one of these words holds a figure that an analysis should not lose unasked.
_FIGURES = {"voc", "solids", "water", "volatile", "exempt", "density"}


class Layout:
    def __init__(self, top: Top, table: Table, answers: Answers) -> None:
        self.top, self.grid, self.table = top, top.grid, table
        self.faults: list[Fault] = []
        self.chosen: dict[str, Heading] = {}
        # The units that headings state, by column.
        self.units: dict[str, str] = {}
        # Headings that are days, months or materials, with quantities under them.
        self.across: list[Heading] = []
        # A logger's date, where its time of day has a column of its own.
        self.day_of_time: Heading | None = None
        self._answers = answers
        self._contested: set[str] = set()
        self._free = [
            each for each in top.headings if not any(self._calls(each, t) for t in answers.ignored)
        ]

        self._take_the_users()
        if table in (USAGE, RECOVERY) and "quantity" not in self.chosen:
            self.across = self._take(self._periods())
        self._take_by_meaning()
        if table is USAGE and not self.across:
            self.across = self._take(self._materials())
        if table is TEMPERATURES:
            self._take_time()
            self._take_channel()
        if table is ANALYSES:
            self._ask_about_figures()

    @property
    def month(self) -> date | None:
        """The month that the title or the sheet's name gives."""
        texts = [*(" ".join(line.filled) for line in reversed(self.top.titles)), self.grid.sheet]
        return next(filter(None, map(dates.month_in, texts)), None)

    @property
    def is_log(self) -> bool:
        """Whether a logger wrote it, rather than someone who knows the table."""
        return self.table is TEMPERATURES and "device" not in self.chosen

    @property
    def has_materials_across(self) -> bool:
        return bool(self.across) and not is_period(self.across[0].text)

    @property
    def unread(self) -> list[Heading]:
        used = {*self.chosen.values(), *self.across, self.day_of_time}
        return [each for each in self.top.headings if each not in used]

    def lacks(self, column: str) -> bool:
        return column not in self.chosen and column not in self._contested

    def body(self) -> Iterator[Line]:
        start = self.top.number
        return (line for line in self.grid.lines() if line.number > start and has_content(line))

    def dates(self) -> Iterator[str]:
        headings = [*self._of_type(models.DateField), *filter(None, [self.day_of_time])]
        yield from (each.text for each in self.across)
        yield from self._cells_under(headings)

    def numbers(self) -> Iterator[str]:
        return self._cells_under([*self._of_type(NumberField), *self.across])

    def fault(self, column: str, message: str, ask: Ask = Ask.COLUMNS) -> None:
        # Its unit may be in the heading that is yet to be chosen.
        self._contested |= {column, unit_column(self.table, column)}
        self.faults.append(Fault(self.grid.name, message, self.top.number or None, column, ask))

    def _take_the_users(self) -> None:
        for column in {*self._answers.columns, *self._answers.values} - {*self.table.headings}:
            known = ", ".join(self.table.headings)
            self.fault("", f"{self.table.name} has no column {quoted(column)}. It has: {known}.")
        for column, text in self._answers.columns.items():
            called = [each for each in self.top.headings if self._calls(each, text)]
            if heading := loggers.one_channel(called):
                self._choose(column, heading, heading.unit)
                self._take(called)
            else:
                problem = "Several columns are" if called else "No column is"
                choices = _listed(called or self.top.headings)
                self.fault(column, f"{problem} called {quoted(text)}. There are: {choices}.")

    def _take_by_meaning(self) -> None:
        offers: dict[str, list[tuple[Meaning, Heading]]] = defaultdict(list)
        for heading in self._free:
            found = meaning(self.table, heading.text)
            if found and self.lacks(found.column):
                offers[found.column].append((found, heading))
        if self.across:
            offers.pop("quantity", None)
        for column, rivals in offers.items():
            best, heading = min(rivals, key=lambda offer: offer[0].rank)
            # A code is a better key than a name, but no one figure is a likelier one than another.
            is_figure = best.rank >= 0 and self._is_of_type(column, NumberField)
            tied = [each for offer, each in rivals if is_figure or offer.rank == best.rank]
            if tied[1:]:
                self.fault(column, f"Which of these is it? {_listed(tied)}.")
            else:
                self._choose(column, heading, best.unit or (heading.unit if is_figure else ""))

    def _periods(self) -> list[Heading]:
        periods = [each for each in self._free if is_period(each.text)]
        return periods if periods[1:] else []

    def _materials(self) -> list[Heading]:
        if not (self.lacks("material") and self.lacks("quantity") and "date" in self.chosen):
            return []
        figures = [
            each
            for each in self._free
            if each.text and not is_total_label(each.text) and self._holds_numbers(each)
        ]
        return figures if figures[1:] else []

    def _take_time(self) -> None:
        timed = (line for line in self.top.sample if loggers.time_place(line) is not None)
        first = next(timed, Line(0, []))
        if self.lacks("time") and (place := loggers.time_place(first)) is not None:
            self._choose("time", Heading(place, ()), "")
        time = self.chosen.get("time")
        if time and re.match(r"[0-9]{1,2}:", first.at(time.place)):
            places = (time.place - 1, time.place + 1)
            dated = [p for p in places if p >= 0 and dates.readings(first.at(p))]
            self.day_of_time = self._heading_at(dated[0]) if dated else None
        self._free = [each for each in self._free if each != self.day_of_time]

    def _take_channel(self) -> None:
        if not self.lacks("temperature") or "temperature" in self._answers.values:
            return
        channels = list(filter(loggers.is_temperature, self._free))
        if heading := loggers.one_channel(channels):
            self._choose("temperature", heading, heading.unit)
        elif channels or self.is_log:
            choices = _listed(channels or self._free)
            self.fault("temperature", f"Which channel is the one to judge? There are: {choices}.")

    def _ask_about_figures(self) -> None:
        for heading in self._free:
            if words(heading.text) & _FIGURES and not meaning(self.table, heading.text):
                self.fault("", f"Which figure is under {quoted(heading.text)}?")

    def _choose(self, column: str, heading: Heading, unit: str) -> None:
        self.chosen[column] = self._heading_at(heading.place)
        self.units[column] = unit
        self._take([self.chosen[column]])

    def _take(self, headings: list[Heading]) -> list[Heading]:
        self._free = [each for each in self._free if each not in headings]
        return headings

    def _heading_at(self, place: int) -> Heading:
        return next((each for each in self.top.headings if each.place == place), Heading(place, ()))

    def _calls(self, heading: Heading, text: str) -> bool:
        """A column goes by its heading, or else by its letter."""
        if any(each.text == text for each in self.top.headings):
            return heading.text == text
        if any(each.is_called(text) for each in self.top.headings):
            return heading.is_called(text)
        return letter(heading.place) == text.upper()

    def _holds_numbers(self, heading: Heading) -> bool:
        cells = (line.at(heading.place) for line in self.top.sample)
        return all(numbers.readings(cell[:1]) for cell in cells if cell.strip("-–—"))

    def _is_of_type(self, name: str, kind: type) -> bool:
        return any(
            each.name == name and isinstance(each.field, kind) for each in self.table.columns
        )

    def _of_type(self, kind: type) -> list[Heading]:
        return [each for column, each in self.chosen.items() if self._is_of_type(column, kind)]

    def _cells_under(self, headings: list[Heading]) -> Iterator[str]:
        if headings:
            yield from filter(None, (line.at(h.place) for line in self.body() for h in headings))


def _listed(headings: Iterable[Heading]) -> str:
    return "; ".join(each.described for each in headings) or "none"
