"""The one way in which records are written, whether from a page or from a file.

An `Editor` validates each row, writes it, and marks the results that it reaches as stale, all in
one transaction. A facility has one editor at a time. That keeps checks across rows sound, and it
means that a new analysis sees all the usage that it restates.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from operator import itemgetter
from typing import Any, TypeVar

import pghistory
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.template.defaultfilters import pluralize

from facilities import bulk, history
from facilities.jobs import wake_worker
from facilities.locks import Lock, hold_until_commit
from facilities.models import Dated, Facility, Record, StaleMark, User, Versioned
from facilities.models.base import Problem, Reach
from voc_engine.spans import ALL_TIME, Span, hull, merged

R = TypeVar("R", bound=Record)

REFRESH_TASK = "compliance.refresh"
# Beyond this many separate spans, one that holds them all is less work for the worker.
MOST_SPANS = 20
BATCH = 5000


@dataclass(frozen=True)
class Author:
    user: User | None
    # "page", or the name of the command.
    via: str

    def __str__(self) -> str:
        return str(self.user) if self.user else f"the {self.via} command"

    def signing(self, reason: str) -> Any:
        """A context in which the history triggers record this author and reason."""
        user_id = self.user.pk if self.user else None
        return pghistory.context(user=user_id, by=str(self), via=self.via, reason=reason)


class ChangedMeanwhileError(Exception):
    """Someone else changed the row after this author opened it."""

    def __init__(self, current: Versioned) -> None:
        self.current = current


class Editor:
    def __init__(self, facility: Facility, author: Author) -> None:
        self.facility = facility
        self.author = author
        self._reaches: set[Reach] = set()
        self._causes: list[str] = []
        self._written: list[Versioned] = []
        facility.forget_closed_months()

    def add(self, record: Versioned) -> None:
        self.stamp(record)
        validate(record)
        record.save()
        self._written.append(record)
        self._note(f"{_named(record)} was entered by {self.author}.", record.reach())

    def add_checked(self, records: Sequence[R]) -> None:
        """Store many rows of one table at once. The caller has stamped and validated them."""
        if records:
            with self.adding(type(records[0])) as new:
                for record in records:
                    new.add(record)

    @contextmanager
    def adding(self, model: type[Record]) -> Iterator[bulk.Copier]:
        """Like `add_checked`, for more rows than could be held at once."""
        place_of = itemgetter(*model.reach_columns) if model.reach_columns else None
        places = set()

        def note_reach(record: Record) -> None:
            if place_of:
                if (place := place_of(record.__dict__)) in places:
                    return
                places.add(place)
            self._reaches.update(record.reach())

        with bulk.copying(model, note_reach) as copier:
            yield copier
        if copier.count:
            plural = model._meta.verbose_name_plural
            self._note(f"{copier.count} {plural} came from {self.author}.", [])

    def correct(self, record: Versioned, reason: str, seen_version: int | None = None) -> bool:
        """Store the changes made to `record`, and say whether there were any."""
        stored = self._stored(record, seen_version)
        validate(record)
        changed = {field.name for field in history.changed_fields(stored, record)}
        if changed:
            refuse(self._locked_changes(stored, record, changed))
            feeds_results = bool(changed - record.descriptive)
            before = list(stored.reach()) if feeds_results else []
            self._update(record, changed, reason)
            self._written += [stored, record]
            cause = f"{_named(stored)} was corrected by {self.author}: {reason}"
            self._note(cause, [*before, *record.reach()] if feeds_results else [])
        return bool(changed)

    def void(self, record: Record, reason: str, seen_version: int | None = None) -> None:
        stored = self._stored(record, seen_version)
        refuse(self._locked_changes(stored, stored, {"voided"}))
        reaches = list(stored.reach())
        record.voided = True
        self._update(record, {"voided"}, reason)
        self._written.append(stored)
        self._note(f"{_named(stored)} was voided by {self.author}: {reason}", reaches)

    def void_all(self, rows: QuerySet[R], reason: str, **cleared: object) -> None:
        """Void many rows of one table at once, and set the fields of `cleared` with it."""
        checks_fellows = rows.model.problems_together is not Versioned.problems_together
        for record in rows.iterator(BATCH):
            record.facility = self.facility
            refuse(self._locked_changes(record, record, {"voided"}))
            self._reaches.update(record.reach())
            if checks_fellows:
                self._written.append(record)
        with self.author.signing(reason):
            count = rows.update(voided=True, **cleared)
        plural = rows.model._meta.verbose_name_plural
        self._note(f"{count} {plural} were voided by {self.author}: {reason}", [])

    def stamp(self, record: Versioned) -> None:
        record.entered_by, record.entered_via = self.author.user, self.author.via
        if isinstance(record, Record):
            record.facility = self.facility

    def check_together(self) -> None:
        written, self._written = self._written, []
        refuse(dict.fromkeys(each for record in written for each in record.problems_together()))

    def mark_stale(self) -> bool:
        """Leave the worker its marks, and say whether there was anything to mark."""
        if not self._causes:
            return False
        more = len(self._causes) - 1
        others = f" With it came {more} other change{pluralize(more)}." if more else ""
        cause = self._causes[-1] + others
        mark = partial(StaleMark, facility=self.facility, cause=cause)

        spans: dict[Reach, list[Span]] = defaultdict(list)
        for reach in self._reaches:
            spans[reach._replace(span=ALL_TIME)].append(reach.span)
        marks = [
            mark(
                operation_id=of.operation_id,
                requirement_id=of.requirement_id,
                device_id=of.device_id,
                first_day=first,
                last_day=last,
            )
            for of, runs in spans.items()
            for first, last in _few(merged(runs))
        ]
        StaleMark.objects.bulk_create(marks or [mark()])
        return True

    def _stored(self, record: Versioned, seen_version: int | None) -> Versioned:
        stored = type(record)._default_manager.get(pk=record.pk)
        if isinstance(stored, Record) and stored.voided:
            raise ValidationError("This record has been voided, and cannot be changed.")
        if stored.version != (record.version if seen_version is None else seen_version):
            raise ChangedMeanwhileError(stored)
        return stored

    def _locked_changes(
        self, stored: Versioned, record: Versioned, changed: set[str]
    ) -> Iterator[Problem]:
        """Only its dates may change, and only so that its days in closed months stay the same."""
        if isinstance(stored, Dated) and isinstance(record, Dated):
            closed = self.facility.closed_months
            before, after = stored.closed_parts(closed), record.closed_parts(closed)
            for month in before | after:
                if changed - set(record.dated_by) or before.get(month) != after.get(month):
                    yield record.locked_by(month)

    def _update(self, record: Versioned, fields: set[str], reason: str) -> None:
        if not reason.strip():
            raise ValidationError({"reason": "Give a reason for the change."})
        with self.author.signing(reason):
            record.save(update_fields=fields)
        record.refresh_from_db(fields=["version"])

    def _note(self, cause: str, reaches: Iterable[Reach]) -> None:
        self._causes.append(cause)
        self._reaches.update(reaches)


@contextmanager
def editing(facility: Facility, author: Author, *, wake: bool = True) -> Iterator[Editor]:
    """Edit a facility's records, all or nothing. A new facility is the editor's first `add`.

    A caller that brings the results up to date itself passes `wake=False`.
    """
    with transaction.atomic():
        hold_until_commit(Lock.EDITING, facility.pk or 0)
        editor = Editor(facility, author)
        yield editor
        editor.check_together()
        if editor.mark_stale() and wake:
            transaction.on_commit(partial(wake_worker, REFRESH_TASK, facility.pk))


def validate(record: Versioned) -> None:
    validate_alone(record)
    refuse(record.clashes())


def validate_alone(record: Versioned) -> None:
    """Everything that can be checked without a query for each row."""
    fields = history.content_fields(type(record))
    relations = [field for field in fields if field.is_relation]
    record.clean_fields(exclude=history.BOOKKEEPING | {field.name for field in relations})
    refuse(problem for field in relations for problem in _relation_problems(record, field))
    refuse(record.problems())
    if record.pk is None:
        refuse(month_problems(record))


def month_problems(new: Versioned) -> list[Problem]:
    """The closed months that a stamped row would enter. Only for a row that is to be added."""
    if isinstance(new, Dated) and (closed := new.facility.closed_months):
        return [new.locked_by(month) for month in new.closed_parts(closed)]
    return []


def refuse(problems: Iterable[Problem]) -> None:
    messages: dict[str, list[str]] = defaultdict(list)
    for field, message in problems:
        messages[field].append(message)
    if messages:
        raise ValidationError(dict(messages))


def _relation_problems(record: Versioned, field: Any) -> Iterator[Problem]:
    if getattr(record, field.attname) is None:
        if not field.null:
            yield Problem(field.name, "This field is required.")
        return
    target = getattr(record, field.name)
    if isinstance(target, Record) and isinstance(record, Record):
        if target.facility_id != record.facility_id:
            yield Problem(field.name, "This belongs to another facility.")
        elif target.voided:
            yield Problem(field.name, "This has been voided.")


def _named(record: Versioned) -> str:
    return f"The {record._meta.verbose_name} “{record}”"


def _few(spans: list[Span]) -> list[Span]:
    return spans if len(spans) <= MOST_SPANS else [hull(spans)]
