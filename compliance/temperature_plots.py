"""An oxidizer's hourly averages against its baseline and threshold."""

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal

from django.db.models import DateTimeField, Func, Min, Value

from compliance.models import Excursion, HourlyAverage
from compliance.monitoring import midnights
from compliance.plots import Plot
from facilities.models import Facility
from voc_engine.devices import Device, DeviceKind
from voc_engine.excursions import HOUR, Baseline, ExcursionKind, baselines
from voc_engine.spans import Span
from voc_engine.units import degrees_between, temperature_in

MOST_POINTS = 750

Run = list[tuple[datetime, Decimal]]


class TemperaturePlots:
    def __init__(
        self, facility: Facility, device: Device, days: Span, excursions: Sequence[Excursion]
    ) -> None:
        self._facility, self._device, self._excursions = facility, device, excursions
        self._start, self._end = midnights(days, facility.zone)
        self._baselines = [each for each in baselines(device) if each.test.day <= days.last]
        usual = "C" if facility.is_metric else "F"
        self.unit = self._baselines[-1].unit if self._baselines else usual
        # Over a long range each point is the lowest of several hours, so that no dip is hidden.
        self.hours_per_point = math.ceil((self._end - self._start) / HOUR / MOST_POINTS)

    def plots(self) -> Iterator[Plot]:
        is_catalytic = self._device.kind == DeviceKind.CATALYTIC
        yield self._plot(
            "Bed inlet temperature" if is_catalytic else "Firebox temperature",
            "temperature",
            temperature_in,
            lambda baseline: (baseline.temperature, baseline.lowest_temperature),
        )
        if is_catalytic:
            yield self._plot(
                "Rise across the bed",
                "rise",
                degrees_between,
                lambda baseline: (baseline.rise, baseline.lowest_rise),
            )

    def _plot(
        self,
        title: str,
        column: str,
        convert: Callable[[str, Decimal, str], Decimal],
        levels_of: Callable[[Baseline], tuple[Decimal | None, Decimal | None]],
    ) -> Plot:
        readings = self._runs(column, convert)
        levels: tuple[list[Run], list[Run]] = [], []
        for baseline, start, end in self._reigns():
            for runs, level in zip(levels, levels_of(baseline), strict=True):
                if level is not None:
                    value = convert(self.unit, level, baseline.unit)
                    runs.append([(start, value), (end, value)])

        values = [value for run in (*readings, *levels[0], *levels[1]) for _, value in run]
        zone = self._facility.zone
        plot = Plot(title, f"°{self.unit}", self._start.astimezone(zone), self._end, values)
        plot.draw("line", "Hourly average while coating", readings)
        plot.draw("baseline", "Baseline", levels[0])
        plot.draw("limit", "Threshold", levels[1])
        for each in self._excursions:
            if (each.kind == ExcursionKind.LOW_RISE) == (column == "rise"):
                plot.shade(each.start, each.end, f"{each.get_kind_display()}: {each}")
        return plot

    def _runs(self, column: str, convert: Callable[[str, Decimal, str], Decimal]) -> list[Run]:
        width = timedelta(hours=self.hours_per_point)
        point = Func(
            Value(width),
            "start",
            Value(self._start),
            function="date_bin",
            output_field=DateTimeField(),
        )
        hours = HourlyAverage.objects.filter(
            device=self._device.ref, start__gte=self._start, start__lt=self._end
        )
        lowest = hours.annotate(at=point).values_list("at").annotate(Min(column)).order_by("at")
        runs: list[Run] = []
        for start, value in lowest:
            if value is not None:
                middle = start + width / 2
                if not runs or middle - runs[-1][-1][0] > width:
                    runs.append([])
                runs[-1].append((middle, convert(self.unit, value, "F")))
        return runs

    def _reigns(self) -> Iterator[tuple[Baseline, datetime, datetime]]:
        """Each baseline with the part of the range in which it holds."""
        zone = self._facility.zone
        starts = [
            midnights(Span(each.test.day, each.test.day), zone)[0] for each in self._baselines
        ]
        for baseline, start, end in zip(
            self._baselines, starts, [*starts[1:], self._end], strict=False
        ):
            if end > max(start, self._start):
                yield baseline, max(start, self._start), end
