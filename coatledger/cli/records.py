"""Commands that take records in."""

import csv
import io
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

import click

from coatledger.cli.answers import answers_from, for_any_file, for_one_file
from coatledger.cli.exporting import facility_option
from coatledger.cli.progress import ProgressBar
from coatledger.cli.session import facility_coded, installation, say
from records.importing.answers import CONFLICTS
from records.importing.reading.grid import UnreadableError, bounded_content
from records.importing.report import Fault, RefusedError

if TYPE_CHECKING:
    from records.importing.importer import Importer
    from records.importing.tables import Table


@click.command()
@click.argument(
    "paths", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="PATH..."
)
@for_any_file
def load(paths: tuple[Path, ...], **options: Any) -> None:
    """Load record sets, all or nothing, and bring results up to date."""
    answers = answers_from(**options)
    with installation():
        from compliance.refresh import refresh
        from facilities.editing import Author
        from records.importing import loading

        try:
            facilities, report = loading.load(
                paths, Author(None, "load"), answers, ProgressBar().show
            )
        except RefusedError as refusal:
            _refuse(refusal.faults, " --map, --set, --ignore and --create are for import.")
        for line in report.lines():
            say(line)
        for facility in facilities:
            refresh(facility.pk)
            say(f"{facility.code}: results are up to date.")


@click.command("import")
@click.argument("file", type=click.Path(path_type=Path, allow_dash=True))
@facility_option
@click.option("--table", "table_name", required=True, metavar="TABLE")
@click.option("--dry-run", is_flag=True, help="Store nothing, and print the rows as a clean CSV.")
@for_one_file
@for_any_file
def import_(file: Path, code: str, table_name: str, dry_run: bool, **options: Any) -> None:
    """Read one table from a file of any shape, all or nothing."""
    answers = answers_from(**options)
    content = _content_of(file)
    with installation():
        from compliance.refresh import refresh
        from facilities.editing import Author
        from records.importing.importer import Importer

        facility, table = facility_coded(code), _table_named(table_name)
        progress = partial(ProgressBar().show, file.name)
        author = Author(None, "import")
        importer = Importer(facility, table, file.name, content, answers, author, progress)
        if dry_run:
            _rehearse(importer)
            return
        importer.store(wake=False)
        _tell(importer)
        if importer.report.faults:
            _refuse(importer.report.faults)
        refresh(facility.pk)
        say(f"{facility.code}: results are up to date.")


def _rehearse(importer: "Importer") -> None:
    from records.importing.importer import clean_cells

    output = io.TextIOWrapper(sys.stdout.buffer, "utf-8", newline="")
    writer = csv.writer(output)
    writer.writerow(importer.table.headings)
    importer.watcher = lambda row: writer.writerow(
        clean_cells(importer.facility, importer.table, row)
    )
    importer.rehearse()
    output.detach()

    _tell(importer)
    faults = importer.report.faults
    if any(fault.ask not in CONFLICTS for fault in faults):
        _refuse(faults)
    # The file was read, which is all that was asked.
    for fault in faults:
        say(f"This would stop the import: {fault}")
    say("This was a dry run. Nothing was stored.")


def _tell(importer: "Importer") -> None:
    report = importer.report
    for line in report.lines(with_outcomes=not report.faults):
        say(line)


def _refuse(faults: Sequence[Fault], about_options: str = "") -> NoReturn:
    for fault in faults:
        say(str(fault))
    hint = about_options if any(fault.ask not in {None, *CONFLICTS} for fault in faults) else ""
    raise click.ClickException(f"{len(faults)} problem(s). Nothing was stored.{hint}")


def _content_of(file: Path) -> bytes:
    try:
        with click.open_file(str(file), "rb") as stream:
            return bounded_content(stream)
    except UnreadableError as error:
        raise click.ClickException(f"{file}: {error}") from None
    except OSError as error:
        raise click.ClickException(f"{file}: {error.strerror}.") from None


def _table_named(name: str) -> "Table":
    from records.importing.reading.vocabulary import table_named
    from records.importing.tables import TABLES

    if not table_named(name):
        raise click.BadParameter(f"It is one of: {', '.join(TABLES)}.", param_hint="--table")
    return TABLES[table_named(name)]
