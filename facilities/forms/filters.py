"""The filter bar above a list."""

from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet

from facilities.fields import DateInput
from facilities.models import Facility


class DayFilter(django_filters.DateFilter):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, widget=DateInput, **kwargs)


class SearchFilter(django_filters.CharFilter):
    def __init__(self, *fields: str) -> None:
        super().__init__(label="Search", widget=forms.SearchInput)
        self.searched = fields

    def filter(self, qs: QuerySet[Any], value: str) -> QuerySet[Any]:
        # Most of what is searched is blank, which is far quicker to tell than a match.
        matches = [
            Q((f"{field}__gt", ""), (f"{field}__icontains", value)) for field in self.searched
        ]
        return qs.filter(Q(*matches, _connector=Q.OR)) if value else qs


class RecordFilter(django_filters.ModelChoiceFilter):
    """A choice among the facility's records of one table."""

    def __init__(self, model: Any, label: str, **kwargs: Any) -> None:
        super().__init__(queryset=model.objects.live(), label=label, empty_label="All", **kwargs)


class FacilityFilters(django_filters.FilterSet):
    def __init__(self, data: Any, queryset: QuerySet[Any], facility: Facility) -> None:
        super().__init__(data, queryset.filter(facility=facility))
        self.facility = facility
        for each in self.filters.values():
            if isinstance(each, RecordFilter):
                each.queryset = each.queryset.filter(facility=facility)

    @property
    def rows(self) -> QuerySet[Any]:
        """Nothing if a filter cannot be read, so that a list never passes for a filtered one."""
        rows: QuerySet[Any] = self.qs if self.is_valid() else self.queryset.none()
        return rows


class RecordFilters(FacilityFilters):
    voided = django_filters.BooleanFilter(
        label="Show voided", widget=forms.CheckboxInput, method="_with_voided"
    )

    def _with_voided(self, queryset: QuerySet[Any], name: str, wanted: bool) -> QuerySet[Any]:
        return queryset if wanted else queryset.filter(voided=False)
