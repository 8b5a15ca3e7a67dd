"""The list of results, each result's working, and the records that are missing."""

from typing import Any

import django_filters

from compliance.models import DayFlag, Result
from compliance.models.results import status_choices
from compliance.views.base import ResultsView
from compliance.working import Working
from facilities.forms.filters import DayFilter, FacilityFilters, RecordFilter
from facilities.models import Operation, Requirement
from facilities.views.registers import paged


class ResultFilters(FacilityFilters):
    requirement = RecordFilter(Requirement, "Requirement")
    operation = RecordFilter(Operation, "Operation", field_name="requirement__operation")
    status = django_filters.ChoiceFilter(label="Status", choices=status_choices, empty_label="All")
    first = DayFilter(label="Ending from", field_name="end", lookup_expr="gte")
    last = DayFilter(label="To", field_name="end", lookup_expr="lte")


class ResultListView(ResultsView):
    template_name = "compliance/result_list.html"
    section = "results"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filters = ResultFilters(self.request.GET, Result.objects.all(), self.facility)
        page = paged(self.request, filters.rows.select_related("requirement__operation"))
        return super().get_context_data(filters=filters, page=page, **kwargs)


class ResultDetailView(ResultsView):
    """Worked out from the records as they are now, so it is never out of date."""

    template_name = "compliance/result_detail.html"
    section = "results"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        requirement, end = self.record(Requirement), kwargs["end"]
        context = super().get_context_data(requirement=requirement, **kwargs)
        context["earlier"] = requirement.results.filter(end__lt=end).order_by("-end").first()
        context["later"] = requirement.results.filter(end__gt=end).order_by("end").first()
        if working := Working.of(self.catalogue, requirement, end):
            page = paged(self.request, working.records())
            context.update(
                working=working,
                verdict=working.verdict,
                page=page,
                entries=working.entry_lines(page),
            )
        return context


class MissingFilters(FacilityFilters):
    operation = RecordFilter(Operation, "Operation")
    first = DayFilter(label="From", field_name="day", lookup_expr="gte")
    last = DayFilter(label="To", field_name="day", lookup_expr="lte")


class MissingListView(ResultsView):
    template_name = "compliance/missing_list.html"
    section = "usage"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filters = MissingFilters(self.request.GET, DayFlag.missing(), self.facility)
        rows = filters.rows.select_related("operation").order_by("-day", "operation__code")
        return super().get_context_data(filters=filters, page=paged(self.request, rows), **kwargs)
