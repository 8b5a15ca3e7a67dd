"""A report as text in tables. The PDF, the draft's page and the later checks all read this."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

# What people have yet to write. Writing it later contradicts nothing.
NOT_RECORDED = "Not recorded"


class Column(NamedTuple):
    heading: str
    # Relative to the others.
    width: float = 1
    is_number: bool = False
    # Whether a later change to it contradicts the report. A name or a wording does not.
    is_claim: bool = False


def claim(heading: str, width: float = 1) -> Column:
    return Column(heading, width, is_claim=True)


def figure(heading: str, width: float = 1) -> Column:
    return Column(heading, width, is_number=True, is_claim=True)


class Row(NamedTuple):
    cells: Sequence[str]
    # Finds the row in a later report, by ids and not by codes. Without one it claims nothing.
    key: str = ""
    # Names the row where it is not seen in its table.
    label: str = ""
    is_stressed: bool = False
    # The page that explains it or puts it right.
    url: str = ""


class Table(NamedTuple):
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    # What to say when it has no rows. With nothing to say, it is left out.
    if_empty: str = ""

    def compact(self) -> "Table":
        """Without the columns that have nothing in them."""
        filled = [any(cells) for cells in zip(*(row.cells for row in self.rows), strict=True)]
        rows = [row._replace(cells=list(compress(row.cells, filled))) for row in self.rows]
        return self._replace(columns=list(compress(self.columns, filled)), rows=rows)


class Statement(NamedTuple):
    """What the report comes to."""

    headline: str
    # A status, for its colour on a page.
    tone: str
    remarks: Sequence[str] = ()


@dataclass(frozen=True)
class Contents:
    statement: Statement
    # What the statement counts, or could not get past. A signer is shown these.
    grounds: Sequence[Table]
    details: Sequence[Table] = ()
    citations: Sequence[str] = ()

    @property
    def tables(self) -> list[Table]:
        return [*self.grounds, *self.details]

    @property
    def row_count(self) -> int:
        return sum(len(table.rows) for table in self.tables)


@dataclass(frozen=True)
class Report:
    title: str
    # Label and text: the facility, the permit, the period.
    facts: dict[str, str]
    contents: Contents

    @property
    def digest(self) -> str:
        """Lets issuing be refused if the manager was shown something else."""
        return hashlib.sha256(repr(self).encode()).hexdigest()


def printed(tables: Iterable[Table]) -> list[Table]:
    return [table.compact() for table in tables if table.rows or table.if_empty]
