"""Stored results over a range of days: a chart and a table for each requirement."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial

from django.db.models import Q

from compliance.backlog import Backlog
from compliance.charts import Period, Trend, reduction_plot, results_plot, trend
from compliance.models import Result
from compliance.models.results import result_url
from compliance.plots import Plot
from facilities.models import Requirement
from voc_engine.methods import TAPE_LABEL
from voc_engine.periods import PERIODS
from voc_engine.spans import Span

ROWS_SHOWN = 8


@dataclass(frozen=True)
class History:
    requirement: Requirement
    days: Span
    # In order. None of them is out of date.
    periods: list[Period]
    # The days whose results are waiting for their job.
    waiting: list[Span]

    @property
    def latest(self) -> list[Period]:
        return self.periods[: -ROWS_SHOWN - 1 : -1]

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(period.status for period in self.periods)

    @cached_property
    def trend(self) -> Trend | None:
        return None if self.waiting else trend(self.periods, self.requirement.applied_limit)

    @cached_property
    def plots(self) -> list[Plot]:
        url = partial(result_url, self.requirement.facility_id, self.requirement.pk)
        plots = [results_plot(self.requirement, self.days, self.periods, url)]
        is_tape = self.requirement.method == TAPE_LABEL.code
        if is_tape and any(period.reduction_pct for period in self.periods):
            plots.append(reduction_plot(self.requirement, self.days, self.periods))
        return plots


def histories(ranges: Mapping[Requirement, Span], backlog: Backlog) -> list[History]:
    found: dict[int, list[Period]] = defaultdict(list)
    wanted = [
        Q(requirement=requirement, end__gte=days.first, start__lte=days.last)
        for requirement, days in ranges.items()
    ]
    if wanted:
        results = Result.objects.filter(Q(*wanted, _connector=Q.OR)).order_by("end")
        for requirement_id, *fields in results.values_list("requirement", *Period._fields):
            found[requirement_id].append(Period(*fields))

    def history(requirement: Requirement, days: Span) -> History:
        kind = PERIODS[requirement.period]
        changed = backlog.spans(requirement.operation_id, requirement.pk)
        periods = [
            period
            for period in found[requirement.pk]
            if kind.own_days(period.span).overlaps(days)
            and not any(map(period.span.overlaps, changed))
        ]
        waiting = [span for span in map(kind.needs, changed) if span.overlaps(days)]
        return History(requirement, days, periods, waiting)

    return [history(requirement, days) for requirement, days in ranges.items()]
