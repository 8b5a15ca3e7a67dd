"""Results, their working, and excursions."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.db.models import Case, F, Q, QuerySet, Value, When
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from api.filters import Filter, Query, by_choice, by_code, by_date, by_days
from api.paging import Pager, page_of
from api.schema import Operation
from api.serializers import results as shapes
from api.views.base import FacilityApiView
from api.working import MeasuredWorking
from compliance.backlog import Backlog
from compliance.models import Excursion, Result
from compliance.standings import UPDATING
from compliance.working import Working
from facilities import models as setup
from facilities.locks import snapshot
from records.catalogue import Catalogue
from voc_engine.excursions import ExcursionKind


class DerivedView(FacilityApiView):
    """A route that reads what the worker derives, and so must know what is out of date."""

    @cached_property
    def catalogue(self) -> Catalogue:
        return Catalogue(setup.Facility.objects.get(pk=self.facility.pk))

    @cached_property
    def backlog(self) -> Backlog:
        return Backlog(self.catalogue)

    def get(self, request: Request, **kwargs: Any) -> Response:
        # One snapshot, or a job that ends in between could leave an old result with no mark.
        with snapshot():
            return self.read()

    def read(self) -> Response:
        raise NotImplementedError


class DerivedListView(DerivedView):
    topic: str
    summary: str
    shape: Any
    filters: list[Filter]
    ordering: tuple[str, ...]

    def rows(self) -> QuerySet[Any]:
        raise NotImplementedError

    def prepare(self, rows: list[Any]) -> None:
        """For subclasses: add to a page's rows what its serializer needs."""

    def read(self) -> Response:
        rows = self.rows().filter(self.wanted(self.filters), facility=self.facility)
        page = Pager(self.ordering).cut(rows, self.request)
        self.prepare(page["results"])
        shape = page_of(self.shape, shapes.UpdatingPageOutput)
        return self.shown(shape, page | {"updating": bool(self.backlog)})

    def describe_get(self) -> Operation:
        answers = {200: page_of(self.shape, shapes.UpdatingPageOutput)}
        return Operation(self.topic, "list", self.summary, answers, query=Query(self.filters))


class ResultListView(DerivedListView):
    topic = "results"
    summary = "List the results, by their last day"
    shape = shapes.ResultOutput
    filters = [
        by_code("requirement", setup.Requirement),
        by_code("operation", setup.Operation, "requirement__operation"),
        by_choice("status", shapes.STATUSES, "present_status"),
        *by_date("end"),
    ]
    ordering = ("end", "requirement_id")

    def rows(self) -> QuerySet[Any]:
        # In the query, so that the filter for "complies" lets no old one through either.
        stale = Q(*self._out_of_date(), Q(pk__in=[]), _connector=Q.OR)
        status = Case(When(stale, Value(UPDATING)), default=F("status"))
        results = Result.objects.filter(requirement__voided=False).annotate(present_status=status)
        return results.select_related("requirement__operation")

    def _out_of_date(self) -> Iterator[Q]:
        for pk, limit in self.catalogue.requirements.items():
            operation_id = limit.operation.ref if limit.operation else None
            for first, last in self.backlog.spans(operation_id, pk):
                yield Q(requirement=pk, end__gte=first, start__lte=last)


class ExcursionListView(DerivedListView):
    topic = "excursions"
    summary = "List the temperature excursions, by their start"
    shape = shapes.ExcursionOutput
    filters = [
        by_code("device", setup.Device),
        by_choice("kind", [kind.value for kind in ExcursionKind]),
        *by_days(
            # One that ends at midnight has no part in the day that then begins.
            lambda day: Q(end__date__gt=day) | Q(end__date=day, end__time__gt="00:00"),
            lambda day: Q(start__date__lte=day),
        ),
    ]
    ordering = ("start", "device_id", "kind")

    def rows(self) -> QuerySet[Any]:
        return Excursion.objects.select_related("device", "facility")

    def prepare(self, rows: list[Any]) -> None:
        stale = {pk: self.backlog.device_spans(pk) for pk in {row.device_id for row in rows}}
        for row in rows:
            row.updating = any(map(row.span.overlaps, stale[row.device_id]))


class WorkingView(DerivedView):
    def working(self, reader: Any) -> tuple[setup.Requirement, Working]:
        period = self.parameters(reader(context=self.context))
        requirement, end = period["requirement"], period["end"]
        if working := MeasuredWorking.of(self.catalogue, requirement, end):
            return requirement, working
        raise NotFound(f"{requirement} has no result for a period that ends on {end}.")

    def read(self) -> Response:
        requirement, working = self.working(shapes.Period)
        verdict = working.verdict
        start, end = verdict.span
        said = ("value", "status", "provisional", "is_exceedance", "method")
        said_too = ("reduction_pct", "required_reduction_pct")
        content = {name: getattr(verdict, name) for name in (*said, *said_too)} | {
            "requirement": requirement,
            "start": start,
            "end": end,
            "note_text": " ".join(note.text for note in verdict.notes),
            "terms": working.terms(),
            "materials": working.materials(),
            "entries": shapes.address_of("api-working-entries", requirement, end, self.context),
        }
        return self.shown(shapes.WorkingOutput, content)

    def describe_get(self) -> Operation:
        answers = {200: shapes.WorkingOutput}
        return Operation("results", "working", "One result's working", answers, query=shapes.Period)


class WorkingEntriesView(WorkingView):
    def read(self) -> Response:
        _, working = self.working(shapes.PagedPeriod)
        page = Pager().cut(working.records(), self.request)
        lines = working.entry_lines(page["results"])
        return self.shown(page_of(shapes.EntryCountedOutput), page | {"results": lines})

    def describe_get(self) -> Operation:
        summary, answer = "The entries that one result counted", page_of(shapes.EntryCountedOutput)
        return Operation("results", "entries", summary, {200: answer}, query=shapes.PagedPeriod)
