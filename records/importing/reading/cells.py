"""One row in the clean form: each cell respelled, and what needs the row's other cells settled."""

import re
from collections import defaultdict
from datetime import date, datetime
from functools import lru_cache, partial

from django.core.exceptions import ValidationError
from django.db import models

from facilities.fields import CODE_LENGTH, NumberField
from facilities.models import Facility
from records.importing.answers import Answers, Ask
from records.importing.columns import ReadingColumn
from records.importing.reading import dates, loggers, numbers, ranges, spellings
from records.importing.reading.coating_hours import parse_shifts
from records.importing.reading.headings import Heading, unit_column
from records.importing.reading.layout import Layout
from records.importing.reading.notation import Notation
from records.importing.reading.spellings import Figure
from records.importing.reading.times import Times, is_spoken, parse_zone, zone_stated_in
from records.importing.reading.vocabulary import squashed
from records.importing.report import Fault, Report, asked_by, quoted
from records.importing.sheets import REMEMBERED_CELLS, UNREADABLE, Cells
from records.importing.tables import ANALYSES
from records.importing.text import DITTO

# A low reading is the one most likely to be marked, and must not be lost as a gap.
_MARK = r"(?:[\s*!°<~+()\[\]]|\b(?:deg|degrees|l{1,2}|h{1,2}|lo|low|hi|high|alm|alarm)\b)*"
_MARKED = re.compile(rf"{_MARK}([0-9][0-9.,]*(?: ?°?[FC]\b)?){_MARK}", re.IGNORECASE)


