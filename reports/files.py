"""Naming the files that leave, and keeping those that wait to be fetched."""

import hashlib
from collections.abc import Iterator
from typing import IO

from django.utils.text import slugify

from facilities.models import Facility
from reports.models import Export, ExportPart

PART_BYTES = 4 * 1024**2


def file_name(facility: Facility, what: str, suffix: str) -> str:
    return f"{slugify(facility.code) or 'facility'}-{what}-{facility.today()}.{suffix}"


def keep(export: Export, file: IO[bytes]) -> None:
    """Store the file in parts, and note its size and checksum on `export`, unsaved."""
    checksum = hashlib.sha256()
    file.seek(0)
    while content := file.read(PART_BYTES):
        checksum.update(content)
        ExportPart.objects.create(export=export, content=content)
    export.size, export.sha256 = file.tell(), checksum.hexdigest()


def content_of(export: Export) -> Iterator[bytes]:
    for pk in list(export.parts.values_list("pk", flat=True)):
        yield bytes(ExportPart.objects.get(pk=pk).content)
