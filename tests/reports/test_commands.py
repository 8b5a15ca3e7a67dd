"""The commands themselves, on a database that other connections can write to."""

import hashlib
import os

import click
import pytest

from coatledger.cli.exporting import whole_file
from tests.reports import sets
from tests.reports.test_verify import FILES, FORMAT_1
from tests.stack import Installation

# Once the first table is written, another connection doubles all the usage.
EXPORT_DURING_A_CORRECTION = """
from threading import Thread
from coatledger.cli import main
from coatledger.cli.progress import ProgressBar
from compliance.refresh import refresh
from facilities.editing import Author, editing
from facilities.models import Facility
from records.models import Usage
from reports.models import ExportLog

def double_all():
    with editing(Facility.objects.get(), Author(None, "test"), wake=False) as editor:
        for entry in Usage.objects.all():
            entry.quantity *= 2
            editor.correct(entry, "Doubled meanwhile")
    refresh(Facility.objects.get().pk)

def interfere(*args):
    if not other.ident:
        other.start()
        other.join()

other = Thread(target=double_all)
main(["load", {source!r}], standalone_mode=False)
ProgressBar.show = interfere
export = "export records --facility shop --operation b1 --output".split()
main([*export, {output!r}], standalone_mode=False)
main("export excursions --facility SHOP --to 2025-01-01".split(), standalone_mode=False)
print(*ExportLog.objects.all(), Usage.objects.get(material__code="XYL").quantity, sep="\\n")
"""


def test_a_set_made_during_a_correction_is_logged_and_verifies_with_no_data_folder(tmp_path):
    output = tmp_path / "set.zip"
    script = EXPORT_DURING_A_CORRECTION.format(source=str(FORMAT_1), output=str(output))
    _, *logged, stored = Installation(tmp_path / "plant").shell(script).splitlines()

    checksum = hashlib.sha256(output.read_bytes()).hexdigest()
    assert logged == [
        "Excursions CSV: All operations, until 2025-01-01",
        f"Record set: B1, all dates. SHA-256 {checksum}",
    ]
    files = sets.unzipped(output.read_bytes())
    [thinner] = [row for row in sets.rows(files, "usage") if row["material"] == "XYL"]
    assert (thinner["quantity"], stored) == ("10", "20")
    assert b"Doubled" not in files["history.csv"]

    agency = Installation(tmp_path / "agency", from_nothing=True)
    assert checksum in agency.run("verify", output).stdout
    output.write_bytes(sets.zipped(sets.replacing(FILES, "usage.csv", "XYL,10,", "XYL,0,")))
    refusal = agency.run("verify", output, status=1).stderr
    assert "usage.csv: It was altered." in refusal
    assert "DAILY ending 2025-03-03" in refusal
    assert sorted(each.name for each in tmp_path.iterdir()) == ["plant", "set.zip"]


def test_a_failed_export_leaves_the_old_file_and_no_other(tmp_path):
    def fail_halfway(path):
        with whole_file(path) as file:
            file.write(b"Half")
            raise OSError(28, "No space left on device")

    old, pipe = tmp_path / "set.zip", tmp_path / "pipe"
    old.write_bytes(b"Last month's")
    os.mkfifo(pipe)
    for path, why in ((old, "No space"), (old / "x", "Not a directory"), (pipe, "not an ordinary")):
        with pytest.raises(click.ClickException, match=why):
            fail_halfway(path)
    assert old.read_bytes() == b"Last month's"
    assert sorted(tmp_path.iterdir()) == [pipe, old]
