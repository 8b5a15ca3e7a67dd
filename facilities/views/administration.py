"""An administrator's pages: facilities, users, roles and password links."""

from collections import Counter
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.generic import TemplateView

from facilities.access import AdministratorView, memberships
from facilities.editing import editing
from facilities.forms.people import UserForm
from facilities.forms.setup import NewFacilityForm
from facilities.models import Facility, Membership, User
from facilities.passwords import password_path
from facilities.views.saving import SaveView


class OverviewView(AdministratorView, TemplateView):
    template_name = "administration/overview.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        roles = Membership.objects.filter(voided=False).select_related("facility", "user")
        people = Counter(role.facility_id for role in roles.live() if role.user.is_active)
        own = {role.facility_id: role for role in memberships(self.user)}
        return super().get_context_data(
            facilities=[
                (facility, people[facility.pk], own.get(facility.pk))
                for facility in Facility.objects.all()
            ],
            users=User.objects.prefetch_related(Prefetch("memberships", roles, to_attr="roles")),
            **kwargs,
        )


class FacilityAddView(AdministratorView, SaveView[NewFacilityForm]):
    form_class = NewFacilityForm
    extra_context = {"title": "New facility"}

    def get_form_kwargs(self) -> dict[str, Any]:
        facility = Facility()
        return super().get_form_kwargs() | {"facility": facility, "instance": facility}

    def save(self, form: NewFacilityForm) -> str:
        with editing(form.instance, self.author) as editor:
            facility = form.store(editor)
        if form.cleaned_data["manage"]:
            return reverse("guide", args=[facility.pk])
        messages.success(self.request, f"{facility} is created. Now give someone a role there.")
        return reverse("administration")


class UserFormView(AdministratorView, SaveView[UserForm]):
    """Adds a user, or changes the one that the address names."""

    form_class = UserForm

    def _fetch(self) -> User | None:
        return get_object_or_404(User, pk=self.kwargs["pk"]) if "pk" in self.kwargs else None

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"author": self.author, "instance": self._fetch()}

    def save(self, form: UserForm) -> str:
        user = form.store()
        messages.success(self.request, f"Saved: {user}.")
        if user.has_usable_password() or not user.is_active:
            return reverse("administration")
        return reverse("user-password-link", args=[user.pk])

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=str(self._fetch() or "New user"),
            cancel_url=reverse("administration"),
            **kwargs,
        )


class PasswordLinkView(AdministratorView):
    def get(self, request: HttpRequest, pk: int) -> HttpResponse:
        person = get_object_or_404(User, pk=pk, is_active=True)
        context = {
            "person": person,
            "link": request.build_absolute_uri(password_path(person)),
            "days": settings.PASSWORD_RESET_TIMEOUT // (24 * 3600),
        }
        response = render(request, "administration/password_link.html", context)
        response["Cache-Control"] = "no-store"
        return response
