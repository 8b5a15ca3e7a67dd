"""The parts of pages that look ahead. Each takes the engine a while, so each loads on its own."""

from typing import Any

from compliance.planning.headroom import room_on
from compliance.planning.outlook import outlook
from compliance.views.base import ResultsView


class HeadroomFragment(ResultsView):
    template_name = "compliance/_headroom.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        chosen = self.chosen_operation_id()
        room = room_on(self.catalogue, self.backlog, chosen) if chosen else None
        return super().get_context_data(room=room, **kwargs)


class OutlookFragment(ResultsView):
    """The threats to the facility, or all that is foreseen for one operation."""

    def get_template_names(self) -> list[str]:
        name = "outlook" if self.chosen_operation_id() else "threats"
        return [f"compliance/_{name}.html"]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            outlook=outlook(self.catalogue, self.chosen_operation_id()),
            is_brief="brief" in self.request.GET,
            **kwargs,
        )
