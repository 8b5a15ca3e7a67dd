"""Results and records as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice

from django.db.models import Model, QuerySet
from django.db.models.functions import Collate

from compliance.models import Excursion, Result
from facilities.numbers import as_typed
from records.importing.tables import Table
from records.importing.text import guarded

BATCH = 2000

RESULT_HEADINGS = (
    "requirement",
    "operation",
    "start",
    "end",
    "value",
    "limit",
    "unit",
    "status",
    "provisional",
    "reduction_pct",
    "required_reduction_pct",
    "note",
)
EXCURSION_HEADINGS = ("device", "kind", "start", "end", "worst", "threshold", "unit")


def results_csv(results: QuerySet[Result]) -> Iterator[str]:
    # By code point, so that the order is the same on every server.
    ordered = results.select_related("requirement__operation").order_by(
        Collate("requirement__code", "C"), "end"
    )
    return as_csv(RESULT_HEADINGS, map(_result_row, ordered.iterator(BATCH)))


def excursions_csv(excursions: QuerySet[Excursion]) -> Iterator[str]:
    ordered = excursions.select_related("device", "facility").order_by(
        Collate("device__code", "C"), Collate("kind", "C"), "start"
    )
    return as_csv(EXCURSION_HEADINGS, map(_excursion_row, ordered.iterator(BATCH)))


def table_csv(table: Table, records: Iterable[Model]) -> Iterator[str]:
    """In the clean form that `load` reads."""
    rows = ([column.write(record) for column in table.columns] for record in records)
    return as_csv(table.headings, rows)


def as_csv(headings: Sequence[str], rows: Iterator[Sequence[object]]) -> Iterator[str]:
    """The file's text, a batch of rows at a time."""
    batch: list[Sequence[object]] = [headings]
    while batch:
        text = io.StringIO()
        csv.writer(text).writerows(batch)
        yield text.getvalue()
        batch = list(islice(rows, BATCH))


def _result_row(result: Result) -> list[object]:
    requirement = result.requirement
    return [
        guarded(requirement.code),
        guarded(requirement.operation.code) if requirement.operation else "",
        result.start,
        result.end,
        _number(result.value),
        as_typed(requirement.applied_limit),
        requirement.unit,
        result.status,
        "yes" if result.provisional else "no",
        _number(result.reduction_pct),
        _number(result.required_reduction_pct),
        guarded(result.note_text),
    ]


def _excursion_row(excursion: Excursion) -> list[object]:
    zone = excursion.facility.zone
    return [
        guarded(excursion.device.code),
        excursion.kind,
        excursion.start.astimezone(zone).isoformat(),
        excursion.end.astimezone(zone).isoformat(),
        _number(excursion.worst),
        _number(excursion.threshold),
        excursion.unit,
    ]


def _number(value: Decimal | None) -> str:
    return "" if value is None else as_typed(value.normalize())
