from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.generic import TemplateView

from compliance.backlog import Backlog
from facilities.access import FacilityView
from facilities.locks import snapshot
from records.catalogue import Catalogue


class ResultsView(FacilityView, TemplateView):
    """A page that shows stored results, and so must know which of them are out of date."""

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(self.facility)

    @cached_property
    def backlog(self) -> Backlog:
        return Backlog(self.catalogue)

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
