"""Commands that take records in and give results out."""

import sys
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

import click

from coatledger.cli.session import facility_coded, installation, say
from voc_engine.spans import Span, between

DAY = click.DateTime(["%Y-%m-%d"])

facility_option = click.option("--facility", "code", required=True, metavar="CODE")
from_option = click.option("--from", "first", type=DAY, help="Only what ends on or after this day.")
to_option = click.option("--to", "last", type=DAY, help="Only what ends on or before this day.")


@click.command()
@click.argument(
    "paths", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="PATH..."
)
@click.option("--replace", is_flag=True, help="Make rows that differ from stored ones corrections.")
@click.option("--reason", default="", metavar="TEXT", help="Why, for the history of --replace.")
@click.option("--add", is_flag=True, help="Take usage rows as further uses, equal ones too.")
def load(paths: tuple[Path, ...], replace: bool, reason: str, add: bool) -> None:
    """Load record sets, all or nothing, and bring results up to date."""
    if replace != bool(reason.strip()):
        raise click.UsageError("--replace and --reason TEXT go together.")
    if replace and add:
        raise click.UsageError("Choose either --replace or --add.")

    with installation():
        from compliance.refresh import refresh
        from facilities.editing import Author
        from records.importing import loading
        from records.importing.report import RefusedError
        from records.importing.rows import Options

        try:
            facilities, report = loading.load(paths, Author(None, "load"), Options(reason, add))
        except RefusedError as refusal:
            say(str(refusal))
            raise click.ClickException(
                f"{len(refusal.faults)} problem(s). Nothing was stored."
            ) from None
        for line in report.lines():
            say(line)
        for facility in facilities:
            refresh(facility.pk)
            say(f"{facility.code}: results are up to date.")


@click.group()
def export() -> None:
    """Write out a facility's results and excursions."""


@export.command()
@facility_option
@from_option
@to_option
def results(code: str, first: datetime | None, last: datetime | None) -> None:
    """Results as CSV, on standard output."""
    days = _span(first, last)
    with installation():
        from compliance.models import Result
        from reports.csv_files import results_csv
        from reports.current import current_results

        facility = facility_coded(code)
        with current_results(facility):
            _print(results_csv(Result.objects.filter(facility=facility, end__range=days)))


@export.command()
@facility_option
@from_option
@to_option
def excursions(code: str, first: datetime | None, last: datetime | None) -> None:
    """Temperature excursions as CSV, on standard output."""
    days = _span(first, last)
    with installation():
        from compliance.models import Excursion
        from compliance.monitoring import midnights
        from reports.csv_files import excursions_csv
        from reports.current import current_results

        facility = facility_coded(code)
        with current_results(facility):
            start, end = midnights(days, facility.zone)
            _print(
                excursions_csv(
                    Excursion.objects.filter(facility=facility, end__gt=start, end__lte=end)
                )
            )


@click.command()
@click.option("--facility", "code", metavar="CODE", help="Only this facility.")
def recompute(code: str | None) -> None:
    """Rebuild all results from the records."""
    with installation():
        from compliance.refresh import refresh
        from facilities.models import Facility

        for facility in [facility_coded(code)] if code else Facility.objects.all():
            refresh(facility.pk, everything=True)
            say(f"{facility.code}: results are rebuilt.")


def _span(first: datetime | None, last: datetime | None) -> Span:
    if first and last and last < first:
        raise click.UsageError("--to is before --from.")
    return between(first.date() if first else None, last.date() if last else None)


def _print(parts: Iterable[str]) -> None:
    """As UTF-8, whatever the terminal's locale."""
    sys.stdout.buffer.writelines(part.encode() for part in parts)
    sys.stdout.buffer.flush()
