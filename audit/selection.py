"""Which part of the trail is wanted."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, tzinfo
from typing import Any

from django.db.models import Q, QuerySet

from audit.sources import Source, sources
from facilities.models import Facility, User
from voc_engine.spans import ALL_TIME, Span

# They belong to a facility, and it is an administrator who sets them.
ADMINISTERED = frozenset({"facilities.membership", "alerts.webhook"})


@dataclass(frozen=True)
class Selection:
    # None is the administrator's trail, which holds no facility's records.
    facility: Facility | None
    # When things were done, whatever days the records are about.
    days: Span = ALL_TIME
    # A model's label, such as `records.usage`.
    table: str = ""
    kind: str = ""
    by: User | None = None
    via: str = ""
    # Only what one source holds for one moment: the rows of a load, say.
    source: str = ""
    moment: datetime | None = None

    @property
    def zone(self) -> tzinfo:
        return self.facility.zone if self.facility else UTC

    def sources(self) -> list[Source]:
        return [
            source
            for source in sources()
            if self._may_read(source)
            and self.table in ("", source.model._meta.label_lower)
            and self.kind in ("", *source.kinds)
            and self.source in ("", source.key)
        ]

    def rows(self, source: Source) -> QuerySet[Any]:
        wanted = Q()
        if self.facility:
            wanted &= Q((str(source.facility_lookup), self.facility.pk))
        if self.days.first > ALL_TIME.first:
            wanted &= Q((f"{source.time}__gte", self._at(self.days.first, time.min)))
        if self.days.last < ALL_TIME.last:
            wanted &= Q((f"{source.time}__lte", self._at(self.days.last, time.max)))
        if self.moment:
            wanted &= Q((source.time, self.moment))
        if self.by:
            wanted &= source.done_by(self.by)
        if self.via:
            wanted &= source.done_via(self.via)
        return source.rows(self.kind).filter(wanted)

    def _may_read(self, source: Source) -> bool:
        if self.facility:
            return source.facility_lookup is not None
        return source.facility_lookup is None or source.model._meta.label_lower in ADMINISTERED

    def _at(self, day: date, clock: time) -> datetime:
        return datetime.combine(day, clock, self.zone)
