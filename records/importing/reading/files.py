"""Opening a file of any kind. Its content decides what it is, whatever its name says."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice

from records.importing.answers import ALL_SHEETS, Answers, Ask
from records.importing.reading.grid import LARGEST_MB, Grid, Line, UnreadableError, check_file_size
from records.importing.reading.heading_rows import MOST_TITLE_ROWS, is_period
from records.importing.reading.headings import count_known
from records.importing.reading.text_files import LEGACY, doubt_of_legacy, encoding_of, text_grid
from records.importing.reading.vocabulary import squashed, table_named
from records.importing.reading.workbooks import ZIP, workbook_grids
from records.importing.report import Fault, RefusedError, Report, quoted
from records.importing.tables import USAGE, Table


@contextmanager
def refusing(name: str) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        raise RefusedError(Fault(name, str(error), error.row)) from None


def open_grids(
    name: str,
    content: bytes,
    table: Table,
    answers: Answers,
    report: Report,
    most_mb: int = LARGEST_MB,
) -> list[Grid]:
    """A text file's one grid, or each sheet of a workbook."""
    with refusing(name):
        check_file_size(len(content), most_mb)
        if (grids := workbook_grids(name, content)) is not None:
            return grids
        if content.startswith(ZIP):
            raise UnreadableError("It is a .zip. Unpack it, or load it as a record set.")
        encoding = encoding_of(content, answers.encoding)
        if encoding == LEGACY and not answers.encoding and (doubt := doubt_of_legacy(content)):
            raise RefusedError(Fault(name, *doubt, ask=Ask.ENCODING))
        if encoding == LEGACY or answers.encoding:
            report.consulted.add(Ask.ENCODING)
            report.note(name, f"read the text as {encoding.replace(LEGACY, 'Windows-1252')}")
        grid = text_grid(name, content, encoding, partial(count_known, table))

    def lines() -> Iterator[Line]:
        with refusing(name):
            yield from grid.lines()

    return [replace(grid, lines=lines)]


def chosen_grids(
    name: str, grids: list[Grid], table: Table, answers: Answers, report: Report
) -> list[Grid]:
    """The sheets that the user chose, or else the only one that can be meant."""
    if not grids:
        raise RefusedError(Fault(name, "The workbook is empty."))
    titles = ", ".join(grid.sheet for grid in grids)
    by_title = {grid.sheet.casefold(): grid for grid in grids}
    if len(grids) > 1:
        report.consulted.add(Ask.SHEETS)
    if ALL_SHEETS in answers.sheets or not grids[0].sheet:
        return grids
    for title in answers.sheets:
        if title.casefold() not in by_title:
            message = f"It has no sheet {quoted(title)}. It has: {titles}."
            raise RefusedError(Fault(name, message, ask=Ask.SHEETS))

    wanted = {title.casefold() for title in answers.sheets}
    chosen = [grid for title, grid in by_title.items() if title in wanted]
    named = (
        _and_copies([grid for grid in grids if table_named(grid.sheet) == table.name], grids, table)
        or [grid for grid in grids if _headings_in(grid, table)]
        or grids
    )
    if not chosen and len(named) > 1:
        raise RefusedError(Fault(name, f"Which of its sheets? It has: {titles}.", ask=Ask.SHEETS))
    for grid in grids:
        if grid not in (chosen or named):
            report.note(name, f"left out the sheet {quoted(grid.sheet)}")
    return chosen or named


def _and_copies(named: list[Grid], grids: list[Grid], table: Table) -> list[Grid]:
    """`Usage` may go on in `Usage (2)`."""
    wanted = [headings for grid in named if (headings := _headings_in(grid, table))]
    return [
        grid for grid in grids if grid in named or (wanted and _headings_in(grid, table) in wanted)
    ]


def _headings_in(grid: Grid, table: Table) -> list[str]:
    """With materials or days across the top, only one heading may be a known one."""
    for line in islice(grid.lines(), MOST_TITLE_ROWS):
        known, cells = count_known(table, line.cells), line.filled
        is_across = (
            table is USAGE and cells[2:] and (squashed(cells[0]) == "date" or is_period(cells[2]))
        )
        if known > 1 or (known and is_across):
            return cells
    return []
