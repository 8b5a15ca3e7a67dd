"""What every route of a facility shares: the token's scope, and the one way to write."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, cast

from django.db.models import Q
from django.utils import timezone
from rest_framework.exceptions import NotFound, PermissionDenied
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from api import idempotency
from api.codes import ExactCodes
from api.errors import Fault, InvalidError
from api.filters import Filter, Query
from api.models import Token
from api.parsing import body_of
from api.schema import Operation
from api.serializers.base import Input
from api.serializers.records import CallerOutput
from facilities import history
from facilities.access import Right
from facilities.editing import Author, Editor, editing
from facilities.models import Facility


class CallerView(APIView):
    def get(self, request: Request) -> Response:
        return Response(CallerOutput(request.auth).data)

    def describe_get(self) -> Operation:
        return Operation("token", "read", "Whose token this is, and where", {200: CallerOutput})


class FacilityApiView(APIView):
    """A route under `/facilities/<code>/`. To a token of any other facility, it does not exist."""

    # What it takes to write.
    right = Right.SET_UP

    @property
    def token(self) -> Token:
        return cast("Token", self.request.auth)

    @property
    def facility(self) -> Facility:
        return self.token.membership.facility

    @cached_property
    def context(self) -> dict[str, Any]:
        codes = ExactCodes(self.facility)
        return {"request": self.request, "facility": self.facility, "codes": codes}

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        # Puts back the zone that `initial` sets.
        with timezone.override(None):
            return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        timezone.activate(self.facility.zone)

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        if not self._is_own_code(self.kwargs["facility"]):
            home = f"/api/v1/facilities/{self.facility.code}/"
            raise NotFound(f"There is nothing here for this token. Its facility is at {home}.")
        if request.method in SAFE_METHODS or request.method not in self.allowed_methods:
            return
        if self.token.read_only:
            raise PermissionDenied("This token is read-only.")
        if not self.right.is_held_by(self.token.membership):
            role = self.token.membership.role
            raise PermissionDenied(f"This token's user has the role {role}, which cannot do this.")

    def parameters(self, reader: Input) -> Any:
        given = self.request.query_params
        if repeated := [name for name, values in given.lists() if len(values) > 1]:
            raise InvalidError(Fault("Give it only once.", name) for name in repeated)
        return reader.run_validation(given.dict())

    def wanted(self, filters: Sequence[Filter]) -> Q:
        return cast("Q", self.parameters(Query(filters, context=self.context)))

    def shown(self, shape: Any, thing: Any, status: int = 200) -> Response:
        return Response(shape(thing, context=self.context).data, status)

    def write(self, work: Callable[[Editor, Any], Response]) -> Response:
        """Do `work` with the request's body: all or nothing, and once for an Idempotency-Key."""
        self.parameters(Input())
        # Before the lock, which a slow sender must not hold.
        body = body_of(self.request)
        with editing(self.facility, Author(self.token.membership.user, "api")) as editor:
            return idempotency.once(self.request, self.token, body, lambda: work(editor, body))

    def _is_own_code(self, code: str) -> bool:
        """An earlier code too, as in files, so that a new one stops no station."""
        if code.lower() == self.facility.code.lower():
            return True
        earlier = history.earlier_versions(Facility, pgh_obj_id=self.facility.pk)
        return code.lower() in {version.code.lower() for version in earlier}
