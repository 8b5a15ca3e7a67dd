"""The formulas that take an entry to the VOC, solids and volume of each material in it."""

from dataclasses import dataclass
from decimal import Decimal

from reports.workbook.amounts import Amounts
from reports.workbook.contents import Contents
from reports.workbook.formulas import UNKNOWN, YES, cases, known, times
from reports.workbook.materials import Materials
from reports.workbook.sheets import Row, Rows
from reports.workbook.sums import SUMS
from reports.workbook.transfer import Transfers
from reports.workbook.units import MASS, VOLUME, in_units, measure_of
from reports.workbook.usage import Logged
from voc_engine import quantities
from voc_engine.buckets import without_cleanup
from voc_engine.each_coating import row_value
from voc_engine.figures import NOT_STATED
from voc_engine.makeup import Portion
from voc_engine.materials import Kind, Material, Mix
from voc_engine.quantities import Quantity
from voc_engine.units import EACH, MASSES, SIZES, Dimension
from voc_engine.usage import Entry

_SKIPPED = "skipped"
# The column of the contents that turns a volume into each of these.
_PER_VOLUME = {
    quantities.VOLUME_LESS_WATER_AND_EXEMPT: "less_water",
    quantities.SOLIDS_VOLUME: "solids_volume",
    quantities.INDIANA_SOLIDS: "indiana_solids",
    quantities.PAPER_SOLIDS_APPLIED: "solids_volume",
    quantities.PLASTIC_SOLIDS_APPLIED: "solids_volume",
    quantities.SOLIDS_DEPOSITED: "indiana_solids",
}


@dataclass(frozen=True)
class Portions:
    amounts: Amounts
    contents: Contents
    materials: Materials
    transfers: Transfers

    def write(self, logged: Logged) -> None:
        entry, product = logged.entry, logged.entry.use.product
        rows = self.amounts.sheet.coming(len(entry.portions))
        held = [self.contents.row(portion.composition) for portion in entry.portions]
        for index, (portion, contents) in enumerate(zip(entry.portions, held, strict=True)):
            row = self.amounts.add(logged, portion)
            self._measure(row, logged)
            density = row.derive("density", contents("density"), portion.composition.density)
            is_mass, amount = f'{row("measure")}="{MASS}"', row("amount")
            if isinstance(product, Mix):
                recipe = self.materials.recipe(product, entry.use.span.last)
                volume = _part_of_mix(row, rows, recipe, index) if recipe else UNKNOWN
                mass = times(row("volume"), density)
            else:
                volume = f"IF({is_mass},{times(amount, f'1/{density}')},{amount})"
                mass = f"IF({is_mass},{amount},{times(amount, density)})"
            row.derive("volume", volume, portion.volume)
            row.derive("mass", mass, portion.mass)

            for quantity in self.amounts.quantities:
                if portion.kind in quantity.kinds:
                    formula = self._formula(quantity, row, contents, entry, portion)
                    row.derive(SUMS[quantity].key, formula, quantity.of(entry, portion))
                else:
                    row.put(SUMS[quantity].key, None)
            if self.amounts.judges_each and index == 0:
                _judge_on_its_own(row, rows, held, entry)
            else:
                row.put("own_value", None)

    def _measure(self, row: Row, logged: Logged) -> None:
        use = logged.entry.use
        quantity = row.derive("quantity", logged.quantity, use.quantity)
        unit = logged.row("unit")
        amount, measure = in_units(quantity, unit, "AmountUnits"), measure_of(unit)
        given, given_in = use.quantity, use.unit
        if isinstance(use.product, Material) and use.product.container_size is not None:
            material = self.materials.materials[use.product.ref]
            size, size_unit = material("container_size"), material("container_unit")
            filled = in_units(known(f"{quantity}*{size}"), size_unit, "AmountUnits")
            amount = f'IF({unit}="{EACH}",{filled},{amount})'
            measure = measure_of(f'IF({unit}="{EACH}",{size_unit},{unit})')
            if use.unit == EACH:
                given, given_in = given * use.product.container_size, use.product.container_unit

        if given_in == EACH:
            row.derive("measure", measure, NOT_STATED)
            row.derive("amount", amount, NOT_STATED)
            return
        is_mass = given_in in MASSES
        shown_in = row.sheet.book.unit(Dimension.MASS if is_mass else Dimension.VOLUME)
        row.derive("measure", measure, MASS if is_mass else VOLUME)
        row.derive("amount", amount, given * SIZES[given_in] / SIZES[shown_in])

    def _formula(
        self, quantity: Quantity, row: Row, contents: Row, entry: Entry, portion: Portion
    ) -> str:
        volume, mass = row("volume"), row("mass")
        if quantity is quantities.SOLIDS_MASS:
            return times(mass, contents("solids_weight"))
        if quantity is quantities.COATING_VOLUME_LESS_WATER:
            return times(volume, f"(1-{contents('water_volume')})")
        if quantity not in _PER_VOLUME:
            voc = "judged" if quantity is quantities.VOC else "voc"
            by_volume = times(volume, contents(f"{voc}_volume"))
            if isinstance(entry.use.product, Mix):
                return by_volume
            by_weight = times(mass, contents(f"{voc}_weight"))
            return f'IF({row("measure")}="{MASS}",{by_weight},{by_volume})'

        share = contents(_PER_VOLUME[quantity])
        if quantity.transfer_efficiency is None:
            return times(volume, share)
        key, efficiency = f"{SUMS[quantity].key}_transfer", quantity.transfer_efficiency(entry)
        if isinstance(efficiency, Decimal):
            percent = self.transfers.percent(quantity, entry, efficiency)
            row.derive(key, known(f"{percent}/100"), efficiency)
        else:
            row.put(key, efficiency)
        landed = times(volume, f"{share}*{row(key)}")
        return f"IF(AND({share}=0,ISNUMBER({volume})),0,{landed})"


