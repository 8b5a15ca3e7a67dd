"""Set-up pages for a facility, its operations and its limits."""

from typing import Any

from django.contrib import messages
from django.urls import reverse
from django.views.generic import TemplateView

from facilities import history, presets
from facilities.access import FacilityView, Right
from facilities.editing import editing
from facilities.forms import setup as forms
from facilities.forms.base import RecordForm
from facilities.forms.filters import RecordFilter, RecordFilters, SearchFilter
from facilities.models import (
    AccountingMonth,
    Facility,
    Membership,
    Operation,
    OperationChange,
    Requirement,
    Transfer,
    UnregulatedCoat,
)
from facilities.views.registers import Column, Register, Related, facts
from facilities.views.saving import SaveView


class FacilityDetailView(FacilityView, TemplateView):
    template_name = "facilities/facility_detail.html"
    section = "setup"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        people = Membership.objects.of(self.facility).live().filter(user__is_active=True)
        return super().get_context_data(
            record=self.facility,
            may_change=self.may(Right.SET_UP),
            correct_url=reverse("facility-correct", args=[self.facility.pk]),
            facts=facts(self.facility),
            changes=history.changes(self.facility),
            people=people.select_related("user").order_by("role", "user__username"),
            **kwargs,
        )


class FacilityCorrectView(FacilityView, SaveView[RecordForm[Facility]]):
    right = Right.SET_UP
    section = "setup"
    form_class: type[RecordForm[Facility]] = forms.FacilityForm

    def get_form_kwargs(self) -> dict[str, Any]:
        copy = Facility.objects.get(pk=self.facility.pk)
        return super().get_form_kwargs() | {"facility": self.facility, "instance": copy}

    def save(self, form: RecordForm[Facility]) -> str:
        with editing(self.facility, self.author) as editor:
            form.store(editor)
        messages.success(self.request, "Saved.")
        return self.facility.get_absolute_url()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=self.facility.name, cancel_url=self.facility.get_absolute_url(), **kwargs
        )


class PresetsView(FacilityView, TemplateView):
    template_name = "facilities/presets.html"
    right = Right.SET_UP
    section = "setup"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        try:
            return super().get_context_data(rules=presets.rules(), **kwargs)
        except presets.PresetsError as error:
            return super().get_context_data(problem=error, **kwargs)


class ByOperation(RecordFilters):
    operation = RecordFilter(Operation, "Operation")


class OperationFilters(RecordFilters):
    voided = None
    search = SearchFilter("code", "name")


operations = Register[Operation](
    Operation,
    forms.OperationForm,
    "Operations",
    "The booths, tanks and lines that the permit sets limits on.",
    columns=(
        Column("Code", lambda operation: operation.code),
        Column("Name", lambda operation: operation.name),
        Column("Workdays", lambda operation: operation.workdays.replace(";", ", ")),
        Column("First day", lambda operation: operation.start),
        Column("Last day", lambda operation: operation.end),
    ),
    filters=OperationFilters,
    can_void=False,
    related=(
        Related("Requirements", "requirement_set", "None yet, so it has no results of its own."),
        Related(
            "Changes from a date",
            "changes",
            "None. When the working week or the application method changes, add a change: a "
            "correction would restate the earlier days too.",
        ),
        Related("Control devices", "controls", "None."),
        Related("Approved transfer efficiencies", "transfers", "None."),
    ),
)

operation_changes = Register[OperationChange](
    OperationChange,
    forms.OperationChangeForm,
    "Operation changes",
    "A new working week or application method, from a date. Earlier days keep what held then.",
    columns=(
        Column("From", lambda change: change.first_day),
        Column("Operation", lambda change: change.operation),
        Column("Workdays", lambda change: change.workdays.replace(";", ", ")),
        Column("Application method", lambda change: change.application),
    ),
    filters=ByOperation,
    rows=lambda rows: rows.select_related("operation"),
)

requirements = Register[Requirement](
    Requirement,
    forms.RequirementForm,
    "Requirements",
    "The limits of the permit. Each gets a result for every period with usage. When a permit "
    "changes a limit, end the old requirement and add a new one.",
    columns=(
        Column("Code", lambda limit: limit.code),
        Column("Operation", lambda limit: limit.operation or "Whole facility"),
        Column("Method", lambda limit: limit.get_method_display()),
        Column("Period", lambda limit: limit.get_period_display()),
        Column("Coat", lambda limit: limit.coat),
        Column("Limit", lambda limit: limit.limit_text, is_number=True),
        Column("From", lambda limit: limit.first_day),
        Column("Until", lambda limit: limit.last_day),
    ),
    filters=ByOperation,
    rows=lambda rows: rows.select_related("operation"),
)

unregulated_coats = Register[UnregulatedCoat](
    UnregulatedCoat,
    forms.UnregulatedCoatForm,
    "Coats not regulated",
    "On a line with limits by coat, a coat that none of them counts opens a finding, unless it "
    "is listed here.",
    columns=(
        Column("Coat", lambda mark: mark.coat),
        Column("Operation", lambda mark: mark.operation),
        Column("Why", lambda mark: mark.basis),
    ),
    rows=lambda rows: rows.select_related("operation"),
)

transfers = Register[Transfer](
    Transfer,
    forms.TransferForm,
    "Transfer efficiencies",
    "Values that the agency has approved for an operation. They come before a rule's own table.",
    columns=(
        Column("Operation", lambda transfer: transfer.operation),
        Column("Application method", lambda transfer: transfer.application),
        Column("Efficiency", lambda transfer: f"{transfer.efficiency_pct} %", is_number=True),
        Column("From", lambda transfer: transfer.first_day),
        Column("Approval", lambda transfer: transfer.approval),
    ),
    filters=ByOperation,
    rows=lambda rows: rows.select_related("operation"),
)

accounting_months = Register[AccountingMonth](
    AccountingMonth,
    forms.AccountingMonthForm,
    "Accounting months",
    "For a permit that averages over the plant's own months. Each runs from its first day to the "
    "day before the next one's, so list the next before this one begins.",
    columns=(Column("First day", lambda month: month.start),),
    after_adding=lambda month: reverse("accountingmonth-list", args=[month.facility_id]),
)
