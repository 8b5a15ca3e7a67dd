"""Forms for signing in, and for an administrator's care of users."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import ValidationError

from facilities.editing import Author, editing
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
        self.facilities = {f"role_{facility.pk}": facility for facility in Facility.objects.all()}
        held = Membership.objects.live().filter(user=self.instance.pk)
        self.held = {membership.facility_id: membership for membership in held}
        for name, facility in self.facilities.items():
            self.fields[name] = forms.ChoiceField(
                label=f"{facility.name} ({facility.code})",
                choices=[NO_ROLE, *Role.choices],
                required=False,
                initial=self.held[facility.pk].role if facility.pk in self.held else "",
                # Lets a role that someone else set meanwhile stand, unless it is changed here too.
                show_hidden_initial=True,
            )
        if not self.instance.pk:
            del self.fields["is_active"]
        elif self.instance == author.user:
            # There is then always an administrator left.
            self.fields["is_superuser"].disabled = self.fields["is_active"].disabled = True

    def layout(self) -> tuple[Section, ...]:
        roles = (
            "Staff enter and correct usage. Managers also set up the facility and its limits. "
            "Auditors read and export, and change nothing."
        )
        return (
            Section(("username", "first_name", "last_name", "email")),
            Section(tuple(self.facilities), "Roles", roles),
        )

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=username).exclude(pk=self.instance.pk).exists():
            raise ValidationError("Someone has this username already.")
        return username

    def store(self) -> User:
        reason = "Set on the user's page."
        if not self.instance.pk:
            self.instance.set_unusable_password()
        with self.author.signing(reason):
            user = self.save()
        for name, facility in self.facilities.items():
            if name in self.changed_data:
                self._set_role(facility, self.cleaned_data[name], reason)
        return user

    def _set_role(self, facility: Facility, role: str, reason: str) -> None:
        membership = self.held.get(facility.pk)
        with editing(facility, self.author) as editor:
            if membership and role:
                membership.role = role
                editor.correct(membership, reason)
            elif membership:
                editor.void(membership, reason)
            elif role:
                editor.add(Membership(user=self.instance, role=role))
