from django import forms
from django.db.models import Q

from compliance.models import DutyDone, PlannedTest, ReportSchedule
from facilities.forms.base import RecordForm, Section
from voc_engine.devices import DeviceKind

OXIDIZERS = ~Q(kind=DeviceKind.RECOVERY)


class ReportScheduleForm(RecordForm[ReportSchedule]):
    sections = (Section(("kind", "name")), Section(("first_day", "months", "days_allowed")))

    class Meta:
        model = ReportSchedule
        fields = ["kind", "name", "first_day", "months", "days_allowed", "last_day", "citation"]
        widgets = {"days_allowed": forms.TextInput({"inputmode": "numeric"})}


class PlannedTestForm(RecordForm[PlannedTest]):
    only = {"device": OXIDIZERS}

    class Meta:
        model = PlannedTest
        fields = ["device", "day"]


class DutyDoneForm(RecordForm[DutyDone]):
    only = {"device": OXIDIZERS}
    sections = (
        Section(("kind", "schedule")),
        Section(("first_day", "last_day", "device")),
    )

    class Meta:
        model = DutyDone
        fields = ["day", "note", "kind", "schedule", "device", "first_day", "last_day"]
        widgets = {"note": forms.Textarea({"rows": 2})}
        help_texts = {
            "device": "Only for the notice of a test.",
            "first_day": "For a notice, both dates are the day of the test.",
        }

    def prepare(self) -> None:
        self.suggest(day=self.facility.today())
