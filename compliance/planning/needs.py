"""Which lines and days a question needs."""

from collections.abc import Iterable

from voc_engine import scope
from voc_engine.periods import THIRTY_DAYS
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import Span, between, hull, month_of


def lines_under(plant: Plant, limits: Iterable[Requirement]) -> list[Operation]:
    return [line for limit in limits for line in plant.operations_under(limit)]


def days_needed(plant: Plant, limits: Iterable[Requirement], days: Span) -> list[Span]:
    """For the results that are for any of `days`, as against those that look back on them."""

    def needed(limit: Requirement) -> Span:
        counted = hull([days, *plant.period_of(limit).spans(days)])
        if limit.period == THIRTY_DAYS.code and limit.exempt_below_mg is None:
            return counted
        return scope.needed(plant, limit, days).within(between(None, month_of(counted.last).last))

    return [needed(limit) for limit in limits]
