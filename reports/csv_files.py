"""Results and records as CSV."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.db.models.functions import Collate

from compliance.models import Excursion, Result
from facilities.csv_text import as_csv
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
    return as_csv(RESULT_HEADINGS, map(result_row, ordered.iterator(BATCH)))


def excursions_csv(excursions: QuerySet[Excursion]) -> Iterator[str]:
    ordered = excursions.select_related("device", "facility").order_by(
        Collate("device__code", "C"), Collate("kind", "C"), "start"
    )
    return as_csv(EXCURSION_HEADINGS, map(excursion_row, ordered.iterator(BATCH)))


def table_csv(table: Table, records: Iterable[Any]) -> Iterator[str]:
    """In the clean form that `load` reads."""
    rows = ([column.write(record) for column in table.columns] for record in records)
    return as_csv(table.headings, rows)


def result_row(result: Result) -> list[object]:
    requirement = result.requirement
    return [
        guarded(requirement.code),
        guarded(requirement.operation.code) if requirement.operation else "",
        result.start,
        result.end,
        figure(result.value),
        as_typed(requirement.applied_limit),
        requirement.unit,
        result.status,
        "yes" if result.provisional else "no",
        figure(result.reduction_pct),
        figure(result.required_reduction_pct),
        guarded(result.note_text),
    ]


def excursion_row(excursion: Excursion) -> list[object]:
    zone = excursion.facility.zone
    return [
        guarded(excursion.device.code),
        excursion.kind,
        excursion.start.astimezone(zone).isoformat(),
        excursion.end.astimezone(zone).isoformat(),
        figure(excursion.worst),
        figure(excursion.threshold),
        excursion.unit,
    ]


def figure(value: Decimal | None) -> str:
    return "" if value is None else as_typed(value.normalize())
