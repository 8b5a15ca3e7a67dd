"""A facility's trail, and the administrator's."""

import tempfile
from types import SimpleNamespace
from typing import Any

from django.apps import apps
from django.core.exceptions import BadRequest
from django.http import FileResponse, HttpRequest
from django.urls import reverse
from django.utils.text import slugify
from django.views.generic import TemplateView

from audit import timeline
from audit.forms import Place, TrailFilters
from audit.trail import selection_csv
from facilities.access import AdministratorView, FacilityView, SignedInView
from facilities.locks import snapshot
from facilities.models import Facility


class _Filtered(SignedInView):
    def asked_for(self) -> tuple[TrailFilters, dict[str, Any]]:
        place = Place(self.request.GET)
        if not place.is_valid():
            raise BadRequest(place.errors.as_text())
        return TrailFilters(self.request.GET, getattr(self, "facility", None)), place.cleaned_data


class _Page(_Filtered, TemplateView):
    template_name = "audit/trail.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filters, place = self.asked_for()
        # Nothing if a filter cannot be read, so that a list never passes for a filtered one.
        trail = timeline.Page([], None)
        if filters.is_valid():
            selection = filters.selection(place)
            with snapshot():
                if selection.moment:
                    trail = timeline.one_by_one(selection, place["after"])
                else:
                    trail = timeline.latest(selection, place["before"])
        match = self.request.resolver_match
        assert match
        return super().get_context_data(
            filters=SimpleNamespace(form=filters),
            trail=trail,
            moment=place["at"],
            csv_url=reverse(f"{match.url_name}-csv", kwargs=match.kwargs),
            **kwargs,
        )


class _Download(_Filtered):
    def download(self, name: str, what: str, logged_at: list[Facility]) -> FileResponse:
        filters, place = self.asked_for()
        if not filters.is_valid():
            raise BadRequest(filters.errors.as_text())
        # Written out first, so that a failure is an error page rather than a file cut short.
        file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
        with snapshot():
            file.writelines(part.encode() for part in selection_csv(filters.selection(place)))
        file.seek(0)
        one_moment = f"{place['source']} at {place['at']}" if place["at"] else ""
        details = "; ".join(filter(None, [filters.in_words(), one_moment]))
        for facility in logged_at:
            # By name, since `reports` is above this app.
            apps.get_model("reports", "ExportLog").objects.create(
                facility=facility, by=self.user, via=self.author.via, what=what, details=details
            )
        return FileResponse(
            file, as_attachment=True, filename=name, content_type="text/csv; charset=utf-8"
        )


class TrailView(FacilityView, _Page):
    section = "exports"


class TrailCsvView(FacilityView, _Download):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        name = f"{slugify(self.facility.code)}-audit-trail-{self.facility.today()}.csv"
        return self.download(name, "Audit trail", [self.facility])


class AdministrationTrailView(AdministratorView, _Page):
    pass


class AdministrationTrailCsvView(AdministratorView, _Download):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        # It holds the roles at every facility, so each of them is told.
        what = "Audit trail of users, roles and webhooks"
        return self.download("administration-audit-trail.csv", what, list(Facility.objects.all()))
