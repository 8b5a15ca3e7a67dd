"""The compliance methods that a requirement can name. Their arithmetic is in `formulas`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from voc_engine import formulas, plant, units
from voc_engine.each_coating import each_coating
from voc_engine.figures import Figure
from voc_engine.worksheet import Worksheet


@dataclass(frozen=True, eq=False)
class Method:
    code: str
    title: str
    # How to tell, from a permit, that this is the one.
    description: str
    formula: str
    citation: str
    compute: Callable[[Worksheet], Figure]
    # A total only grows, may cover the whole facility, and needs no coating to make sense.
    is_total: bool = False
    counts_cleanup: bool = False
    # What its limit may be in.
    limit_units: Mapping[str, Decimal] = field(default_factory=lambda: units.CONTENTS)


SOLIDS_USED = Method(
    "solids-used",
    "VOC per volume of solids",
    "The limit is per gallon or liter of coating solids. Used for cans, and dip or flow tanks.",
    "M × (1 − R) / Ls",
    "Georgia 2.51.3(c); 326 IAC 8-1-2(a)(9)",
    formulas.solids_used,
)
LESS_WATER = Method(
    "less-water",
    "Average VOC less water and exempt solvent",
    "The limit is on all coatings and thinners together, “excluding water”. The usual one.",
    "M / L",
    "326 IAC 8-1-2(a)(7)",
    formulas.less_water,
)
LESS_WATER_GEORGIA = Method(
    "less-water-georgia",
    "Average VOC less water, Georgia",
    "As Georgia's procedures have it: thinner adds no volume, and exempt solvent stays in.",
    "M × (1 − R) / Lc-w",
    "Georgia 2.43.3(d), 2.51.3(d)",
    formulas.less_water_georgia,
)
EACH_COATING = Method(
    "each-coating",
    "Each coating on its own",
    "Every coating, as applied, must meet a limit “excluding water”. Nothing is averaged.",
    "the highest M / L of any one entry",
    "326 IAC 8-1-2(a)(3), (4), (7)",
    each_coating,
)
SOLIDS_APPLIED = Method(
    "solids-applied",
    "VOC per volume of solids applied",
    "Counts only the solids that land, by a table of transfer efficiencies. Paper and furniture.",
    "M × (1 − R) / LsT",
    "Georgia 2.43.3(c)",
    formulas.solids_applied,
)
PLASTIC_PARTS = Method(
    "plastic-parts",
    "Plastic parts for business machines",
    "VOC per solids applied, with that rule's own table, and a requirement for each coat.",
    "M × (1 − R) / LsT",
    "Georgia 2.73.3(b)",
    formulas.plastic_parts,
)
SOLIDS_DEPOSITED = Method(
    "solids-deposited",
    "VOC per volume of solids deposited",
    "Indiana's equivalent limit for a line with a measured, approved transfer efficiency.",
    "M × (1 − R) / LsT",
    "326 IAC 8-1-2(a)(5)",
    formulas.solids_deposited,
)
SOLIDS_EQUIVALENT = Method(
    plant.SOLIDS_EQUIVALENT,
    "Indiana's equivalent limit on solids",
    "For a line with a control device. Enter the limit “excluding water”, and it is converted.",
    "V × (1 − R)",
    "326 IAC 8-1-2(b), (c)",
    formulas.solids_equivalent,
)
TAPE_LABEL = Method(
    "tape-label",
    "Tape and label",
    "VOC per mass of solids, or else a required reduction by the control device.",
    "G = M / Ms",
    "Georgia 2.46.3",
    formulas.tape_label,
    limit_units=units.MASS_RATIOS,
)
VOC_INPUT = Method(
    "voc-input",
    "Total VOC used",
    "A cap on the VOC in coatings and thinners, before any control device.",
    "M",
    "Georgia 2.46.1(b), 2.46.5(d)",
    formulas.voc_input,
    is_total=True,
    limit_units=units.TOTALS,
)
VOC_EMITTED = Method(
    "voc-emitted",
    "Total VOC emitted",
    "A cap in pounds or tons, after control devices and with cleanup solvent.",
    "M × (1 − R) + C",
    "The permit's cap; 326 IAC 8-1-2(a)(7)",
    formulas.voc_emitted,
    is_total=True,
    limit_units=units.TOTALS,
    counts_cleanup=True,
)

METHODS = {
    method.code: method
    for method in (
        LESS_WATER,
        EACH_COATING,
        SOLIDS_USED,
        LESS_WATER_GEORGIA,
        VOC_EMITTED,
        VOC_INPUT,
        SOLIDS_APPLIED,
        TAPE_LABEL,
        PLASTIC_PARTS,
        SOLIDS_DEPOSITED,
        SOLIDS_EQUIVALENT,
    )
}
