"""The rows that results add up: what each entry held of each material, on each operation."""

from collections.abc import Iterator

from reports.workbook import styles, sums
from reports.workbook.coverage import Coverage
from reports.workbook.sheets import Book, Column, Row, Sheet, day, figure
from reports.workbook.timeline import Matching, Timeline
from reports.workbook.usage import Logged
from voc_engine.control import control_of
from voc_engine.makeup import Portion
from voc_engine.methods import EACH_COATING, LESS_WATER
from voc_engine.periods import DAY
from voc_engine.plant import Requirement
from voc_engine.spans import Span
from voc_engine.units import Dimension

NO_COAT = "no coat"

_WHAT = (
    day("day", "Date"),
    Column("operation", "Operation"),
    Column("material", "Material", 16),
    Column("mix", "Part of the mix", 16),
    Column("kind", "Kind", 10),
    Column("usage_row", "Row of Usage", 9, "0"),
    Column("line", "Operation number", 11, "0"),
    Column("is_month_total", "Month total", 8),
    Column("device", "Treated by"),
    Column("device_number", "Device number", 9, "0"),
    Column("is_shut_down", "Approved shutdown", 11),
    Column("coat", "Coat", 14),
)


class Amounts:
    def __init__(self, book: Book, coverage: Coverage) -> None:
        limits = coverage.requirements
        self.quantities = sums.needed_by(limits)
        # A daily average is judged coating by coating in a month that is kept as a total.
        self.judges_each = any(
            limit.method == EACH_COATING.code
            or (limit.method, limit.period) == (LESS_WATER.code, DAY.code)
            for limit in limits
        )
        self._by_coat = {coat_key(limit): limit for limit in limits if limit.coat}
        purpose = "Each entry's VOC, solids and volume. A mix or a shared supply has several rows."
        self.sheet = Sheet(book, "Amounts", purpose, self._columns(book), frozen=3)
        self.timeline = Timeline(self.sheet)
        self.line_numbers = {line: number for number, line in enumerate(coverage.lines, 1)}
        devices = coverage.catalogue.devices.values()
        self.device_numbers = {device: number for number, device in enumerate(devices, 1)}

    def add(self, logged: Logged, portion: Portion) -> Row:
        """A row that says what was used, where and when, and is yet to say how much."""
        entry, use = logged.entry, logged.entry.use
        material, control = portion.composition.material, control_of(use)
        row = self.sheet.add(
            operation=use.operation.code,
            material=material.code,
            mix=None if use.product is material else use.product.code,
            kind=material.kind,
            usage_row=logged.row.number,
            line=self.line_numbers[use.operation],
            is_month_total=use.is_month_total,
            device=control.device.code if control else None,
            device_number=self.device_numbers[control.device] if control else None,
            is_shut_down=control.is_shut_down if control else None,
            coat=entry.coat,
        )
        row.put("day", use.day, styles.MONTH if use.is_month_total else styles.DAY)
        for key, limit in self._by_coat.items():
            row.put(key, limit.counts_coat(entry.coat) if entry.coat else NO_COAT)
        self.timeline.note(use.day, row)
        return row

    def counted(self, limit: Requirement, span: Span, *, with_month_totals: bool) -> Matching:
        """The rows of the limit's operation and coat."""
        rows = self.timeline.over(span, with_month_totals=with_month_totals)
        if limit.operation:
            rows = rows.where(line=self.line_numbers[limit.operation])
        return rows.where(**{coat_key(limit): "<>no"}) if limit.coat else rows

    def _columns(self, book: Book) -> Iterator[Column]:
        yield from _WHAT
        for key, limit in self._by_coat.items():
            yield Column(key, f"Counts as {limit.coat}", 13)
        either = f"{book.unit(Dimension.VOLUME)} or {book.unit(Dimension.MASS)}"
        yield Column("quantity", "The entry's quantity, in its unit", 13, styles.AMOUNT)
        yield Column("measure", "Measured by", 11)
        yield Column("amount", f"The entry's amount, {either}", 14, styles.AMOUNT)
        yield figure("density", "Density", Dimension.CONTENT)
        yield figure("volume", "Volume", Dimension.VOLUME)
        yield figure("mass", "Mass", Dimension.MASS)
        for quantity in self.quantities:
            key, heading = sums.SUMS[quantity]
            if quantity.transfer_efficiency:
                yield figure(f"{key}_transfer", "Transfer efficiency", Dimension.SHARE)
            yield figure(key, heading, quantity.dimension)
        yield figure("own_value", "The entry's own VOC less water", Dimension.CONTENT)


def coat_key(limit: Requirement) -> str:
    return f"coat:{limit.coat}"
