"""Pages for recovered solvent, temperatures, calibration checks and viscosities."""

from datetime import date, datetime, time
from decimal import Decimal

from django.db.models import QuerySet
from django.urls import reverse

from facilities.access import Right
from facilities.forms.filters import DayFilter
from facilities.models import Record
from facilities.numbers import as_typed
from facilities.views.devices import ByDevice
from facilities.views.registers import Column, Register
from facilities.views.setup import ByOperation
from records.forms.readings import CalibrationForm, TemperatureForm, ViscosityForm
from records.forms.recovery import RecoveryForm
from records.models import Calibration, Recovery, Temperature, Viscosity
from records.views.usage import DatedFilters


class RecoveryFilters(ByDevice, DatedFilters):
    pass


class TemperatureFilters(ByDevice):
    first = DayFilter(label="From", method="_since")
    last = DayFilter(label="To", method="_until")

    def _since(self, rows: QuerySet[Temperature], name: str, day: date) -> QuerySet[Temperature]:
        return rows.filter(time__gte=datetime.combine(day, time.min, self.facility.zone))

    def _until(self, rows: QuerySet[Temperature], name: str, day: date) -> QuerySet[Temperature]:
        return rows.filter(time__lte=datetime.combine(day, time.max, self.facility.zone))


def _back_to_list(record: Record) -> str:
    return reverse(f"{record._meta.model_name}-list", args=[record.facility_id])


def _with_unit(number: Decimal | None, unit: str) -> str:
    return "" if number is None else f"{as_typed(number)} {unit}"


recovery = Register[Recovery](
    Recovery,
    RecoveryForm,
    "Solvent recovery",
    "What each recovery device took back, by the day or as a month's total.",
    columns=(
        Column("Date", lambda entry: entry.span),
        Column("Device", lambda entry: entry.device),
        Column("Recovered", lambda entry: _with_unit(entry.quantity, entry.unit), is_number=True),
        Column("Meter", lambda entry: as_typed(entry.meter_reading), is_number=True),
        Column(
            "Density", lambda entry: _with_unit(entry.density, entry.density_unit), is_number=True
        ),
    ),
    right=Right.ENTER,
    section="usage",
    filters=RecoveryFilters,
    rows=lambda rows: rows.select_related("device"),
    after_adding=_back_to_list,
)

temperatures = Register[Temperature](
    Temperature,
    TemperatureForm,
    "Temperatures",
    "An oxidizer's readings. Only those taken while coating count.",
    columns=(
        Column("Time", lambda reading: reading.get_time_display()),
        Column("Device", lambda reading: reading.device.code),
        Column(
            "Firebox or inlet",
            lambda reading: _with_unit(reading.temperature, f"°{reading.unit}") or "Gap",
            is_number=True,
        ),
        Column(
            "Outlet",
            lambda reading: _with_unit(reading.outlet_temperature, f"°{reading.unit}"),
            is_number=True,
        ),
        Column("Coating", lambda reading: "Yes" if reading.coating else "No"),
        Column("Hood", lambda reading: {True: "On", False: "Off", None: ""}[reading.hood]),
    ),
    right=Right.ENTER,
    section="usage",
    filters=TemperatureFilters,
    rows=lambda rows: rows.prefetch_related("device", "facility"),
    after_adding=lambda reading: reverse(
        "temperature-add",
        args=[reading.facility_id],
        query={"device": reading.device_id, "unit": reading.unit},
    ),
)

calibrations = Register[Calibration](
    Calibration,
    CalibrationForm,
    "Calibration checks",
    "A thermometer must be within 0.75 % of its reading in °C, or 2.5 °C if that is more. A "
    "recovery meter must be within 2.0 %.",
    columns=(
        Column("Date", lambda check: check.day),
        Column("Device", lambda check: check.device.code),
        Column("Instrument", lambda check: check.instrument),
        Column("Outcome", lambda check: check.outcome),
        Column("Next due", lambda check: check.next_due or "Not set"),
    ),
    right=Right.ENTER,
    section="usage",
    filters=ByDevice,
    rows=lambda rows: rows.select_related("device"),
    after_adding=_back_to_list,
)

viscosities = Register[Viscosity](
    Viscosity,
    ViscosityForm,
    "Viscosity log",
    "For a dip tank whose permit asks for one. A finding opens for a reading below the fill's "
    "first, a week with no reading, and solvent added with no reading that day or the next.",
    columns=(
        Column("Date", lambda reading: reading.day),
        Column("Operation", lambda reading: reading.operation),
        Column("Viscosity", lambda each: _with_unit(each.viscosity, each.unit), is_number=True),
        Column("Corrected", lambda each: _with_unit(each.corrected, each.unit), is_number=True),
        Column("New fill", lambda reading: "Yes" if reading.initial else ""),
    ),
    right=Right.ENTER,
    section="usage",
    filters=ByOperation,
    rows=lambda rows: rows.select_related("operation"),
    after_adding=_back_to_list,
)
