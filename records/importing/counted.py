"""Loading usage, where two equal rows are two uses, so rows are matched by count."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import Q

from facilities import history
from facilities.editing import refuse
from records.importing import report
from records.importing.keyed import REPLACE_HINT, differing_fields, disagreement
from records.importing.rows import Job, Row
from records.models import Usage
from voc_engine.spans import hull, month_of


class Incoming(NamedTuple):
    row: Row
    entry: Usage


def load_counted(job: Job) -> None:
    if incoming := list(_valid_rows(job)):
        _CountedLoad(job, incoming).run()


def _valid_rows(job: Job) -> Iterable[Incoming]:
    rows_by_id: dict[str, int] = {}
    for row in job.rows():
        entry = job.sheet.table.model(**row.values)
        job.editor.stamp(entry)
        if entry.reference and rows_by_id.setdefault(entry.reference, row.number) != row.number:
            job.fault(row.number, "id", f"Row {rows_by_id[entry.reference]} has the same id.")
            continue
        with job.blaming(row):
            refuse(entry.problems())
            yield Incoming(row, entry)


class _CountedLoad:
    def __init__(self, job: Job, incoming: list[Incoming]) -> None:
        self.job = job
        self.incoming = incoming
        self.model = job.sheet.table.model
        self.compared = [name for name in job.fields if name != "reference"]
        self.months = hull(month_of(day) for day in {each.entry.day for each in incoming})

        references = [each.entry.reference for each in incoming if each.entry.reference]
        nearby = Q(day__range=self.months) | Q(reference__in=references)
        facility = job.editor.facility
        self.earlier: dict[int, list[Usage]] = defaultdict(list)
        for version in history.earlier_versions(self.model, nearby, facility=facility):
            self.earlier[version.pk].append(version)
        stored = self.model.objects.of(facility).filter(nearby | Q(pk__in=list(self.earlier)))
        self.stored: list[Usage] = list(stored.order_by("pk"))
        # Stored entries that a row of the file stands for.
        self.claimed: set[int] = set()
        self.new: list[Incoming] = []

    def run(self) -> None:
        unplaced = self._place_by_id([each for each in self.incoming if each.entry.reference])
        anonymous = [each for each in self.incoming if not each.entry.reference]
        if self.job.options.add:
            self.new = [*unplaced, *anonymous]
        else:
            self._settle([*unplaced, *self._place_by_count(anonymous)])
        self._refuse_double_counts()
        self.new.sort(key=lambda each: each.row.number)
        self.job.editor.add_checked([each.entry for each in self.new])
        self.job.count(report.ADDED, len(self.new))

    def _place_by_id(self, incoming: list[Incoming]) -> list[Incoming]:
        """Deal with the rows whose id is known, and return the others."""
        by_id = {entry.reference: entry for entry in self.stored if entry.reference}
        for row, entry in incoming:
            if stored := by_id.get(entry.reference):
                self.claimed.add(stored.pk)
                with self.job.blaming(row):
                    self.job.count(self._merge(stored, entry))
        return [each for each in incoming if each.entry.reference not in by_id]

    def _merge(self, stored: Usage, entry: Usage) -> str:
        differing = differing_fields(stored, entry, self.compared)
        if not differing and not stored.voided:
            return report.ALREADY_STORED
        if self.job.options.replace_because and not stored.voided:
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
        unchanged = sum(current.get(pk) == key for pk, key in matching.holders.items())
        self.job.count(report.ALREADY_STORED, unchanged)
        self.job.count(report.SUPERSEDED, len(matching.holders) - unchanged)
        return left_over

    def _settle(self, unplaced: list[Incoming]) -> None:
        """Decide on rows that match nothing, by what else their operation, day and material has."""
        live = _by_slot(entry for entry in self.stored if not entry.voided)
        rows_in: dict[Hashable, list[Incoming]] = defaultdict(list)
        for each in unplaced:
            rows_in[each.entry.slot].append(each)

        for slot, rows in rows_in.items():
            neighbours = live.get(slot, [])
            if all(each.entry.reference for each in rows):
                # Another id is another use.
                neighbours = [entry for entry in neighbours if not entry.reference]
            unclaimed = [entry for entry in neighbours if entry.pk not in self.claimed]
            if not neighbours or (not unclaimed and self._are_plainly_more(rows, neighbours)):
                self.new += rows
            elif self.job.options.replace_because:
                self._replace(unclaimed, rows)
            else:
                self._refuse(neighbours, rows)

    def _are_plainly_more(self, rows: list[Incoming], neighbours: list[Usage]) -> bool:
        """Whether they have ids of their own, or only raise the count of equal entries."""
        keys = set(map(self._key, neighbours))
        return all(each.entry.reference or self._key(each.entry) in keys for each in rows)

    def _replace(self, stored: list[Usage], rows: list[Incoming]) -> None:
        """Make the stored entries of one operation, day and material what the file says."""
        for entry, each in zip(stored, rows, strict=False):
            with self.job.blaming(each.row):
                entry.reference = each.entry.reference or entry.reference
                self._correct(entry, each.entry)
                self.job.count(report.CORRECTED)
        self.new += rows[len(stored) :]
        for entry in stored[len(rows) :]:
            self.job.editor.void(entry, self.job.options.replace_because)
            self.job.count(report.VOIDED)

    def _correct(self, stored: Usage, entry: Usage) -> None:
        for name in differing_fields(stored, entry, self.compared):
            setattr(stored, name, getattr(entry, name))
        self.job.editor.correct(stored, self.job.options.replace_because)

    def _refuse(self, neighbours: list[Usage], rows: list[Incoming]) -> None:
        stored = "; ".join(map(str, neighbours[:3]))
        message = (
            f"Other entries are stored for this date: {stored}. {REPLACE_HINT} "
            "To take the file's rows as further uses, load it with --add."
        )
        for each in rows:
            self.job.fault(each.row.number, "quantity", message)

    def _refuse_double_counts(self) -> None:
        entries = [*(each for each in self.stored if not each.voided), *(e for _, e in self.new)]
        kept_as = Counter((entry.month_slot, entry.is_month_total) for entry in entries)
        for row, entry in self.new:
            if kept_as[entry.month_slot, not entry.is_month_total]:
                self.job.fault(row.number, "date", entry.double_count().message)

    def _key(self, entry: Usage) -> Hashable:
        return tuple(map(entry.meaning_of, self.compared))


def _by_slot(entries: Iterable[Usage]) -> dict[Hashable, list[Usage]]:
    slots: dict[Hashable, list[Usage]] = defaultdict(list)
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
