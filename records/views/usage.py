"""Pages for entering, finding and correcting usage."""

from datetime import date
from typing import Any

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.urls import reverse

from facilities.access import Right
from facilities.forms.base import RecordForm
from facilities.forms.filters import DayFilter, RecordFilter, RecordFilters, SearchFilter
from facilities.models import Operation
from facilities.numbers import as_typed
from facilities.views.devices import NoFilters
from facilities.views.registers import AddView, Column, Register, Related
from facilities.views.setup import ByOperation
from records.forms.fields import key_of
from records.forms.usage import IdleForm, SupplyForm, SupplyShareForm, UsageForm, oddities
from records.models import Idle, Material, Mix, Supply, SupplyShare, Usage
from records.models.dated import DayOrMonth, touching
from voc_engine.spans import between

LATEST_SHOWN = 8


class DatedFilters(RecordFilters):
    first = DayFilter(label="From", method="_since")
    last = DayFilter(label="To", field_name="day", lookup_expr="lte")

    def _since(self, queryset: QuerySet[Any], name: str, first: date) -> QuerySet[Any]:
        return queryset.filter(touching(between(first, None)))


class UsageFilters(DatedFilters):
    operation = RecordFilter(Operation, "Operation", method="_on")
    material = RecordFilter(Material, "Material")
    mix = RecordFilter(Mix, "Mix")
    search = SearchFilter("lot", "coat", "note", "reference")

    def _on(self, queryset: QuerySet[Usage], name: str, operation: Operation) -> QuerySet[Usage]:
        """With the usage of the supplies that have fed it."""
        shares = SupplyShare.objects.live().filter(operation=operation).order_by()
        supplies = set(shares.values_list("supply", flat=True).distinct())
        return queryset.filter(Q(operation=operation) | Q(supply__in=supplies))


class ShareFilters(DatedFilters):
    supply = RecordFilter(Supply, "Supply")


class DatedAddView(AddView):
    """Adds a day's record, or with `?month` a month's."""

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"for_month": "month" in self.request.GET}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            is_dated=True, for_month="month" in self.request.GET, **kwargs
        )


class UsageAddView(DatedAddView):
    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        latest = Usage.objects.of(self.facility).live().filter(entered_by=self.user)
        return super().get_context_data(
            title="Enter usage", latest=_with_names(latest).order_by("-pk")[:LATEST_SHOWN], **kwargs
        ) | {"section": "enter"}

    def store(self, form: RecordForm[Usage]) -> Usage:
        entry: Usage = super().store(form)
        for warning in oddities(entry):
            messages.warning(self.request, warning)
        return entry


class IdleAddView(AddView):
    def store(self, form: RecordForm[Idle]) -> Idle:
        mark: Idle = super().store(form)
        used = Usage.objects.live().filter(operation=mark.operation, day__range=mark.span)
        if days := used.filter(is_month_total=False).values("day").distinct().count():
            messages.warning(self.request, f"{days} of those days have usage, which still counts.")
        return mark


def _next_on_that_date(record: DayOrMonth, **same: object) -> str:
    """The same form, ready for the next record."""
    query = {**same, "day": record.span, **({"month": ""} if record.is_month_total else {})}
    route = f"{record._meta.model_name}-add"
    return reverse(route, args=[record.facility_id], query={k: str(v) for k, v in query.items()})


def _with_names(rows: QuerySet[Usage]) -> QuerySet[Usage]:
    return rows.select_related("operation", "supply", "material", "mix", "entered_by")


usage = Register[Usage](
    Usage,
    UsageForm,
    "Usage",
    "What was used, by the day or as a month's total.",
    columns=(
        Column("Date", lambda entry: entry.span),
        Column("Operation", lambda entry: entry.line.code),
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
    after_adding=lambda entry: _next_on_that_date(
        entry, operation=key_of(entry.line), unit=entry.unit
    ),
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

supplies = Register[Supply](
    Supply,
    SupplyForm,
    "Shared supplies",
    "A tank or a loop that feeds several lines. Usage is logged on the supply, and split among "
    "the lines by dry coating weight × area for the same date.",
    columns=(
        Column("Code", lambda supply: supply.code),
        Column("Name", lambda supply: supply.name),
    ),
    filters=NoFilters,
    can_void=False,
    related=(Related("Latest shares", "shares", "None yet. Its usage needs them."),),
)

shares = Register[SupplyShare](
    SupplyShare,
    SupplyShareForm,
    "Shares of supplies",
    "What each line coated from a shared supply. Enter them before the supply's usage.",
    columns=(
        Column("Date", lambda share: share.span),
        Column("Supply", lambda share: share.supply.code),
        Column("Operation", lambda share: share.operation or "Not tracked"),
        Column("Dry weight", lambda share: as_typed(share.dry_weight), is_number=True),
        Column("Area", lambda share: as_typed(share.area), is_number=True),
    ),
    right=Right.ENTER,
    section="usage",
    filters=ShareFilters,
    rows=lambda rows: rows.select_related("supply", "operation"),
    after_adding=lambda share: _next_on_that_date(share, supply=share.supply_id),
)
