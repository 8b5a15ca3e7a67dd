"""What the rules add up over a period's usage."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from voc_engine import transfer
from voc_engine.entries import Entries
from voc_engine.figures import ONE, ZERO, Figure, times, total, unknown
from voc_engine.makeup import Portion
from voc_engine.materials import Kind
from voc_engine.notes import Note
from voc_engine.units import Dimension
from voc_engine.usage import Entry

_APPLIED = frozenset({Kind.COATING, Kind.THINNER})
_COATINGS = frozenset({Kind.COATING})


@dataclass(frozen=True, eq=False)
class Quantity:
    symbol: str
    label: str
    dimension: Dimension
    kinds: frozenset[Kind]
    amount_in: Callable[[Portion], Figure]
    # T, for a quantity that counts only what lands on the part.
    transfer_efficiency: Callable[[Entry], Figure] | None = None

    def of(self, entry: Entry, portion: Portion) -> Figure:
        if portion.kind not in self.kinds:
            return ZERO
        if self.transfer_efficiency:
            return times(self.amount_in(portion), self.transfer_efficiency(entry))
        return self.amount_in(portion)

    def held_by(self, portions: Sequence[Portion]) -> Figure:
        """Before any transfer efficiency."""
        return total(self.amount_in(each) for each in portions if each.kind in self.kinds)

    def __call__(self, entries: Iterable[Entry]) -> Figure:
        if isinstance(entries, Entries):
            amounts = entries.amounts(self)
            if self.transfer_efficiency:
                amounts = map(times, amounts, map(self.transfer_efficiency, entries))
            if isinstance(amount := sum(amounts, ZERO), Decimal):
                return amount
        # Portion by portion, since a figure that is lacking does not matter to a use of nothing.
        return total(self.of(entry, portion) for entry in entries for portion in entry.portions)


VOC = Quantity(
    "M",
    "VOC in coatings and thinners",
    Dimension.MASS,
    _APPLIED,
    lambda portion: portion.mass_of(portion.composition.voc_judged),
)
MEASURED_VOC = replace(VOC, amount_in=lambda portion: portion.mass_of(portion.composition.voc))
CLEANUP_VOC = replace(
    MEASURED_VOC, symbol="C", label="VOC in cleanup solvent", kinds=frozenset({Kind.CLEANUP})
)

SOLIDS_MASS = Quantity(
    "Ms",
    "Mass of coating solids",
    Dimension.MASS,
    _COATINGS,
    lambda portion: times(portion.mass, portion.composition.solids_by_weight),
)
SOLIDS_VOLUME = Quantity(
    "Ls",
    "Volume of coating solids",
    Dimension.VOLUME,
    _COATINGS,
    lambda portion: times(portion.volume, portion.composition.solids_by_volume),
)
INDIANA_SOLIDS = replace(
    SOLIDS_VOLUME,
    label="Volume of coating solids, by the solvent's density where that is known",
    amount_in=lambda portion: times(portion.volume, portion.composition.indiana_solids),
)

_LANDED = "Volume of solids × transfer efficiency"
PAPER_SOLIDS_APPLIED = replace(
    SOLIDS_VOLUME, symbol="LsT", label=_LANDED, transfer_efficiency=transfer.for_paper
)
PLASTIC_SOLIDS_APPLIED = replace(
    SOLIDS_VOLUME, symbol="LsT", label=_LANDED, transfer_efficiency=transfer.for_plastic_parts
)
SOLIDS_DEPOSITED = replace(
    INDIANA_SOLIDS, symbol="LsT", label=_LANDED, transfer_efficiency=transfer.measured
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
    _COATINGS,
    lambda portion: times(portion.volume, ONE - portion.composition.water_by_volume),
)


def voc_per_solids(entries: Sequence[Entry]) -> Figure:
    """G of the coatings used during a test's run (Georgia 2.46.4(c)(2))."""
    solids = SOLIDS_MASS(entries)
    if solids == ZERO:
        return unknown(Note("The materials listed for a run have no solids."))
    return VOC(entries) / solids
