"""The size of each unit, in the units that the workbook is kept in."""

from reports.workbook import styles
from reports.workbook.formulas import UNKNOWN
from reports.workbook.sheets import Book, Column, Sheet
from voc_engine import units
from voc_engine.figures import ONE
from voc_engine.units import SIZES, Dimension

MASS, VOLUME = "mass", "volume"

_COLUMNS = (
    Column("unit", "Unit"),
    Column("size", "Is this many", 22, styles.AS_IT_IS),
    Column("base", "Of these"),
    Column("measure", "It measures", 18),
)


class Units:
    def __init__(self, book: Book) -> None:
        purpose = "The size of each unit. A specific gravity (sg) of 1 is the density of water."
        self._sheet = Sheet(book, "Units", purpose, _COLUMNS)
        mass, volume, content = map(
            book.unit, (Dimension.MASS, Dimension.VOLUME, Dimension.CONTENT)
        )
        flow = next(iter(units.FLOWS))
        # Units that can stand in for one another are together, to be looked up as one table.
        self._rows = {
            unit: (size / SIZES.get(base, ONE), base, measure)
            for sizes, base, measure in (
                (units.VOLUMES, volume, VOLUME),
                (units.MASSES | units.TOTALS, mass, MASS),
                (units.DENSITIES, content, "mass per volume"),
                (units.FLOWS, flow, "flow"),
                (units.MASS_RATIOS, "kg/kg", "mass per mass"),
            )
            for unit, size in sizes.items()
        }
        self._numbers = {unit: number for number, unit in enumerate(self._rows, start=2)}
        for name, listed in (
            ("AmountUnits", [*units.VOLUMES, *units.MASSES]),
            ("DensityUnits", list(units.DENSITIES)),
            ("FlowUnits", list(units.FLOWS)),
        ):
            first, last = self._numbers[listed[0]], self._numbers[listed[-1]]
            book.workbook.define_name(name, f"=Units!$A${first}:$D${last}")

    def write(self) -> None:
        for unit, (size, base, measure) in self._rows.items():
            self._sheet.add(unit=unit, size=size, base=base, measure=measure)

    def size(self, unit: str) -> str:
        return f"Units!$B${self._numbers[unit]}"


def in_units(amount: str, unit: str, table: str) -> str:
    """An amount, converted from the unit that another cell names. A blank is not an amount."""
    converted = f"IFERROR({amount}*VLOOKUP({unit},{table},2,FALSE),{UNKNOWN})"
    return f"IF(ISNUMBER({amount}),{converted},{UNKNOWN})"


def measure_of(unit: str) -> str:
    return f"IFERROR(VLOOKUP({unit},AmountUnits,4,FALSE),{UNKNOWN})"
