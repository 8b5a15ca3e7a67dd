"""Short ways to make a record set, look into it, alter it and load it elsewhere."""

import hashlib
import io
import tempfile
import zipfile
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from django.db import transaction

from compliance.refresh import refresh
from facilities.models import Facility, Operation
from records.importing import loading
from reports.record_sets.verifying import verify
from reports.record_sets.writing import write_record_set
from reports.selection import Selection
from tests import plants
from voc_engine.spans import between

CASES = Path(__file__).parent.parent / "cases"


@contextmanager
def installation():
    """An empty one, which is empty again afterwards."""
    assert not Facility.objects.exists()
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def load(path):
    [facility], _ = loading.load([path], plants.AUTHOR)
    refresh(facility.pk)
    return facility


def load_files(files):
    with tempfile.NamedTemporaryFile(suffix=".zip") as file:
        file.write(zipped(files))
        file.flush()
        return load(Path(file.name))


def export(facility, first=None, last=None, lines=()):
    """The set's files, by name."""
    days = between(*(day and date.fromisoformat(day) for day in (first, last)))
    operations = [plants.coded(Operation, facility, code) for code in lines]
    write_record_set(Selection(facility, days, operations), output := io.BytesIO())
    return unzipped(output.getvalue())


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def with_checksums_redone(files):
    others = {name: content for name, content in files.items() if name != "SHA256SUMS"}
    lines = (f"{hashlib.sha256(each).hexdigest()}  {name}\n" for name, each in others.items())
    return others | {"SHA256SUMS": "".join(lines).encode()}


def replacing(files, name, old, new):
    assert old.encode() in files[name]
    return files | {name: files[name].replace(old.encode(), new.encode(), 1)}


def faults(files):
    return verify(io.BytesIO(zipped(files))).faults


def rows(files, name):
    return plants.rows_of(files[f"{name}.csv"].decode())
