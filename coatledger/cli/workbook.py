"""The command that writes a workbook."""

from datetime import datetime
from functools import partial
from pathlib import Path

import click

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


@click.command()
@facility_option
@output_option("FILE.xlsx")
@from_option
@to_option
@operation_option
def workbook(
    code: str, output: Path, first: datetime | None, last: datetime | None, lines: tuple[str, ...]
) -> None:
    """Records and results as a spreadsheet, with live formulas."""
    days = span_of(first, last)
    if output.suffix.lower() != ".xlsx":
        raise click.UsageError("--output must end in .xlsx, or spreadsheets will not open it.")
    with installation():
        from facilities.editing import Author
        from reports.logging import log_export
        from reports.record_sets.archive import checksum_of
        from reports.selection import Selection
        from reports.workbook import WorkbookTooLargeError, write_workbook

        facility = facility_coded(code)
        operations = operations_coded(facility, lines)
        progress = partial(ProgressBar().show, output.name)
        with whole_file(output) as file:
            try:
                write_workbook(facility, file, days, operations, progress)
            except WorkbookTooLargeError as error:
                raise click.ClickException(str(error)) from None
            file.seek(0)
            details = f"{Selection(facility, days, operations)}. SHA-256 {checksum_of(file)}"
            log_export(facility, Author(None, "export"), "Workbook", details)
    say(f"{output} is written.")
