"""Matching rows by count, for the tables in which two equal rows are two records."""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterable, Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from facilities import history
from records.importing import report
from records.importing.answers import Ask
from records.importing.drafts import Drafts, Packed
from records.importing.keyed import differing_fields, disagreement
from records.importing.pairing import Pairing
from records.importing.rows import Job
from records.importing.undoing import NOT_UNDONE
from records.models.dated import Amount

# A row of the file with its number, or a stored entry with its primary key.
Numbered = tuple[int, Packed]
# By primary key, what stored entries said before each correction or voiding.
Earlier = Mapping[int, Sequence[Packed]]


class Matcher:
    """Tells which rows are new. It reports the others, and makes the corrections asked for."""

    def __init__(self, job: Job, drafts: Drafts, fields: Sequence[str]) -> None:
        self._job, self._drafts = job, drafts
        self._model = job.sheet.table.model
        self._is_of_amounts = issubclass(self._model, Amount)
        self._compared = [name for name in fields if name != "reference"]
        self._key, self._is_voided = drafts.getter(*self._compared), drafts.getter("voided")
        # The sender's own id, which only usage and recovery have.
        self._id = drafts.getter("reference") if self._is_of_amounts else lambda packed: ""
        self.slot = drafts.getter(*self._model.slot_fields)

    def versions(self) -> QuerySet[Any]:
        """The history rows that an old file may still match."""
        return history.replaced(self._model, NOT_UNDONE, facility=self._job.editor.facility)

    def earlier(self, versions: QuerySet[Any]) -> Earlier:
        earlier: dict[int, list[Packed]] = defaultdict(list)
        for pk, version in self._drafts.stored(versions, "pgh_obj_id"):
            earlier[pk].append(version)
        return dict(earlier)

    def merge(self, row: Numbered, entry: Numbered) -> None:
        """For a row that has the id of a stored entry."""
        (number, said), (pk, stored) = row, entry
        is_live = not self._is_voided(stored)
        if is_live and self._key(stored) == self._key(said):
            self._job.count(report.ALREADY_STORED)
        elif is_live and self._job.answers.replace_because:
            self._correct(pk, row)
        elif self._once_said(pk, said):
            self._job.tell(report.SUPERSEDED, self._drafts.unpacked(said))
        elif is_live:
            refusal = disagreement(self._drafts.unpacked(stored), self._differing(stored, said))
            self._job.blame(number, refusal)
        else:
            message = "The entry with this id was voided. Use a new id."
            self._job.blame(number, ValidationError({"reference": message}))

    def new_among(
        self,
        rows: Sequence[Numbered],
        stored: Sequence[Numbered],
        earlier: Earlier,
        ids: Container[str] = (),
    ) -> list[Numbered]:
        """Of rows with no known id. `stored` has every entry that is or was in one of their slots.

        An entry whose id is among the file's `ids` has its row already.
        """
        free = {pk: entry for pk, entry in stored if self._id(entry) not in ids}
        anonymous = [row for row in rows if not self._id(row[1])]
        unplaced = [row for row in rows if self._id(row[1])]
        unplaced += self._place_by_count(anonymous, free, earlier)
        if not unplaced:
            return []
        live = self._by_slot(each for each in stored if not self._is_voided(each[1]))
        return sorted(
            row
            for slot, alike in self._by_slot(unplaced).items()
            for row in self._settle(alike, live.get(slot, []), free)
        )

    def _place_by_count(
        self, rows: list[Numbered], free: dict[int, Packed], earlier: Earlier
    ) -> list[Numbered]:
        """Let each entry, in any version, stand for one row, and take it out of `free`.

        Returns the rows left over.
        """
        current = {pk: self._key(entry) for pk, entry in free.items() if not self._is_voided(entry)}
        offers: dict[Hashable, list[int]] = defaultdict(list)
        for pk, key in current.items():
            offers[key].append(pk)
        for pk in sorted(free.keys() & earlier.keys()):
            for key in {*map(self._key, earlier[pk])} - {current.get(pk)}:
                offers[key].append(pk)

        pairing = Pairing(offers)
        left_over = [row for row in rows if not pairing.place(self._key(row[1]))]
        outdated = sorted(pk for pk, key in pairing.holders.items() if current.get(pk) != key)
        self._job.count(report.ALREADY_STORED, len(pairing.holders) - len(outdated))
        for pk in outdated:
            now = "now" if pk in current else "voided"
            self._job.tell(report.SUPERSEDED, f"{now} {self._drafts.unpacked(free[pk])}")
        for pk in pairing.holders:
            del free[pk]
        return left_over

    def _settle(
        self, rows: list[Numbered], neighbours: list[Numbered], free: Container[int]
    ) -> list[Numbered]:
        """Decide on rows that match nothing, by what else is stored about the same thing."""
        if all(self._id(said) for _, said in rows):
            # Another id is another use.
            neighbours = [(pk, entry) for pk, entry in neighbours if not self._id(entry)]
        unclaimed = [pk for pk, _ in neighbours if pk in free]
        if not neighbours or (not unclaimed and self._are_plainly_more(rows, neighbours)):
            return rows
        if self._job.answers.replace_because:
            self._replace(unclaimed, rows)
            return rows[len(unclaimed) :]
        self._refuse(rows, [entry for _, entry in neighbours])
        return []

    def _are_plainly_more(self, rows: list[Numbered], neighbours: list[Numbered]) -> bool:
        """For amounts: whether they have ids, or only raise the count of equal entries."""
        if not self._is_of_amounts:
            return True
        keys = {self._key(entry) for _, entry in neighbours}
        return all(self._id(said) or self._key(said) in keys for _, said in rows)

    def _replace(self, stored: list[int], rows: list[Numbered]) -> None:
        """Make the stored entries about one thing what the file says."""
        for pk, row in zip(stored, rows, strict=False):
            self._correct(pk, row)
        for pk in stored[len(rows) :]:
            entry = self._model.objects.get(pk=pk)
            with self._job.blaming(rows[0][0]):
                self._job.editor.void(entry, self._job.answers.replace_because)
                self._job.tell(report.VOIDED, entry)

    def _correct(self, pk: int, row: Numbered) -> None:
        number, said = row
        entry, draft = self._model.objects.get(pk=pk), self._drafts.unpacked(said)
        for name in differing_fields(entry, draft, self._compared):
            setattr(entry, name, getattr(draft, name))
        if self._id(said):
            entry.reference = draft.reference
        with self._job.blaming(number):
            self._job.editor.correct(entry, self._job.answers.replace_because)
            self._job.tell(report.CORRECTED, entry)

    def _refuse(self, rows: list[Numbered], neighbours: list[Packed]) -> None:
        stored = "; ".join(str(self._drafts.unpacked(entry)) for entry in neighbours[:3])
        message = f"It differs from what is stored: {stored}."
        ask = Ask.REPLACE_OR_ADD if self._is_of_amounts else Ask.REPLACE
        for number, said in rows:
            differing = self._differing(neighbours[0], said) or ["quantity"]
            self._job.fault(number, self._job.sheet.table.column_for(differing[0]), message, ask)

    def _once_said(self, pk: int, said: Packed) -> bool:
        versions = self.earlier(self.versions().filter(pgh_obj_id=pk)).get(pk, ())
        return self._key(said) in map(self._key, versions)

    def _differing(self, stored: Packed, said: Packed) -> list[str]:
        unpacked = self._drafts.unpacked
        return differing_fields(unpacked(stored), unpacked(said), self._compared)

    def _by_slot(self, entries: Iterable[Numbered]) -> dict[Hashable, list[Numbered]]:
        slots: dict[Hashable, list[Numbered]] = defaultdict(list)
        for each in entries:
            slots[self.slot(each[1])].append(each)
        return slots
