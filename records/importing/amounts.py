"""Loading usage and recovery, of which a file can hold millions.

A row of a day with nothing stored is new, and is stored as the file is read. The others wait until
it has been read to its end, since rows are matched by count and may come in any order.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from operator import itemgetter
from typing import Any

from facilities.bulk import Copier
from records.importing import report
from records.importing.batches import Among, batches
from records.importing.double_counts import DoubleCounts
from records.importing.drafts import Drafts
from records.importing.matching import Earlier, Matcher, Numbered
from records.importing.rows import Job
from records.importing.waiting import Waiting

# A row's number, and its record.
Drafted = tuple[int, Any]


def load_amounts(job: Job) -> None:
    model = job.sheet.table.model
    double_counts = DoubleCounts(job)
    with job.editor.adding(model) as new:
        _AmountsLoad(job, new, double_counts).run()
    job.count(report.ADDED, new.count)
    double_counts.refuse()


def _checking_once(job: Job) -> Callable[[int, Any], bool]:
    """Like `job.is_valid`, but passes a row whose every group of values was in a valid row."""
    if not (groups := job.sheet.table.model.rule_groups):
        return job.is_valid
    first_of, second_of = (itemgetter(*group) for group in groups)
    firsts, seconds = set(), set()

    def is_valid(number: int, record: Any) -> bool:
        first, second = first_of(record.__dict__), second_of(record.__dict__)
        if first not in firsts or second not in seconds:
            if not job.is_valid(number, record):
                return False
            firsts.add(first)
            seconds.add(second)
        return True

    return is_valid


class _AmountsLoad:
    def __init__(self, job: Job, new: Copier, double_counts: DoubleCounts) -> None:
        self._job, self._new, self._double_counts = job, new, double_counts
        self._drafts = Drafts(job.sheet.table.model, job.editor)
        self._matcher = Matcher(job, self._drafts, job.fields)
        self._stored = job.sheet.table.model.objects.of(job.editor.facility).order_by()
        self._with_ids = self._stored.exclude(reference="")
        self._rows_by_id: dict[str, int] = {}

    def run(self) -> None:
        rows, answers = self._valid_rows(), self._job.answers
        meets_ids = "id" in self._job.sheet.headings and self._with_ids.exists()
        # A correction by id can move an entry to any day.
        is_every_day_taken = meets_ids and answers.replace_because
        taken_days = {
            day
            for entries in (self._stored.live(), self._matcher.versions())
            for day in entries.order_by().values_list("day", flat=True).distinct()
        }
        waiting = Waiting()
        for number, record in self._without_known_ids(rows) if meets_ids else rows:
            if not answers.add and (is_every_day_taken or record.day in taken_days):
                waiting.add(record.day, (number, self._drafts.packed(record)))
            else:
                self._add(number, record)
        if waiting.days:
            self._match(waiting)

    def _valid_rows(self) -> Iterator[Drafted]:
        is_valid = _checking_once(self._job)
        for number, values in self._job.rows():
            record = self._drafts.of(values)
            first = record.reference and self._rows_by_id.setdefault(record.reference, number)
            if first and first != number:
                self._job.fault(number, "id", f"Row {first} has the same id.")
            elif is_valid(number, record):
                yield number, record

    def _without_known_ids(self, rows: Iterable[Drafted]) -> Iterator[Drafted]:
        """Deal with the rows whose id is stored, and pass the others on."""
        id_of = self._drafts.getter("reference")
        for batch in batches(rows):
            named = self._with_ids.filter(Among("reference", {r.reference for _, r in batch}))
            known = {id_of(entry): (pk, entry) for pk, entry in self._drafts.stored(named)}
            for number, record in batch:
                if record.reference in known:
                    row = number, self._drafts.packed(record)
                    self._matcher.merge(row, known[record.reference])
            yield from (each for each in batch if each[1].reference not in known)
            self._new.send()

    def _match(self, waiting: Waiting) -> None:
        """Some days at a time. Only an entry that was moved ties one slot's rows to another's."""
        slot = self._matcher.slot
        earlier = self._matcher.earlier(self._matcher.versions().filter(Among("day", waiting.days)))
        revised = dict(self._drafts.stored(self._stored.filter(Among("id", earlier))))
        slots_had = ({*map(slot, earlier[pk]), slot(entry)} for pk, entry in revised.items())
        tied = {each for slots in slots_had if len(slots) > 1 for each in slots}

        last: list[Numbered] = []
        for rows in waiting.batches():
            last += (row for row in rows if slot(row[1]) in tied)
            self._match_rows([row for row in rows if slot(row[1]) not in tied], revised, earlier)
        self._match_rows(sorted(last), revised, earlier)

    def _match_rows(self, rows: list[Numbered], revised: dict[int, Any], earlier: Earlier) -> None:
        slot, day = self._matcher.slot, self._drafts.getter("day")
        slots: set[Hashable] = {slot(said) for _, said in rows}
        same_days = self._stored.live().filter(day__in={day(said) for _, said in rows})
        stored = {pk: entry for pk, entry in self._drafts.stored(same_days) if slot(entry) in slots}
        for pk, versions in earlier.items():
            if not slots.isdisjoint(map(slot, versions)):
                stored[pk] = revised[pk]
        new = self._matcher.new_among(rows, sorted(stored.items()), earlier, self._rows_by_id)
        for number, said in new:
            self._add(number, self._drafts.unpacked(said))
        self._new.send()

    def _add(self, number: int, record: Any) -> None:
        if self._job.may_add(number, record):
            self._new.add(record)
            self._double_counts.watch(number, record)
