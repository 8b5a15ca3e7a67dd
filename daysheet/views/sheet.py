"""The day sheet, the parts of it that load by themselves, and its paper twin."""

from datetime import date, time
from functools import cached_property
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from compliance.models import DayFlag
from compliance.views.base import ResultsView
from daysheet.preview import Preview
from daysheet.sheet import Sheet
from daysheet.views.base import BatchView, LineView
from facilities.access import Right
from facilities.fields import validate_day
from facilities.locks import snapshot
from facilities.models import Operation
from voc_engine.spans import ONE_DAY, Span, merged

# Until then, whoever opens the sheet may be finishing the shift that began the day before.
NIGHT_SHIFT_ENDS = time(8)
MISSING_SHOWN = 6
ROWS_ON_PAPER = 12


def _day_field() -> forms.DateField:
    return forms.DateField(
        input_formats=["%Y-%m-%d"],
        validators=[validate_day],
        error_messages={"invalid": "Write the day like 2025-03-14."},
    )


class SheetView(BatchView):
    template_name = "daysheet/sheet.html"
    right = Right.ENTER

    @cached_property
    def is_night(self) -> bool:
        return timezone.localtime().time() < NIGHT_SHIFT_ENDS

    @cached_property
    def day(self) -> date | None:
        if self.request.GET.get("day"):
            return self.asked_date("day", _day_field())
        return None if self.is_night else self.facility.today()

    @cached_property
    def sheet(self) -> Sheet | None:
        if not (self.line and self.day):
            return None
        data = self.request.POST if self.request.method == "POST" else None
        idle_until = self.asked_date("idle_until", _day_field())
        return Sheet(self.line, self.day, self.user, data, idle_until)

    def batch(self) -> Sheet | None:
        return self.sheet

    def here(self) -> str:
        return self.address("day-sheet", day=self.day)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return self.send(request)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        today, sheet = self.facility.today(), self.sheet
        return super().get_context_data(
            sheet=sheet,
            day=self.day,
            days_ago=(today - self.day).days if self.day else None,
            yesterday=today - ONE_DAY,
            is_night=self.is_night,
            here=self.here(),
            todays_url=self.address("day-sheet", day=today),
            preview_url=self.address("day-sheet-preview", day=self.day),
            **kwargs,
        )


class PreviewFragment(SheetView):
    """Takes the sheet as typed so far, and stores nothing."""

    template_name = "daysheet/_preview.html"
    http_method_names = ["post"]

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with snapshot():
            whole_facility = "whole_facility" in request.GET
            preview = self.sheet and Preview(self.sheet, whole_facility=whole_facility)
            context = self.get_context_data(preview=preview, membership=self.membership)
            response: Any = self.render_to_response(context)
            rendered: HttpResponse = response.render()
            return rendered


class MissingFragment(ResultsView, LineView):
    template_name = "daysheet/_missing.html"
    right = Right.ENTER

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        operation = self.line if isinstance(self.line, Operation) else None
        flags = DayFlag.missing().filter(operation=operation).order_by("-day", "pk")
        workdays = flags.filter(kind=DayFlag.Kind.MISSING_WORKDAY).values_list("day", flat=True)
        runs = merged(Span(day, day) for day in workdays)[::-1][:MISSING_SHOWN]
        others = list(flags.exclude(kind=DayFlag.Kind.MISSING_WORKDAY)[:MISSING_SHOWN])
        count = flags.count()
        return super().get_context_data(
            runs=runs,
            others=others,
            count=count,
            has_more=count > len(others) + sum(run.length for run in runs),
            **kwargs,
        )


class LogSheetView(LineView):
    """A blank day for the booth, with the rows that the day sheet will ask for."""

    template_name = "daysheet/log_sheet.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        sheet = self.line and Sheet(self.line, self.facility.today(), self.user)
        spare = range(max(2, ROWS_ON_PAPER - len(sheet.rows))) if sheet else ()
        return super().get_context_data(sheet=sheet, spare_rows=spare, **kwargs)
