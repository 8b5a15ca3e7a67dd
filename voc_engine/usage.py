"""From what was logged to how much of which material was used."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from voc_engine.makeup import Makeup, Makeups, Portion
from voc_engine.materials import Material, Mix
from voc_engine.notes import Ref
from voc_engine.plant import Operation
from voc_engine.spans import Span, month_of


class Use(NamedTuple):
    """A usage row, or the sum of rows that differ only in quantity."""

    operation: Operation
    day: date
    product: Material | Mix
    quantity: Decimal
    unit: str
    is_month_total: bool = False
    lot: str = ""
    coat: str = ""
    application: str = ""
    bypassed: bool = False
    ref: Ref = None

    @property
    def span(self) -> Span:
        return month_of(self.day) if self.is_month_total else Span(self.day, self.day)

    def on(self, day: date, quantity: Decimal) -> "Use":
        return Use._make((self.operation, day, self.product, quantity, *self[4:]))


@dataclass(slots=True)
class Entry:
    """A use, with its coat settled and a mix taken apart."""

    use: Use
    coat: str
    makeup: Makeup

    @property
    def portions(self) -> list[Portion]:
        return self.makeup.portions_of(self.use.quantity)

    def on(self, day: date, quantity: Decimal) -> "Entry":
        """Only for a day on which its makeup holds."""
        return Entry(self.use.on(day, quantity), self.coat, self.makeup)


class Resolver:
    """Turns uses into entries, which share their makeups."""

    def __init__(self) -> None:
        self._makeups = Makeups()
        self._latest: dict[tuple[Material | Mix, str, str], Makeup] = {}

    def entry(self, use: Use) -> Entry:
        day = use.span.last if use.is_month_total else use.day
        key = product, unit, lot = use.product, use.unit, use.lot and _analysed_lot(use)
        makeup = self._latest.get(key)
        if makeup is None or not makeup.days.first <= day <= makeup.days.last:
            makeup = self._latest[key] = self._makeups.of(product, unit, day, lot)
        return Entry(use, use.coat or makeup.coat, makeup)


def _analysed_lot(use: Use) -> str:
    """A lot with no analysis of its own is like any other."""
    lot, product = use.lot.lower(), use.product
    return lot if isinstance(product, Material) and lot in product.analysed_lots else ""
