"""Measures three plants, each in a new database of its own, and prints a table."""

import os
import shutil
import tempfile
from pathlib import Path

import click

from benchmarks import report, spreadsheet
from benchmarks.plant import LARGE, TENTH, YOUNG
from benchmarks.running import measure
from coatledger.cli.session import say


@click.command()
@click.option(
    "--shrink",
    type=click.IntRange(1, 50),
    default=1,
    help="Keep only one day in this many, for a quick look. The targets are for 1.",
)
def main(shrink: int) -> None:
    """Exits with 1 if a result is wrong or an entry is lost, but not for a missed target."""
    if not shutil.which("soffice"):
        raise click.ClickException("LibreOffice is the peer to beat. Put soffice on PATH.")
    # Its plants must never reach a real database.
    for name in list(os.environ):
        if name.startswith("COATLEDGER_") or name in ("DATABASE_URL", "CELERY_BROKER_URL"):
            del os.environ[name]

    with tempfile.TemporaryDirectory(prefix="coatledger-benchmark-") as scratch:
        measured = measure(Path(scratch), tenth=TENTH.shrunk(shrink))
        say("LibreOffice is recalculating…")
        peer = spreadsheet.recalculate(Path(scratch, "tenth"))
        measured |= measure(Path(scratch), large=LARGE.shrunk(shrink), young=YOUNG)

    click.echo(report.tables(**measured, peer=peer))
    if faults := [*peer.faults, *(fault for each in measured.values() for fault in each.faults)]:
        raise click.ClickException("\n".join(faults[:10]))


if __name__ == "__main__":
    main()
