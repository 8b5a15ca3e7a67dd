"""Commands that write a record set, and check one."""

from datetime import datetime
from functools import partial
from pathlib import Path

import click
import django
import django_stubs_ext
from django.conf import settings

from coatledger.cli.exporting import (
    facility_option,
    from_option,
    operation_option,
    operations_coded,
    output_option,
    span_of,
    to_option,
    whole_file,
)
from coatledger.cli.progress import ProgressBar
from coatledger.cli.session import facility_coded, installation, say

MOST_FAULTS_NAMED = 200


@click.command("records")
@facility_option
@output_option("FILE.zip")
@from_option
@to_option
@operation_option
def export_records(
    code: str, output: Path, first: datetime | None, last: datetime | None, lines: tuple[str, ...]
) -> None:
    """Records, results, history and attachments as a .zip, for load and verify."""
    days = span_of(first, last)
    with installation():
        from facilities.editing import Author
        from reports.logging import log_export
        from reports.record_sets.archive import checksum_of
        from reports.record_sets.writing import ExportError, write_record_set
        from reports.selection import Selection

        facility = facility_coded(code)
        selection = Selection(facility, days, operations_coded(facility, lines))
        with whole_file(output) as file:
            try:
                write_record_set(selection, file, partial(ProgressBar().show, output.name))
            except ExportError as error:
                raise click.ClickException(str(error)) from None
            file.seek(0)
            checksum = checksum_of(file)
            details = f"{selection}. SHA-256 {checksum}"
            log_export(facility, Author(None, "export"), "Record set", details)
    say(f"{output} is written. Its SHA-256 is {checksum}.")


@click.command()
@click.argument(
    "path", type=click.Path(exists=True, dir_okay=False, path_type=Path), metavar="FILE.zip"
)
def verify(path: Path) -> None:
    """Check a record set's checksums, and work its results out again. It needs no database."""
    _set_up_models_alone()
    from reports.record_sets import verifying
    from reports.record_sets.archive import checksum_of
    from reports.selection import days_in_words

    with path.open("rb") as file:
        checksum = checksum_of(file)
        found = verifying.verify(file)
    for fault in found.faults[:MOST_FAULTS_NAMED]:
        say(fault)
    if found.faults or not found.manifest:
        raise click.ClickException(f"{path} fails, with {len(found.faults)} problem(s).")

    manifest = found.manifest
    lines = ", ".join(manifest.operations) or "all operations"
    click.echo(f"{manifest.facility}, {lines}, {days_in_words(manifest.days)}.")
    click.echo("Every file matches its checksum.")
    click.echo(
        f"As of {manifest.as_of}, the records give the same {found.results} result(s) and "
        f"{found.excursions} excursion(s)."
    )
    if not found.compares_notes:
        click.echo("Results' notes were not compared, as another release worded them.")
    click.echo(f"SHA-256 of the file, to compare with the facility's export log: {checksum}")


def _set_up_models_alone() -> None:
    """The usual settings would make a data folder. With these, any query is an error."""
    if not settings.configured:
        django_stubs_ext.monkeypatch()
        libraries = ["django.contrib.auth", "django.contrib.contenttypes", "pghistory", "pgtrigger"]
        settings.configure(
            INSTALLED_APPS=[*libraries, "facilities", "records", "compliance"],
            AUTH_USER_MODEL="facilities.User",
            DEFAULT_AUTO_FIELD="django.db.models.BigAutoField",
            TIME_ZONE="UTC",
            USE_I18N=False,
        )
    django.setup()
