"""Loading record sets: all or nothing, and nothing twice."""

from collections.abc import Callable, Sequence
from pathlib import Path

from django.core.exceptions import ValidationError
from django.db import transaction

from facilities.editing import Author, Editor, editing
from facilities.locks import Lock, hold_until_commit
from facilities.models import Facility
from records.importing import tables
from records.importing.codes import Codes
from records.importing.counted import load_counted
from records.importing.grouped import load_mixes, load_supplies
from records.importing.keyed import Stored, load_keyed, merge
from records.importing.readings import load_readings
from records.importing.report import Fault, RefusedError, Report
from records.importing.rows import Job, Options
from records.importing.sheets import Sheet
from records.importing.sources import RecordSet, open_record_set

LOADERS: dict[str, Callable[[Job], None]] = {
    tables.MIXES.name: load_mixes,
    tables.SUPPLIES.name: load_supplies,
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
    paths: Sequence[Path], author: Author, options: Options | None = None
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
                record_set = open_record_set(path, report)
                facility = _load_record_set(record_set, author, options or Options(), report)
                facilities[facility.pk] = facility
            except RefusedError as error:
                report.faults += error.faults
        if report.faults:
            raise RefusedError(*_in_file_order(report.faults))
    return list(facilities.values()), report


def _load_record_set(
    record_set: RecordSet, author: Author, options: Options, report: Report
) -> Facility:
    facility = _load_facility(record_set.sheets[tables.FACILITY.name](), author, options, report)
    codes = Codes(facility)
    with editing(facility, author, wake=False) as editor:
        for name, table in tables.TABLES.items():
            if table is tables.FACILITY or name not in record_set.sheets:
                continue
            try:
                load_sheet(Job(record_set.sheets[name](), editor, codes, options, report))
            except RefusedError as error:
                report.faults += error.faults
                codes.mark_unread(table.model)
    return facility


def _load_facility(sheet: Sheet, author: Author, options: Options, report: Report) -> Facility:
    """The stored facility, once the sheet's one row is merged into it."""
    draft = Facility()
    faults_before = len(report.faults)
    rows = list(Job(sheet, Editor(draft, author), Codes(draft), options, report).rows())
    if len(report.faults) > faults_before:
        raise RefusedError
    if len(rows) != 1:
        raise RefusedError(Fault(sheet.name, f"It must have one row, and has {len(rows)}."))

    record = Facility(**rows[0].values)
    facility = Facility.objects.filter(code__iexact=record.code).first() or record
    with editing(facility, author, wake=False) as editor:
        job = Job(sheet, editor, Codes(facility), options, report)
        stored = Stored(Facility, Facility.identity, id=facility.pk or 0)
        with job.blaming(rows[0]):
            job.count(merge(job, stored, record, job.fields))
    if facility.pk is None:
        raise RefusedError
    facility.refresh_from_db()
    return facility


def _in_file_order(faults: Sequence[Fault]) -> list[Fault]:
    files = {file: order for order, file in enumerate(dict.fromkeys(each.file for each in faults))}
    return sorted(faults, key=lambda fault: (files[fault.file], fault.row or 0))
