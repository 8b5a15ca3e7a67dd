"""The parts of pages that look ahead. Each takes the engine a while, so each loads on its own."""

from typing import Any

from django.http import Http404

from compliance.planning.headroom import room_on
from compliance.views.base import ResultsView


class OperationFragment(ResultsView):
    @property
    def operation_id(self) -> int | None:
        """Of `?operation=`. A form's pick-list may also send nothing, or a shared supply."""
        chosen = self.request.GET.get("operation", "")
        if not chosen.isdecimal():
            return None
        operation_id = next((pk for pk in self.catalogue.operations if str(pk) == chosen), None)
        if operation_id is None:
            raise Http404("There is no such operation.")
        return operation_id


class HeadroomFragment(OperationFragment):
    template_name = "compliance/_headroom.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        chosen = self.operation_id
        room = room_on(self.catalogue, self.backlog, chosen) if chosen else None
        return super().get_context_data(room=room, operation_id=chosen, **kwargs)
