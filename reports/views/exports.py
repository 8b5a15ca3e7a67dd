"""The auditor's page, the exports that are asked for there, and the log of all exports."""

from typing import Any

from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header
from django.views.generic import TemplateView

from compliance.views.base import ResultsView
from facilities.access import FacilityView
from facilities.forms.filters import FacilityFilters, SearchFilter
from facilities.views.registers import paged
from reports import exporting, files
from reports.forms import SelectionForm
from reports.logging import log_export
from reports.models import KEPT_FOR, Export, ExportLog
from reports.overview import Overview
from reports.selection import Selection

FINDINGS_SHOWN = 10
EXPORTS_SHOWN = 3


class AuditorView(ResultsView):
    """The same fields show a selection, and export it."""

    template_name = "reports/auditor.html"
    section = "exports"

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        form, kind = SelectionForm(request.POST, self.facility), request.POST.get("kind", "")
        if form.is_valid() and kind:
            if kind not in Export.Kind.values:
                raise BadRequest("There is no such kind of export.")
            return redirect(exporting.begin(form.selection, Export.Kind(kind), self.user))
        # The address then holds the choice, and the page shows anything wrong with it.
        query = request.POST.copy()
        for name in [name for name in query if name not in form.fields or not query[name]]:
            del query[name]
        return redirect(f"{request.path}?{query.urlencode()}".removesuffix("?"))

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        form = SelectionForm(self.request.GET, self.facility)
        own = Export.objects.filter(facility=self.facility, user=self.user)
        return super().get_context_data(
            form=form,
            exports=own.select_related("facility").prefetch_related("operations")[:EXPORTS_SHOWN],
            **(self._about(form.selection) if form.is_valid() else {}),
            **kwargs,
        )

    def _about(self, selection: Selection) -> dict[str, Any]:
        findings = selection.findings().defer("severity")
        return {
            "selection": selection,
            "overview": Overview(selection, self.backlog),
            "findings": findings[:FINDINGS_SHOWN],
            "finding_count": findings.count(),
            "missing_count": selection.missing_records().count(),
        }


class ExportView(FacilityView, TemplateView):
    template_name = "reports/export.html"
    section = "exports"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        export = self.record(Export)
        kept_until = export.asked_at + KEPT_FOR
        return super().get_context_data(export=export, kept_until=kept_until, **kwargs)


class FileView(FacilityView):
    def get(self, request: HttpRequest, **kwargs: Any) -> StreamingHttpResponse:
        export = self.record(Export)
        if not export.is_ready:
            raise Http404("This export has no file.")
        what = f"{export.get_kind_display()} downloaded"
        log_export(self.facility, self.author, what, f"{export.name}. SHA-256 {export.sha256}")
        headers = {
            "Content-Type": "application/octet-stream",
            "Content-Length": export.size,
            "Content-Disposition": content_disposition_header(True, export.name),
        }
        return StreamingHttpResponse(files.content_of(export), headers=headers)


class LogFilters(FacilityFilters):
    search = SearchFilter("what", "details", "by__username")


class LogView(FacilityView, TemplateView):
    template_name = "reports/log.html"
    section = "exports"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filters = LogFilters(self.request.GET, ExportLog.objects.all(), self.facility)
        page = paged(self.request, filters.rows.select_related("by"))
        return super().get_context_data(filters=filters, page=page, **kwargs)
