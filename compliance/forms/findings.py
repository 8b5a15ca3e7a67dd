from typing import Any

from django import forms
from django.db.models import Q

from compliance.follow_up import Notes
from compliance.models import Finding
from facilities.access import Right
from facilities.forms.base import SectionedForm
from facilities.models import Membership, User

LONGEST = 20_000


def prose(label: str, help_text: str = "", *, required: bool = True) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=required,
        max_length=LONGEST,
        widget=forms.Textarea({"rows": 3}),
    )


class NotesForm(SectionedForm, forms.Form):
    owner = forms.ModelChoiceField(User.objects.none(), required=False, empty_label="Nobody yet")
    cause = prose("Cause", "Why it happened. Reports to the agency quote this.", required=False)
    corrective_action = prose(
        "Corrective action",
        "What was done about it, and so that it does not recur.",
        required=False,
    )
    seen = forms.IntegerField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, finding: Finding, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        roles = Membership.objects.of(finding.facility_id).live().filter(role__in=Right.ENTER.value)
        able = Q(pk__in=roles.values("user"), is_active=True)
        owner: Any = self.fields["owner"]
        owner.queryset = User.objects.filter(able | Q(pk=finding.owner_id))

    @property
    def notes(self) -> Notes:
        return Notes(*(self.cleaned_data[name] for name in Notes._fields))


class CommentForm(SectionedForm, forms.Form):
    text = prose("Comment")


class ReopenForm(SectionedForm, forms.Form):
    reason = prose("Reason for reopening", "Auditors see this, with your name.")
