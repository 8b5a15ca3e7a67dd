"""Forms for signing in, and for an administrator's care of users."""

from datetime import date
from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import ValidationError

from facilities.editing import Author, editing
from facilities.fields import DateInput, validate_day
from facilities.forms.base import Section, SectionedForm
from facilities.models import Facility, Membership, Role, User

NO_ROLE = ("", "No access")


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match an active account.",
    }


class UserForm(SectionedForm, forms.ModelForm[User]):
    """A user, with a choice of role at every facility."""

    class Meta:
        model = User
        fields = ["username", "first_name", "last_name", "email", "is_superuser", "is_active"]
        labels = {"is_superuser": "Administrator", "is_active": "Active"}
        help_texts = {
            "username": "Letters, digits and @ . + - _",
            "is_superuser": "Can add facilities and users, and grant roles.",
            "is_active": "Untick it when someone leaves. Their entries keep their name.",
        }

    def __init__(self, *args: Any, author: Author, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.author = author
        self.facilities = list(Facility.objects.all())
        held = Membership.objects.filter(user=self.instance.pk, voided=False)
        self.held = {each.facility_id: each for each in held.select_related("facility")}
        for facility in self.facilities:
            self._ask_about(facility, self.held.get(facility.pk))
        if not self.instance.pk:
            del self.fields["is_active"]
        elif self.instance == author.user:
            # There is then always an administrator left.
            self.fields["is_superuser"].disabled = self.fields["is_active"].disabled = True

    def _ask_about(self, facility: Facility, held: Membership | None) -> None:
        role, last_day = _field_names(facility)
        # A hidden initial lets what someone else set meanwhile stand, unless it is changed here.
        self.fields[role] = forms.ChoiceField(
            label=f"{facility.name} ({facility.code})",
            choices=[NO_ROLE, *Role.choices],
            required=False,
            initial=held.role if held else "",
            show_hidden_initial=True,
        )
        self.fields[last_day] = forms.DateField(
            label=f"Last day of access to {facility.code}",
            required=False,
            initial=held.last_day if held else None,
            validators=[validate_day],
            widget=DateInput,
            show_hidden_initial=True,
        )

    def layout(self) -> tuple[Section, ...]:
        roles = (
            "Staff enter and correct usage. Managers also set up the facility and its limits. "
            "Auditors read and export, and change nothing."
        )
        ends = (
            "After that day the facility's pages, API tokens and alerts are closed to them. "
            "Left blank, their access goes on."
        )
        names = list(map(_field_names, self.facilities))
        return (
            Section(("username", "first_name", "last_name", "email")),
            Section(tuple(role for role, _ in names), "Roles", roles),
            Section(tuple(end for _, end in names), "End an auditor's access", ends, folded=True),
            Section(("is_superuser", "is_active"), "Account"),
        )

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=username).exclude(pk=self.instance.pk).exists():
            raise ValidationError("Someone has this username already.")
        return username

    def clean(self) -> None:
        super().clean()
        for facility in self.facilities:
            role, last_day = self._asked_for(facility)
            if last_day and role and role != Role.AUDITOR:
                message = "Only an auditor's access has an end date. Clear it, or choose Auditor."
                self.add_error(_field_names(facility)[1], message)

    def store(self) -> User:
        reason = "Set on the user's page."
        if not self.instance.pk:
            self.instance.set_unusable_password()
        with self.author.signing(reason):
            user = self.save()
        for facility in self.facilities:
            if set(_field_names(facility)) & set(self.changed_data):
                self._set_role(facility, *self._asked_for(facility), reason)
        return user

    def _asked_for(self, facility: Facility) -> tuple[str, date | None]:
        """The role and its last day: as changed here, or else as they now stand."""
        role, last_day = (
            self.cleaned_data.get(name) if name in self.changed_data else self[name].initial
            for name in _field_names(facility)
        )
        return role or "", last_day

    def _set_role(self, facility: Facility, role: str, last_day: date | None, reason: str) -> None:
        membership = self.held.get(facility.pk)
        with editing(facility, self.author) as editor:
            # Access that has ended is granted afresh, so that its old tokens stay dead.
            if membership and (membership.has_ended or not role):
                editor.void(membership, reason)
                membership = None
            if membership:
                membership.role, membership.last_day = role, last_day
                editor.correct(membership, reason)
            elif role:
                membership = Membership(facility=facility, user=self.instance, role=role)
                membership.last_day = last_day
                editor.add(membership)


def _field_names(facility: Facility) -> tuple[str, str]:
    return f"role_{facility.pk}", f"last_day_{facility.pk}"
