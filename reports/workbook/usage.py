"""The usage entries, and each operation's part of those that are of a shared supply."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from records.catalogue.ledgers import Extract
from records.importing import tables
from reports.workbook import styles
from reports.workbook.coverage import Coverage
from reports.workbook.formulas import UNKNOWN, known
from reports.workbook.records import RecordSheet
from reports.workbook.sheets import Book, Column, Row, Rows
from voc_engine.figures import ONE
from voc_engine.notes import Ref
from voc_engine.spans import Span, month_of
from voc_engine.usage import Entry, Resolver


class Logged(NamedTuple):
    """What one operation used by one row of usage."""

    entry: Entry
    row: Row
    # The formula of its quantity, in the row's unit.
    quantity: str


class Entries:
    def __init__(self, book: Book, coverage: Coverage) -> None:
        purpose = "Every usage entry that the results count, as it was entered."
        self.sheet = RecordSheet(book, "Usage", purpose, tables.USAGE, "quantity unit")
        purpose = "What each line coated from a shared supply, by which its usage is split."
        weight = Column("weight", "Dry weight × area", 15, styles.AS_IT_IS)
        self._supplies = RecordSheet(
            book, "Supplies", purpose, tables.SUPPLIES, "dry_weight area", [weight]
        )
        self._coverage = coverage

    def write(self) -> Iterator[Logged]:
        """In order of date, holding one month's shares and analyses at a time."""
        coverage = self._coverage
        usage = coverage.usage().order_by("day", "operation__code", "pk")
        for first in usage.dates("day", "month"):
            month = month_of(first)
            extract, resolver = Extract(coverage.catalogue, None, [month]), Resolver()
            shares = self._write_shares(month)
            for stored in self.sheet.with_codes(usage.filter(day__range=month)):
                uses = [use for use in extract.uses_of(stored) if use.operation in coverage.lines]
                if not uses:
                    continue
                row = self.sheet.add_record(stored)
                for use in uses:
                    typed = row("quantity")
                    if stored.supply_id:
                        lines = shares[stored.supply_id, stored.day, stored.is_month_total]
                        quantity = _part_of(typed, lines, use.operation.ref)
                    else:
                        quantity = known(f"IF({typed}<0,{UNKNOWN},{typed})")
                    yield Logged(resolver.entry(use), row, quantity)

    def _write_shares(self, month: Span) -> dict[tuple[int, date, bool], list[tuple[Ref, Row]]]:
        shares = self._coverage.shares().filter(day__range=month).select_related("supply")
        rows = defaultdict(list)
        for share, row in self._supplies.add_each(
            shares.order_by("day", "is_month_total", "supply", "pk")
        ):
            area, dry_weight = row("area"), row("dry_weight")
            weight = share.area * (ONE if share.dry_weight is None else share.dry_weight)
            formula = f"IF(ISBLANK({dry_weight}),{known(area)},{known(f'{area}*{dry_weight}')})"
            row.derive("weight", formula, weight)
            rows[share.supply_id, share.day, share.is_month_total].append((share.operation_id, row))
        return rows


def _part_of(quantity: str, shares: list[tuple[Ref, Row]], line: Ref) -> str:
    everyone = Rows.of([row for _, row in shares])("weight")
    own = "+".join(row("weight") for ref, row in shares if ref == line)
    is_whole = f"COUNT({quantity},{everyone})={len(shares) + 1},{quantity}>=0,SUM({everyone})>0"
    return f"IF(AND({is_whole}),{quantity}*({own})/SUM({everyone}),{UNKNOWN})"
