"""Splitting text into rows of trimmed cells, none of them of unbounded size."""

import csv
import re
from collections.abc import Iterator
from typing import IO

from records.importing.reading.grid import (
    LONGEST_CELL,
    LONGEST_LINE,
    MOST_COLUMNS,
    PADDING,
    Line,
    UnreadableError,
    bounded_lines,
    check_cells,
    check_size,
)

SPACES = "  "

_TRIMMED = PADDING + "\x1a"
# How some programs make Excel keep a code's leading zeros.
_FORCED_TEXT = re.compile(r'="([^"]*)"')
_MAY_NEED_TRIMMING = re.compile(f"[={_TRIMMED}]")
_STRAY_QUOTE = "Is a quotation mark out of place?"

# The module's own limit would refuse a long cell without saying which it is.
csv.field_size_limit(max(csv.field_size_limit(), LONGEST_LINE))


class TextRows:
    def __init__(self, stream: IO[str], separator: str) -> None:
        self._stream, self._separator = stream, separator
        # Of the row that is being read. Quoted cells can carry it over any number of lines.
        self._number, self._length = 1, 0

    def __iter__(self) -> Iterator[Line]:
        try:
            for cells in self._split():
                if self._length > LONGEST_CELL:
                    check_cells(self._number, cells)
                if len(cells) > MOST_COLUMNS:
                    check_size(self._number, len(cells) if any(cells[MOST_COLUMNS:]) else 0)
                    del cells[MOST_COLUMNS:]
                if _MAY_NEED_TRIMMING.search(joined := "".join(cells)):
                    if "\n" in joined or "\r" in joined:
                        self._check_is_one_row(cells)
                    cells[:] = map(_bare, cells)
                yield Line(self._number, cells)
                self._number, self._length = self._number + 1, 0
        except csv.Error as error:
            message = f"The row cannot be read: {error}. {_STRAY_QUOTE}"
            raise UnreadableError(message, self._number) from None

    def _check_is_one_row(self, cells: list[str]) -> None:
        """Two ditto or inch marks make one quoted cell of the rows between them."""
        first, *others = re.split(r"\r\n?|\n", self._separator.join(cells))
        widths = {len(each.split(self._separator)) for each in (first, others[-1])}
        if len(cells) > 2 and widths == {len(cells)}:
            raise UnreadableError(f"A cell holds the next row. {_STRAY_QUOTE}", self._number)

    def _split(self) -> Iterator[list[str]]:
        lines = self._lines()
        if self._separator == SPACES:
            return (re.split(r"\s{2,}", line.strip()) for line in lines)
        # Strict, or one stray quotation mark would swallow the rows after it.
        return csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=True)

    def _lines(self) -> Iterator[str]:
        space_after_quotes = re.compile(rf'(?<!")" +(?={re.escape(self._separator)}|\r|$)')
        is_quoted = self._separator != SPACES
        for line in bounded_lines(self._stream):
            self._length += len(line)
            if self._length > LONGEST_LINE:
                message = f"The row has more than {LONGEST_LINE:,} characters. {_STRAY_QUOTE}"
                raise UnreadableError(message, self._number)
            yield space_after_quotes.sub('"', line) if is_quoted and '" ' in line else line


def _bare(cell: str) -> str:
    cell = cell.strip(_TRIMMED)
    if cell[:1] == "=" and (forced := _FORCED_TEXT.fullmatch(cell)):
        return forced[1]
    return cell
