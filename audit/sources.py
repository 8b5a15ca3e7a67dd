"""Where the trail is read from. It has no table of its own that could disagree with the records.

Every model that keeps history is a source of entries and of changes, and every append-only model
with a time is a log. They are found through the app registry, so a new table joins by itself.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

from django.apps import apps
from django.db.models import (
    DateTimeField,
    F,
    Model,
    Prefetch,
    Q,
    QuerySet,
    prefetch_related_objects,
)

from audit.events import Event, Kind, contents
from compliance.models import FindingEvent
from facilities import history
from facilities.editing import Author
from facilities.history import Difference
from facilities.models import Facility, StoredFile, User

WORKER = "Coatledger"
NOTHING = Q(pk__in=[])


class Source:
    """The rows of `table` that each tell of one thing that befell a row of `model`."""

    kinds: tuple[Kind, ...]
    time: str

    def __init__(self, model: Any, table: Any) -> None:
        self.model, self.table = model, table
        self.key = f"{model._meta.label_lower}.{self.kinds[0]}"

    @cached_property
    def facility_lookup(self) -> str | None:
        """None for a table that belongs to no facility."""
        if self.model is Facility:
            return "id"
        if hasattr(self.model, "facility"):
            return "facility"
        parents = (each for each in _relations(self.model) if not each.null)
        ways = (each.name for each in parents if hasattr(each.related_model, "facility"))
        return next((f"{name}__facility" for name in ways), None)

    def rows(self, kind: str) -> QuerySet[Any]:
        """`kind` is one of its own, or blank for all."""
        rows: QuerySet[Any] = self.table._base_manager.order_by()
        return rows

    def done_by(self, user: User) -> Q:
        raise NotImplementedError

    def done_via(self, via: str) -> Q:
        raise NotImplementedError

    def events(self, rows: Sequence[Any]) -> Iterator[Event]:
        """One for each of `rows`, in their order."""
        raise NotImplementedError

    @cached_property
    def _stated(self) -> list[Any]:
        """What an entry states. A secret is kept out of history, and so out of this."""
        fields = history.kept_fields(self.model)
        return [each for each in fields if each.editable and each.name not in history.BOOKKEEPING]

    def _fetch_relations(self, records: Iterable[Model]) -> None:
        lookups = (
            Prefetch(each.name, each.related_model._base_manager.select_related())
            for each in _relations(self.model)
            if each.related_model is not StoredFile
        )
        prefetch_related_objects(list(records), *lookups)


class Entries(Source):
    """A record says itself who entered it. Once changed, its first history row says so instead."""

    kinds = (Kind.ENTRY,)
    time = "entered_at"

    def done_by(self, user: User) -> Q:
        return Q(entered_by=user)

    def done_via(self, via: str) -> Q:
        return Q(entered_via=via)

    def events(self, rows: Sequence[Any]) -> Iterator[Event]:
        changed = [row.pk for row in rows if row.version > 1]
        earlier = list(history.earlier_versions(self.model, pgh_obj__in=changed))
        first = {version.pk: version for version in reversed(earlier)}
        records = [first.get(row.pk, row) for row in rows]
        self._fetch_relations(records)
        for record in records:
            via = record.entered_via
            by = str(Author(record.entered_by, via)) if via else history.UNSIGNED
            stated = contents(record, self._stated)
            yield Event(record.entered_at, Kind.ENTRY, record, by, via, differences=stated)


class _HistoryRows(Source):
    time = "pgh_created_at"
    unsigned = history.UNSIGNED

    def done_by(self, user: User) -> Q:
        return Q(pgh_context__user=user.pk)

    def done_via(self, via: str) -> Q:
        return Q(pgh_context__via=via)

    def _event(self, row: Any, kind: Kind, record: Model, differences: list[Difference]) -> Event:
        signed = row.pgh_context or {}
        by = signed.get("by", self.unsigned)
        via, reason = signed.get("via", ""), signed.get("reason", "")
        return Event(row.pgh_created_at, kind, record, by, via, reason, differences)


class Creations(_HistoryRows):
    """The entries of a table whose rows do not say who entered them."""

    kinds = (Kind.ENTRY,)
    # The first start makes the administrator.
    unsigned = f"a command, or {history.UNSIGNED}"

    def rows(self, kind: str) -> QuerySet[Any]:
        return super().rows(kind).filter(pgh_label=history.ENTERED)

    def events(self, rows: Sequence[Any]) -> Iterator[Event]:
        records = [history.restored(self.model, row) for row in rows]
        self._fetch_relations(records)
        for row, record in zip(rows, records, strict=True):
            yield self._event(row, Kind.ENTRY, record, contents(record, self._stated))


class Changes(_HistoryRows):
    """A history row is what was replaced. What replaced it is the next one, or else the record."""

    kinds = (Kind.CORRECTION, Kind.VOID)

    def rows(self, kind: str) -> QuerySet[Any]:
        rows = super().rows(kind)
        if not history.says_who_entered(self.model):
            rows = rows.filter(pgh_label=history.REPLACED)
        if not kind:
            return rows
        return rows.filter(self._ending) if kind == Kind.VOID else rows.exclude(self._ending)

    def events(self, rows: Sequence[Any]) -> Iterator[Event]:
        pairs = self._before_and_after(rows)
        self._fetch_relations(record for pair in pairs for record in pair)
        for row, (before, after) in zip(rows, pairs, strict=True):
            differences = history.differences(before, after)
            if _has_ended(after) and not _has_ended(before):
                was = [
                    Difference(each.label, each.after, "")
                    for each in contents(before, self._stated)
                ]
                besides = [each for each in differences if each.after and each.label != "Voided"]
                yield self._event(row, Kind.VOID, before, was + besides)
            else:
                yield self._event(row, Kind.CORRECTION, after, differences)

    @property
    def _ending(self) -> Q:
        """Nothing follows a void or a revocation, so it is an ended row's last change."""
        if hasattr(self.model, "voided"):
            return Q(voided=False, pgh_obj__voided=True, pgh_obj__version=F("version") + 1)
        if hasattr(self.model, "revoked_at"):
            return Q(revoked_at=None, pgh_obj__revoked_at__isnull=False)
        return NOTHING

    def _before_and_after(self, rows: Sequence[Any]) -> list[tuple[Model, Model]]:
        ids = {row.pgh_obj_id for row in rows}
        present = self.model._base_manager.in_bulk(ids)
        versions = defaultdict(list)
        for row in self.rows("").filter(pgh_obj__in=ids).order_by("pk"):
            versions[row.pgh_obj_id].append(row)

        def successor(row: Any) -> Any:
            later = next((each for each in versions[row.pgh_obj_id] if each.pk > row.pk), None)
            return history.restored(self.model, later) if later else present[row.pgh_obj_id]

        return [(history.restored(self.model, row), successor(row)) for row in rows]


