"""What the auditor's page says of a selection, and where each part of it leads."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Count, Q
from django.urls import reverse

from compliance.backlog import Backlog
from compliance.display import Link
from compliance.models import Result
from facilities.models import Operation, Requirement
from reports.selection import Selection
from voc_engine.judge import Status
from voc_engine.spans import ALL_TIME, Span, between

WORST_FIRST = (Status.EXCEEDS, Status.INCOMPLETE, Status.EXCUSED, Status.COMPLIES)


class Tally(NamedTuple):
    status: Status
    results: int
    provisional: int
    url: str


class LimitSummary(NamedTuple):
    requirement: Requirement
    is_updating: bool
    tallies: list[Tally]
    highest: Result | None


class Overview:
    def __init__(self, selection: Selection, backlog: Backlog) -> None:
        self._selection, self._backlog = selection, backlog
        ends = zip(("first", "last"), selection.days, ALL_TIME, strict=True)
        # In the words of the lists' own filters.
        self._days = {name: day for name, day, open_end in ends if day != open_end}
        self._line = selection.operations[0].pk if len(selection.operations) == 1 else None

    def limits(self) -> list[LimitSummary]:
        """Those that were in force in its days, or have a result that ends in them."""
        results = self._selection.results().order_by()
        counts: dict[int, dict[str, tuple[int, int]]] = defaultdict(dict)
        for pk, status, total, provisional in results.values_list("requirement", "status").annotate(
            total=Count("pk"), unsettled=Count("pk", filter=Q(provisional=True))
        ):
            counts[pk][status] = total, provisional
        valued = results.exclude(value=None).order_by("requirement_id", "-value", "end")
        highest = {each.requirement_id: each for each in valued.distinct("requirement_id")}
        return [
            LimitSummary(
                limit,
                self._is_updating(limit),
                list(self._tallies(limit, counts[limit.pk])),
                highest.get(limit.pk),
            )
            for limit in self._selection.requirements().select_related("operation")
            if counts[limit.pk]
            or between(limit.first_day, limit.last_day).overlaps(self._selection.days)
        ]

    def usage(self) -> list[Link]:
        lines = self._selection.operations or Operation.objects.of(self._selection.facility).live()
        return [Link(line.code, self._dated("usage-list", operation=line.pk)) for line in lines]

    def other_records(self) -> Iterator[Link]:
        devices = list(self._selection.devices())
        yield Link("Did not run", self._url("idle-list"))
        for device in devices:
            kept = "recovery" if device.recovers else "temperature"
            yield Link(f"{device.code} {kept}", self._dated(f"{kept}-list", device=device.pk))
        if devices:
            yield Link("Outages", self._url("outage-list"))
            yield Link("Performance tests", self._url("stacktest-list"))
        yield Link("Materials and analyses", self._url("material-list"))
        yield Link("Signed months", self._url("month-list"))

    def findings_url(self) -> str:
        return self._dated("finding-list")

    def missing_url(self) -> str:
        return self._dated("missing-list", operation=self._line)

    def _tallies(self, limit: Requirement, counts: dict[str, tuple[int, int]]) -> Iterator[Tally]:
        for status in (each for each in WORST_FIRST if each in counts):
            url = self._dated("result-list", requirement=limit.pk, status=status)
            yield Tally(status, *counts[status], url)

    def _is_updating(self, limit: Requirement) -> bool:
        """A result that ends after a change may count it, so any change up to the last day does."""
        until = Span(ALL_TIME.first, self._selection.days.last)
        return any(map(until.overlaps, self._backlog.spans(limit.operation_id, limit.pk)))

    def _dated(self, route: str, **filters: object) -> str:
        return self._url(route, **self._days, **filters)

    def _url(self, route: str, **filters: object) -> str:
        query = {name: str(value) for name, value in filters.items() if value}
        return reverse(route, args=[self._selection.facility.pk], query=query)
