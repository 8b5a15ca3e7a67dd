"""What is about to go wrong: 30-day forecasts, and projections of longer periods."""

from dataclasses import dataclass, field
from typing import NamedTuple

from compliance.planning.needs import days_needed, lines_under
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract, LinesExtract
from voc_engine.judge import Verdict
from voc_engine.periods import THIRTY_DAYS
from voc_engine.planning.forecast import Forecast, forecast
from voc_engine.planning.projection import Projection, looked_back_on, projections, recent_days
from voc_engine.plant import Requirement
from voc_engine.spans import Span, between, month_of


class Threat(NamedTuple):
    """A period to come that would exceed."""

    limit: Requirement
    verdict: Verdict
    is_projection: bool


@dataclass
class Outlook:
    # The days that give the recent rate.
    recent: Span
    forecasts: list[Forecast] = field(default_factory=list)
    projections: list[Projection] = field(default_factory=list)

    @property
    def threats(self) -> list[Threat]:
        """Soonest first."""
        found = [Threat(each.limit, each.breaks, False) for each in self.forecasts if each.breaks]
        found += [
            Threat(each.limit, each.first_over, True)
            for each in self.projections
            if each.first_over
        ]
        return sorted(found, key=lambda threat: (threat.verdict.span.last, threat.limit.code))


def outlook(catalogue: Catalogue, operation_id: int | None = None) -> Outlook:
    """For the whole facility, or for an operation's own limits and the facility's."""
    plant, today = catalogue.plant, Span(catalogue.today, catalogue.today)
    found = Outlook(recent_days(plant))
    limits = [
        limit
        for limit in catalogue.requirements.values()
        if (not operation_id or not limit.operation or limit.operation.ref == operation_id)
        and limit.in_force.overlaps(between(month_of(today.first).first, None))
        and plant.operations
    ]
    if rolling := [limit for limit in limits if limit.period == THIRTY_DAYS.code]:
        days = days_needed(plant, rolling, today)
        ledger = LinesExtract(catalogue, lines_under(plant, rolling), days).ledger()
        forecasts = (forecast(ledger, limit) for limit in rolling)
        found.forecasts = [each for each in forecasts if each.now or each.coming]
    if longer := [limit for limit in limits if not plant.period_of(limit).is_daily]:
        months = [looked_back_on(plant), *days_needed(plant, longer, today)]
        splits = found.recent.first, today.first
        extract = CondensedExtract(catalogue, lines_under(plant, longer), months, splits)
        found.projections = projections(extract.ledger(), longer)
    return found
