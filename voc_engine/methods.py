"""The compliance methods. Each reads like its paragraph, to be checked with the rule open."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal

from voc_engine import quantities, units
from voc_engine.each_coating import each_coating
from voc_engine.figures import ONE, ZERO, Figure
from voc_engine.notes import Note
from voc_engine.periods import THIRTY_DAYS
from voc_engine.usage import Entry
from voc_engine.worksheet import Worksheet


def solids_used(sheet: Worksheet) -> Figure:
    if sheet.requirement.period == THIRTY_DAYS.code:
        voc = sheet.sum(quantities.VOC, "326 IAC 8-1-2(a)(9)(B)(i)")
        solids = sheet.sum(quantities.SOLIDS_VOLUME, "326 IAC 8-1-2(a)(9)(B)(i)")
        reduction = sheet.reduction("326 IAC 8-1-2(a)(1), (2)")
    else:
        voc = sheet.sum(quantities.VOC, "Georgia 2.51.3(c)(1)(i)(A)")
        solids = sheet.sum(quantities.SOLIDS_VOLUME, "Georgia 2.51.3(c)(1)(i)(B)")
        reduction = sheet.reduction("Georgia 2.51.3(c)(2), (3)")
    return sheet.divide(voc * (ONE - reduction), solids)


def less_water(sheet: Worksheet) -> Figure:
    voc = sheet.sum(quantities.VOC, "326 IAC 8-1-2(a)(7)")
    volume = sheet.sum(quantities.VOLUME_LESS_WATER_AND_EXEMPT, "326 IAC 8-1-2(a)(6), (7)")
    return sheet.divide(voc, volume)


def less_water_georgia(sheet: Worksheet) -> Figure:
    voc = sheet.sum(quantities.VOC, "Georgia 2.43.3(d)(1)(i)(A)")
    volume = sheet.sum(quantities.COATING_VOLUME_LESS_WATER, "Georgia 2.43.3(d)(1)(i)(B)")
    reduction = sheet.reduction("Georgia 2.43.3(d)(2)")
    if any(sheet.ask(_has_exempt_solvent)):
        sheet.remark([Note("Exempt solvent was used. This rule leaves it in the volume.")])
    return sheet.divide(voc * (ONE - reduction), volume)


def voc_input(sheet: Worksheet) -> Figure:
    return sheet.sum(quantities.MEASURED_VOC, "Georgia 2.46.5(d)")


def voc_emitted(sheet: Worksheet) -> Figure:
    voc = sheet.sum(quantities.MEASURED_VOC, "326 IAC 8-1-2(a)(7)")
    reduction = sheet.reduction("The permit")
    cleanup = sheet.sum(quantities.CLEANUP_VOC, "The permit")
    return voc * (ONE - reduction) + cleanup


def _has_exempt_solvent(entries: Sequence[Entry]) -> bool:
    portions = (portion for entry in entries for portion in entry.portions)
    return any(portion.composition.exempt_by_weight != ZERO for portion in portions)


@dataclass(frozen=True)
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

    @property
    def units(self) -> Mapping[str, Decimal]:
        """The units that its limit may be in."""
        return units.TOTALS if self.is_total else units.CONTENTS


SOLIDS_USED = Method(
    "solids-used",
    "VOC per volume of solids",
    "The limit is per gallon or liter of coating solids. Used for cans, and dip or flow tanks.",
    "M × (1 − R) / Ls",
    "Georgia 2.51.3(c); 326 IAC 8-1-2(a)(9)",
    solids_used,
)
LESS_WATER = Method(
    "less-water",
    "Average VOC less water and exempt solvent",
    "The limit is on all coatings and thinners together, “excluding water”. The usual one.",
    "M / L",
    "326 IAC 8-1-2(a)(7)",
    less_water,
)
LESS_WATER_GEORGIA = Method(
    "less-water-georgia",
    "Average VOC less water, Georgia",
    "As Georgia's procedures have it: thinner adds no volume, and exempt solvent stays in.",
    "M × (1 − R) / Lc-w",
    "Georgia 2.43.3(d), 2.51.3(d)",
    less_water_georgia,
)
EACH_COATING = Method(
    "each-coating",
    "Each coating on its own",
    "Every coating, as applied, must meet a limit “excluding water”. Nothing is averaged.",
    "the highest M / L of any one entry",
    "326 IAC 8-1-2(a)(3), (4), (7)",
    each_coating,
)
VOC_INPUT = Method(
    "voc-input",
    "Total VOC used",
    "A cap on the VOC in coatings and thinners, before any control device.",
    "M",
    "Georgia 2.46.1(b), 2.46.5(d)",
    voc_input,
    is_total=True,
)
VOC_EMITTED = Method(
    "voc-emitted",
    "Total VOC emitted",
    "A cap in pounds or tons, after control devices and with cleanup solvent.",
    "M × (1 − R) + C",
    "The permit's cap; 326 IAC 8-1-2(a)(7)",
    voc_emitted,
    is_total=True,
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
    )
}
