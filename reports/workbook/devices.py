"""Control devices, the days on which they served, and the solvent that they recovered."""

from facilities.models import Control, Device, Outage
from records.importing import tables
from reports.workbook.amounts import Amounts
from reports.workbook.coverage import Coverage
from reports.workbook.formulas import UNKNOWN, cases
from reports.workbook.records import RecordSheet
from reports.workbook.sheets import Book, Column, Row, figure
from reports.workbook.timeline import Timeline
from reports.workbook.units import MASS, in_units, measure_of
from voc_engine import devices as engine
from voc_engine.notes import Ref
from voc_engine.spans import month_of
from voc_engine.units import Dimension

_RECOVERY_COLUMNS = (
    Column("device_number", "Device number", 9, "0"),
    Column("is_month_total", "Month total", 8),
    figure("mass", "Mass recovered", Dimension.MASS),
)


class Devices:
    def __init__(self, book: Book, coverage: Coverage, amounts: Amounts) -> None:
        live, used = coverage.catalogue.live, coverage.devices
        inputs = "existing_recovery existing_recovery_unit"
        devices = RecordSheet(book, "Devices", "Control devices.", tables.DEVICES, inputs)
        self.rows: dict[Ref, Row] = {
            device.pk: row for device, row in devices.add_each(live(Device).filter(pk__in=used))
        }
        purpose = "Which operation was vented to which device, and when."
        RecordSheet(book, "Controls", purpose, tables.CONTROLS).add_all(
            live(Control).filter(device__in=used)
        )
        first, last = coverage.reach
        RecordSheet(book, "Outages", "When a device was not running.", tables.OUTAGES).add_all(
            live(Outage).filter(
                device__in=used,
                last_day__gte=first.replace(day=1),
                first_day__lte=month_of(last).last,
            )
        )

        purpose = "The solvent that each recovery device recovered."
        inputs = "quantity unit density density_unit"
        sheet = RecordSheet(book, "Recovery", purpose, tables.RECOVERY, inputs, _RECOVERY_COLUMNS)
        self.recovery = Timeline(sheet)
        for each, row in sheet.add_each(coverage.recoveries().order_by("day", "pk")):
            device = coverage.catalogue.devices[each.device_id]
            recovered = engine.Recovery(
                device,
                each.day,
                each.quantity,
                each.unit,
                density=each.density,
                density_unit=each.density_unit,
            )
            row.put("device_number", amounts.device_numbers[device])
            row.put("is_month_total", each.is_month_total)
            row.derive("mass", _mass(row), recovered.mass)
            self.recovery.note(each.day, row)


def _mass(row: Row) -> str:
    quantity, unit = row("quantity"), row("unit")
    amount = in_units(quantity, unit, "AmountUnits")
    density = in_units(row("density"), row("density_unit"), "DensityUnits")
    return cases(
        (f'OR({measure_of(unit)}="{MASS}",{quantity}=0)', amount),
        (f"COUNT({amount},{density})=2", f"{amount}*{density}"),
        otherwise=UNKNOWN,
    )
