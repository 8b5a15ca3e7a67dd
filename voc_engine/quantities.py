"""What the rules add up over a period's usage."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from voc_engine.figures import ONE, ZERO, Figure, times, total
from voc_engine.materials import Kind
from voc_engine.units import Dimension
from voc_engine.usage import Entry, Portion

_APPLIED = frozenset({Kind.COATING, Kind.THINNER})


@dataclass(frozen=True, eq=False)
class Quantity:
    symbol: str
    label: str
    dimension: Dimension
    kinds: frozenset[Kind]
    amount_in: Callable[[Portion], Figure]

    def of(self, portion: Portion) -> Figure:
        return self.amount_in(portion) if portion.kind in self.kinds else ZERO

    def __call__(self, entries: Sequence[Entry]) -> Figure:
        return total(self.of(portion) for entry in entries for portion in entry.portions)


VOC = Quantity(
    "M",
    "VOC in coatings and thinners",
    Dimension.MASS,
    _APPLIED,
    lambda portion: portion.mass_of(portion.composition.voc_judged),
)
MEASURED_VOC = Quantity(
    "M",
    "VOC in coatings and thinners",
    Dimension.MASS,
    _APPLIED,
    lambda portion: portion.mass_of(portion.composition.voc),
)
CLEANUP_VOC = Quantity(
    "C",
    "VOC in cleanup solvent",
    Dimension.MASS,
    frozenset({Kind.CLEANUP}),
    lambda portion: portion.mass_of(portion.composition.voc),
)
SOLIDS_VOLUME = Quantity(
    "Ls",
    "Volume of coating solids",
    Dimension.VOLUME,
    frozenset({Kind.COATING}),
    lambda portion: times(portion.volume, portion.composition.solids_by_volume),
)
VOLUME_LESS_WATER_AND_EXEMPT = Quantity(
    "L",
    "Volume of coatings and thinners, less water and exempt solvent",
    Dimension.VOLUME,
    _APPLIED,
    lambda portion: times(portion.volume, portion.composition.less_water_and_exempt),
)
COATING_VOLUME_LESS_WATER = Quantity(
    "Lc-w",
    "Volume of coatings, less water",
    Dimension.VOLUME,
    frozenset({Kind.COATING}),
    lambda portion: times(portion.volume, ONE - portion.composition.water_by_volume),
)
