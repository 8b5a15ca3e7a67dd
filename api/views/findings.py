from typing import Any

from django.db.models import Q, QuerySet
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.response import Response

from api.filters import Filter, by_choice, by_code, by_span
from api.schema import Operation
from api.serializers.findings import FindingOutput, FindingWithHistoryOutput
from api.views.results import DerivedListView, DerivedView
from compliance.models import Finding
from facilities import models as setup


def _findings() -> QuerySet[Any]:
    related = ("operation", "requirement", "device", "owner", "closed_by")
    return Finding.objects.select_related(*related).defer("severity")


class FindingListView(DerivedListView):
    topic = "findings"
    summary = "List the findings, in the order in which they were opened"
    shape = FindingOutput
    filters = [
        by_choice("state", Finding.State.values),
        by_choice("kind", Finding.Kind.values),
        by_code("operation", setup.Operation),
        by_code("requirement", setup.Requirement),
        by_code("device", setup.Device),
        Filter(
            "owner",
            serializers.CharField(required=False, help_text="A username."),
            lambda name: Q(owner__username__iexact=name),
        ),
        *by_span(),
    ]
    ordering = ("pk",)

    def rows(self) -> QuerySet[Any]:
        return _findings()


class FindingView(DerivedView):
    def read(self) -> Response:
        key = self.kwargs["key"]
        finding = _findings().filter(facility=self.facility, pk=key).first()
        if finding is None:
            raise NotFound(f"No finding has the key {key}.")
        finding.updating = bool(self.backlog)
        finding.history = finding.events.select_related("by").order_by("pk")
        return self.shown(FindingWithHistoryOutput, finding)

    def describe_get(self) -> Operation:
        summary = "Read one finding, with its history"
        return Operation("findings", "read", summary, {200: FindingWithHistoryOutput})
