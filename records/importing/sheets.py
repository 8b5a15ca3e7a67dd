"""A table in its clean form, as text: headings, and numbered rows of cells."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from records.importing.tables import Table

Cells = dict[str, str]

# Stands for a cell whose fault has been reported. No file can hold it.
UNREADABLE = "\0"
# Most cells of a large file repeat, so each column remembers how it read this many.
REMEMBERED_CELLS = 20_000


@dataclass(frozen=True)
class Sheet:
    # The file, as its user would name it.
    name: str
    table: Table
    # The table's columns that the file has.
    headings: tuple[str, ...]
    rows: Iterator[tuple[int, Cells]]
    # What the file calls the columns that it does not call by their names.
    called: Mapping[str, str] = field(default_factory=dict)
