"""Which of a grid's columns is which of the table's."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from django.db import models

from facilities.fields import NumberField
from records.importing.answers import Answers, Ask
from records.importing.reading import dates, loggers
from records.importing.reading.grid import Line, letter
from records.importing.reading.heading_rows import Top, has_content, is_period
from records.importing.reading.headings import Heading, Meaning, meaning, unit_column
from records.importing.reading.titles import month_in, title_cells
from records.importing.reading.totals import is_summary_label
from records.importing.reading.vocabulary import words
from records.importing.report import Fault, quoted
from records.importing.tables import IDLE, RECOVERY, TEMPERATURES, USAGE, Table


class Layout:
    def __init__(self, top: Top, table: Table, answers: Answers) -> None:
        self.top, self.grid, self.table = top, top.grid, table
        self.faults: list[Fault] = []
        self.chosen: dict[str, Heading] = {}
        # The units that headings state, by column.
        self.units: dict[str, str] = {}
        # Headings that are days, months or materials, with quantities under them.
        self.across: list[Heading] = []
        # Where a logger spreads its time over several columns: the date, AM or PM, the zone.
        self.time_parts: list[Heading] = []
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
        if (
            table is IDLE
            and self.lacks("to")
            and (day := self.chosen.get("from"))
            and words(day.text) == {"date"}
        ):
            self._choose("to", day, "")

    @property
    def month(self) -> date | None:
        """The month that the title or the sheet's name gives."""
        return month_in(title_cells(self.top))

    @property
    def is_log(self) -> bool:
        """Whether a logger wrote it, rather than someone who knows the table."""
        return self.table is TEMPERATURES and "device" not in self.chosen

    @property
    def has_materials_across(self) -> bool:
        return bool(self.across) and not is_period(self.across[0].text)

    @property
    def required(self) -> list[str]:
        """The table's required columns that the file has."""
        return [name for name in self.chosen if self.table.by_name[name].required]

    @property
    def unread(self) -> list[Heading]:
        used = {*self.chosen.values(), *self.across, *self.time_parts}
        return [each for each in self.top.headings if each not in used]

    @property
    def unexplained(self) -> list[Heading]:
        """Left out, and not because the user said so."""
        return self._free

    def lacks(self, column: str) -> bool:
        return column not in self.chosen and column not in self._contested

    def body(self) -> Iterator[Line]:
        start = self.top.number
        return (line for line in self.grid.lines() if line.number > start and has_content(line))

    def dates(self) -> Iterator[str]:
        headings = [*self._of_type(models.DateField), *self.time_parts]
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
            is_a_setting = self.table is TEMPERATURES and loggers.is_set_point(heading)
            if found and self.lacks(found.column) and not is_a_setting:
                offers[found.column].append((found, heading))
        if self.across:
            offers.pop("quantity", None)
        for column, rivals in offers.items():
            best, heading = min(rivals, key=lambda offer: offer[0].rank)
            # A code is a better key than a name, but no one figure is a likelier one than another.
            is_figure = best.rank >= 0 and self._is_of_type(column, NumberField)
            tied = [each for offer, each in rivals if is_figure or offer.rank == best.rank]
            if column == "date" and not tied[1:]:
                tied += [each for _, each in rivals if self._dates_differ(heading, each)]
            if tied[1:]:
                self.fault(column, f"Which of these is it? {_listed(tied)}.")
            else:
                self._choose(column, heading, best.unit or (heading.unit if is_figure else ""))

    def _dates_differ(self, one: Heading, other: Heading) -> bool:
        """As a form's timestamp does from the day of use. A column of weekdays holds no dates."""
        pairs = (
            [_days_in(line.at(each.place)) for each in (one, other)] for line in self.top.sample
        )
        return any(first and second and not first & second for first, second in pairs)

    def _periods(self) -> list[Heading]:
        periods = [each for each in self._free if is_period(each.text)]
        return periods if periods[1:] else []

    def _materials(self) -> list[Heading]:
        if not (self.lacks("material") and self.lacks("quantity") and "date" in self.chosen):
            return []
        figures = [each for each in self._figures() if not is_summary_label(each.text)]
        rare = [each for each in self._free if each.unit and each not in figures]
        return sorted([*figures, *rare], key=lambda each: each.place) if figures[1:] else []

    def _take_time(self) -> None:
        timed = (line for line in self.top.sample if loggers.time_place(line) is not None)
        first = next(timed, Line(0, []))
        day_only = self.chosen.get("time")
        # A workbook's date would pass for midnight, with the time of day left out beside it.
        has_no_clock = day_only and _are_days_alone(day_only.place, self.top.sample)
        if (self.lacks("time") or has_no_clock) and (
            place := loggers.time_place(first)
        ) is not None:
            self._choose("time", Heading(place, ()), "")
        if not (time := self.chosen.get("time")):
            return
        has_no_date = re.match(r"[0-9]{1,2}:", first.at(time.place))
        beside = [place for place in (time.place - 1, time.place + 1) if place >= 0 and has_no_date]
        day = [self._heading_at(place) for place in beside if dates.readings(first.at(place))][:1]
        half = [
            each
            for each in self._free
            if first.at(each.place).lower().replace(".", "") in ("am", "pm")
        ]
        zone = [each for each in self._free if words(each.text) & loggers.ZONE]
        if others := self._take([*day, *half, *zone]):
            self.time_parts = [*day, time, *others[len(day) :]]

    def _take_channel(self) -> None:
        if "temperature" in {*self._answers.values, *self._answers.columns, *self._contested}:
            return
        channels = list(filter(loggers.is_temperature, self._free))
        if named := self.chosen.get("temperature"):
            others = [*channels, *filter(loggers.may_be_the_reading, self._figures())]
            if others and (self.is_log or named.text != "temperature"):
                self._ask_for_channel([named, *dict.fromkeys(others)])
            return
        figures = [each for each in self._figures() if not loggers.is_bookkeeping(each)]
        rivals = list(dict.fromkeys([*channels, *figures]))
        heading = loggers.one_channel(rivals)
        if heading in channels and heading and not loggers.is_set_point(heading):
            self._choose("temperature", heading, heading.unit)
        elif channels or self.is_log:
            self._ask_for_channel(rivals or self._free)

    def _ask_for_channel(self, among: list[Heading]) -> None:
        self.fault(
            "temperature", f"Which channel is the one to judge? There are: {_listed(among)}."
        )

    def _figures(self) -> list[Heading]:
        """The columns, not yet taken, that have a heading and any number under it."""
        return [
            each
            for each in self._free
            if each.text and any(_is_a_figure(line.at(each.place)) for line in self.top.sample)
        ]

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


def _is_a_figure(cell: str) -> bool:
    return bool(re.match(r"[+-]?[0-9.,¼½¾⅛]*[0-9¼½¾⅛](?![0-9:/-]*[:-])", cell))


def _are_days_alone(place: int, lines: list[Line]) -> bool:
    return all(dates.readings(cell) for line in lines if (cell := line.at(place))[:1].isdigit())


def _days_in(cell: str) -> set[dates.When]:
    return set(dates.readings(re.split(r"[T ]\d{1,2}:", cell)[0]).values())
