"""The trail as CSV, oldest first. Read it inside `facilities.locks.snapshot()`."""

import heapq
from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from operator import itemgetter
from typing import Any

from django.db.models import Count, Max, Min, QuerySet
from django.utils import timezone

from audit.events import Event
from audit.selection import Selection
from audit.sources import Entries, Source
from facilities.csv_text import as_csv
from facilities.editing import Author
from facilities.models import Facility, User
from records.importing.text import guarded
from voc_engine.spans import ALL_TIME, Span

HEADINGS = ("time", "action", "table", "key", "record", "by", "via", "reason", "before", "after")
BATCH = 500
# More entries than this at one moment are one line. The records say what each of them was, and
# any that has since been corrected or voided has a line that says what it held before.
MOST_LISTED = 1000

_Line = tuple[datetime, list[str]]


def trail_csv(facility: Facility, days: Span = ALL_TIME) -> Iterator[str]:
    """What was done at `facility` on `days`, whatever days the records are about."""
    return selection_csv(Selection(facility, days))


def selection_csv(selection: Selection) -> Iterator[str]:
    streams = [stream for source in selection.sources() for stream in _streams(selection, source)]
    rows = (
        [at.astimezone(selection.zone).isoformat(timespec="microseconds"), *map(guarded, cells)]
        for at, cells in heapq.merge(*streams, key=itemgetter(0))
    )
    return as_csv(HEADINGS, rows)


def _streams(selection: Selection, source: Source) -> Iterator[Iterator[_Line]]:
    rows = selection.rows(source)
    if isinstance(source, Entries) and not selection.moment:
        loads = list(
            rows.values("entered_at", "entered_by", "entered_via")
            .annotate(count=Count("*"), first=Min("pk"), last=Max("pk"))
            .filter(count__gt=MOST_LISTED)
            .order_by("entered_at")
        )
        rows = rows.exclude(entered_at__in=[load["entered_at"] for load in loads])
        users = User.objects.in_bulk({load["entered_by"] for load in loads})
        yield (_load_line(source, load, users.get(load["entered_by"])) for load in loads)
    yield _lines(selection, source, rows)


def _lines(selection: Selection, source: Source, rows: QuerySet[Any]) -> Iterator[_Line]:
    ordered = rows.order_by(source.time, "pk").iterator(BATCH)
    while batch := list(islice(ordered, BATCH)):
        with timezone.override(selection.zone):
            lines = [_line(event, selection) for event in source.events(batch)]
        yield from lines


def _line(event: Event, selection: Selection) -> _Line:
    before = "\n".join(f"{each.label}: {each.before}" for each in event.differences if each.before)
    after = "\n".join(f"{each.label}: {each.after}" for each in event.differences if each.after)
    name = event.name
    if not selection.facility and (facility := getattr(event.record, "facility", None)):
        name += f", at {facility.code}"
    what = [event.action, event.noun, str(event.record.pk), name]
    return event.at, [*what, event.by, event.via, event.reason, before, after]


def _load_line(source: Source, load: dict[str, Any], user: User | None) -> _Line:
    meta, via = source.model._meta, load["entered_via"]
    keys, rows = f"{load['first']} to {load['last']}", f"{load['count']} {meta.verbose_name_plural}"
    cells = ["entered", str(meta.verbose_name), keys, rows, str(Author(user, via)), via]
    return load["entered_at"], [*cells, "", "", ""]
