"""Loading tables in which two equal rows are two records, so that rows are matched by count."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Q

from facilities import history
from facilities.editing import refuse
from facilities.models import Record
from records.importing import report
from records.importing.answers import Ask
from records.importing.keyed import differing_fields, disagreement
from records.importing.rows import Job, Row
from records.importing.undoing import NOT_UNDONE
from records.models.dated import Amount
from voc_engine.spans import hull, month_of


class Incoming(NamedTuple):
    row: Row
    entry: Any


def load_counted(
    job: Job, rows: Iterable[Row] | None = None, fields: Sequence[str] | None = None
) -> None:
    if incoming := list(_valid_rows(job, job.rows() if rows is None else rows)):
        _CountedLoad(job, incoming, fields or job.fields).run()


def _reference(entry: Record) -> str:
    """The sender's own id, which only usage and recovery have."""
    return entry.reference if isinstance(entry, Amount) else ""


def _valid_rows(job: Job, rows: Iterable[Row]) -> Iterator[Incoming]:
    rows_by_id: dict[str, int] = {}
    for row in rows:
        entry = job.sheet.table.model(**row.values)
        job.editor.stamp(entry)
        reference = _reference(entry)
        if reference and rows_by_id.setdefault(reference, row.number) != row.number:
            job.fault(row.number, "id", f"Row {rows_by_id[reference]} has the same id.")
            continue
        try:
            refuse(entry.problems())
        except ValidationError as error:
            job.blame(row, error)
        else:
            yield Incoming(row, entry)


