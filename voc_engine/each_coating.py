"""Judging every usage row on its own (Indiana (a)(3), (4) and (7))."""

from collections.abc import Iterable
from decimal import Decimal

from voc_engine.figures import ONE, Figure, Unknown, first_known, total, unknown
from voc_engine.makeup import Makeup, Portion
from voc_engine.materials import Kind, Material
from voc_engine.notes import Fix, Note
from voc_engine.quantities import VOC, VOLUME_LESS_WATER_AND_EXEMPT
from voc_engine.terms import Term
from voc_engine.units import Dimension
from voc_engine.usage import Entry
from voc_engine.worksheet import Worksheet

CITATION = "326 IAC 8-1-2(a)(7)"


def each_coating(sheet: Worksheet) -> Figure:
    rows = [row for bucket in sheet.ask(_judged_rows) for row in bucket]
    if not rows:
        return sheet.usage_fault("Each entry is of no quantity, or is all water or exempt solvent.")

    # A row with no coat may belong to another coat's limit, so it proves nothing about this one.
    values = [
        (entry, value)
        for entry, value in rows
        if isinstance(value, Decimal) and (entry.coat or not sheet.requirement.coat)
    ]
    lacking = total(value for _, value in rows if isinstance(value, Unknown))
    if not values:
        return lacking

    worst, highest = max(values, key=lambda row: row[1])
    label = f"Highest VOC less water and exempt solvent: {worst.use.product.code}"
    sheet.terms.append(Term("max", label, highest, Dimension.CONTENT, CITATION))
    if not sheet.is_over_limit(highest):
        return highest + lacking

    # One row over the limit proves the exceedance, whatever the unknown ones hold.
    sheet.remark(_why_over(sheet, entry) for entry, value in values if sheet.is_over_limit(value))
    sheet.remark(lacking.causes if isinstance(lacking, Unknown) else ())
    return highest


def row_value(entry: Entry) -> Figure | None:
    """A row's VOC less water and exempt solvent, or None if it has nothing to judge."""
    if not entry.use.quantity or all(
        portion.composition.is_all_water_or_exempt for portion in entry.portions
    ):
        return None
    product = entry.use.product
    if not isinstance(product, Material):
        return _less_water(entry)

    [portion] = entry.portions
    if isinstance(portion.volume, Unknown):
        # The value does not depend on the amount, so a liter will do.
        liter = Makeup([Portion(portion.composition, ONE, is_mass=False)], "", entry.makeup.days)
        entry = Entry(entry.use._replace(quantity=ONE), entry.coat, liter)
    if product.kind == Kind.COATING:
        return first_known(_less_water(entry), portion.composition.stated_voc_less_water)
    return _less_water(entry)


def _less_water(entry: Entry) -> Figure:
    volume = VOLUME_LESS_WATER_AND_EXEMPT([entry])
    if isinstance(volume, Decimal) and volume <= 0:
        use = entry.use
        text = f"{use.product.code} has no volume once water and exempt solvent are taken out."
        return unknown(Note(text, Fix.REVIEW_USAGE, use.operation.ref, use.span))
    return VOC([entry]) / volume


def _judged_rows(entries: Iterable[Entry]) -> list[tuple[Entry, Figure]]:
    return [(entry, value) for entry in entries if (value := row_value(entry)) is not None]


def _why_over(sheet: Worksheet, entry: Entry) -> Note:
    code = entry.use.product.code
    if entry.makeup.kinds == {Kind.THINNER}:
        return sheet.usage_note(
            f"The thinner {code} is over the limit on its own. "
            "If it went into a coating, log the two as a mix."
        )
    return Note(f"{code} is over the limit.")