def _part_of_mix(row: Row, rows: Rows, recipe: list[Row], index: int) -> str:
    """A batch is as many units of volume as the recipe has parts."""
    amount, parts, densities = row("amount"), Rows.of(recipe)("parts"), rows("density")
    own = f"{amount}*{recipe[index]('parts')}"
    by_mass = (
        f"IF(COUNT({densities})={rows.length},{own}/SUMPRODUCT({parts},{densities}),{UNKNOWN})"
    )
    return cases(
        (f"{amount}=0", "0"),
        (f"COUNT({amount},{parts})<{rows.length + 1}", UNKNOWN),
        (f'{row("measure")}="{MASS}"', by_mass),
        otherwise=f"{own}/SUM({parts})",
    )


def _judge_on_its_own(row: Row, rows: Rows, held: list[Row], entry: Entry) -> None:
    """It follows `voc_engine.each_coating.row_value`."""
    pairs = zip(held, entry.portions, strict=True)
    applied = [contents for contents, portion in pairs if portion.kind != Kind.CLEANUP]
    if not applied:
        row.put("own_value", None)
        return

    if isinstance(entry.use.product, Mix):
        voc, volume = rows("voc"), rows("less_water")
        is_known = f"AND(COUNT({voc},{volume})={2 * len(applied)},SUM({volume})>0)"
        formula = f"IF({is_known},SUM({voc})/SUM({volume}),{UNKNOWN})"
    else:
        [contents] = applied
        is_coating = entry.portions[0].kind == Kind.COATING

        def ratio(voc: str, volume: str) -> tuple[str, str]:
            return f"AND(ISNUMBER({voc}),N({volume})>0)", f"{voc}/{volume}"

        # The value does not depend on the amount, so with no volume the contents will do.
        formula = cases(
            ratio(row("voc"), row("less_water")),
            ratio(contents("judged_volume"), contents("less_water")),
            otherwise=contents("voc_less_water") if is_coating else UNKNOWN,
        )
    all_water = ",".join(f"{contents('all_water')}={YES}" for contents in applied)
    value = row_value(without_cleanup(entry))
    row.derive(
        "own_value",
        f'IF(OR({row("quantity")}=0,AND({all_water})),"{_SKIPPED}",{formula})',
        _SKIPPED if value is None else value,
    )
