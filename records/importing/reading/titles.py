"""What a title says of the rows under it: whose they are, and of which month."""

import re
from collections.abc import Iterable
from datetime import date

from facilities.models import Device, Operation
from records.importing.codes import Codes
from records.importing.reading import dates
from records.importing.reading.heading_rows import Top
from records.importing.tables import Table

# Says something of the paper, and nothing of its rows.
FURNITURE = re.compile(
    r"#|//|\*|(end|page|notes?|printed|exported|generated|revised|updated)\b", re.IGNORECASE
)
_BETWEEN_PARTS = re.compile(r"[:,()|]| [-–—] |\b[A-Za-z]{3,9} (?:19|20)[0-9]{2}\b")
_NO_MONTH = date.max
_OWNERS = {"operation": Operation, "device": Device}


def title_cells(top: Top) -> list[str]:
    lines = (line.filled for line in top.titles if not FURNITURE.match(line.filled[0]))
    cells = [top.grid.sheet, *(cell for line in lines for cell in line)]
    return [cell[:300] for cell in cells if not FURNITURE.match(cell)]


def year_in(cells: list[str]) -> int | None:
    years = set(re.findall(r"\b(?:19|20)[0-9]{2}\b", " ".join(cells)))
    return int(years.pop()) if len(years) == 1 else None


def month_in(cells: list[str], before: date | None = None) -> date | None:
    """The one month that a title names. If it names none, the month `before` it still holds."""
    text = " ".join(cells)
    in_full = dates.months_in(text)
    names = (dates.month_number(word.lower()) for word in re.findall(r"\b[A-Z][A-Za-z]+\b", text))
    numbers = {*filter(None, names), *(month.month for month in in_full)}
    if not numbers:
        return before
    if len(numbers) > 1 or len(in_full) > 1:
        return None
    number = numbers.pop()
    # With no year of its own, only a month that follows on is sure of the last one's.
    follows = before.year if before and number >= before.month else None
    year = in_full.pop().year if in_full else year_in(cells) or follows
    return date(year, number, 1) if year else None


class Titles:
    """A later title replaces an earlier one, as where a sheet has a block for each booth."""

    def __init__(self, top: Top, table: Table, codes: Codes) -> None:
        self._codes = codes
        self.month: date | None = None
        # The required column that a title can stand in for, and the code that it gave.
        self.column = next((c.name for c in table.columns if c.required and c.name in _OWNERS), "")
        self.owner = ""
        # Whether it was named since the last entry.
        self.is_fresh = False
        self.read(title_cells(top))

    def read(self, cells: list[str]) -> None:
        self.month = month_in(cells, self.month)
        if owners := self._owners(cells):
            self.owner = min(owners) if len(owners) == 1 else ""
            self.is_fresh = True

    def knows(self, cells: list[str]) -> bool:
        """Whether they name an owner or a month."""
        return bool(self._owners(cells)) or month_in(cells, _NO_MONTH) != _NO_MONTH

    def begin_block(self) -> None:
        """A new title has come. If it named nobody known, nobody is assumed."""
        if not self.is_fresh:
            self.owner = ""

    def _owners(self, cells: Iterable[str]) -> set[str]:
        parts = {part for cell in cells for part in (cell, *_BETWEEN_PARTS.split(cell))}
        return {
            record.code
            for part in (parts if self.column else ())
            for record in self._codes.candidates(part.strip(), _OWNERS[self.column])
        }
