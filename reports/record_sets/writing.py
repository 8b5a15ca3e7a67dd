"""Writing a record set, from one snapshot in which no result waits for its job."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from importlib import metadata
from typing import IO

from django.template.loader import render_to_string
from django.utils import timezone

from audit.trail import trail_csv
from compliance.models import Checkpoint
from facilities.csv_text import as_csv
from facilities.jobs import Progress
from facilities.models import Attachment, Facility, StoredFile
from facilities.models.attachments import DamagedFileError
from records.importing.tables import TABLES
from reports.csv_files import excursions_csv, results_csv, table_csv
from reports.current import current_results
from reports.record_sets.archive import (
    EXCURSIONS,
    MANIFEST,
    RESULTS,
    Manifest,
    Packer,
    this_engine,
)
from reports.record_sets.extent import Extent
from reports.record_sets.follow_up import cell, follow_up_files
from reports.record_sets.tables import Rows
from reports.selection import Selection, days_in_words

# What is left of the progress bar for the history and the attachments, whose size is not known.
LAST_SHARE = 0.1


class ExportError(Exception):
    """An export cannot be made, for a reason that its user can act on."""


def write_record_set(
    selection: Selection, output: IO[bytes], progress: Progress = lambda share: None
) -> None:
    facility = selection.facility
    with current_results(facility), zipfile.ZipFile(output, "w") as archive:
        extent = Extent(selection)
        manifest = _manifest(extent)
        packer = Packer(archive, manifest.made_at)
        packer.add("README.txt", [_readme(extent, manifest)])
        packer.add(MANIFEST, [manifest.as_json()])

        rows, results = Rows(extent), selection.results()
        meter = _Meter(results.count() + sum(map(rows.count, TABLES.values())), progress)
        for name, table in TABLES.items():
            packer.add(f"{name}.csv", meter.passing(table_csv(table, rows.of(table))))
        packer.add(RESULTS, meter.passing(results_csv(results)))
        packer.add(EXCURSIONS, excursions_csv(selection.excursions()))
        for name, text in follow_up_files(selection).items():
            packer.add(name, text)
        packer.add("history.csv", trail_csv(facility))
        _add_attachments(packer, facility)
        packer.seal()
    progress(1)


class _Meter:
    def __init__(self, rows: int, progress: Progress) -> None:
        self._rows, self._progress = rows, progress
        self._done = 0

    def passing(self, batches: Iterable[str]) -> Iterator[str]:
        for batch in batches:
            yield batch
            self._done += batch.count("\n")
            self._progress(min(self._done / self._rows, 1) * (1 - LAST_SHARE))


def _manifest(extent: Extent) -> Manifest:
    selection, facility = extent.selection, extent.selection.facility
    return Manifest(
        facility=facility.code,
        release=metadata.version("coatledger"),
        engine=this_engine(),
        made_at=timezone.localtime(timezone=facility.zone),
        # Not the clock's day, which may have turned since the results were brought up to date.
        as_of=Checkpoint.objects.get(facility=facility).today,
        days=selection.days,
        operations=[line.code for line in selection.operations],
        abridgements=list(extent.abridgements()),
    )


def _readme(extent: Extent, manifest: Manifest) -> str:
    context = {
        "selection": extent.selection,
        "facility": extent.selection.facility,
        "manifest": manifest,
        "made_at": f"{manifest.made_at:%Y-%m-%d %H:%M %Z}",
        "as_of": str(manifest.as_of),
        "months": days_in_words(extent.months),
    }
    return render_to_string("reports/readme.txt", context)


def _add_attachments(packer: Packer, facility: Facility) -> None:
    rows = []
    attachments = Attachment.objects.of(facility).live().select_related("entered_by")
    for number, each in enumerate(attachments.order_by("pk"), start=1):
        # A name that is safe on any system, and that `load` cannot take for a table's.
        path = f"attachments/{number}-" + re.sub(r"[^\w.-]+", "_", each.name)[-60:].rstrip(".")
        try:
            packer.add(path, [StoredFile.read(each.sha256)])
        except DamagedFileError:
            message = f"The attachment “{each.name}” is damaged. Void it, and attach it again."
            raise ExportError(message) from None
        subject = each.subject
        supports = f"{subject._meta.verbose_name}: {subject}"
        values = (path, each.name, each.kind, supports, each.entered_by, each.entered_at)
        rows.append([cell(value, facility) for value in (*values, each.size, each.sha256)])
    headings = ("file", "name", "kind", "supports", "by", "at", "bytes", "sha256")
    packer.add("attachments.csv", as_csv(headings, iter(rows)))
