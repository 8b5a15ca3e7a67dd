"""A file's cells as text, before anything is made of them."""

import io
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import IO, NamedTuple

MB = 1024**2
LARGEST_MB = 200
# Of a record set, whose files are not kept in the database as an import's is.
LARGEST_TABLE_MB = 400
LARGEST_UNPACKED_MB = 1000
# What all of a workbook's sheets draw on: its texts, or its styles.
LARGEST_SHARED_MB = 100
# As many as a sheet can have.
MOST_SHEET_ROWS = 1_048_576
MOST_ROWS = 5_000_000
MOST_COLUMNS = 500
# In characters. A line of a text file is measured before it is split, which could fill the memory.
LONGEST_CELL = 10_000
LONGEST_LINE = 1_000_000

# Spaces of every kind, and the marks that copying from a page or a PDF leaves behind.
PADDING = " \t\r\n\v\f\xa0\u2002\u2003\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff"


class UnreadableError(Exception):
    """The file as a whole cannot be read."""

    def __init__(self, message: str, row: int | None = None) -> None:
        super().__init__(message)
        self.row = row


class Exact(str):
    """A spreadsheet's number or date, which is already spelled in the clean form."""

    __slots__ = ()


class Line(NamedTuple):
    number: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def at(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""


# A workbook's titles, each with lines that are read before the next title is.
Sheets = Iterator[tuple[str, Iterable[Line]]]


@dataclass(frozen=True)
class Grid:
    """A text file, or one sheet of a workbook."""

    # The file, with the sheet, as its user would name it.
    name: str
    # Each call starts again from the top.
    lines: Callable[[], Iterator[Line]]
    height: int
    sheet: str = ""
    # Between the cells of a text file.
    separator: str = ""
    # Several of the file's rows have become one.
    is_rearranged: bool = False


def letter(place: int) -> str:
    """A column's name in a spreadsheet: A, B, … AA."""
    rest, last = divmod(place, 26)
    return (letter(rest - 1) if rest else "") + chr(ord("A") + last)


def check_size(row: int, width: int) -> None:
    if row > MOST_ROWS:
        raise UnreadableError(f"It has more than {MOST_ROWS:,} rows. Split it.")
    if width > MOST_COLUMNS:
        raise UnreadableError(f"It has more than {MOST_COLUMNS} columns.", row)


def check_sheet_row(row: int) -> None:
    if row > MOST_SHEET_ROWS:
        raise UnreadableError(f"A sheet has more than {MOST_SHEET_ROWS:,} rows.")


def check_cells(row: int, cells: Sequence[str]) -> None:
    if max(map(len, cells), default=0) > LONGEST_CELL:
        for place, cell in enumerate(cells):
            check_cell(row, place, len(cell))


def check_cell(row: int, place: int, length: int) -> None:
    if length > LONGEST_CELL:
        message = f"Column {letter(place)} has more than {LONGEST_CELL:,} characters."
        raise UnreadableError(message, row)


def bounded_lines(stream: IO[str]) -> Iterator[str]:
    for number, line in enumerate(iter(partial(stream.readline, LONGEST_LINE + 1), ""), start=1):
        if len(line) > LONGEST_LINE:
            raise UnreadableError(f"The line has more than {LONGEST_LINE:,} characters.", number)
        yield line


def bounded_content(stream: IO[bytes], most_mb: int = LARGEST_MB) -> bytes:
    """A file's content, with no more of it read than shows that it is too large."""
    # A pipe, or a member of an archive, has no size to ask for.
    with suppress(OSError):
        check_file_size(os.fstat(stream.fileno()).st_size, most_mb)
    content = io.BytesIO()
    while piece := stream.read(MB):
        check_file_size(content.tell() + len(piece), most_mb)
        content.write(piece)
    return content.getvalue()


def check_file_size(size: int, most_mb: int = LARGEST_MB) -> None:
    if size > most_mb * MB:
        raise UnreadableError(f"It is larger than {most_mb} MB. Split it.")
