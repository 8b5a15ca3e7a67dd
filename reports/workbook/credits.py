"""The VOC that each control device removed in a result's period."""

from collections import defaultdict
from decimal import Decimal
from typing import NamedTuple

from reports.workbook.amounts import Amounts
from reports.workbook.devices import Devices
from reports.workbook.formulas import UNKNOWN, known, significant, yes_if
from reports.workbook.sheets import Book, Column, Row, Rows, Sheet, day, figure
from reports.workbook.stack_tests import StackTests
from reports.workbook.sums import SUMS, voc_of
from reports.workbook.units import in_units
from voc_engine.control import Control, by_control
from voc_engine.efficiency import Efficiency
from voc_engine.figures import ZERO, Figure, Unknown
from voc_engine.methods import SOLIDS_USED, TAPE_LABEL, VOC_EMITTED, Method
from voc_engine.notes import Fix
from voc_engine.periods import TWELVE_MONTHS
from voc_engine.quantities import MEASURED_VOC
from voc_engine.reduction import efficiency_of
from voc_engine.stack_tests import Purpose
from voc_engine.units import Dimension
from voc_engine.worksheet import Worksheet

MASS = Dimension.MASS
_COLUMNS = (
    Column("requirement", "Requirement", 16),
    day("first", "From"),
    day("last", "To"),
    Column("operation", "Operation"),
    Column("device", "Device"),
    Column("is_shut_down", "In an approved shutdown", 11),
    figure("sent", "VOC sent to it (Mc)", MASS),
    Column("test", "Performance test", 16),
    figure("recovered", "Recovered (Mr)", MASS),
    figure("existing", "Existing facilities' share (Me)", MASS),
    figure("served", "VOC of all the lines that it serves (Md)", MASS),
    figure("efficiency", "Efficiency", Dimension.SHARE),
    figure("removed", "VOC removed", MASS),
    figure("forgone", "VOC that it would have removed", MASS),
    Column("is_doubtful", "No credit, for want of an efficiency"),
)


def credits_sheet(book: Book) -> Sheet:
    purpose = "For each result, the VOC that went to each control device, and what it removed."
    return Sheet(book, "Credits", purpose, _COLUMNS, frozen=3)


class Credit(NamedTuple):
    rows: Rows
    removed: Decimal
    is_doubtful: bool
    has_shutdown: bool


class Credits:
    def __init__(self, sheet: Sheet, amounts: Amounts, devices: Devices, tests: StackTests) -> None:
        self._sheet, self._amounts, self._devices, self._tests = sheet, amounts, devices, tests

    def write(self, method: Method, sheet: Worksheet) -> Credit | None:
        """None if no device treated any of the usage."""
        by_month = method is VOC_EMITTED and sheet.period is TWELVE_MONTHS
        credits = [
            self._add(method, part, control, sent)
            for part in (sheet.months() if by_month else [sheet])
            for control, sent in _sent(method, part).items()
        ]
        if not credits:
            return None
        return Credit(
            credits[0].rows._replace(last=credits[-1].rows.last),
            sum((each.removed for each in credits), ZERO),
            any(each.is_doubtful for each in credits),
            any(each.has_shutdown for each in credits),
        )

    def _add(self, method: Method, sheet: Worksheet, control: Control, sent: Figure) -> Credit:
        line, device, is_shut_down = control
        row = self._sheet.add(
            requirement=sheet.requirement.code,
            first=sheet.span.first,
            last=sheet.span.last,
            operation=line.code,
            device=device.code,
            is_shut_down=is_shut_down,
        )
        amounts = self._amounts
        treated = amounts.counted(
            sheet.requirement, sheet.span, with_month_totals=sheet.period.is_monthly
        ).where(
            device_number=amounts.device_numbers[device],
            is_shut_down="yes" if is_shut_down else "no",
        )
        if not sheet.requirement.operation:
            treated = treated.where(line=amounts.line_numbers[line])
        row.derive("sent", treated.sum(SUMS[voc_of(method)].key), sent)

        found = efficiency_of(sheet, control)
        if found.test:
            can_operation = line.can_operation if method is SOLIDS_USED else ""
            purpose = Purpose(method is TAPE_LABEL, can_operation)
            row.put("test", found.test.code)
            row.derive("efficiency", self._tests.efficiency(found.test, purpose), found.value)
        elif found.terms:
            row.derive("efficiency", self._recovery(row, sheet, control, found), found.value)
        else:
            row.put("efficiency", found.value)

        # An efficiency that is not known earns no credit.
        product = sent * found.value
        removed = ZERO if isinstance(product, Unknown) else product
        formula = known(f"{row('sent')}*{row('efficiency')}", otherwise="0")
        row.derive("forgone" if is_shut_down else "removed", formula, removed)
        if is_shut_down:
            return Credit(Rows.of([row]), ZERO, is_doubtful=False, has_shutdown=True)
        is_doubtful = isinstance(found.value, Unknown) and isinstance(sent, Decimal) and sent != 0
        lacks = f"AND(N({row('sent')})<>0,NOT(ISNUMBER({row('efficiency')})))"
        row.derive("is_doubtful", yes_if(lacks), is_doubtful)
        return Credit(Rows.of([row]), removed, is_doubtful, has_shutdown=False)

    def _recovery(self, row: Row, sheet: Worksheet, control: Control, found: Efficiency) -> str:
        """(Mr − Me) / Md, which cannot be more than the whole."""
        span, is_monthly = sheet.span, sheet.period.is_monthly
        terms = {term.symbol: term.value for term in found.terms}
        number = self._amounts.device_numbers[control.device]

        records = self._devices.recovery.over(span, with_month_totals=is_monthly)
        mass = row.derive("recovered", records.where(device_number=number).sum("mass"), terms["Mr"])

        device = self._devices.rows[control.device.ref]
        share, unit = device("existing_recovery"), device("existing_recovery_unit")
        a_month = in_units(share, f'IF({unit}="","kg",{unit})', "AmountUnits")
        months = "+".join(f"{each.within(span).length}/{each.length}" for each in span.months())
        prorated = f"IF({share}=0,0,IF(ISNUMBER({a_month}),{a_month}*({months}),{UNKNOWN}))"
        existing = row.derive("existing", prorated, terms.get("Me", ZERO))

        served = terms["Md"]
        if isinstance(served, Unknown) and any(c.fix is Fix.REVIEW_USAGE for c in served.causes):
            # A line on the device keeps month totals, which no formula could split.
            row.put("served", served)
        else:
            usage = self._amounts.timeline.over(span, with_month_totals=is_monthly)
            sent = usage.where(device_number=number).sum(SUMS[MEASURED_VOC].key)
            row.derive("served", sent, served)
        ratio = f"MAX(0,{mass}-{existing})/{row('served')}"
        is_possible = f"IF({row('served')}>0,{significant(ratio)}<=1,FALSE)"
        return known(f"IF({is_possible},{ratio},{UNKNOWN})")


def _sent(method: Method, sheet: Worksheet) -> dict[Control, Figure]:
    controlled: dict[Control, Figure] = defaultdict(lambda: ZERO)
    for amounts in sheet.ask(by_control(voc_of(method))):
        for control, amount in amounts.items():
            controlled[control] += amount
    return controlled
