from typing import Any

from django import forms

from api.models import Token
from facilities.access import memberships
from facilities.forms.base import Section, SectionedForm
from facilities.models import Membership, User


class RoleField(forms.ModelChoiceField[Membership]):
    def label_from_instance(self, membership: Membership) -> str:
        return f"{membership.facility.code} · {membership.facility.name}, as {membership.role}"


class TokenForm(SectionedForm, forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it, such as Mixing station.")
    membership = RoleField(None, label="Facility", empty_label="Choose…")
    read_only = forms.BooleanField(label="Read-only: it can change nothing", required=False)

    sections = (Section(("name",)), Section(("membership",)))

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["membership"]
        field.queryset = memberships(user)
        if field.queryset.count() == 1:
            field.empty_label = None

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        in_use = Token.objects.filter(membership=data.get("membership"), revoked_at=None)
        # This also keeps a reload of the page from making a second token.
        if in_use.filter(name__iexact=data.get("name")).exists():
            self.add_error("name", "You have a token with this name. Revoke it, or choose another.")
        return data

    def issue(self) -> str:
        return Token.issue(**self.cleaned_data)
