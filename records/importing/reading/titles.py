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
    r"#(?!\d)|//|\*|(end|page|notes?|printed|exported|generated|revised|updated)\b", re.IGNORECASE
)
_BETWEEN_PARTS = re.compile(r"[:,()|]| [-–—] |\b[A-Za-z]{3,9} (?:19|20)[0-9]{2}\b")
# When the form was made or printed, and a painter called April.
_NOT_THE_PERIOD = re.compile(
    r"\b(?:rev|revised|revision|printed|exported|generated|(?:run|print) date)\b[\W_]*"
    r"(?:on )?(?:[a-z]{3,9}\.? )?\d[\d/.-]*(?:,? \d{4})?"
    r"|\b(?:painter|operator|supervisor|[a-z]+ed by)\b\W*[a-z]+\b(?!\W*\d)",
    re.IGNORECASE,
)
_BANNER = re.compile(r"[*#]+([^*#]+)[*#]+")
_NO_MONTH = date.max
_OWNERS = {"operation": Operation, "device": Device}


def title_cells(top: Top) -> list[str]:
    lines = (line.filled for line in top.titles if not FURNITURE.match(_plain(line.filled[0])))
    cells = [top.grid.sheet, *(_plain(cell) for line in lines for cell in line)]
    return [cell[:300] for cell in cells if not FURNITURE.match(cell)]


def year_in(cells: list[str]) -> int | None:
    years = set(re.findall(r"\b(?:19|20)[0-9]{2}\b", _of_the_period(cells)))
    return int(years.pop()) if len(years) == 1 else None


def month_in(cells: list[str], before: date | None = None) -> date | None:
    """The one month that a title names. If it names none, the month `before` it still holds."""
    text = _of_the_period(cells)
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


def names_a_day(cells: list[str]) -> bool:
    found = (dates.readings(part, 2000).values() for part in _parts(cells))
    in_figures = re.search(r"\d/\d|\d[.-]\d+[.-]\d", " ".join(cells))
    return bool(in_figures) or any(not when.is_month for some in found for when in some)


def _plain(cell: str) -> str:
    """`*** Booth 2 ***` is a title, though a star in front marks a footnote."""
    return banner[1].strip() if (banner := _BANNER.fullmatch(cell)) else cell


def _of_the_period(cells: list[str]) -> str:
    return _NOT_THE_PERIOD.sub("", " ".join(cells))


def _parts(cells: Iterable[str]) -> set[str]:
    return {part.strip() for cell in cells for part in (cell, *_BETWEEN_PARTS.split(cell))}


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
        self.year = year_in(title_cells(top))
        self.read(title_cells(top))

    def read(self, cells: list[str]) -> None:
        owners, year = self.owners(cells), year_in(cells)
        is_another_year = year not in (None, self.year)
        self.month = month_in(cells, None if is_another_year else self.month)
        if self.month:
            self.year = self.month.year
        elif is_another_year:
            # RAL 2004 is a colour.
            self.year = year if owners or str(year) in cells else None
        if owners:
            self.owner = min(owners) if len(owners) == 1 else ""
            self.is_fresh = True

    def said_by(self, cells: list[str]) -> list[str]:
        """What a row says of the rows under it. A remark says nothing, whatever it names."""
        first, *others = map(_plain, cells)
        if not FURNITURE.match(first):
            return [first, *others]
        if first.casefold().startswith("page"):
            return [cell for cell in cells if self.knows([cell])]
        bare = first.lstrip("*#/ ")
        is_named = any(dates.readings(bare).values()) or bool(self.owners_called(bare))
        return [bare, *others] if is_named else []

    def owners_called(self, text: str) -> set[str]:
        found = self._codes.candidates(text, _OWNERS[self.column]) if self.column else []
        return {record.code for record in found}

    def knows(self, cells: list[str]) -> bool:
        """Whether they name an owner or a month."""
        return bool(self.owners(cells)) or month_in(cells, _NO_MONTH) != _NO_MONTH

    def begin_block(self) -> None:
        """A new title has come. If it named nobody known, nobody is assumed."""
        if not self.is_fresh:
            self.owner = ""

    def owners(self, cells: Iterable[str]) -> set[str]:
        return {code for part in _parts(cells) for code in self.owners_called(part)}
