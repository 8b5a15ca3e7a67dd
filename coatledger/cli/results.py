"""Commands that give results out."""

import sys
from collections.abc import Iterable
from datetime import datetime

import click

from coatledger.cli.session import facility_coded, installation, say
from voc_engine.spans import Span, between

DAY = click.DateTime(["%Y-%m-%d"])

facility_option = click.option("--facility", "code", required=True, metavar="CODE")
from_option = click.option("--from", "first", type=DAY, help="Only what ends on or after this day.")
to_option = click.option("--to", "last", type=DAY, help="Only what ends on or before this day.")


@click.group()
def export() -> None:
    """Write out a facility's results and excursions."""


@export.command()
@facility_option
@from_option
@to_option
def results(code: str, first: datetime | None, last: datetime | None) -> None:
    """Results as CSV, on standard output."""
    days = span_of(first, last)
    with installation():
        from compliance.models import Result
        from reports.csv_files import results_csv
        from reports.current import current_results

        facility = facility_coded(code)
        with current_results(facility):
            print_text(results_csv(Result.objects.filter(facility=facility, end__range=days)))


@export.command()
@facility_option
@from_option
@to_option
def excursions(code: str, first: datetime | None, last: datetime | None) -> None:
    """Temperature excursions as CSV, on standard output."""
    days = span_of(first, last)
    with installation():
        from compliance.models import Excursion
        from compliance.monitoring import midnights
        from reports.csv_files import excursions_csv
        from reports.current import current_results

        facility = facility_coded(code)
        with current_results(facility):
            start, end = midnights(days, facility.zone)
            print_text(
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


def span_of(first: datetime | None, last: datetime | None) -> Span:
    if first and last and last < first:
        raise click.UsageError("--to is before --from.")
    return between(first.date() if first else None, last.date() if last else None)


def print_text(parts: Iterable[str]) -> None:
    """As UTF-8, whatever the terminal's locale."""
    sys.stdout.buffer.writelines(part.encode() for part in parts)
    sys.stdout.buffer.flush()
