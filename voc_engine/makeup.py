"""What one unit of a product holds. Every use of it is a multiple of that."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Protocol

from voc_engine.composition import Composition, VocContent
from voc_engine.figures import ONE, Figure, Unknown, times, total, unknown
from voc_engine.governing import Governing, governing
from voc_engine.materials import Kind, Material, Mix
from voc_engine.notes import Fix, Note
from voc_engine.spans import ONE_DAY, Span, between
from voc_engine.units import EACH, MASSES, SIZES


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


class Measure(Protocol):
    def held_by(self, portions: Sequence[Portion]) -> Figure: ...


class Rates(dict[Measure, Figure]):
    """How much of each measure some portions hold, worked out when first asked."""

    def __init__(self, portions: Sequence[Portion]) -> None:
        self._portions = portions

    def __missing__(self, measure: Measure) -> Figure:
        rate = self[measure] = measure.held_by(self._portions)
        return rate


class Makeup:
    def __init__(
        self, portions: list[Portion], coat: str, days: Span, is_measured: bool = True
    ) -> None:
        self.portions = portions
        self.coat = coat
        # On which it is the same: no analysis or recipe takes effect between them.
        self.days = days
        # False where it is not known what a unit is, so that not even none of it is a known amount.
        self._is_measured = is_measured
        self.kinds = frozenset(portion.kind for portion in portions)
        self.has_cleanup = Kind.CLEANUP in self.kinds
        self.rates = Rates(portions)

    def portions_of(self, quantity: Decimal) -> list[Portion]:
        if not self._is_measured:
            return self.portions
        return [
            Portion(each.composition, times(quantity, each.amount), each.is_mass)
            for each in self.portions
        ]

    @cached_property
    def without_cleanup(self) -> "Makeup":
        applied = [portion for portion in self.portions if portion.kind != Kind.CLEANUP]
        return Makeup(applied, self.coat, self.days, self._is_measured)


class Makeups:
    """Works out each analysis once."""

    def __init__(self) -> None:
        self._compositions: dict[tuple[Material, Governing], Composition] = {}

    def of(self, product: Material | Mix, unit: str, day: date, lot: str) -> Makeup:
        amount, is_mass = _measured(product, unit)
        is_measured, days = isinstance(amount, Decimal), _unchanged_around(day, changes_of(product))
        if isinstance(product, Material):
            portion = Portion(self._composition(product, day, lot), amount, is_mass)
            return Makeup([portion], product.coat, days, is_measured)

        recipe = product.recipe_on(day)
        if recipe is None:
            text = f"{product.code} has no recipe for the day used."
            cause = Note(text, Fix.ADD_RECIPE, product.ref)
            stand_in = Portion(_Unmixed(product, cause), unknown(cause), is_mass=False)
            return Makeup([stand_in], "", days, is_measured=False)

        components = [(self._composition(material, day), parts) for material, parts in recipe.parts]
        # One batch is as many liters as the recipe has parts.
        batch = total(parts * each.density if is_mass else parts for each, parts in components)
        portions = [
            Portion(composition, amount * (parts / batch), is_mass=False)
            for composition, parts in components
        ]
        return Makeup(portions, recipe.coat, days, is_measured)

    def _composition(self, material: Material, day: date, lot: str = "") -> Composition:
        choice = governing(material, day, lot)
        if (material, choice) not in self._compositions:
            self._compositions[material, choice] = Composition(material, *choice)
        return self._compositions[material, choice]


def changes_of(product: Material | Mix) -> set[date]:
    """The days on which an analysis or a recipe that bears on it takes effect."""
    if isinstance(product, Material):
        return {each.effective for each in product.analyses if each.effective and not each.lot}
    materials = {material for recipe in product.recipes for material, _ in recipe.parts}
    recipes = {recipe.effective for recipe in product.recipes if recipe.effective}
    return recipes.union(*map(changes_of, materials))


def _unchanged_around(day: date, changes: set[date]) -> Span:
    first = max((change for change in changes if change <= day), default=None)
    last = min((change - ONE_DAY for change in changes if change > day), default=None)
    return between(first, last)


class _Unmixed(Composition):
    """A mix with no recipe: a coating of which nothing is known, for that one reason."""

    def __init__(self, mix: Mix, cause: Note) -> None:
        super().__init__(Material(mix.code, Kind.COATING), None)
        self._cause = cause

    def _fault(self, predicate: str) -> Unknown:
        return unknown(self._cause)


def _measured(product: Material | Mix, unit: str) -> tuple[Figure, bool]:
    """The unit in kilograms or liters, and whether it is the former."""
    if unit != EACH:
        return SIZES[unit], unit in MASSES
    if isinstance(product, Material) and product.container_size is not None:
        size = product.container_size * SIZES[product.container_unit]
        return size, product.container_unit in MASSES
    text = f"{product.code} is counted in containers, but has no container size."
    return unknown(Note(text, Fix.CORRECT_MATERIAL, product.ref)), False
