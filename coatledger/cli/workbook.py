"""The command that writes a workbook."""

from datetime import datetime
from functools import partial
from pathlib import Path

import click

from coatledger.cli.progress import ProgressBar
from coatledger.cli.results import facility_option, from_option, span_of, to_option
from coatledger.cli.session import facility_coded, installation, say


@click.command()
@facility_option
@click.option(
    "--output", required=True, type=click.Path(dir_okay=False, path_type=Path), metavar="FILE.xlsx"
)
@from_option
@to_option
def workbook(code: str, output: Path, first: datetime | None, last: datetime | None) -> None:
    """Records and results as a spreadsheet, with live formulas."""
    days = span_of(first, last)
    if output.suffix.lower() != ".xlsx":
        raise click.UsageError("--output must end in .xlsx, or spreadsheets will not open it.")
    with installation():
        from facilities.editing import Author
        from reports.logging import log_export
        from reports.workbook import WorkbookTooLargeError, write_workbook
        from reports.workbook.about import described

        facility = facility_coded(code)
        # An earlier file of that name is replaced only by a whole one.
        unfinished = output.with_name(f"{output.name}.part")
        try:
            with unfinished.open("wb") as file:
                write_workbook(facility, file, days, (), partial(ProgressBar().show, output.name))
            log_export(facility, Author(None, "export"), "Workbook", f"Results {described(days)}")
            unfinished.replace(output)
        except WorkbookTooLargeError as error:
            raise click.ClickException(str(error)) from None
        except OSError as error:
            raise click.ClickException(f"{output} cannot be written: {error.strerror}.") from None
        finally:
            unfinished.unlink(missing_ok=True)
    say(f"{facility.code}: the workbook is in {output}.")


EXPORTS: list[click.Command] = [workbook]
