"""Forms for a facility, its operations and its limits."""

from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from facilities import presets
from facilities.editing import Editor
from facilities.fields import NO_WORKDAYS, WEEKDAYS, parse_workdays
from facilities.forms.base import FURTHEST_AHEAD, RecordForm, Section, Suggestions
from facilities.models import (
    AccountingMonth,
    Facility,
    Membership,
    Operation,
    OperationChange,
    Requirement,
    Role,
    Transfer,
    UnregulatedCoat,
)
from facilities.models.facility import time_zones
from voc_engine.coats import STANDARD_COATS
from voc_engine.methods import METHODS
from voc_engine.transfer import APPLICATIONS

COMMON_ZONES = (
    "America/New_York",
    "America/Indiana/Indianapolis",
    "America/Chicago",
    "America/Denver",
    "America/Phoenix",
    "America/Los_Angeles",
)


def time_zone_choices() -> list[Any]:
    others = sorted(time_zones() - set(COMMON_ZONES))
    return [
        ("", "Choose…"),
        ("United States", [(zone, zone) for zone in COMMON_ZONES]),
        ("All others", [(zone, zone) for zone in others]),
    ]


class WorkdaysField(forms.MultipleChoiceField):
    """Seven tick boxes for the text that the model keeps."""

    widget = forms.CheckboxSelectMultiple(attrs={"class": "inline-choices"})

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(choices=[(day, day.title()) for day in WEEKDAYS], required=False, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, str):
            return [WEEKDAYS[day] for day in parse_workdays(value)]
        return value

    def clean(self, value: Any) -> str:
        ticked = super().clean(value)
        return ";".join(day for day in WEEKDAYS if day in ticked)


class BeginningForm(RecordForm[Facility]):
    def clean_records_from(self) -> date | None:
        day: date | None = self.cleaned_data["records_from"]
        if day and day > self.facility.today() + FURTHEST_AHEAD:
            raise ValidationError("This is more than a year ahead. Check the year.")
        return day


class FacilityForm(BeginningForm):
    sections = (
        Section(("name", "code", "timezone", "units")),
        Section(("records_from",)),
        Section(("permit", "address")),
    )

    class Meta:
        model = Facility
        fields = ["name", "code", "timezone", "units", "records_from", "permit", "address"]
        widgets = {
            "timezone": forms.Select(choices=time_zone_choices()),
            "address": forms.Textarea(attrs={"rows": 2}),
        }


class NewFacilityForm(FacilityForm):
    """The administrator's part. The manager is asked when the records begin."""

    manage = forms.BooleanField(
        label="Make me its manager",
        required=False,
        initial=True,
        help_text="An administrator sees a facility's records only with a role there.",
    )

    class Meta(FacilityForm.Meta):
        fields = ["name", "code", "timezone", "units"]

    def store(self, editor: Editor) -> Facility:
        facility = super().store(editor)
        if self.cleaned_data["manage"] and editor.author.user:
            editor.add(Membership(user=editor.author.user, role=Role.MANAGER))
        return facility


class RecordsBeginForm(BeginningForm):
    class Meta:
        model = Facility
        fields = ["records_from"]
        labels = {"records_from": "When do the records begin?"}
        help_texts = {
            "records_from": "The first day from which all usage will be in Coatledger. If you will "
            "enter earlier months from the old books, give the first day of those."
        }

    def prepare(self) -> None:
        self.fields["records_from"].required = True
        if not self.instance.records_from:
            self.initial["records_from"] = self.facility.today().replace(day=1)
            self.initial["reason"] = "Set in the first-run guide."
            self.fields["reason"].widget = forms.HiddenInput()


class WorkdaysForm(forms.BaseForm):
    instance: Any

    def clean_workdays(self) -> str:
        # Keep a stored spelling such as mon-fri, so that it does not count as a change.
        ticked, stored = self.cleaned_data["workdays"], self.instance.workdays
        return str(stored if parse_workdays(ticked) == parse_workdays(stored) else ticked)


