"""Commands that give results out."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import TYPE_CHECKING

import click

from coatledger.cli.exporting import facility_option, from_option, span_of, to_option
from coatledger.cli.session import facility_coded, installation, say
from voc_engine.spans import Span

if TYPE_CHECKING:
    from reports.selection import Selection


@click.group()
def export() -> None:
    """Write out a facility's results or records. Every export is logged."""


@export.command()
@facility_option
@from_option
@to_option
def results(code: str, first: datetime | None, last: datetime | None) -> None:
    """Results as CSV, on standard output."""
    with _selected("Results CSV", code, span_of(first, last)) as selection:
        from reports.csv_files import results_csv

        print_text(results_csv(selection.results()))


@export.command()
@facility_option
@from_option
@to_option
def excursions(code: str, first: datetime | None, last: datetime | None) -> None:
    """Temperature excursions as CSV, on standard output."""
    with _selected("Excursions CSV", code, span_of(first, last)) as selection:
        from reports.csv_files import excursions_csv

        print_text(excursions_csv(selection.excursions()))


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


@contextmanager
def _selected(what: str, code: str, days: Span) -> Iterator["Selection"]:
    with installation():
        from facilities.editing import Author
        from reports.current import current_results
        from reports.logging import log_export
        from reports.selection import Selection

        selection = Selection(facility_coded(code), days)
        # First, since a reader who stops halfway has still had part of it.
        log_export(selection.facility, Author(None, "export"), what, str(selection))
        with current_results(selection.facility):
            yield selection


def print_text(parts: Iterable[str]) -> None:
    """As UTF-8, whatever the terminal's locale."""
    sys.stdout.buffer.writelines(part.encode() for part in parts)
    sys.stdout.buffer.flush()
