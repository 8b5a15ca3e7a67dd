"""Forms for temperatures, calibration checks and viscosities."""

from django import forms
from django.db.models import Q
from django.utils import timezone

from facilities.forms.base import RecordForm, Section
from records.models import Calibration, Temperature, Viscosity
from voc_engine.devices import DeviceKind

OXIDIZERS = ~Q(kind=DeviceKind.RECOVERY)


class LocalTimeInput(forms.DateTimeInput):
    input_type = "datetime-local"


class TemperatureForm(RecordForm[Temperature]):
    """Its time is on the facility's clock."""

    sections = (
        Section(("device", "time")),
        Section(("temperature", "outlet_temperature", "unit")),
        Section(("coating", "hood")),
    )
    only = {"device": OXIDIZERS}

    class Meta:
        model = Temperature
        fields = ["device", "time", "temperature", "outlet_temperature", "unit", "coating", "hood"]
        widgets = {"time": LocalTimeInput(format="%Y-%m-%dT%H:%M")}
        help_texts = {
            "temperature": "Blank if the monitor gave no valid reading.",
            "outlet_temperature": "Catalytic only.",
        }

    def prepare(self) -> None:
        now = timezone.localtime(timezone=self.facility.zone)
        self.suggest(time=now, unit="C" if self.facility.is_metric else "F")
        if self.is_correction:
            # The time identifies it, and a repeated hour's cannot be typed. Void it instead.
            del self.fields["time"]


class CalibrationForm(RecordForm[Calibration]):
    sections = (
        Section(("device", "instrument", "day")),
        Section(("reference_value", "reading", "unit")),
    )

    class Meta:
        model = Calibration
        fields = [
            "device",
            "instrument",
            "day",
            "reference_value",
            "reading",
            "unit",
            "next_due",
            "note",
        ]
        widgets = {"note": forms.Textarea(attrs={"rows": 2})}

    def prepare(self) -> None:
        self.suggest(day=self.facility.today())


class ViscosityForm(RecordForm[Viscosity]):
    sections = (
        Section(("operation", "day")),
        Section(("viscosity", "unit", "corrected")),
        Section(("temperature", "temperature_unit", "initial")),
    )

    class Meta:
        model = Viscosity
        fields = [
            "operation",
            "day",
            "viscosity",
            "unit",
            "corrected",
            "temperature",
            "temperature_unit",
            "initial",
        ]

    def prepare(self) -> None:
        self.suggest(day=self.facility.today())
        if last := Viscosity.objects.of(self.facility).live().first():
            self.suggest(
                operation=last.operation_id, unit=last.unit, temperature_unit=last.temperature_unit
            )
