"""R: the share of a period's VOC that control devices removed."""

from collections import defaultdict
from decimal import Decimal

from voc_engine import efficiency
from voc_engine.control import Control, by_control
from voc_engine.figures import ZERO, Figure, Unknown, total
from voc_engine.notes import Fix, Note
from voc_engine.quantities import Quantity
from voc_engine.stack_tests import Purpose
from voc_engine.terms import Term
from voc_engine.units import Dimension
from voc_engine.worksheet import Worksheet


def reduction(sheet: Worksheet, voc: Quantity, citation: str) -> Decimal:
    """Σ (controlled VOC × its device's efficiency) / M. An unknown efficiency counts as zero."""
    return _record(sheet, _share(sheet, _removed(sheet, voc), voc), citation)


def reduction_by_month(sheet: Worksheet, voc: Quantity, citation: str) -> Decimal:
    """For a total over several months, each of which has its own R."""
    removed = ZERO
    for month in sheet.months() if sheet.has_devices else ():
        amount = _removed(month, voc)
        if amount:
            label = f"Removed by control devices in {month.span}"
            sheet.terms.append(Term("M × R", label, amount, Dimension.MASS, citation))
        removed += amount
        sheet.unknown_efficiencies += month.unknown_efficiencies
        sheet.tests += month.tests
    return _record(sheet, _share(sheet, removed, voc), citation)


def no_reduction(sheet: Worksheet, citation: str) -> Decimal:
    return _record(sheet, ZERO, citation)


def _share(sheet: Worksheet, removed: Decimal, voc: Quantity) -> Decimal:
    used = total(sheet.ask(voc)) if removed else ZERO
    return removed / used if isinstance(used, Decimal) and used else ZERO


def _record(sheet: Worksheet, share: Decimal, citation: str) -> Decimal:
    sheet.reduction = share
    label = "Reduction by control devices"
    sheet.terms.append(Term("R", label, sheet.reduction, Dimension.SHARE, citation))
    return sheet.reduction


def _removed(sheet: Worksheet, voc: Quantity) -> Decimal:
    if not sheet.has_devices:
        return ZERO
    controlled: dict[Control, Figure] = defaultdict(lambda: ZERO)
    for amounts in sheet.ask(by_control(voc)):
        for control, amount in amounts.items():
            if not control.is_shut_down:
                controlled[control] += amount
            elif sheet.as_if_running:
                controlled[control._replace(is_shut_down=False)] += amount

    removed = ZERO
    for control, amount in controlled.items():
        if isinstance(amount, Unknown) or not amount:
            continue
        found = efficiency_of(sheet, control)
        label = f"VOC of {control.operation.code} sent to {control.device.code}"
        sheet.terms += [Term("Mc", label, amount, Dimension.MASS, ""), *found.terms]
        if isinstance(found.value, Unknown):
            sheet.unknown_efficiencies += found.value.causes
        else:
            removed += amount * found.value
    return removed


def efficiency_of(sheet: Worksheet, control: Control) -> efficiency.Efficiency:
    if control.device.recovers:
        is_monthly = sheet.period.is_monthly
        return efficiency.recovered(sheet.ledger, control.device, sheet.span, is_monthly=is_monthly)

    method = sheet.requirement.method
    purpose = Purpose(
        is_tape_label=method == "tape-label",
        can_operation=control.operation.can_operation if method == "solids-used" else "",
    )
    found = efficiency.tested(control, sheet.span, purpose)
    if test := found.test:
        sheet.tests.append(test)
        if purpose.is_tape_label and not isinstance(test.required_reduction, Decimal):
            text = f"Test {test.code} lacks the coatings' figures that would show that it passed."
            sheet.remark([Note(text, Fix.SEE_TEST, test.ref)])
    return found
