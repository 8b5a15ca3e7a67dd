from collections.abc import Iterable
from typing import Any

from django import forms

from compliance.closing.checklist import Gap
from compliance.forms.findings import prose
from facilities.forms.base import Section, SectionedForm


class SignForm(SectionedForm, forms.Form):
    remark = prose("Remark", "Optional. It is kept with your signature.", required=False)
    agreed = forms.BooleanField(
        label="I have reviewed this month’s records and results, and sign them as they stand.",
        error_messages={"required": "Tick this to sign."},
    )
    seen = forms.CharField(widget=forms.HiddenInput)


class AcknowledgeForm(SectionedForm, forms.Form):
    gaps = forms.MultipleChoiceField(
        label="What cannot be supplied",
        widget=forms.CheckboxSelectMultiple({"class": "ticks"}),
        error_messages={
            "required": "Tick at least one.",
            "invalid_choice": "One of these has been dealt with meanwhile. Check the list again.",
        },
    )
    reason = prose("Why it cannot be supplied", "Reports list the gap with this and your name.")

    sections = (Section(("gaps",)), Section(("reason",)))

    def __init__(self, *args: Any, gaps: Iterable[Gap], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["gaps"]
        field.choices = [(gap.key, f"{gap.when} · {gap.what}") for gap in gaps]
        field.initial = [key for key, _ in field.choices]
