"""Knowing a row that has been sent before: a reading by device and time, an amount by its id."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError

from facilities import history
from facilities.models import Facility, Record
from records.importing.keyed import differing_fields
from records.importing.undoing import NOT_UNDONE
from records.models import Temperature
from records.models.dated import Amount

Mark = tuple[object, ...]


class Outcome(StrEnum):
    ADDED = "added"
    ALREADY_STORED = "already-stored"
    # It was stored, and has been corrected or voided since. Sending it again revives nothing.
    SUPERSEDED = "superseded"


class Stored(NamedTuple):
    record: Record
    outcome: Outcome


def _known_by(model: Any) -> tuple[str, ...]:
    if model is Temperature:
        return Temperature.identity
    return ("reference",) if issubclass(model, Amount) else ()


class Received:
    """What is stored under the marks of some incoming rows, in every version."""

    def __init__(self, model: Any, facility: Facility, incoming: Sequence[Record]) -> None:
        self._fields = _known_by(model)
        self._live: dict[Mark, Record] = {}
        self._past: dict[Mark, list[Record]] = defaultdict(list)
        if marks := [mark for mark in map(self._mark, incoming) if mark]:
            scope = {
                f"{name}__in": {mark[place] for mark in marks}
                for place, name in enumerate(self._fields)
            }
            for record in model.objects.of(facility).live().filter(**scope):
                self.remember(record)
            for version in history.earlier_versions(model, NOT_UNDONE, facility=facility, **scope):
                self._past[self._mark(version)].append(version)
        self._stored_before = set(self._live)

    def remember(self, record: Record) -> None:
        if mark := self._mark(record):
            self._live[mark] = record

    def match(self, record: Record, sent: Iterable[str]) -> Stored | None:
        """The row that `record` repeats in the fields sent. One that differs is refused."""
        mark = self._mark(record)
        compared = [name for name in sent if name != "logged_as"]
        current = self._live.get(mark)
        differing = differing_fields(current, record, compared) if current else []
        if current and not differing:
            return Stored(current, Outcome.ALREADY_STORED)
        for version in self._past[mark]:
            if not differing_fields(version, record, compared):
                return Stored(version, Outcome.SUPERSEDED)
        if current:
            what = "id" if isinstance(record, Amount) else "device and time"
            is_stored = mark in self._stored_before
            other = f"The row with the key {current.pk}" if is_stored else "An earlier row"
            message = f"{other} has the same {what}, and differs in this. Nothing is overwritten."
            raise ValidationError({differing[0]: message})
        return None

    def _mark(self, record: Record) -> Mark:
        mark = tuple(map(record.serializable_value, self._fields))
        return mark if all(mark) else ()
