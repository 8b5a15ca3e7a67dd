import re
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.generic import TemplateView

from compliance.backlog import Backlog
from facilities.access import FacilityView
from facilities.locks import snapshot
from facilities.models import Operation
from records.catalogue import Catalogue


class ResultsView(FacilityView, TemplateView):
    """A page that shows stored results, and so must know which of them are out of date."""

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self.facility)

    @cached_property
    def backlog(self) -> Backlog:
        return Backlog(self.catalogue)

    def chosen_operation_id(self) -> int | None:
        """Of `?operation=`. A form's pick-list may also send nothing, or a shared supply."""
        chosen = self.request.GET.get("operation", "")
        if not re.fullmatch("[0-9]{1,18}", chosen):
            return None
        return get_object_or_404(self.catalogue.live(Operation), pk=chosen).pk

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        # One snapshot, or a job that ends in between could leave an old result with no mark.
        with snapshot():
            response: Any = super().get(request, *args, **kwargs)
            rendered: HttpResponse = response.render()
            return rendered

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            backlog=self.backlog, membership=self.membership, today=self.catalogue.today, **kwargs
        )
