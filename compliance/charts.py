"""The geometry of charts of results, which templates draw as SVG. Floats place pixels only."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import NamedTuple

from compliance.display import value_text
from compliance.plots import Mark, Plot
from facilities.models import Requirement
from voc_engine.judge import Status, Verdict
from voc_engine.periods import PERIODS
from voc_engine.planning.replay import Comparison
from voc_engine.spans import Span

WIDTH, HEIGHT, MARGIN = 320, 84, 8
# Where results with no value are marked, below the plot.
GUTTER = HEIGHT - 5
# With more results than this, those that comply are not marked one by one.
MOST_DOTS = 62
SHORTEST_PLOT = timedelta(days=6)


class Period(NamedTuple):
    """As much of a result as a chart needs. Thousands are read at a time."""

    start: date
    end: date
    status: str
    value: Decimal | None
    provisional: bool
    is_exceedance: bool
    reduction_pct: Decimal | None = None
    required_reduction_pct: Decimal | None = None

    @classmethod
    def of(cls, verdict: Verdict) -> "Period":
        flags = verdict.provisional, verdict.is_exceedance
        return cls(verdict.span.first, verdict.span.last, verdict.status, verdict.value, *flags)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)


class Point(NamedTuple):
    x: float
    y: float
    result: Period


@dataclass(frozen=True)
class Trend:
    span: Span
    limit_y: float
    # Those that do not comply, and the last.
    points: list[Point]
    path: str
    width: int = WIDTH
    height: int = HEIGHT


def trend(results: Sequence[Period], limit: Decimal) -> Trend | None:
    """For results in order of their last day. The line breaks where there is no value."""
    if len(results) < 2:
        return None
    span = Span(results[0].end, results[-1].end)
    values = [limit, *(result.value for result in results if result.value is not None)]
    low, high = min(values), max(values)
    top, bottom = MARGIN, GUTTER - 2 * MARGIN

    def y(value: Decimal) -> float:
        share = float((value - low) / (high - low)) if high > low else 0.5
        return round(bottom - share * (bottom - top), 1)

    points, steps, pen = [], [], "M"
    for result in results:
        across = (result.end - span.first) / (span.last - span.first)
        x = round(MARGIN + across * (WIDTH - 2 * MARGIN), 1)
        if result.value is None:
            points.append(Point(x, GUTTER, result))
            pen = "M"
        else:
            points.append(Point(x, y(result.value), result))
            steps.append(f"{pen}{x} {points[-1].y}")
            pen = "L"
    marked = [point for point in points[:-1] if point.result.status != Status.COMPLIES]
    return Trend(span, y(limit), [*marked, points[-1]], " ".join(steps))


def results_plot(
    requirement: Requirement, days: Span, periods: Sequence[Period], url: Callable[[date], str]
) -> Plot:
    """Each result at its last day, against the limit. One with no value is marked at the foot."""
    limit = requirement.applied_limit
    plot = _blank(f"{requirement.code}, {days}", requirement.unit, days, [limit], [periods])
    plot.draw("line", "Result", _runs(periods))
    plot.draw("limit", f"Limit, {requirement.applied_limit_text}", [_level(plot, limit)])
    for period in periods:
        if period.status != Status.COMPLIES or len(periods) <= MOST_DOTS:
            value = period.value
            text = "no value" if value is None else f"{value_text(value, requirement)} {plot.unit}"
            x, y = plot.x(_moment(period.end)), 100 if value is None else plot.y(value)
            label = f"{PERIODS[requirement.period].name(period.span)}: {text}, {period.status}"
            plot.marks.append(Mark(x, y, period.status, label, url(period.end)))
    return plot


def reduction_plot(requirement: Requirement, days: Span, periods: Sequence[Period]) -> Plot:
    """For tape and label, where a value over the limit complies if enough of it is removed."""
    removed = [each._replace(value=each.reduction_pct) for each in periods]
    required = [each._replace(value=each.required_reduction_pct) for each in periods]
    plot = _blank(f"Reduction for {requirement.code}", "%", days, [], [removed, required])
    plot.draw("line", "Removed", _runs(removed))
    plot.draw("limit", "Required at least", _runs(required))
    return plot


def replay_plot(comparison: Comparison, days: Span) -> Plot:
    was, would_be = comparison.recorded.limit, comparison.supposed.limit
    before, after = ([Period.of(each) for each in run.verdicts] for run in comparison)
    limits = [was.applied_limit, would_be.applied_limit]
    plot = _blank(f"{was.code}, {days}", was.unit, days, limits, [before, after])
    plot.draw("baseline", "As recorded", _runs(before))
    plot.draw("line", "What if", _runs(after))
    if was.limit != would_be.limit:
        plot.draw("old-limit", "Present limit", [_level(plot, was.applied_limit)])
    plot.draw("limit", "Limit", [_level(plot, would_be.applied_limit)])
    return plot


def _blank(
    title: str, unit: str, days: Span, limits: list[Decimal], series: list[Sequence[Period]]
) -> Plot:
    periods = [period for each in series for period in each]
    values = [period.value for period in periods if period.value is not None]
    last = max([days.last, days.first + SHORTEST_PLOT, *(period.end for period in periods)])
    return Plot(title, unit, _moment(days.first), _moment(last), [*limits, *values])


def _runs(periods: Sequence[Period]) -> list[list[tuple[datetime, Decimal]]]:
    runs: list[list[tuple[datetime, Decimal]]] = [[]]
    for period in periods:
        if period.value is None:
            runs.append([])
        else:
            runs[-1].append((_moment(period.end), period.value))
    return [run for run in runs if run]


def _level(plot: Plot, value: Decimal) -> list[tuple[datetime, Decimal]]:
    return [(plot.start, value), (plot.end, value)]


def _moment(day: date) -> datetime:
    return datetime.combine(day, time(), UTC)