class OperationForm(WorkdaysForm, RecordForm[Operation]):
    workdays = WorkdaysField(help_text=Operation._meta.get_field("workdays").help_text)

    sections = (
        Section(("code", "name", "start")),
        Section(("workdays",)),
        Section(("application", "can_operation", "end"), "More", folded=True),
    )

    class Meta:
        model = Operation
        fields = ["code", "name", "start", "workdays", "application", "can_operation", "end"]
        widgets = {"application": Suggestions(APPLICATIONS)}

    def prepare(self) -> None:
        self.suggest(workdays="mon-fri")


class OperationChangeForm(WorkdaysForm, RecordForm[OperationChange]):
    workdays = WorkdaysField(label="New workdays", help_text="Tick none to keep them as they are.")
    no_workdays = forms.BooleanField(label="No fixed workdays from then on", required=False)

    sections = (
        Section(("operation", "first_day")),
        Section(("workdays", "no_workdays")),
        Section(("application",)),
    )

    class Meta:
        model = OperationChange
        fields = ["operation", "first_day", "workdays", "application"]
        widgets = {"application": Suggestions(APPLICATIONS)}
        help_texts = {"application": "Leave it blank to keep it as it is."}

    def prepare(self) -> None:
        self.initial["no_workdays"] = self.instance.workdays == NO_WORKDAYS

    def store(self, editor: Editor) -> OperationChange:
        if self.cleaned_data["no_workdays"]:
            self.instance.workdays = NO_WORKDAYS
        elif self.instance.workdays == NO_WORKDAYS:
            self.instance.workdays = ""
        return super().store(editor)


class MethodSelect(forms.RadioSelect):
    """Each method with a line on when a permit means it."""

    option_template_name = "forms/described_option.html"

    def create_option(self, name: str, value: Any, *args: Any, **kwargs: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *args, **kwargs)
        return option | {"description": METHODS[value].description}


class RequirementForm(RecordForm[Requirement]):
    method = forms.ChoiceField(
        label="What the permit limits",
        choices=[(method.code, method.title) for method in METHODS.values()],
        widget=MethodSelect(attrs={"class": "described-choices"}),
    )

    sections = (
        Section(("code", "operation")),
        Section(("method",)),
        Section(("limit", "unit", "period")),
        Section(("first_day", "citation")),
        Section(
            ("coat", "last_day", "rounding", "approval", "exempt_below_mg"), "More", folded=True
        ),
    )

    class Meta:
        model = Requirement
        fields = [
            "code",
            "operation",
            "method",
            "limit",
            "unit",
            "period",
            "first_day",
            "citation",
            "coat",
            "last_day",
            "rounding",
            "approval",
            "exempt_below_mg",
        ]
        widgets = {"coat": Suggestions(STANDARD_COATS)}

    def prepare(self) -> None:
        self.name_blank("operation", "The whole facility (totals only)")
        operations = Operation.objects.of(self.facility).live().values_list("pk", flat=True)[:2]
        self.suggest(
            operation=operations[0] if len(operations) == 1 else None,
            first_day=self.facility.records_from,
        )
        if key := self.initial.get("preset"):
            self._start_from(presets.preset(key))

    def _start_from(self, preset: presets.Preset | None) -> None:
        if preset:
            self.caution = preset.caution
            self.initial.update(preset.values)
            self.fields["confirmed"] = forms.BooleanField(
                label="I have checked the method, period and limit against the permit",
                error_messages={
                    "required": "A preset is only a start. Check it against the permit."
                },
            )


class UnregulatedCoatForm(RecordForm[UnregulatedCoat]):
    class Meta:
        model = UnregulatedCoat
        fields = ["operation", "coat", "basis"]


class TransferForm(RecordForm[Transfer]):
    sections = (Section(("operation", "application")),)

    class Meta:
        model = Transfer
        fields = ["operation", "application", "efficiency_pct", "first_day", "approval"]
        widgets = {"application": Suggestions(APPLICATIONS)}


class AccountingMonthForm(RecordForm[AccountingMonth]):
    class Meta:
        model = AccountingMonth
        fields = ["start"]
