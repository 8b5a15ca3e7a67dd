"""Splitting a long report's tables into parts, each of which Typst can set within its memory."""

from collections.abc import Iterable, Iterator

from filings.document import Table

# Typst takes about 11 kB for each.
CELLS_AT_A_TIME = 25_000


def in_parts(tables: Iterable[Table]) -> list[list[Table]]:
    """Each part begins a page. Only a table that is too long for a part is itself split."""
    parts: list[list[Table]] = [[]]
    for piece in (piece for table in tables for piece in _pieces(table)):
        if parts[-1] and sum(map(_cells, [*parts[-1], piece])) > CELLS_AT_A_TIME:
            parts.append([])
        parts[-1].append(piece)
    return parts


def _pieces(table: Table) -> Iterator[Table]:
    if _cells(table) <= CELLS_AT_A_TIME:
        yield table
        return
    most = CELLS_AT_A_TIME // len(table.columns)
    count = -(-len(table.rows) // most)
    for index in range(count):
        yield table._replace(
            title=f"{table.title} ({index + 1} of {count})",
            rows=table.rows[index * most : (index + 1) * most],
            note="" if index else table.note,
        )


def _cells(table: Table) -> int:
    return len(table.rows) * len(table.columns)
