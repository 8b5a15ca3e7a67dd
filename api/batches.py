"""Storing a request's new rows. Those that come by the thousand go in one statement."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db.models import Max
from django.db.models.functions import TruncMonth

from facilities.editing import Editor, refuse, validate_alone
from facilities.models import Record
from facilities.models.base import Problem
from records.models import Temperature, Usage
from voc_engine.spans import month_of


class Batch:
    """Rows of one table, stored one by one."""

    def __init__(self, editor: Editor) -> None:
        self._editor = editor

    def add(self, record: Any) -> None:
        self._editor.add(record)

    def finish(self) -> None:
        """After this, each row has its key."""


class _Together(Batch):
    """Enough for readings: `Received` has seen to it that none takes another's place."""

    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._checked: list[Any] = []

    def add(self, record: Any) -> None:
        validate_alone(record)
        refuse(self._clashes(record))
        self._checked.append(record)

    def finish(self) -> None:
        if not self._checked:
            return
        rows = type(self._checked[0]).objects
        latest = rows.aggregate(key=Max("pk"))["key"] or 0
        self._editor.add_checked(self._checked)
        # That gives no keys back. They rise in order, and the facility has no other editor.
        added = rows.of(self._editor.facility).filter(pk__gt=latest).order_by("pk")
        for record, key in zip(self._checked, added.values_list("pk", flat=True), strict=True):
            record.pk = key

    def _clashes(self, record: Any) -> Iterator[Problem]:
        yield from ()


class _UsageTogether(_Together):
    """What `Amount.clashes` asks for each row is fetched here for all of them."""

    def __init__(self, editor: Editor, incoming: Sequence[Any]) -> None:
        super().__init__(editor)
        stored = Usage.objects.of(editor.facility).order_by()
        references = {each.reference for each in incoming} - {""}
        taken = stored.filter(reference__in=references).exclude(reference="")
        self._taken = set(taken.values_list("reference", flat=True))

        # A month total's rivals are on any day of its month. A day's is on the first.
        totalled = {each.day for each in incoming if each.is_month_total}
        rivals = stored.filter(
            is_month_total=True, day__in={each.day.replace(day=1) for each in incoming}
        )
        rivals |= stored.filter(day__in=[day for it in totalled for day in month_of(it).days()])
        kinds = rivals.live().values_list(*Usage.of_what, TruncMonth("day"), "is_month_total")
        self._kept = {(kind[:-1], kind[-1]) for kind in kinds.distinct()}

    def _clashes(self, record: Any) -> Iterator[Problem]:
        if record.reference in self._taken and (problems := list(record.clashes())):
            yield from problems
        elif (record.month_slot, not record.is_month_total) in self._kept:
            yield record.double_count()
        else:
            self._kept.add((record.month_slot, record.is_month_total))


def batch_for(editor: Editor, incoming: Sequence[Record]) -> Batch:
    if incoming and isinstance(incoming[0], Temperature):
        return _Together(editor)
    # By itself, an entry is named in the history of the findings that it causes.
    if incoming[1:] and isinstance(incoming[0], Usage):
        return _UsageTogether(editor, incoming)
    return Batch(editor)
