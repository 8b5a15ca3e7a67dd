"""An operation's own page, and its breakdown by material and by month."""

from datetime import timedelta
from functools import cached_property
from typing import Any

from compliance.planning.breakdown import makeups, voc_by_month
from compliance.planning.calendar import LEGEND, calendar
from compliance.planning.history import histories
from compliance.standings import Standing, standings
from compliance.views.base import ResultsView
from compliance.views.devices import RangeForm
from facilities.models import Operation
from voc_engine.spans import Span, between, month_of

RANGES = {"30 days": 30, "90 days": 90, "12 months": 365, "5 years": 1826}
USUAL_CALENDAR_MONTHS, MOST_CALENDAR_MONTHS = 4, 13
USUAL_MONTHS, MOST_MONTHS = 13, 61


class OperationView(ResultsView):
    section = "dashboard"

    @cached_property
    def operation(self) -> Operation:
        return self.record(Operation)

    @cached_property
    def standings(self) -> list[Standing]:
        return standings(self.catalogue, self.backlog, self.operation.pk)

    @cached_property
    def range_form(self) -> RangeForm:
        return RangeForm(self.request.GET if {"first", "last"} & set(self.request.GET) else None)

    def last_months(self, usual: int, most: int) -> Span:
        """Of the chosen range, or else up to today."""
        today = self.catalogue.today
        days = self.range_form.days(Span(month_of(today, 1 - usual).first, today))
        last = min(days.last, today)
        return days.within(Span(month_of(last, 1 - most).first, last))

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(operation=self.operation, **kwargs)


class OperationOverview(OperationView):
    template_name = "compliance/operation.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        form, today, line = self.range_form, self.catalogue.today, self.operation
        own_first = sorted(self.standings, key=lambda each: not each.requirement.operation_id)
        ranges = {each.requirement: form.days(each.recent) for each in own_first if each.recent}

        days = self.last_months(USUAL_CALENDAR_MONTHS, MOST_CALENDAR_MONTHS)
        days = days.within(between(self.catalogue.records_from, None))
        own = {each.requirement: days for each in own_first if each.requirement.operation_id}
        months = [] if days.is_empty else calendar(line, days, histories(own, self.backlog))
        return super().get_context_data(
            standings=[each for each in self.standings if not each.has_ended],
            histories=histories(ranges, self.backlog),
            months=months,
            legend=LEGEND,
            form=form,
            chosen=form.days(Span(today, today)) if form.is_valid() else None,
            ranges={
                label: Span(today - timedelta(days=length - 1), today)
                for label, length in RANGES.items()
            },
            **kwargs,
        )


class BreakdownFragment(OperationView):
    template_name = "compliance/_breakdown.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        own = [each for each in self.standings if each.requirement.operation_id]
        days = self.last_months(USUAL_MONTHS, MOST_MONTHS)
        return super().get_context_data(
            makeups=list(makeups(self.catalogue, [each for each in own if not each.has_ended])),
            months=[] if days.is_empty else voc_by_month(self.catalogue, self.operation.pk, days),
            **kwargs,
        )
