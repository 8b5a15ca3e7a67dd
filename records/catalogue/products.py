from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import TypeVar, cast

from django.db.models import QuerySet

from facilities.models import Facility, Record
from records.models import Analysis, Material, Mix, Recipe
from voc_engine import materials as engine

R = TypeVar("R", bound=Record)


class Products:
    """Reads each table once, when it is first needed. Engine objects are keyed by record id."""

    def __init__(self, facility: Facility) -> None:
        self.facility = facility

    def live(self, model: type[R]) -> QuerySet[R]:
        rows = cast("QuerySet[R]", model._default_manager.all())
        return rows.filter(facility=self.facility, voided=False)

    def stored(self, model: type[R], order: str = "") -> Iterable[R]:
        """A whole table of the set-up. Overridden where the records are not in the database."""
        return self.live(model).order_by(order) if order else self.live(model)

    def product(self, material_id: int | None, mix_id: int | None) -> engine.Material | engine.Mix:
        return self.materials[material_id] if material_id else self.mixes[mix_id or 0]

    @cached_property
    def materials(self) -> dict[int, engine.Material]:
        analyses = grouped(self.stored(Analysis, "pk"), "material_id")
        return {
            material.pk: engine.Material(
                code=material.code,
                kind=material.kind,
                analyses=tuple(analysis.as_printed() for analysis in analyses[material.pk]),
                coat=material.coat,
                container_size=material.container_size,
                container_unit=material.container_unit,
                ref=material.pk,
            )
            for material in self.stored(Material)
        }

    @cached_property
    def mixes(self) -> dict[int, engine.Mix]:
        recipes = grouped(self.stored(Recipe, "pk"), "mix_id")
        return {
            mix.pk: engine.Mix(mix.code, tuple(map(self._recipe, recipes[mix.pk])), ref=mix.pk)
            for mix in self.stored(Mix)
        }

    def _recipe(self, recipe: Recipe) -> engine.Recipe:
        parts = tuple((self.materials[pk], parts) for pk, parts in recipe.parts if parts)
        return engine.Recipe(parts, recipe.effective)


def grouped(records: Iterable[R], by: str) -> dict[int, list[R]]:
    groups: dict[int, list[R]] = defaultdict(list)
    for record in records:
        groups[getattr(record, by)].append(record)
    return groups
