"""The trail a page at a time, latest first. Its cost does not grow with the pages before."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

from django.db.models import Count, F, Q, Value

from audit.events import Event, Kind
from audit.selection import Selection
from audit.sources import Source

PAGE_SIZE = 50
# More rows than this, of one table at one moment, are one line that leads to all of them.
MOST_LISTED = 5


class Line(NamedTuple):
    event: Event
    source: Source
    # When the source says that it happened, which a line of many rows is found again by.
    moment: datetime
    # Above 1, `event` is an example.
    rows: int = 1

    @property
    def counted(self) -> str:
        return f"{self.rows:,} {self.source.model._meta.verbose_name_plural}"

    @property
    def action(self) -> str:
        """True of all of its rows, among which there may be both corrections and voids."""
        return {Kind.ENTRY: "entered", Kind.STEP: "recorded"}.get(self.event.kind, "changed")


class Page(NamedTuple):
    lines: list[Line]
    # What to ask for the next page with, if there is one.
    following: datetime | int | None


def latest(selection: Selection, before: datetime | None = None) -> Page:
    counts = _counts(selection, before)
    moments = sorted({moment for of_source in counts.values() for moment in of_source})[::-1]
    shown = set(moments[:PAGE_SIZE])
    lines = [
        line
        for source in selection.sources()
        if (wanted := {at: count for at, count in counts[source.key].items() if at in shown})
        for line in _lines(selection, source, wanted)
    ]
    lines.sort(key=lambda line: line.moment, reverse=True)
    return Page(lines, min(shown) if len(moments) > PAGE_SIZE else None)


def one_by_one(selection: Selection, after: int | None = None) -> Page:
    """The rows of one source at one moment, in the order that they were written in."""
    for source in selection.sources():
        later = selection.rows(source).filter(pk__gt=after or 0)
        rows = list(later.order_by("pk")[: PAGE_SIZE + 1])
        lines = [Line(event, source, event.at) for event in source.events(rows[:PAGE_SIZE])]
        return Page(lines, rows[PAGE_SIZE - 1].pk if len(rows) > PAGE_SIZE else None)
    return Page([], None)


def _counts(selection: Selection, before: datetime | None) -> dict[str, dict[datetime, int]]:
    """For each source, its latest moments and how many rows each has. It is one query."""
    parts = [
        selection.rows(source)
        .filter(Q((f"{source.time}__lt", before)) if before else Q())
        .values(moment=F(source.time))
        .annotate(source_key=Value(source.key), row_count=Count("*"))
        .order_by("-moment")[: PAGE_SIZE + 1]
        for source in selection.sources()
    ]
    counts: dict[str, dict[datetime, int]] = defaultdict(dict)
    for group in parts[0].union(*parts[1:], all=True) if parts else ():
        counts[group["source_key"]][group["moment"]] = group["row_count"]
    return counts


def _lines(selection: Selection, source: Source, counts: dict[datetime, int]) -> Iterator[Line]:
    rows, time = selection.rows(source), source.time
    few = [moment for moment, count in counts.items() if count <= MOST_LISTED]
    # "From then on" rather than "then", or the planner would search the table and not its index.
    examples = [
        rows.filter(Q((f"{time}__gte", moment))).order_by(time).values("pk")[:1]
        for moment in counts.keys() - set(few)
    ]
    ids = rows.filter(Q((f"{time}__in", few))).values_list("pk", flat=True)
    found: list[Any] = list(
        source.rows("").filter(reduce(or_, (Q(pk=each) for each in examples), Q(pk__in=list(ids))))
    )
    found.sort(key=lambda row: row.pk, reverse=True)
    for row, event in zip(found, source.events(found), strict=True):
        moment = getattr(row, time)
        yield Line(event, source, moment, 1 if moment in few else counts[moment])
