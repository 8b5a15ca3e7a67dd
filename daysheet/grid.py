"""One line's month: materials down, days across, and a box in each gap."""

import calendar
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import Sum
from django.http import QueryDict

from daysheet.batch import Batch
from daysheet.parts import Part, UsageRow
from daysheet.shelf import unit_label
from daysheet.usual import Item, Line, Product, usage_of, usual_items
from facilities.models import ClosedMonth, User
from records.catalogue import Catalogue
from records.catalogue.ledgers import Extract
from records.models import Usage
from voc_engine.rounding import shown
from voc_engine.spans import Span
from voc_engine.units import EACH, MASSES, VOLUMES

# The prefix of the boxes that add a row.
NEW = "new"
DIGITS = 6


class Column(NamedTuple):
    day: date
    is_missing: bool
    is_idle: bool
    is_future: bool

    @property
    def kind(self) -> str:
        """What it is shaded as."""
        if self.is_missing or self.is_idle:
            return "is-missing" if self.is_missing else "is-idle"
        return "is-weekend" if self.day.weekday() >= calendar.SATURDAY else ""


@dataclass(frozen=True)
class Cell:
    column: Column
    name: str
    stored: Decimal | None
    # Only once something is typed in it.
    part: UsageRow | None
    is_gap: bool

    @property
    def text(self) -> str:
        return _short(self.stored)

    @property
    def takes_typing(self) -> bool:
        return not self.part.has_arrived if self.part else self.is_gap


@dataclass(frozen=True)
class GridRow:
    prefix: str
    item: Item
    product: Product
    cells: list[Cell]
    month_total: Decimal | None

    @property
    def unit(self) -> str:
        return unit_label(self.product, self.item.unit)

    @property
    def hidden(self) -> list[tuple[str, str]]:
        return [(f"{self.prefix}-{name}", value) for name, value in self.item._asdict().items()]

    @property
    def is_total_only(self) -> bool:
        return self.month_total is not None and not any(cell.part for cell in self.cells)

    @property
    def total(self) -> str:
        amounts = [self.month_total, *(cell.stored for cell in self.cells)]
        given = [each for each in amounts if each is not None]
        return _short(sum(given, Decimal()) if given else None)


class Grid(Batch):
    def __init__(self, line: Line, month: Span, user: User, data: QueryDict | None = None) -> None:
        super().__init__(line, user, data)
        self.month = month

    def parts(self) -> list[Part[Any]]:
        return [cell.part for cell in self._cells() if cell.part]

    @property
    def closed_month(self) -> ClosedMonth | None:
        return self.facility.closed_months.get(self.month.first)

    @cached_property
    def columns(self) -> list[Column]:
        """The engine says which days are missing, so the grid is never behind a save."""
        catalogue = Catalogue(self.facility)
        line = catalogue.operations[self.operation.pk] if self.operation else None
        missing: list[date] = []
        if line:
            ledger = Extract(catalogue, line.ref, [self.month]).ledger()
            missing = ledger.missing_workdays(line, self.month)
        return [
            Column(day, day in missing, bool(line and line.is_idle(day)), day > catalogue.today)
            for day in self.month.days()
        ]

    @cached_property
    def rows(self) -> list[GridRow]:
        if self.data is None:
            entered = {item._replace(unit="") for item in self._stored}
            usual = usual_items(self.line)
            others = [item for item in usual if item._replace(unit="") not in entered]
        else:
            sent = map(self._sent_item, [*self.sent_rows(), NEW])
            others = [item for item in sent if item.unit in (*VOLUMES, *MASSES, EACH)]
        return [self._row(item) for item in self.shelf.in_order({*self._stored, *others})]

    def ask(self) -> Iterator[str]:
        for cell in self._cells():
            if cell.part in self.unsent and cell.part and cell.stored is not None:
                yield (
                    f"{cell.part.title} has had an entry for {cell.column.day} since the grid was "
                    "opened. Is this more on top of that?"
                )
        yield from super().ask()

    @cached_property
    def _stored(self) -> dict[Item, dict[date | None, Decimal]]:
        """Each row's sums by day. None stands for a month total."""
        usage = usage_of(self.line).filter(day__range=self.month).order_by()
        alike = ("material", "mix", "day", "is_month_total", "unit", "coat", "application")
        sums: dict[Item, dict[date | None, Decimal]] = defaultdict(dict)
        for material, mix, day, is_total, *rest, quantity in usage.values_list(*alike).annotate(
            Sum("quantity")
        ):
            product = f"material-{material}" if material else f"mix-{mix}"
            sums[Item(product, *rest)][None if is_total else day] = quantity
        return dict(sums)

    def _cells(self) -> Iterator[Cell]:
        return (cell for row in self.rows for cell in row.cells)

    def _sent_item(self, prefix: str) -> Item:
        return Item(*(self.sent(f"{prefix}-{name}").strip().lower() for name in Item._fields))

    def _row(self, item: Item) -> GridRow:
        # Named for what it holds, so that a draft finds its row whatever has been entered since.
        prefix = "g" + hashlib.sha256(repr(item).encode()).hexdigest()[:10]
        product, stored = self.shelf.products[item.product], self._stored.get(item, {})
        cells = []
        for column in self.columns:
            name = f"{prefix}-{column.day}"
            amount, part = stored.get(column.day), self._part(name, item, column)
            is_gap = amount is None and not (
                column.is_future or product.retired or self.closed_month
            )
            cells.append(Cell(column, name, amount, part, is_gap))
        return GridRow(prefix, item, product, cells, stored.get(None))

    def _part(self, name: str, item: Item, column: Column) -> UsageRow | None:
        if not (quantity := self.sent(name).strip()):
            return None
        entry = Usage(facility=self.facility, day=column.day)
        entry.line = self.line
        values = item._asdict() | {"quantity": quantity}
        data = {f"{name}-{field}": value for field, value in values.items()}
        return UsageRow(data, entry, self.shelf, prefix=name)


def _short(amount: Decimal | None) -> str:
    return "" if amount is None else f"{shown(amount, DIGITS):,f}"
