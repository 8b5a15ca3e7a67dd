"""Reading a sheet's rows into field values, and reporting faults by cell."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from facilities.editing import Editor
from records.importing.codes import Codes, FaultyReferenceError
from records.importing.columns import Values
from records.importing.report import ADDED, ALREADY_STORED, Fault, Report
from records.importing.sheets import Sheet

# Most cells of a large file repeat, so each column remembers how it read this many.
REMEMBERED_CELLS = 4096


@dataclass(frozen=True)
class Options:
    """What to do with a row that disagrees with what is stored. By default it stops the load."""

    # Make it a correction, for this reason.
    replace_because: str = ""
    # Take usage as further uses, even where it equals stored entries.
    add: bool = False


class Row(NamedTuple):
    number: int
    values: Values


@dataclass(frozen=True)
class Job:
    """The loading of one sheet."""

    sheet: Sheet
    editor: Editor
    codes: Codes
    options: Options
    report: Report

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
            (column.name, lru_cache(REMEMBERED_CELLS)(column.read))
            for column in table.columns
            if column.name in self.sheet.headings
        ]
        for number, cells in self.sheet.rows:
            values: Values = {}
            is_sound = True
            for heading, read in readers:
                try:
                    values.update(read(cells.get(heading, ""), self.codes))
                except ValidationError as error:
                    self.fault(number, heading, " ".join(error.messages))
                    is_sound = False
                except FaultyReferenceError:
                    is_sound = False
            if is_sound:
                yield Row(number, values)
            else:
                self.codes.mark_faulty(table.model, cells.get("code", ""))

    @contextmanager
    def blaming(self, row: Row, model: Any = None) -> Iterator[None]:
        """Report a refusal against the row's cells, and go on to find the other faults."""
        try:
            yield
        except ValidationError as error:
            self.blame(row, error)
            self.codes.mark_faulty(model or self.sheet.table.model, row.values.get("code", ""))

    def blame(self, row: Row, error: ValidationError) -> None:
        by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        for field, messages in by_field.items():
            self.fault(row.number, self.sheet.table.column_for(field), " ".join(messages))

    def fault(self, row: int, column: str, message: str) -> None:
        self.report.faults.append(Fault(self.sheet.name, message, row, column))

    def tell(self, outcome: str, record: object, rows: int = 1) -> None:
        """Count an outcome, and name its record if the user would want to know."""
        self.count(outcome, rows)
        if outcome not in (ADDED, ALREADY_STORED):
            self.remark(f"{outcome}: {record}")

    def remark(self, text: str) -> None:
        self.report.remark(self.sheet.name, text)

    def count(self, outcome: str, rows: int = 1) -> None:
        self.report.count(self.sheet.name, outcome, rows)
