"""A laid-out grid as a sheet in the clean form."""

from collections.abc import Iterator, Sequence
from functools import partial

from django.core.exceptions import ValidationError

from facilities.jobs import Progress
from facilities.models import Device
from records.importing.answers import Answers, Ask
from records.importing.codes import Codes
from records.importing.reading import numbers, spellings
from records.importing.reading.across import Across
from records.importing.reading.body import Body
from records.importing.reading.cells import Respeller
from records.importing.reading.doubts import ask_about_doubts
from records.importing.reading.headings import unit_column
from records.importing.reading.layout import Layout
from records.importing.reading.leftovers import ask_about_leftovers
from records.importing.reading.logger_rows import LoggerRows
from records.importing.reading.notation import Notation
from records.importing.reading.times import LOCAL, is_spoken, zone_stated_in
from records.importing.report import Fault, RefusedError, Report, quoted
from records.importing.sheets import UNREADABLE, Cells, Sheet
from records.importing.tables import ANALYSES, RECOVERY, TEMPERATURES
from records.models.analyses import CONTENT_FIELDS

ROWS_BETWEEN_REPORTS = 2000


class Reader:
    """`others` were saved along with this one, and so spell dates and numbers alike."""

    def __init__(
        self,
        layout: Layout,
        codes: Codes,
        answers: Answers,
        report: Report,
        others: Sequence[Layout] = (),
    ) -> None:
        self._layout, self._codes, self._answers, self._report = layout, codes, answers, report
        self._table = layout.table
        self._columns = layout.table.by_name
        self._note = partial(report.note, layout.grid.name)
        notation = Notation(layout, others, answers, report)
        rows = Across if layout.across else LoggerRows if layout.table is TEMPERATURES else Body
        self._body = rows(layout, notation, codes, answers, report)
        try:
            self._respeller = Respeller(layout, notation, codes.facility, answers, report)
        except ValidationError as error:
            raise RefusedError(Fault(layout.grid.name, " ".join(error.messages))) from None
        self._fixed = dict(answers.values)
        self._takes_owner_from_title = False

    def sheet(self, progress: Progress = lambda share: None) -> Sheet:
        """Raises `RefusedError` if the columns are in doubt. A row's faults are reported later."""
        layout = self._layout
        if not (layout.top.heading_rows or layout.top.sample):
            raise RefusedError(Fault(layout.grid.name, "The file is empty."))
        self._find_owner()
        present = self._present()
        self._ask_for_the_rest(present)
        ask_about_leftovers(layout, self._codes, self._answers)
        ask_about_doubts(layout, self._codes, self._answers)
        self._describe()
        if layout.faults:
            raise RefusedError(*layout.faults)
        headings = tuple(name for name in self._table.headings if name in present)
        rows = self._rows(present, progress)
        return Sheet(layout.grid.name, self._table, headings, rows, self._respeller.called)

    def _rows(self, present: set[str], progress: Progress) -> Iterator[tuple[int, Cells]]:
        titles, units = self._body.titles, self._fixed_units()
        fixed = {name: text for name, text in self._fixed.items() if name not in units}
        for count, (number, written) in enumerate(self._body.rows(), start=1):
            for name, text in fixed.items():
                written[name] = written.get(name) or text
            if self._takes_owner_from_title:
                written[titles.column] = titles.owner
                self._note(f"took the {titles.column}, {titles.owner or 'none'}, from the title")
            cells = self._respeller.clean(number, written, titles.month)
            for name, unit in units.items():
                cells[name] = cells.get(name) or unit
            if not present.issuperset(cells):
                self._refuse_stray_units(number, cells.keys() - present)
                cells[self._table.headings[0]] = UNREADABLE
            if not count % ROWS_BETWEEN_REPORTS:
                progress(number / self._layout.grid.height)
            yield number, cells
        progress(1)

    def _refuse_stray_units(self, row: int, columns: set[str]) -> None:
        message = "Only some rows give a unit. Give the file a column for it."
        for name in columns:
            self._report.add_fault(Fault(self._layout.grid.name, message, row, name))

    def _fixed_units(self) -> Cells:
        """They give way to a unit that a cell states."""
        holders = {unit_column(self._table, name) for name in self._columns}
        return {
            name: spellings.word(self._columns[name], text)
            for name, text in self._fixed.items()
            if name in holders
        }

    def _find_owner(self) -> None:
        """The operation or device of a file that has no column for it."""
        titles = self._body.titles
        if (
            not titles.column
            or not self._layout.lacks(titles.column)
            or titles.column in self._fixed
        ):
            return
        first = self._layout.top.sample[:1]
        if first and not first[0].filled[2:]:
            titles.read(titles.said_by(first[0].filled))
        self._takes_owner_from_title = bool(titles.owner)
        if not titles.owner and self._table in (TEMPERATURES, RECOVERY):
            devices = self._codes.all_of(Device)
            fitting = [each for each in devices if each.recovers == (self._table is RECOVERY)]
            if len(fitting) == 1:
                self._fixed["device"] = fitting[0].code
                self._note(f"took the device to be {fitting[0].code}, the only one of its kind")

    def _present(self) -> set[str]:
        """The table's columns for which the rows will have something."""
        layout = self._layout
        present = {*layout.chosen, *self._fixed}
        if self._takes_owner_from_title:
            present.add(self._body.titles.column)
        if layout.across:
            present |= {"quantity", "material" if layout.has_materials_across else "date"}
        measured = [*layout.chosen.items(), *(("quantity", each) for each in layout.across)]
        for name, heading in measured:
            in_cells = (
                numbers.without_unit(line.at(heading.place))[1] for line in layout.top.sample
            )
            in_heading = layout.units.get(name) or (heading in layout.across and heading.unit)
            if (holder := unit_column(self._table, name)) and (in_heading or any(in_cells)):
                present.add(holder)
        if self._table is ANALYSES and self._answers.ranges:
            present.add("estimate")
        if self._table is TEMPERATURES:
            present |= {"logged_as", *(["coating"] if self._answers.coating_hours else [])}
        return present

    def _ask_for_the_rest(self, present: set[str]) -> None:
        layout = self._layout
        for name, column in self._columns.items():
            if column.required and name not in present and layout.lacks(name):
                layout.fault(name, "This required column is missing.")
        for holder, unit in self._fixed_units().items():
            for name, stated in layout.units.items():
                if stated not in ("", unit) and unit_column(self._table, name) == holder:
                    layout.fault(holder, f"It is set to {unit}, but the heading says {stated}.")
        # The clean form leans on the density's unit. A sheet often has g/l beside lb/gal.
        has_contents = any(name in layout.chosen for name in CONTENT_FIELDS)
        if has_contents and "density" in self._respeller.called and "content_unit" not in present:
            layout.fault("content_unit", "In which unit are the VOC figures?")
        zone = zone_stated_in(layout) if self._table is TEMPERATURES else ""
        if is_spoken(zone) and not self._answers.timezone:
            message = f"Is {zone} a clock that changes in summer, or a fixed offset from UTC?"
            layout.fault("time", message, Ask.TIMEZONE)
        if layout.is_log and "coating" not in present:
            message = "The file has no run signal. In which hours was the line coating?"
            layout.fault("coating", message, Ask.COATING_HOURS)

    def _describe(self) -> None:
        layout = self._layout
        for name, heading in self._respeller.called.items():
            unit = layout.units[name] if unit_column(self._table, name) else ""
            self._note(f"read column {heading} as {name}" + (f", in {unit}" if unit else ""))
        if unread := [quoted(each.text) for each in layout.unread if each.text]:
            self._note(f"left out the column(s) {', '.join(unread)}")
        if self._table is TEMPERATURES:
            self._report.consulted.add(Ask.TIMEZONE)
            zone = self._answers.timezone or zone_stated_in(layout)
            if zone or layout.is_log:
                clock = self._codes.facility.timezone if zone.lower() in ("", LOCAL) else zone
                self._note(f"took times with no offset to be in {clock}")
        if layout.is_log and "coating" not in layout.chosen:
            self._report.consulted.add(Ask.COATING_HOURS)