class _CountedLoad:
    def __init__(self, job: Job, incoming: list[Incoming], fields: Sequence[str]) -> None:
        self.job = job
        self.incoming = incoming
        self.model = job.sheet.table.model
        self.is_of_amounts = issubclass(self.model, Amount)
        self.compared = [name for name in fields if name != "reference"]

        nearby = Q(facility=job.editor.facility) & self._near_the_file()
        self.earlier: dict[int, list[Record]] = defaultdict(list)
        for version in history.earlier_versions(self.model, nearby, NOT_UNDONE):
            self.earlier[version.pk].append(version)
        stored = self.model.objects.filter(nearby | Q(pk__in=list(self.earlier)))
        self.stored: list[Any] = list(stored.order_by("pk"))
        # Stored entries that a row of the file stands for.
        self.claimed: set[int] = set()
        self.new: list[Incoming] = []

    def run(self) -> None:
        unplaced = self._place_by_id([each for each in self.incoming if _reference(each.entry)])
        anonymous = [each for each in self.incoming if not _reference(each.entry)]
        if self.job.answers.add and self.is_of_amounts:
            self.new = [*unplaced, *anonymous]
        else:
            self._settle([*unplaced, *self._place_by_count(anonymous)])
        self.new.sort(key=lambda each: each.row.number)
        self.new = [each for each in self.new if self.job.may_add(*each)]
        self.job.editor.add_checked([each.entry for each in self.new])
        self.job.count(report.ADDED, len(self.new))
        if self.is_of_amounts:
            self._refuse_double_counts()
        else:
            self._refuse_misfits()

    def _near_the_file(self) -> Q:
        if not self.is_of_amounts:
            return Q()
        months = hull(month_of(day) for day in {each.entry.day for each in self.incoming})
        references = [each.entry.reference for each in self.incoming if each.entry.reference]
        return Q(day__range=months) | Q(reference__in=references)

    def _place_by_id(self, incoming: list[Incoming]) -> list[Incoming]:
        """Deal with the rows whose id is known, and return the others."""
        by_id = {entry.reference: entry for entry in self.stored if _reference(entry)}
        for row, entry in incoming:
            if stored := by_id.get(entry.reference):
                self.claimed.add(stored.pk)
                with self.job.blaming(row):
                    self.job.tell(self._merge(stored, entry), entry)
        return [each for each in incoming if each.entry.reference not in by_id]

    def _merge(self, stored: Record, entry: Record) -> str:
        differing = differing_fields(stored, entry, self.compared)
        if not differing and not stored.voided:
            return report.ALREADY_STORED
        if self.job.answers.replace_because and not stored.voided:
            self._correct(stored, entry)
            return report.CORRECTED
        if self._key(entry) in map(self._key, self.earlier[stored.pk]):
            return report.SUPERSEDED
        if stored.voided:
            raise ValidationError({"reference": "The entry with this id was voided. Use a new id."})
        raise disagreement(stored, differing)

    def _place_by_count(self, incoming: list[Incoming]) -> list[Incoming]:
        """Let each stored entry, in any version, stand for one row. Return the rows left over."""
        free = [entry for entry in self.stored if entry.pk not in self.claimed]
        current = {entry.pk: self._key(entry) for entry in free if not entry.voided}
        offers: dict[Hashable, list[int]] = defaultdict(list)
        for pk, key in current.items():
            offers[key].append(pk)
        for entry in free:
            for key in {*map(self._key, self.earlier.get(entry.pk, ()))} - {current.get(entry.pk)}:
                offers[key].append(entry.pk)

        matching = _Matching(offers)
        left_over = [each for each in incoming if not matching.place(self._key(each.entry))]
        self.claimed.update(matching.holders)
        for entry in free:
            if entry.pk in matching.holders:
                is_current = current.get(entry.pk) == matching.holders[entry.pk]
                now = "voided" if entry.voided else "now"
                outcome = report.ALREADY_STORED if is_current else report.SUPERSEDED
                self.job.tell(outcome, "" if is_current else f"{now} {entry}")
        return left_over

    def _settle(self, unplaced: list[Incoming]) -> None:
        """Decide on rows that match nothing, by what else is stored about the same thing."""
        live = _by_slot(entry for entry in self.stored if not entry.voided)
        rows_in: dict[Hashable, list[Incoming]] = defaultdict(list)
        for each in unplaced:
            rows_in[each.entry.slot].append(each)

        for slot, rows in rows_in.items():
            neighbours = live.get(slot, [])
            if all(_reference(each.entry) for each in rows):
                # Another id is another use.
                neighbours = [entry for entry in neighbours if not _reference(entry)]
            unclaimed = [entry for entry in neighbours if entry.pk not in self.claimed]
            if not neighbours or (not unclaimed and self._are_plainly_more(rows, neighbours)):
                self.new += rows
            elif self.job.answers.replace_because:
                self._replace(unclaimed, rows)
            else:
                self._refuse(neighbours, rows)

    def _are_plainly_more(self, rows: list[Incoming], neighbours: list[Record]) -> bool:
        """For amounts: whether they have ids, or only raise the count of equal entries."""
        if not self.is_of_amounts:
            return True
        keys = set(map(self._key, neighbours))
        return all(_reference(each.entry) or self._key(each.entry) in keys for each in rows)

    def _replace(self, stored: list[Record], rows: list[Incoming]) -> None:
        """Make the stored entries about one thing what the file says."""
        for entry, each in zip(stored, rows, strict=False):
            with self.job.blaming(each.row):
                if isinstance(entry, Amount):
                    entry.reference = each.entry.reference or entry.reference
                self._correct(entry, each.entry)
                self.job.tell(report.CORRECTED, entry)
        self.new += rows[len(stored) :]
        for entry in stored[len(rows) :]:
            with self.job.blaming(rows[0].row):
                self.job.editor.void(entry, self.job.answers.replace_because)
                self.job.tell(report.VOIDED, entry)

    def _correct(self, stored: Record, entry: Record) -> None:
        for name in differing_fields(stored, entry, self.compared):
            setattr(stored, name, getattr(entry, name))
        self.job.editor.correct(stored, self.job.answers.replace_because)

    def _refuse(self, neighbours: list[Record], rows: list[Incoming]) -> None:
        stored = "; ".join(map(str, neighbours[:3]))
        message = f"It differs from what is stored: {stored}."
        ask = Ask.REPLACE_OR_ADD if self.is_of_amounts else Ask.REPLACE
        for each in rows:
            differing = differing_fields(neighbours[0], each.entry, self.compared) or ["quantity"]
            column = self.job.sheet.table.column_for(differing[0])
            self.job.fault(each.row.number, column, message, ask)

    def _refuse_misfits(self) -> None:
        reported = set()
        for row, entry in self.new:
            problems = [each for each in entry.problems_together() if each not in reported]
            reported.update(problems)
            with self.job.blaming(row):
                refuse(problems)

    def _refuse_double_counts(self) -> None:
        entries = [*(each for each in self.stored if not each.voided), *(e for _, e in self.new)]
        kept_as = Counter((entry.month_slot, entry.is_month_total) for entry in entries)
        for row, entry in self.new:
            if kept_as[entry.month_slot, not entry.is_month_total]:
                self.job.fault(row.number, "date", entry.double_count().message)

    def _key(self, entry: Record) -> Hashable:
        return tuple(map(entry.meaning_of, self.compared))


def _by_slot(entries: Iterable[Record]) -> dict[Hashable, list[Record]]:
    slots: dict[Hashable, list[Record]] = defaultdict(list)
    for entry in entries:
        slots[entry.slot].append(entry)
    return slots


class _Matching:
    """Gives each row a stored entry of its own, moving earlier rows over where that makes room.

    With 5 corrected to 7 and 7 corrected to 9, a file with 7 and 5 needs both entries.
    """

    def __init__(self, offers: dict[Hashable, list[int]]) -> None:
        self._offers = offers
        self.holders: dict[int, Hashable] = {}

    def place(self, key: Hashable, tried: frozenset[Hashable] = frozenset()) -> bool:
        offered: Sequence[int] = self._offers.get(key, ())
        tried |= {key}
        pk = next((pk for pk in offered if pk not in self.holders), None)
        if pk is None:
            movable = (pk for pk in offered if self.holders[pk] not in tried)
            pk = next((pk for pk in movable if self.place(self.holders[pk], tried)), None)
        if pk is not None:
            self.holders[pk] = key
        return pk is not None
