"""What a load has to tell its user."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from django.core.exceptions import ValidationError

from records.importing.answers import OPTIONS, Ask

MOST_REMARKS = 50
MOST_FAULTS = 10_000
MOST_ROWS_NAMED = 12


class Fault(NamedTuple):
    """Something that stops the load, and where it is. Rows are numbered as a spreadsheet would."""

    file: str
    message: str
    row: int | None = None
    column: str = ""
    # The question that it raises, if an answer would settle it.
    ask: Ask | None = None
    # What the file calls the column, if not by its name.
    heading: str = ""

    def __str__(self) -> str:
        place = [self.file]
        if self.row:
            place.append(f"row {self.row}")
        if self.column:
            place.append(f"column {self.column}" + (f" ({self.heading})" if self.heading else ""))
        return f"{', '.join(place)}: {self.message}" + (f" {OPTIONS[self.ask]}" if self.ask else "")


class RefusedError(Exception):
    """Nothing was stored, for these reasons."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = faults


def asked_by(*errors: ValidationError) -> Ask | None:
    return next((error.code for error in errors if isinstance(error.code, Ask)), None)


def quoted(text: str) -> str:
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"


@dataclass
class Report:
    faults: list[Fault] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    # For each file, how many rows were added, corrected, voided or skipped.
    outcomes: dict[str, Counter[str]] = field(default_factory=dict)
    # The answers that would change how it was read, whether or not they were needed.
    consulted: set[Ask] = field(default_factory=set)
    _notes: dict[tuple[str, str], list[int]] = field(default_factory=lambda: defaultdict(list))
    _remarks_on: Counter[str] = field(default_factory=Counter)

    def add_fault(self, fault: Fault) -> None:
        self.faults.append(fault)
        if len(self.faults) >= MOST_FAULTS:
            raise RefusedError(Fault(fault.file, "There are too many problems to read on."))

    def count(self, file: str, outcome: str, rows: int = 1) -> None:
        if rows:
            self.outcomes.setdefault(file, Counter())[outcome] += rows

    def remark(self, file: str, text: str) -> None:
        self._remarks_on[file] += 1
        if self._remarks_on[file] <= MOST_REMARKS:
            self.remarks.append(f"{file}: {text}")
        elif self._remarks_on[file] == MOST_REMARKS + 1:
            self.remarks.append(f"{file}: and more of the kind")

    def note(self, file: str, text: str, row: int | None = None) -> None:
        """Say how something was read: once, with the rows that it holds for."""
        rows = self._notes[file, text]
        if row and row not in rows[-1:]:
            rows.append(row)

    def notes(self) -> list[tuple[str, str]]:
        return [(file, text + _listed(rows)) for (file, text), rows in self._notes.items()]

    def lines(self, *, with_outcomes: bool = True) -> list[str]:
        counts = [
            f"{file}: {', '.join(f'{rows} {outcome}' for outcome, rows in outcomes.items())}"
            for file, outcomes in self.outcomes.items()
        ]
        notes = [f"{file}: {text}" for file, text in self.notes()]
        return [*counts, *notes, *self.remarks] if with_outcomes else notes


def _listed(rows: list[int]) -> str:
    if not rows:
        return ""
    more = f" and {len(rows) - MOST_ROWS_NAMED} more" if len(rows) > MOST_ROWS_NAMED else ""
    named = ", ".join(map(str, rows[:MOST_ROWS_NAMED]))
    return f" ({'row' if len(rows) == 1 else 'rows'} {named}{more})"


ADDED = "added"
CORRECTED = "corrected"
VOIDED = "voided"
ALREADY_STORED = "skipped as stored already"
SUPERSEDED = "skipped as since corrected or voided"
REPEATED = "skipped as repeating an earlier row"
GAPS = "of those with an error code, kept as gaps"
