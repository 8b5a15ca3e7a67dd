"""Making the file of an export: at once for a small facility, and else as a job."""

import logging
import tempfile
from functools import partial
from typing import BinaryIO

from django.db import OperationalError, transaction

from compliance.models import Result
from facilities.editing import Author
from facilities.jobs import Progress, progress_in, wake_worker
from facilities.locks import Lock, holding_if_free
from facilities.models import Attachment, Facility, User
from facilities.outages import Outage, outage_behind
from records.models import Temperature, Usage
from reports import files
from reports.logging import log_export
from reports.models import Export
from reports.record_sets.writing import ExportError, write_record_set
from reports.selection import Selection
from reports.workbook import WorkbookTooLargeError, write_workbook

logger = logging.getLogger(__name__)

MAKE_TASK = "reports.make_exports"
# Up to these, a facility's exports take a second or two.
MOST_AT_ONCE = ((Usage, 1000), (Result, 1000), (Temperature, 5000), (Attachment, 5))
# One that keeps killing its worker must not hold up the other jobs for ever.
MOST_ATTEMPTS = 3


def begin(selection: Selection, kind: Export.Kind, user: User) -> Export:
    """Asking again for what is still being made gives the same export."""
    asked = {"facility": selection.facility, "user": user, "kind": kind}
    days = dict(zip(("first_day", "last_day"), selection.days, strict=True))
    for waiting in Export.objects.filter(state=Export.State.WAITING, **asked, **days):
        if set(waiting.operations.all()) == set(selection.operations):
            return waiting
    with transaction.atomic():
        export = Export.objects.create(**asked, **days)
        export.operations.set(selection.operations)
    if _is_small(selection.facility):
        make(export.pk)
    else:
        transaction.on_commit(partial(wake_worker, MAKE_TASK))
    return export


def make_waiting() -> None:
    """One at a time, so that the worker always has threads left to keep results up to date."""
    with holding_if_free(Lock.EXPORTING) as is_ours:
        waiting, done = Export.objects.filter(state=Export.State.WAITING).order_by("pk"), 0
        while is_ours and (export := waiting.filter(pk__gt=done).first()):
            make(export.pk)
            done = export.pk


def make(export_id: int) -> None:
    """Doing it twice, or at the same time, does it once."""
    with holding_if_free(Lock.EXPORTING, export_id) as is_ours:
        export = Export.objects.filter(pk=export_id).first() if is_ours else None
        if not (export and export.is_waiting):
            return
        try:
            _attempt(export)
        except (ExportError, WorkbookTooLargeError) as error:
            _give_up(export, str(error))
        # Left waiting, it would be tried again, and its user would not hear why.
        except Exception as error:
            if outage_behind(error) is Outage.DISK_FULL:
                why = "The server's disk is full. Tell the administrator, then ask for it again."
            elif isinstance(error, OperationalError):
                raise
            else:
                why = "Coatledger failed on it. Its log says why: tell the administrator."
            logger.exception("Export %s failed.", export.pk)
            _give_up(export, why)


def _attempt(export: Export) -> None:
    if export.attempts >= MOST_ATTEMPTS:
        raise ExportError(
            f"It was cut short {MOST_ATTEMPTS} times. Choose fewer dates or operations, or tell "
            "the administrator."
        )
    export.attempts, export.percent_done = export.attempts + 1, 0
    export.save(update_fields=["attempts", "percent_done"])

    with tempfile.TemporaryFile() as file:
        with progress_in(export, "percent_done") as progress:
            suffix = _write(export, file, progress)
        with transaction.atomic():
            files.keep(export, file)
            export.name = files.file_name(export.facility, export.kind, suffix)
            export.state, export.percent_done = Export.State.READY, 100
            export.save()
            details = f"{export.selection}. SHA-256 {export.sha256}"
            author = Author(export.user, "page")
            log_export(export.facility, author, export.get_kind_display(), details)


def _write(export: Export, file: BinaryIO, progress: Progress) -> str:
    selection = export.selection
    if export.kind == Export.Kind.WORKBOOK:
        write_workbook(selection.facility, file, selection.days, selection.operations, progress)
        return "xlsx"
    write_record_set(selection, file, progress)
    return "zip"


def _give_up(export: Export, why: str) -> None:
    Export.objects.filter(pk=export.pk).update(state=Export.State.FAILED, failure=why)


def _is_small(facility: Facility) -> bool:
    return not any(
        model._default_manager.filter(facility=facility).order_by()[most:].exists()
        for model, most in MOST_AT_ONCE
    )
