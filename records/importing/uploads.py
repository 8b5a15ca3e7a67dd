"""Previewing and storing an uploaded file: at once if it is small, and else as a job."""

import logging
from functools import partial

from django.db import OperationalError, transaction
from django.db.models import F
from django.db.models.functions import Now

from facilities.editing import Author
from facilities.jobs import Progress, progress_in, wake_worker
from facilities.locks import Lock, holding_if_free
from facilities.outages import Outage, outage_behind
from records.importing.answers import Answers
from records.importing.importer import Importer
from records.importing.preview import Preview
from records.importing.report import Fault
from records.importing.tables import TABLES
from records.models import Import, Upload

logger = logging.getLogger(__name__)

PROCESS_TASK = "records.process_upload"
# In bytes. About two seconds of work.
LARGEST_AT_ONCE = 50_000
MOST_ATTEMPTS = 3


def begin(upload: Upload, state: Upload.State) -> None:
    """Preview or store `upload`, with the answers that it now has."""
    upload.state, upload.percent_read, upload.attempts, upload.touched_at = state, 0, 0, Now()
    upload.save(
        update_fields=["user", "answers", "state", "percent_read", "attempts", "touched_at"]
    )
    if upload.size <= LARGEST_AT_ONCE:
        process(upload.pk)
    else:
        transaction.on_commit(partial(wake_worker, PROCESS_TASK, upload.pk))


def process(upload_id: int) -> None:
    """Do what the upload is waiting for. Doing it twice, or at the same time, does it once."""
    with holding_if_free(Lock.IMPORTING, upload_id) as is_ours:
        row = Upload.objects.filter(pk=upload_id)
        upload = row.defer("content").first() if is_ours else None
        if upload and upload.is_waiting:
            # Outside the transaction, so that a file that kills its worker is given up on.
            row.update(attempts=F("attempts") + 1)
            with progress_in(upload, "percent_read") as progress, transaction.atomic():
                # A small one is done within the request, which has its row locked.
                _work_on(upload, progress if upload.size > LARGEST_AT_ONCE else lambda share: None)


def _work_on(upload: Upload, progress: Progress) -> None:
    table, author = TABLES[upload.table], Author(upload.user, "import")
    preview = Preview(upload.facility, table)
    answers = Answers.from_json(upload.answers)
    file = upload.name, upload.read_content()
    importer = Importer(upload.facility, table, *file, answers, author, progress, preview.watch)
    stored = _attempt(upload, importer)

    row = Upload.objects.filter(pk=upload.pk)
    if stored:
        row.update(state=Upload.State.STORED, stored_as=stored, content=b"")
    else:
        shown = preview.of(importer)
        row.update(state=Upload.State.PREVIEWED, preview=shown, revision=F("revision") + 1)


def _attempt(upload: Upload, importer: Importer) -> Import | None:
    if upload.attempts >= MOST_ATTEMPTS:
        why = f"It was cut short {MOST_ATTEMPTS} times. Split the file, or tell the administrator."
    else:
        try:
            if upload.state == Upload.State.STORING:
                return importer.store()
            importer.rehearse()
            return None
        # Left waiting, it would be tried again each minute, and its user would not hear why.
        except Exception as error:
            if outage_behind(error) is Outage.DISK_FULL:
                why = "The server's disk is full. Nothing was stored. Tell the administrator."
            elif isinstance(error, OperationalError):
                raise
            else:
                why = "Coatledger failed on this file. Its log says why: tell the administrator."
            logger.exception("Upload %s failed.", upload.pk)
    importer.report.faults.append(Fault(upload.name, why))
    return None
