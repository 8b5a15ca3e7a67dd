"""Loading record sets: all or nothing, and nothing twice."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from django.core.exceptions import ValidationError
from django.db import transaction

from facilities.editing import Author, Editor, editing
from facilities.locks import Lock, hold_until_commit
from facilities.models import Facility
from records.importing import tables
from records.importing.amounts import load_amounts
from records.importing.answers import Answers
from records.importing.codes import Codes
from records.importing.counted import load_counted
from records.importing.grouped import load_mixes, load_supplies
from records.importing.keyed import Stored, load_keyed, merge
from records.importing.reading.heading_rows import find_top
from records.importing.reading.layout import Layout
from records.importing.reading.reader import Reader
from records.importing.readings import load_readings
from records.importing.report import Fault, RefusedError, Report
from records.importing.rows import Job, Row
from records.importing.sheets import Sheet
from records.importing.sources import open_record_set


def _load_own_facility(job: Job) -> None:
    for row in job.rows():
        if row.values["code"].lower() == job.editor.facility.code.lower():
            _merge_facility(job, row)
        else:
            job.fault(row.number, "code", f"This facility is {job.editor.facility.code}.")


def _merge_facility(job: Job, row: Row) -> None:
    facility = job.editor.facility
    stored = Stored(Facility, Facility.identity, id=facility.pk or 0)
    with job.blaming(row.number, row.values["code"]):
        record = Facility(**row.values) if facility.pk else facility
        job.count(merge(job, stored, record, job.fields))


LOADERS: dict[str, Callable[[Job], None]] = {
    tables.FACILITY.name: _load_own_facility,
    tables.MIXES.name: load_mixes,
    tables.SUPPLIES.name: load_supplies,
    tables.USAGE.name: load_amounts,
    tables.RECOVERY.name: load_amounts,
    tables.TEMPERATURES.name: load_readings,
}


def load_sheet(job: Job) -> None:
    table = job.sheet.table
    usual = load_keyed if table.model.identity else load_counted
    LOADERS.get(table.name, usual)(job)
    job.codes.forget(table.model)
    try:
        job.editor.check_together()
    except ValidationError as error:
        job.report.faults += (Fault(job.sheet.name, message) for message in error.messages)


def load(
    paths: Sequence[Path],
    author: Author,
    answers: Answers | None = None,
    progress: Callable[[str, float], None] = lambda file, share: None,
) -> tuple[list[Facility], Report]:
    """Store the record sets, or raise `RefusedError` with every fault and store nothing.

    The results are left marked stale, for the caller to bring up to date.
    """
    report = Report()
    facilities: dict[int, Facility] = {}
    with transaction.atomic():
        # One load at a time: two could deadlock, or both create the same facility.
        hold_until_commit(Lock.LOADING)
        for path in paths:
            try:
                facility = _SetLoad(path, author, answers or Answers(), report, progress).run()
                facilities[facility.pk] = facility
            except RefusedError as error:
                report.faults += error.faults
        if report.faults:
            raise RefusedError(*in_file_order(report.faults))
    return list(facilities.values()), report


class _SetLoad:
    def __init__(
        self,
        path: Path,
        author: Author,
        answers: Answers,
        report: Report,
        progress: Callable[[str, float], None],
    ) -> None:
        self.author, self.answers, self.report, self.progress = author, answers, report, progress
        self.layouts: dict[str, Layout] = {}
        self.unopened: dict[str, RefusedError] = {}
        for name, open_grid in open_record_set(path, answers, report).items():
            table = tables.TABLES[name]
            try:
                self.layouts[name] = Layout(find_top(open_grid(), table, answers), table, answers)
            except RefusedError as error:
                self.unopened[name] = error

    def run(self) -> Facility:
        facility = self._load_facility()
        codes = Codes(facility, self.answers.matches)
        with editing(facility, self.author, wake=False) as editor:
            for name, table in tables.TABLES.items():
                if table is tables.FACILITY or name not in {*self.layouts, *self.unopened}:
                    continue
                try:
                    load_sheet(self._job(self._sheet(name, codes), editor, codes))
                except RefusedError as error:
                    self.report.faults += error.faults
                    codes.mark_unread(table.model)
        return facility

    def _sheet(self, name: str, codes: Codes) -> Sheet:
        if name in self.unopened:
            raise self.unopened[name]
        layout = self.layouts[name]
        reader = Reader(layout, codes, self.answers, self.report, list(self.layouts.values()))
        return reader.sheet(partial(self.progress, layout.grid.name))

    def _job(self, sheet: Sheet, editor: Editor, codes: Codes) -> Job:
        return Job(sheet, editor, codes, self.answers, self.report)

    def _load_facility(self) -> Facility:
        """The stored facility, once the sheet's one row is merged into it."""
        draft = Facility(timezone="UTC")
        faults_before = len(self.report.faults)
        sheet = self._sheet(tables.FACILITY.name, Codes(draft))
        rows = list(self._job(sheet, Editor(draft, self.author), Codes(draft)).rows())
        if len(self.report.faults) > faults_before:
            raise RefusedError
        if len(rows) != 1:
            raise RefusedError(Fault(sheet.name, f"It must have one row, and has {len(rows)}."))

        code = rows[0].values["code"]
        facility = Facility.objects.filter(code__iexact=code).first() or Facility(**rows[0].values)
        with editing(facility, self.author, wake=False) as editor:
            _merge_facility(self._job(sheet, editor, Codes(facility)), rows[0])
        if facility.pk is None:
            raise RefusedError
        facility.refresh_from_db()
        return facility


def in_file_order(faults: Sequence[Fault]) -> list[Fault]:
    files = {file: order for order, file in enumerate(dict.fromkeys(each.file for each in faults))}
    return sorted(dict.fromkeys(faults), key=lambda fault: (files[fault.file], fault.row or 0))
