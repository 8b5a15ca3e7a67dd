"""Reading a sheet's rows into field values, and reporting faults by cell."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from facilities.editing import Editor, month_problems, refuse
from facilities.models import Record
from records.importing.answers import Answers, Ask
from records.importing.clock import LocalClock
from records.importing.codes import Codes, FaultyReferenceError
from records.importing.columns import Column, TimeColumn, Values
from records.importing.report import ADDED, ALREADY_STORED, Fault, Report, asked_by
from records.importing.sheets import REMEMBERED_CELLS, UNREADABLE, Cells, Sheet

Reader = Callable[[str], Values]


class Row(NamedTuple):
    number: int
    values: Values


@dataclass(frozen=True)
class Job:
    """The loading of one sheet."""

    sheet: Sheet
    editor: Editor
    codes: Codes
    answers: Answers
    report: Report
    # Is shown each row as it is read.
    watcher: Callable[[Row], None] = lambda row: None

    @property
    def fields(self) -> list[str]:
        """The fields that the file speaks of. It changes no others."""
        columns = self.sheet.table.columns
        return [
            name for each in columns if each.name in self.sheet.headings for name in each.fields
        ]

    def rows(self) -> Iterator[Row]:
        """The rows whose every cell can be read."""
        table = self.sheet.table
        readers = [
            (column.name, self._reader(column))
            for column in table.columns
            if column.name in self.sheet.headings
        ]
        clocks: dict[int, LocalClock] = defaultdict(lambda: LocalClock(self.editor.facility.zone))
        for number, cells in self.sheet.rows:
            values = self._read(number, cells, readers)
            if values is None:
                self.codes.mark_faulty(table.model, cells.get("code", ""))
                continue
            try:
                if "time" in values:
                    values["time"] = clocks[values["device"].id].instant(values["time"])
            except ValidationError as error:
                self.blame(number, error)
            else:
                row = Row(number, values)
                self.watcher(row)
                yield row

    def _reader(self, column: Column) -> Reader:
        read = partial(column.read, codes=self.codes)
        return read if isinstance(column, TimeColumn) else lru_cache(REMEMBERED_CELLS)(read)

    def _read(self, number: int, cells: Cells, readers: list[tuple[str, Reader]]) -> Values | None:
        values: Values = {}
        is_sound = True
        for heading, read in readers:
            try:
                if (text := cells.get(heading, "")) == UNREADABLE:
                    is_sound = False
                else:
                    values |= read(text)
            except ValidationError as error:
                self.fault(number, heading, " ".join(error.messages), asked_by(*error.error_list))
                is_sound = False
            except FaultyReferenceError:
                is_sound = False
        return values if is_sound else None

    def is_valid(self, row: int, record: Record) -> bool:
        """By the rules between its own fields. Each was checked by itself as it was read."""
        if problems := list(record.problems()):
            with self.blaming(row):
                refuse(problems)
        return not problems

    def may_add(self, row: int, record: Record) -> bool:
        """Asked only of new rows, so that a closed month's file can still be loaded again."""
        if problems := month_problems(record):
            column = self.sheet.table.column_for(problems[0].field)
            self.fault(row, column, problems[0].message)
        return not problems

    @contextmanager
    def blaming(self, row: int, code: str = "", model: Any = None) -> Iterator[None]:
        """Report a refusal against the row's cells, and go on to find the other faults."""
        try:
            yield
        except ValidationError as error:
            self.blame(row, error)
            self.codes.mark_faulty(model or self.sheet.table.model, code)

    def blame(self, row: int, error: ValidationError) -> None:
        for field, errors in error.update_error_dict({}).items():
            message = " ".join(text for each in errors for text in each.messages)
            self.fault(row, self.sheet.table.column_for(field), message, asked_by(*errors))

    def fault(self, row: int, column: str, message: str, ask: Ask | None = None) -> None:
        heading = self.sheet.called.get(column, "")
        self.report.add_fault(Fault(self.sheet.name, message, row, column, ask, heading))

    def tell(self, outcome: str, record: object, rows: int = 1) -> None:
        """Count an outcome, and name its record if the user would want to know."""
        self.count(outcome, rows)
        if outcome not in (ADDED, ALREADY_STORED):
            self.remark(f"{outcome}: {record}")

    def remark(self, text: str) -> None:
        self.report.remark(self.sheet.name, text)

    def count(self, outcome: str, rows: int = 1) -> None:
        self.report.count(self.sheet.name, outcome, rows)
