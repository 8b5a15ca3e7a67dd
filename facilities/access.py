"""Who may reach what. Every page of a facility is a `FacilityView`."""

from enum import Enum
from typing import Any, TypeVar, cast

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse
from django.utils import timezone
from django.views import View
from django.views.generic.base import ContextMixin

from facilities.editing import Author
from facilities.models import Facility, Membership, Role, User

M = TypeVar("M", bound=Model)


class Right(Enum):
    READ = frozenset(Role)
    ENTER = frozenset({Role.STAFF, Role.MANAGER})
    SET_UP = frozenset({Role.MANAGER})

    def is_held_by(self, membership: Membership) -> bool:
        return membership.role in self.value


def memberships(user: User) -> QuerySet[Membership]:
    """The facilities that are open to `user`. There is no other way to one."""
    roles = Membership.objects.live().filter(user=user)
    return roles.select_related("facility").order_by("facility__name")


class SignedInView(ContextMixin, View):
    """The middleware has turned strangers away before any of these runs."""

    @property
    def user(self) -> User:
        return cast("User", self.request.user)

    @property
    def author(self) -> Author:
        return Author(self.user, via="page")


class AdministratorView(SignedInView):
    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not self.user.is_superuser:
            raise PermissionDenied("Only an administrator can do this.")
        return super().dispatch(request, *args, **kwargs)


class FacilityView(SignedInView):
    """A page under `/facilities/<id>/`. To anyone with no role there, it does not exist."""

    right = Right.READ
    # The tab to highlight.
    section = ""

    facility: Facility
    membership: Membership

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        self.membership = get_object_or_404(memberships(self.user), facility=kwargs["facility_id"])
        self.facility = self.membership.facility
        if not self.may(self.right):
            role = self.membership.role
            raise PermissionDenied(f"Your role at {self.facility} is {role}, which cannot do this.")
        # Times are typed and shown on the facility's clock.
        with timezone.override(self.facility.zone):
            response = super().dispatch(request, *args, **kwargs)
            return response.render() if isinstance(response, TemplateResponse) else response

    def may(self, right: Right) -> bool:
        return right.is_held_by(self.membership)

    def record(self, model: type[M]) -> M:
        """The record that the address names, if it is this facility's."""
        return get_object_or_404(model, facility=self.facility, pk=self.kwargs["pk"])

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            facility=self.facility,
            role=self.membership.get_role_display(),
            may_enter=self.may(Right.ENTER),
            may_set_up=self.may(Right.SET_UP),
            section=self.section,
            **kwargs,
        )
