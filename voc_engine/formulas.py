"""Each method's arithmetic. It reads like its paragraph, to be checked with the rule open."""

from voc_engine import quantities, remarks
from voc_engine.figures import ONE, Figure
from voc_engine.notes import Note
from voc_engine.periods import THIRTY_DAYS, TWELVE_MONTHS
from voc_engine.quantities import MEASURED_VOC, VOC
from voc_engine.reduction import no_reduction, reduction, reduction_by_month
from voc_engine.stack_tests import required_reduction, tape_label_required_reduction
from voc_engine.terms import Term
from voc_engine.units import Dimension
from voc_engine.worksheet import Worksheet


def solids_used(sheet: Worksheet) -> Figure:
    if sheet.period is THIRTY_DAYS:
        voc = sheet.sum(VOC, "326 IAC 8-1-2(a)(9)(B)(i)")
        solids = sheet.sum(quantities.SOLIDS_VOLUME, "326 IAC 8-1-2(a)(9)(B)(i)")
        removed = reduction(sheet, VOC, "326 IAC 8-1-2(a)(1), (2)")
    else:
        voc = sheet.sum(VOC, "Georgia 2.51.3(c)(1)(i)(A)")
        solids = sheet.sum(quantities.SOLIDS_VOLUME, "Georgia 2.51.3(c)(1)(i)(B)")
        removed = reduction(sheet, VOC, "Georgia 2.51.3(c)(2), (3)")
    return sheet.divide(voc * (ONE - removed), solids)


def solids_applied(sheet: Worksheet) -> Figure:
    voc = sheet.sum(VOC, "Georgia 2.43.3(c)(1)(i)(A)")
    applied = sheet.sum(quantities.PAPER_SOLIDS_APPLIED, "Georgia 2.43.3(c)(1)(i)(B)")
    removed = reduction(sheet, VOC, "Georgia 2.43.3(c)(2), (3)")
    return sheet.divide(voc * (ONE - removed), applied)


def plastic_parts(sheet: Worksheet) -> Figure:
    voc = sheet.sum(VOC, "Georgia 2.73.3(b)(2)(i)(A)")
    applied = sheet.sum(quantities.PLASTIC_SOLIDS_APPLIED, "Georgia 2.73.3(b)(2)(i)(B) to (D)")
    if sheet.requirement.is_approved:
        removed = reduction(sheet, VOC, "Georgia 2.73.3(b)(2)(iv)")
    else:
        removed = no_reduction(sheet, "Georgia 2.73.3(b)(2)(iv)")
        if sheet.has_devices:
            sheet.remark([Note("A control device earns credit here only with an approval.")])
    sheet.remark(remarks.not_by_method_24(sheet.compositions()))
    return sheet.divide(voc * (ONE - removed), applied)


def solids_deposited(sheet: Worksheet) -> Figure:
    voc = sheet.sum(VOC, "326 IAC 8-1-2(a)(5)(D)(ii)")
    deposited = sheet.sum(quantities.SOLIDS_DEPOSITED, "326 IAC 8-1-2(a)(5)(D)(ii)")
    removed = reduction(sheet, VOC, "326 IAC 8-1-2(a)(1), (2)")
    sheet.remark_on(remarks.transfer_not_above_baseline)
    return sheet.divide(voc * (ONE - removed), deposited)


def solids_equivalent(sheet: Worksheet) -> Figure:
    voc = sheet.sum(VOC, "326 IAC 8-1-2(b)(2)")
    solids = sheet.sum(quantities.INDIANA_SOLIDS, "326 IAC 8-1-2(b)(2)")
    uncontrolled = sheet.divide(voc, solids)
    sheet.required_reduction = required_reduction(uncontrolled, sheet.limit)
    equivalent = "The limit on solids: L / (1 − L / 7.36 lb/gal)"
    sheet.terms += [
        Term(
            "V",
            "VOC per solids, before control",
            uncontrolled,
            Dimension.CONTENT,
            "326 IAC 8-1-2(c)",
        ),
        Term("E", equivalent, sheet.limit, Dimension.CONTENT, "326 IAC 8-1-2(b)(1)"),
        Term(
            "O", "Required reduction", sheet.required_reduction, Dimension.SHARE, "326 IAC 8-1-2(c)"
        ),
    ]
    return uncontrolled * (ONE - reduction(sheet, VOC, "326 IAC 8-1-2(c)"))


def less_water(sheet: Worksheet) -> Figure:
    voc = sheet.sum(VOC, "326 IAC 8-1-2(a)(7)")
    volume = sheet.sum(quantities.VOLUME_LESS_WATER_AND_EXEMPT, "326 IAC 8-1-2(a)(6), (7)")
    return sheet.divide(voc, volume)


def less_water_georgia(sheet: Worksheet) -> Figure:
    voc = sheet.sum(VOC, "Georgia 2.43.3(d)(1)(i)(A)")
    volume = sheet.sum(quantities.COATING_VOLUME_LESS_WATER, "Georgia 2.43.3(d)(1)(i)(B)")
    removed = reduction(sheet, VOC, "Georgia 2.43.3(d)(2)")
    sheet.remark(remarks.exempt_solvent(sheet.compositions()))
    return sheet.divide(voc * (ONE - removed), volume)


def tape_label(sheet: Worksheet) -> Figure:
    """G, before control. It also complies if R reaches the required reduction."""
    voc = sheet.sum(VOC, "Georgia 2.46.3(a)(2)")
    solids = sheet.sum(quantities.SOLIDS_MASS, "Georgia 2.46.3(a)(2)")
    per_solids = sheet.divide(voc, solids)
    required = sheet.required_reduction = tape_label_required_reduction(per_solids, sheet.limit)
    label = "Required reduction, 90 % at most"
    sheet.terms.append(Term("Rq", label, required, Dimension.SHARE, "Georgia 2.46.3(b)"))
    reduction(sheet, VOC, "Georgia 2.46.3(c), (d)")
    return per_solids


def voc_input(sheet: Worksheet) -> Figure:
    return sheet.sum(MEASURED_VOC, "Georgia 2.46.5(d)")


def voc_emitted(sheet: Worksheet) -> Figure:
    voc = sheet.sum(MEASURED_VOC, "326 IAC 8-1-2(a)(7)")
    reduce = reduction_by_month if sheet.period is TWELVE_MONTHS else reduction
    removed = reduce(sheet, MEASURED_VOC, "The permit")
    cleanup = sheet.sum(quantities.CLEANUP_VOC, "The permit")
    return voc * (ONE - removed) + cleanup
