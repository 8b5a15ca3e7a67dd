"""Sheets with days, months or materials across the top: an entry for each cell."""

import re
from collections.abc import Iterator
from datetime import date
from functools import cached_property

from django.core.exceptions import ValidationError

from records.importing.answers import Ask
from records.importing.reading import dates
from records.importing.reading.body import Body
from records.importing.reading.grid import Exact, Line, letter
from records.importing.reading.heading_rows import day_number, headings_of
from records.importing.reading.headings import Heading
from records.importing.reading.totals import Tally, is_summary_label, is_total_label
from records.importing.reading.vocabulary import unit_named, words
from records.importing.report import Fault, asked_by, quoted
from records.importing.sheets import Cells

NO_ENTRY = re.compile(r"[-–—]*")


class Across(Body):
    @cached_property
    def _across(self) -> list[Heading]:
        return self.layout.across

    @cached_property
    def _total(self) -> Heading | None:
        return next((each for each in self._unread if is_total_label(each.text)), None)

    @cached_property
    def _rows_have_days(self) -> bool:
        heading = self.layout.chosen.get("date")
        return bool(heading and not words(heading.text) & {"month", "period"})

    def rows(self) -> Iterator[tuple[int, Cells]]:
        for line, cells in self.entries():
            row = Tally(self._quantity)
            for heading in self.amounts(line):
                quantity = line.at(heading.place)
                row.add(quantity)
                self.tallies[heading.place].add(quantity)
                try:
                    yield line.number, cells | self._said_by(heading, cells, quantity)
                except ValidationError as error:
                    place = line.number, letter(heading.place), asked_by(error)
                    self._report.add_fault(Fault(self.layout.grid.name, error.messages[0], *place))
            if self._total:
                self.check(row, line, self._total.place)

    def is_title(self, line: Line, cells: Cells) -> bool:
        if any(line.at(each.place).lstrip(".,")[:1].isnumeric() for each in self.amounts(line)):
            return False
        if self._codes.candidates(cells.get("material", ""), *self._material_models):
            return False
        # An unknown material with nothing against it is skipped too, and nothing is lost.
        return self.titles.knows(line.filled) or not self.amounts(line)

    def may_head_a_block(self, title: Line) -> bool:
        """Not if it is a day with no use, or a material's row with its unit."""
        if (
            self.layout.has_materials_across
            and title.at(self.layout.chosen["date"].place)[:1].isdigit()
        ):
            return False
        return not any(map(unit_named, title.filled))

    def begin_block(self, headings: Line) -> None:
        """The next block may be of a longer month, or of other materials."""
        self.tallies.clear()
        found = headings_of(headings)
        others = {each.text for each in (*self.layout.chosen.values(), *self._unread)}
        self._across = [h for h in found if h.text not in others and not is_summary_label(h.text)]
        self._total = next((each for each in found if is_total_label(each.text)), None)
        self._headed |= {each.place for each in found}
        self._width = max(self._headed) + 1

    @property
    def _material_models(self) -> list[type]:
        return self._columns["material"].names if "material" in self._columns else []

    def amounts(self, line: Line) -> list[Heading]:
        return [each for each in self._across if not NO_ENTRY.fullmatch(line.at(each.place))]

    def _said_by(self, heading: Heading, cells: Cells, quantity: str) -> Cells:
        if not self.layout.has_materials_across:
            return {"date": Exact(self._period(heading.text, cells)), "quantity": quantity}
        unit = {"unit": heading.unit} if heading.unit and not cells.get("unit") else {}
        name = re.sub(r"\s*[(\[][^(\[]*[)\]]$", "", heading.text) if heading.unit else heading.text
        return unit | {"material": name, "quantity": quantity}

    def _period(self, text: str, cells: Cells) -> dates.When:
        given = cells.get("date") or self._answers.values.get("date")
        when = self.notation.date(given, self.titles.month) if given else None
        month = when.day if when else self.titles.month
        day, named_month = day_number(text), dates.month_number(text.casefold())
        if not (day or named_month):
            return self.notation.date(text, month)
        if day and when and not when.is_month and self._rows_have_days:
            raise ValidationError(f"The row has its own day, so what is {quoted(text)}? A shift?")
        places = [
            day_number(h.text) or dates.month_number(h.text.casefold()) or 0 for h in self._across
        ]
        if places != sorted(places):
            raise ValidationError("The headings run into another month or year. Date them in full.")
        year = month.year if month else self.titles.year
        if named_month and year:
            return dates.When(date(year, named_month, 1), is_month=True)
        if not (month and day):
            message = f"Nothing says which month {quoted(text)} is of. Set the date, as 2025-03."
            raise ValidationError(message, code=Ask.VALUES)
        self.note(f"took the days across the top for those of {month:%Y-%m}")
        try:
            return dates.When(month.replace(day=day))
        except ValueError:
            raise ValidationError(f"{month:%Y-%m} has no day {day}.") from None
