"""Forms for control devices, their links and their outages."""

from facilities.forms.base import RecordForm, Section
from facilities.models import Control, Device, Outage


class DeviceForm(RecordForm[Device]):
    sections = (
        Section(("code", "name", "kind")),
        Section(("averaging", "interlocked"), "For an oxidizer", folded=True),
        Section(
            ("existing_recovery", "existing_recovery_unit"), "For a recovery device", folded=True
        ),
    )

    class Meta:
        model = Device
        fields = [
            "code",
            "name",
            "kind",
            "averaging",
            "interlocked",
            "existing_recovery",
            "existing_recovery_unit",
        ]


class ControlForm(RecordForm[Control]):
    class Meta:
        model = Control
        fields = ["operation", "device", "first_day", "last_day"]


class OutageForm(RecordForm[Outage]):
    sections = (
        Section(("device", "first_day", "last_day")),
        Section(("hours", "cause")),
        Section(("approval",), "Winter shutdown", folded=True),
    )

    class Meta:
        model = Outage
        fields = ["device", "first_day", "last_day", "hours", "cause", "approval"]

    def prepare(self) -> None:
        self.suggest(first_day=self.facility.today(), last_day=self.facility.today())