class Log(Source):
    """An append-only table with a time. Its user, `via` and `reason` are read if it has them."""

    kinds = (Kind.STEP,)

    def __init__(self, model: Any, time: str) -> None:
        super().__init__(model, model)
        self.time = time
        self._by = next((each.name for each in _relations(model) if each.related_model is User), "")

    def done_by(self, user: User) -> Q:
        return Q((self._by, user)) if self._by else NOTHING

    def done_via(self, via: str) -> Q:
        if hasattr(self.model, "via"):
            return Q(via=via)
        return Q((f"{self._by}__isnull", False)) if self._by and via == "page" else NOTHING

    def events(self, rows: Sequence[Any]) -> Iterator[Event]:
        self._fetch_relations(rows)
        for row in rows:
            user = getattr(row, self._by, None)
            via = getattr(row, "via", "page" if user else "")
            by = str(Author(user, via)) if via else WORKER
            at, reason = getattr(row, self.time), getattr(row, "reason", "")
            event = Event(at, Kind.STEP, row, by, via, reason)
            yield _finding_step(event, row) if isinstance(row, FindingEvent) else event


@cache
def sources() -> tuple[Source, ...]:
    return tuple(source for model in apps.get_models() for source in _sources_in(model))


def _sources_in(model: Any) -> Iterator[Source]:
    if model._meta.proxy:
        return
    if hasattr(model, "pgh_event_models"):
        kept = model.pgh_event_model
        yield Entries(model, model) if history.says_who_entered(model) else Creations(model, kept)
        yield Changes(model, kept)
    elif history.is_append_only(model) and not hasattr(model, "pgh_tracked_model"):
        times = [each.name for each in model._meta.fields if isinstance(each, DateTimeField)]
        if times:
            yield Log(model, times[0])


def _relations(model: Any) -> list[Any]:
    return [each for each in model._meta.concrete_fields if each.is_relation]


def _has_ended(record: Model) -> bool:
    return bool(getattr(record, "voided", None) or getattr(record, "revoked_at", None))


def _finding_step(event: Event, row: FindingEvent) -> Event:
    said = [Difference("Text", "", row.text)] if row.text else []
    return replace(event, record=row.finding, step=row.step, reason=row.cause, differences=said)
