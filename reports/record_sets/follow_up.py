"""The files that are there to be read: findings, signed months and what was missing."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.db.models import Model, QuerySet

from compliance.models import Acknowledgement, FindingEvent, SealedResult
from facilities.csv_text import as_csv
from facilities.models import ClosedMonth, Device, Facility
from facilities.numbers import as_typed
from records.importing.text import guarded
from reports.csv_files import BATCH
from reports.selection import Selection
from voc_engine.periods import whole_months


def follow_up_files(selection: Selection) -> dict[str, Iterator[str]]:
    facility = selection.facility
    findings = selection.findings().order_by("pk")
    closings = ClosedMonth.objects.of(facility).filter(month__range=whole_months(selection.days))
    sealed = SealedResult.objects.filter(
        selection.of_lines("requirement__operation"), closing__in=closings
    )
    return {
        "findings.csv": _listing(
            facility,
            findings,
            "finding=pk kind state operation=operation__code requirement=requirement__code",
            "device=device__code from=first_day to=last_day began ended summary opened_at",
            "merged_into owner=owner__username cause corrective_action closed_at",
            "closed_by=closed_by__username",
        ),
        "finding-events.csv": _listing(
            facility,
            FindingEvent.objects.filter(finding__in=findings).order_by("finding_id", "pk"),
            "finding at step by=by__username text cause",
        ),
        "missing-records.csv": _missing_records(selection),
        "acknowledged-gaps.csv": _listing(
            facility,
            Acknowledgement.objects.filter(facility=facility, day__range=selection.days),
            "date=day what reason by=by__username at",
        ),
        "sealed-months.csv": _listing(
            facility,
            closings.order_by("month", "pk"),
            "signature=pk month signed_by signed_at=entered_at remark",
            "signed_again=is_restatement withdrawn=voided",
        ),
        "sealed-results.csv": _listing(
            facility,
            sealed.order_by("closing_id", "code", "end"),
            "signature=closing requirement=code operation=operation_code start end value limit",
            "unit status provisional reduction_pct required_reduction_pct note",
        ),
    }


def cell(value: Any, facility: Facility) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return value.astimezone(facility.zone).isoformat(timespec="seconds")
    if value is None or isinstance(value, Decimal):
        return as_typed(value)
    return guarded(str(value))


def _listing(facility: Facility, rows: QuerySet[Model], *specs: str) -> Iterator[str]:
    """A column is given by its field, or as heading=field."""
    columns = [word.split("=") for spec in specs for word in spec.split()]
    values = rows.values_list(*(each[-1] for each in columns)).iterator(BATCH)
    cells = ([cell(value, facility) for value in row] for row in values)
    return as_csv([each[0] for each in columns], cells)


def _missing_records(selection: Selection) -> Iterator[str]:
    devices = {str(each.pk): each.code for each in Device.objects.of(selection.facility)}
    flags = selection.missing_records().order_by("day", "operation__code", "kind")
    values = flags.values_list("day", "operation__code", "kind", "subject").iterator(BATCH)
    cells = (
        [day, guarded(line), kind, guarded(devices.get(device, ""))]
        for day, line, kind, device in values
    )
    return as_csv(("date", "operation", "kind", "device"), cells)