class Respeller:
    def __init__(
        self,
        layout: Layout,
        notation: Notation,
        facility: Facility,
        answers: Answers,
        report: Report,
    ) -> None:
        self._layout, self._notation = layout, notation
        self._zone, self._is_metric = facility.zone, facility.is_metric
        self._answers, self._report = answers, report
        self._columns = layout.table.by_name
        stated = zone_stated_in(layout) if "time" in layout.chosen else ""
        # The reader asks what an abbreviation means.
        clock = answers.timezone or ("" if is_spoken(stated) else stated)
        self._times = Times(notation, parse_zone(clock), layout)
        self._shifts = parse_shifts(answers.coating_hours) if answers.coating_hours else []
        self._error_codes = {*answers.error_codes, *loggers.declared_error_codes(layout.top.titles)}
        self._unit_columns = {name: unit_column(layout.table, name) for name in self._columns}
        self._headings_state_units = any(layout.units.values())
        self._spelled = lru_cache(REMEMBERED_CELLS, typed=True)(self._spell)
        # By month and column: the texts whose clean form owes nothing to the rest of their row.
        self._standalone: dict[date | None, dict[str, dict[str, str]]] = defaultdict(
            lambda: defaultdict(dict)
        )
        self._note = partial(report.note, layout.grid.name)
        self._row = 0
        # What the table's columns are called in the file, where that differs.
        self.called = {
            name: heading.described
            for name, heading in layout.chosen.items()
            if squashed(heading.text) != squashed(name)
        }

    def clean(self, row: int, written: Cells, month: date | None) -> Cells:
        # Only amounts come by the million and repeat. In a workbook, a cell's type counts too.
        if "quantity" in written and self._layout.grid.separator:
            known = self._standalone[month]
            try:
                return {name: known[name][text] for name, text in written.items()}
            except KeyError:
                pass
        return self._clean_anew(row, written, month)

    def _clean_anew(self, row: int, written: Cells, month: date | None) -> Cells:
        self._row = row
        cells: Cells = {}
        figures: dict[str, Figure] = {}
        states_units = self._headings_state_units
        for name, text in written.items():
            try:
                if name == "time" and text:
                    cells[name] = self._times.clean(text, written.get("device", ""), month)
                elif isinstance(spelled := self._spelled(name, text, month), Figure):
                    figures[name], cells[name] = spelled, spelled.number
                    states_units = states_units or bool(spelled.unit)
                else:
                    cells[name] = spelled
            except ValidationError as error:
                cells[name] = self._refused(name, error)
        if "time" in cells:
            self._settle_reading(written, cells, figures)
        if states_units:
            self._settle_units(cells, figures)
        elif "quantity" in cells:
            self._remember(written, cells, month)
        if "quantity" not in cells and "time" not in cells:
            self._settle_ranges(written, cells, figures)
            self._settle_fractions(written, cells, figures)
        return cells

    def _remember(self, written: Cells, cells: Cells, month: date | None) -> None:
        for name, text in written.items():
            known = self._standalone[month][name]
            if cells[name] != UNREADABLE and len(known) < REMEMBERED_CELLS:
                known[text] = cells[name]

    def _spell(self, name: str, text: str, month: date | None) -> str | Figure:
        column = self._columns[name]
        if text in DITTO and name in ("lot", "coat", "application", "temperature"):
            raise ValidationError(f"Write the {name} out in place of the ditto mark.")
        if name == "unit" and text == "G" and not self._is_metric:
            raise ValidationError("“G” could be grams or gallons. Write g or gal.")
        if isinstance(column, ReadingColumn) and text:
            return self._reading(name, text)
        if text and spellings.is_nothing(column, text):
            self._note(f"read {quoted(text)} under {name} as a blank")
            return ""
        if not text:
            return ""
        if isinstance(column.field, NumberField):
            takes_ranges = self._layout.table is ANALYSES and "precision" not in name
            figure = spellings.figure(column, text, self._notation, takes_ranges=takes_ranges)
            if figure.unit == "g" and self._layout.units.get(name) == "gal":
                raise ValidationError(f"{quoted(text)} could be grams or gallons.")
            return figure
        if isinstance(column.field, models.DateField):
            heading = self._layout.chosen.get(name, Heading(0, ()))
            clock = dates.fixed_zone(heading.zone)
            day = spellings.day(column, text, self._notation, month, self._zone, clock)
            is_month = squashed(heading.text) == "month" and day[7:]
            return (
                day[:7] if is_month and dates.stands_for_its_month(date.fromisoformat(day)) else day
            )
        return spellings.word(column, text)

    def _reading(self, name: str, text: str) -> str | Figure:
        """Anything but a number is a gap. A number in doubt is a fault, or a reading is lost."""
        if len(text) < 40 and (marked := _MARKED.fullmatch(text)) and marked[1] != text:
            text = marked[1]
        is_number = bool(numbers.readings(numbers.without_unit(text)[0]))
        if not is_number or any(_equal(text, code) for code in self._error_codes):
            return ""
        try:
            return spellings.figure(self._columns[name], text, self._notation, takes_ranges=False)
        except ValidationError as error:
            if asked_by(error):
                raise
            return ""

    def _settle_reading(self, written: Cells, cells: Cells, figures: dict[str, Figure]) -> None:
        if written.get("temperature") and not cells["temperature"]:
            cells["logged_as"] = written["temperature"][:CODE_LENGTH]
        signal = cells.get("coating", "")
        if self._layout.is_log and signal not in ("", "yes", "no"):
            # A line speed, or an error code. In doubt the line is coating, which hides nothing.
            cells["coating"] = "no" if _equal(signal, "0") else "yes"
            self._note("took a run signal other than 0 or off to mean coating", self._row)
        elif self._shifts and not signal and cells["time"] not in ("", UNREADABLE):
            cells["coating"] = "yes" if self._is_coating(cells["time"]) else "no"

    def _is_coating(self, text: str) -> bool:
        try:
            time = datetime.fromisoformat(text)
            local = time.astimezone(self._zone) if time.tzinfo else time
            return any(shift.holds(local) for shift in self._shifts)
        except (ValueError, OverflowError):
            # The time's own column reports it.
            return True

    def _settle_units(self, cells: Cells, figures: dict[str, Figure]) -> None:
        """A unit comes from the cell, or else the heading, and must agree with its own column."""
        stated: dict[str, dict[str, str]] = defaultdict(dict)
        # A gap has no figure, and still needs its unit.
        for name in cells.keys() if cells.keys() & {"time", "quantity"} else figures.keys():
            own = figures[name].unit.replace("%", "") if name in figures else ""
            holder = self._unit_columns[name]
            if holder and (name in figures or self._columns[holder].required):
                stated[holder][name] = own or self._layout.units.get(name, "")
            elif own:
                cells[name] = self._refused(name, ValidationError("This takes no unit."))
        for holder, by_column in stated.items():
            units = {*by_column.values(), cells.get(holder, "")} - {""}
            # Left out, a content unit is the density's, so another column's would be a guess.
            is_partial = (
                holder == "content_unit" and not cells.get(holder) and "" in by_column.values()
            )
            is_guessed = (
                is_partial
                and holder not in {*cells, *self._answers.values}
                and any(stated.get("density_unit", {}).values())
            )
            if len(units) > 1 or (units and is_partial):
                found = " and ".join(sorted(units | {"none"} if is_partial else units))
                message = (
                    f"There is one unit for {' and '.join(by_column)}, but the file has {found}."
                )
                cells[holder] = self._refused(holder, ValidationError(message))
            elif is_guessed:
                message = "In which unit are the VOC figures?"
                cells[holder] = self._refused(holder, ValidationError(message, code=Ask.VALUES))
            elif units:
                cells[holder] = units.pop()

    def _settle_ranges(self, written: Cells, cells: Cells, figures: dict[str, Figure]) -> None:
        for name, stated in ((name, each.range) for name, each in figures.items() if each.range):
            end, text = ranges.worse_end(name, stated, written), quoted(written[name])
            if end and self._answers.ranges == ranges.WORSE:
                cells[name], cells["estimate"] = end, "yes"
                self._note(
                    f"read {text} as {end}, the worse end, and marked it an estimate", self._row
                )
            elif end:
                message = (
                    f"{text} is not one figure. The end that is worse for compliance is {end}."
                )
                cells[name] = self._refused(name, ValidationError(message, code=Ask.RANGES))
            else:
                message = f"{text} has no worse end. Ask the supplier for the figure."
                cells[name] = self._refused(name, ValidationError(message))

    def _settle_fractions(self, written: Cells, cells: Cells, figures: dict[str, Figure]) -> None:
        shares = [n for n in figures if n.endswith("_pct") and cells[n] not in ("", UNREADABLE)]
        bare = [name for name in shares if not figures[name].unit]
        # Under the clean form's own headings, a percentage runs to 100 by definition.
        is_asked = self._answers.percent or any(name in self.called for name in bare)
        bare = ranges.possible_fractions({n: cells[n] for n in bare if "precision" not in n})
        if not (is_asked and bare):
            return
        self._report.consulted.add(Ask.PERCENT)
        if self._answers.percent == ranges.FRACTIONS:
            cells.update({name: ranges.as_percent(cells[name]) for name in bare})
            self._note("read fractions as percentages, so that 0.35 is 35 %", self._row)
        elif not self._answers.percent:
            texts = " and ".join(written[name] for name in bare)
            message = f"In a column of percentages, {texts} may be fractions: is 0.35 35 %?"
            cells[bare[0]] = self._refused(bare[0], ValidationError(message, code=Ask.PERCENT))

    def _refused(self, name: str, error: ValidationError) -> str:
        errors = [each for some in error.update_error_dict({}).values() for each in some]
        place = self._row, name, asked_by(*errors), self.called.get(name, "")
        self._report.add_fault(Fault(self._layout.grid.name, " ".join(error.messages), *place))
        return UNREADABLE


def _equal(text: str, other: str) -> bool:
    """As numbers if both are, and else as text."""
    values = [{float(each) for each in numbers.readings(one).values()} for one in (text, other)]
    return bool(values[0] & values[1]) or text == other
