from typing import Any

from django import forms

from facilities.fields import DateInput, validate_day
from facilities.models import Facility, Operation
from facilities.models.base import out_of_order
from reports.selection import Selection
from voc_engine.spans import between


class SelectionForm(forms.Form):
    first = forms.DateField(
        label="From", required=False, widget=DateInput, validators=[validate_day]
    )
    last = forms.DateField(label="To", required=False, widget=DateInput, validators=[validate_day])

    def __init__(self, data: Any, facility: Facility) -> None:
        super().__init__(data)
        self.facility = facility
        self.fields["operation"] = forms.ModelMultipleChoiceField(
            Operation.objects.of(facility).live(),
            label="Operations",
            required=False,
            widget=forms.CheckboxSelectMultiple({"class": "inline-choices"}),
            help_text="Tick none for all of them.",
        )

    def clean(self) -> None:
        days = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        for problem in out_of_order(*days, "last"):
            self.add_error(*problem)

    @property
    def selection(self) -> Selection:
        chosen = self.cleaned_data
        days = between(chosen["first"], chosen["last"])
        return Selection(self.facility, days, list(chosen["operation"]))
