from typing import Any

import django_filters
from django.shortcuts import get_object_or_404

from compliance.display import finding_links
from compliance.models import Finding, Result
from compliance.views.base import ResultsView
from facilities.forms.filters import FacilityFilters, RecordFilter
from facilities.models import Operation, Requirement
from facilities.views.registers import paged


class FindingFilters(FacilityFilters):
    state = django_filters.ChoiceFilter(label="State", choices=Finding.State, empty_label="All")
    kind = django_filters.ChoiceFilter(label="Kind", choices=Finding.Kind, empty_label="All")
    operation = RecordFilter(Operation, "Operation")
    requirement = RecordFilter(Requirement, "Requirement")


class FindingListView(ResultsView):
    template_name = "compliance/finding_list.html"
    section = "findings"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filters = FindingFilters(self.request.GET, Finding.objects.all(), self.facility)
        page = paged(self.request, filters.rows.select_related("operation"))
        return super().get_context_data(filters=filters, page=page, **kwargs)


class FindingDetailView(ResultsView):
    template_name = "compliance/finding_detail.html"
    section = "findings"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        finding = get_object_or_404(Finding, facility=self.facility, pk=kwargs["pk"])
        results = Result.objects.none()
        if finding.requirement_id and finding.span:
            results = Result.objects.filter(
                requirement=finding.requirement_id, end__range=finding.span
            )
        page = paged(self.request, results.select_related("requirement__operation").order_by("end"))
        return super().get_context_data(
            finding=finding,
            page=page,
            links=list(finding_links(finding, self.membership)),
            **kwargs,
        )
