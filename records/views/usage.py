"""Pages for entering, finding and correcting usage."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.urls import reverse

from facilities.access import Right
from facilities.forms.base import RecordForm
from facilities.forms.filters import DayFilter, RecordFilter, RecordFilters, SearchFilter
from facilities.models import Operation
from facilities.views.registers import AddView, Column, Register
from facilities.views.setup import ByOperation
from records.forms.usage import IdleForm, MonthTotalForm, UsageForm
from records.models import Idle, Material, Mix, Usage
from records.models.usage import touching
from voc_engine.spans import between

LATEST_SHOWN = 8


class UsageFilters(RecordFilters):
    operation = RecordFilter(Operation, "Operation")
    material = RecordFilter(Material, "Material")
    mix = RecordFilter(Mix, "Mix")
    first = DayFilter(label="From", method="_since")
    last = DayFilter(label="To", field_name="day", lookup_expr="lte")
    search = SearchFilter("lot", "coat", "note", "reference")

    def _since(self, queryset: QuerySet[Usage], name: str, first: date) -> QuerySet[Usage]:
        return queryset.filter(touching(between(first, None)))


class UsageAddView(AddView):
    """Stays on the same operation and day after saving, ready for the next material."""

    def save(self, form: RecordForm[Usage]) -> str:
        entry = self.store(form)
        messages.success(self.request, f"Saved: {entry}.")
        for warning in _oddities(entry):
            messages.warning(self.request, warning)
        action = "add-month" if entry.is_month_total else "add"
        query = {"operation": entry.operation_id, "day": str(entry.span)}
        return reverse(f"usage-{action}", args=[self.facility.pk], query=query)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        latest = Usage.objects.of(self.facility).live().filter(entered_by=self.user)
        return super().get_context_data(
            title="Enter usage",
            is_new=True,
            is_month_total=self.form_class is MonthTotalForm,
            latest=_with_names(latest).order_by("-pk")[:LATEST_SHOWN],
            **kwargs,
        ) | {"section": "enter"}


class MonthTotalAddView(UsageAddView):
    form_class = MonthTotalForm


def _oddities(entry: Usage) -> Iterator[str]:
    """What is allowed, but more often a slip."""
    operation = entry.operation
    if not entry.span.overlaps(between(operation.start, operation.end)):
        yield f"{operation.code} was not in operation on {entry.span}. Check the date."
    marks = Idle.objects.live().filter(operation=operation)
    if marks.filter(first_day__lte=entry.span.first, last_day__gte=entry.span.last).exists():
        yield f"{operation.code} is marked “did not run” for {entry.span}. The entry counts anyway."


def _with_names(rows: QuerySet[Usage]) -> QuerySet[Usage]:
    return rows.select_related("operation", "material", "mix", "entered_by")


usage = Register[Usage](
    Usage,
    UsageForm,
    "Usage",
    "What was used, by the day or as a month's total.",
    columns=(
        Column("Date", lambda entry: entry.span),
        Column("Operation", lambda entry: entry.operation.code),
        Column("Material or mix", lambda entry: entry.product),
        Column("Quantity", lambda entry: entry.amount, is_number=True),
        Column("Lot", lambda entry: entry.lot),
        Column("Coat", lambda entry: entry.coat),
        Column("Entered by", lambda entry: entry.entered_by or entry.entered_via),
    ),
    right=Right.ENTER,
    section="usage",
    filters=UsageFilters,
    rows=_with_names,
)

idle = Register[Idle](
    Idle,
    IdleForm,
    "Did not run",
    "Workdays with no usage to record, such as holidays. Unmarked, they show as missing.",
    columns=(
        Column("Days", lambda mark: mark.span),
        Column("Operation", lambda mark: mark.operation),
        Column("Entered by", lambda mark: mark.entered_by or mark.entered_via),
    ),
    right=Right.ENTER,
    section="usage",
    filters=ByOperation,
    rows=lambda rows: rows.select_related("operation", "entered_by"),
    after_adding=lambda mark: reverse("idle-list", args=[mark.facility_id]),
)
