"""What a load has to tell its user."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

MOST_REMARKS = 50


class Fault(NamedTuple):
    """Something that stops the load, and where it is. Rows are numbered as a spreadsheet would."""

    file: str
    message: str
    row: int | None = None
    column: str = ""

    def __str__(self) -> str:
        place = [self.file]
        if self.row:
            place.append(f"row {self.row}")
        if self.column:
            place.append(f"column {self.column}")
        return f"{', '.join(place)}: {self.message}"


class RefusedError(Exception):
    """Nothing was stored, for these reasons."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = faults


@dataclass
class Report:
    faults: list[Fault] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    # For each file, how many rows were added, corrected, voided or skipped.
    outcomes: dict[str, Counter[str]] = field(default_factory=dict)
    _remarks_on: Counter[str] = field(default_factory=Counter)

    def count(self, file: str, outcome: str, rows: int = 1) -> None:
        if rows:
            self.outcomes.setdefault(file, Counter())[outcome] += rows

    def remark(self, file: str, text: str) -> None:
        self._remarks_on[file] += 1
        if self._remarks_on[file] <= MOST_REMARKS:
            self.remarks.append(f"{file}: {text}")
        elif self._remarks_on[file] == MOST_REMARKS + 1:
            self.remarks.append(f"{file}: and more of the kind")

    def lines(self) -> list[str]:
        counts = [
            f"{file}: {', '.join(f'{rows} {outcome}' for outcome, rows in outcomes.items())}"
            for file, outcomes in self.outcomes.items()
        ]
        return [*counts, *self.remarks]


ADDED = "added"
CORRECTED = "corrected"
VOIDED = "voided"
ALREADY_STORED = "skipped as stored already"
SUPERSEDED = "skipped as since corrected or voided"
REPEATED = "skipped as repeating an earlier row"
GAPS = "of those with an error code, kept as gaps"
