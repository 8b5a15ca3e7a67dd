"""Usage as it would have been with one coating in place of another."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from voc_engine.composition import Composition
from voc_engine.figures import ZERO, Figure, Unknown, total
from voc_engine.governing import governing
from voc_engine.makeup import Portion
from voc_engine.materials import Material, Mix, Recipe
from voc_engine.usage import Entry, Use


class CannotSwapError(Exception):
    """A figure that the amounts depend on is unknown. The message says which."""


@dataclass
class Swap:
    old: Material
    new: Material
    # The new one is taken as it is on this day, since it may not have been made yet back then.
    as_of: date
    # Enough to lay down the same solids, as against gallon for gallon.
    by_solids: bool = True

    def __post_init__(self) -> None:
        analysis, formulations = governing(self.new, self.as_of)
        in_force = dict.fromkeys(filter(None, [analysis, *formulations]))
        timeless = tuple(replace(each, effective=None) for each in in_force)
        self._stand_in = replace(self.new, analyses=timeless)
        self._composition = Composition(self.new, analysis, formulations)

    def touches(self, entry: Entry) -> bool:
        return any(portion.composition.material is self.old for portion in entry.portions)

    def applied_to(self, entry: Entry) -> Use:
        """In a mix, the other components stay as much as they were."""
        if not entry.use.quantity or not self.touches(entry):
            return entry.use
        use, [first, *_] = entry.use._replace(lot="", coat=entry.coat), entry.portions
        if self.by_solids and first.is_mass and self._lacks_volumes(first):
            had, has = first.composition.solids_by_weight, self._composition.solids_by_weight
            kilograms = _needed(first.mass) * self._ratio(had, has)
            return use._replace(product=self._stand_in, quantity=kilograms, unit="kg")

        parts, was = tuple(map(self._part, entry.portions)), use.product
        return use._replace(
            product=Mix(was.code, (Recipe(parts),)) if isinstance(was, Mix) else self._stand_in,
            quantity=sum((liters for _, liters in parts), ZERO),
            unit="l",
        )

    def _lacks_volumes(self, portion: Portion) -> bool:
        """As adhesives often do, which are bought, used and judged by weight."""
        solids = portion.composition.solids_by_volume, self._composition.solids_by_volume
        return isinstance(total([portion.volume, *solids]), Unknown)

    def _part(self, portion: Portion) -> tuple[Material, Decimal]:
        material, liters = portion.composition.material, _needed(portion.volume)
        if material is not self.old:
            return material, liters
        had, has = portion.composition.solids_by_volume, self._composition.solids_by_volume
        return self._stand_in, liters * self._ratio(had, has) if self.by_solids else liters

    def _ratio(self, old_solids: Figure, new_solids: Figure) -> Decimal:
        had, has = _needed(old_solids), _needed(new_solids)
        if not had or not has:
            raise CannotSwapError(f"{(self.new if had else self.old).code} has no solids to match.")
        return had / has


def _needed(figure: Figure) -> Decimal:
    if isinstance(figure, Unknown):
        raise CannotSwapError(" ".join(cause.text for cause in figure.causes))
    return figure
