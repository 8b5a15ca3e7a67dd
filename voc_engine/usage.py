"""From what was logged to how much of which material was used."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from voc_engine.composition import Composition, VocContent
from voc_engine.figures import ONE, Figure, Unknown, times, total, unknown
from voc_engine.governing import Governing, governing
from voc_engine.materials import Kind, Material, Mix
from voc_engine.notes import Fix, Note, Ref
from voc_engine.plant import Operation
from voc_engine.spans import Span, month_of
from voc_engine.units import EACH, MASSES, SIZES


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


@dataclass(slots=True)
class Portion:
    """An amount of one material. It stays a mass or a volume until the other is needed."""

    composition: Composition
    amount: Figure
    is_mass: bool

    @property
    def kind(self) -> str:
        return self.composition.material.kind

    @property
    def volume(self) -> Figure:
        return times(self.amount, ONE / self.composition.density) if self.is_mass else self.amount

    @property
    def mass(self) -> Figure:
        return self.amount if self.is_mass else times(self.amount, self.composition.density)

    def mass_of(self, voc: VocContent) -> Figure:
        return times(self.amount, voc.by_weight if self.is_mass else voc.per_volume)


@dataclass(slots=True)
class Entry:
    """A use, with its coat settled and a mix taken apart."""

    use: Use
    coat: str
    portions: list[Portion]


class Resolver:
    """Turns uses into entries, working out each analysis once."""

    def __init__(self) -> None:
        self._compositions: dict[tuple[Material, Governing], Composition] = {}
        self._by_day: dict[tuple[Material, date, str], Composition] = {}

    def entry(self, use: Use) -> Entry:
        day = use.span.last
        if isinstance(use.product, Mix):
            return self._mixed(use, use.product, day)
        amount, is_mass = _measured(use)
        portion = Portion(self._composition(use.product, day, use.lot), amount, is_mass)
        return Entry(use, use.coat or use.product.coat, [portion])

    def _mixed(self, use: Use, mix: Mix, day: date) -> Entry:
        recipe = mix.recipe_on(day)
        if recipe is None:
            cause = Note(f"{mix.code} has no recipe for the day used.", Fix.ADD_RECIPE, mix.ref)
            stand_in = _Unmixed(mix, cause)
            return Entry(use, use.coat, [Portion(stand_in, unknown(cause), is_mass=False)])

        components = [(self._composition(material, day), parts) for material, parts in recipe.parts]
        amount, is_mass = _measured(use)
        # One batch is as many liters as the recipe has parts.
        batch = total(parts * each.density if is_mass else parts for each, parts in components)
        portions = [
            Portion(composition, times(amount, parts / batch), is_mass=False)
            for composition, parts in components
        ]
        return Entry(use, use.coat or recipe.coat, portions)

    def _composition(self, material: Material, day: date, lot: str = "") -> Composition:
        if (material, day, lot) not in self._by_day:
            choice = governing(material, day, lot)
            if (material, choice) not in self._compositions:
                self._compositions[material, choice] = Composition(material, *choice)
            self._by_day[material, day, lot] = self._compositions[material, choice]
        return self._by_day[material, day, lot]


class _Unmixed(Composition):
    """A mix with no recipe: a coating of which nothing is known, for that one reason."""

    def __init__(self, mix: Mix, cause: Note) -> None:
        super().__init__(Material(mix.code, Kind.COATING), None)
        self._cause = cause

    def _fault(self, predicate: str) -> Unknown:
        return unknown(self._cause)


def _measured(use: Use) -> tuple[Figure, bool]:
    """The quantity in kilograms or liters, and whether it is the former."""
    product = use.product
    if use.unit != EACH:
        return use.quantity * SIZES[use.unit], use.unit in MASSES
    if isinstance(product, Material) and product.container_size is not None:
        size = product.container_size * SIZES[product.container_unit]
        return use.quantity * size, product.container_unit in MASSES
    text = f"{product.code} is counted in containers, but has no container size."
    return unknown(Note(text, Fix.CORRECT_MATERIAL, product.ref)), False
