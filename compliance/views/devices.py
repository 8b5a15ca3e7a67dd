"""What a device's records come to: its temperature chart, and the results that rest on a test."""

from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Count, Max, Min

from compliance.models import Excursion, Result
from compliance.monitoring import midnights
from compliance.temperature_plots import TemperaturePlots
from compliance.views.base import ResultsView
from facilities.fields import DateInput, validate_day
from facilities.models import Device
from facilities.views.registers import paged
from records.models import StackTest
from voc_engine.spans import Span

USUAL_DAYS = timedelta(days=13)


class RangeForm(forms.Form):
    first = forms.DateField(label="From", widget=DateInput, validators=[validate_day])
    last = forms.DateField(label="To", widget=DateInput, validators=[validate_day])

    def days(self, usual: Span) -> Span:
        return Span(*sorted(self.cleaned_data.values())) if self.is_valid() else usual


class TemperatureChartView(ResultsView):
    template_name = "compliance/temperature_chart.html"
    section = "usage"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        device = self.record(Device)
        latest = device.hours.aggregate(day=Max("day"))["day"] or self.catalogue.today
        usual = Span(latest - USUAL_DAYS, latest)
        form = RangeForm(usual._asdict() | self.request.GET.dict())
        days = form.days(usual)

        start, end = midnights(days, self.facility.zone)
        found = Excursion.objects.filter(device=device, end__gt=start, start__lt=end)
        excursions = list(found.select_related("device", "facility"))
        chart = TemperaturePlots(self.facility, self.catalogue.devices[device.pk], days, excursions)
        return super().get_context_data(
            device=device,
            form=form,
            days=days,
            chart=chart,
            is_updating=any(map(days.overlaps, self.backlog.device_spans(device.pk))),
            page=paged(self.request, excursions),
            **kwargs,
        )


class RelyingResultsFragment(ResultsView):
    """For a performance test's page."""

    template_name = "compliance/_relying.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        test = self.record(StackTest)
        results = Result.objects.filter(facility=self.facility, tests__contains=[test.pk])
        by_requirement = results.values("requirement", "requirement__code").order_by(
            "requirement__code"
        )
        rows = by_requirement.annotate(count=Count("pk"), first=Min("end"), last=Max("end"))
        return super().get_context_data(rows=rows, **kwargs)
