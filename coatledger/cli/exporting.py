"""What the export commands share: choosing what to write, and writing it whole."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from pathlib import Path
from secrets import token_hex
from typing import IO, TYPE_CHECKING, Any

import click

from voc_engine.spans import ALL_TIME, Span, between

if TYPE_CHECKING:
    from facilities.models import Facility, Operation

DAY = click.DateTime(["%Y-%m-%d"])

facility_option = click.option("--facility", "code", required=True, metavar="CODE")
from_option = click.option("--from", "first", type=DAY, help="Only what ends on or after this day.")
to_option = click.option("--to", "last", type=DAY, help="Only what ends on or before this day.")
operation_option = click.option(
    "--operation", "lines", multiple=True, metavar="CODE", help="Only this operation. It repeats."
)


def output_option(metavar: str) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    file = click.Path(dir_okay=False, path_type=Path)
    return click.option("--output", required=True, type=file, metavar=metavar)


def span_of(first: datetime | None, last: datetime | None) -> Span:
    if not all(ALL_TIME.holds(day.date()) for day in (first, last) if day):
        raise click.UsageError(f"The year must be {ALL_TIME.first.year} to {ALL_TIME.last.year}.")
    if first and last and last < first:
        raise click.UsageError("--to is before --from.")
    return between(first.date() if first else None, last.date() if last else None)


def operations_coded(facility: "Facility", codes: Sequence[str]) -> list["Operation"]:
    from facilities.models import Operation

    lines = {line.code.lower(): line for line in Operation.objects.of(facility).live()}
    for code in codes:
        if code.lower() not in lines:
            known = ", ".join(line.code for line in lines.values()) or "none yet"
            raise click.ClickException(f"There is no operation “{code}”. There are: {known}.")
    return [line for key, line in lines.items() if key in map(str.lower, codes)]


@contextmanager
def whole_file(path: Path) -> Iterator[IO[bytes]]:
    """Written under another name, so that a failure leaves no half file and spoils no old one.

    Like the data folder, it is open to its owner alone.
    """
    if path.exists() and not path.is_file():
        raise click.ClickException(f"{path} cannot be written: it is not an ordinary file.")
    target = path.resolve()
    draft = target.with_name(f".coatledger-{token_hex(8)}")
    try:
        with open(draft, "x+b", opener=partial(os.open, mode=0o600)) as file:
            yield file
        draft.replace(target)
    except OSError as error:
        raise click.ClickException(f"{path} cannot be written: {error.strerror}.") from None
    finally:
        if draft.exists():
            draft.unlink()
