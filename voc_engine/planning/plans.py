"""Planned usage, tried on the records so far."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from voc_engine.judge import Verdict
from voc_engine.ledger import Ledger
from voc_engine.periods import THIRTY_DAYS
from voc_engine.planning.forecast import forecast
from voc_engine.planning.gauges import Gauge, Reading
from voc_engine.planning.supposing import Supposed
from voc_engine.plant import Requirement
from voc_engine.usage import Use


class Outcome(NamedTuple):
    limit: Requirement
    before: Reading
    after: Reading
    # The first 30-day window to exceed afterwards, if nothing follows the plan.
    later: Verdict | None


def outcome(ledger: Ledger, limit: Requirement, day: date, plan: Sequence[Use]) -> Outcome:
    """For the period that holds `day`, on which all of the plan is used."""
    gauge = Gauge(ledger, limit, day)
    is_rolling = limit.period == THIRTY_DAYS.code
    later = forecast(Supposed(ledger, plan, today=day), limit).breaks if is_rolling else None
    return Outcome(limit, gauge.now, gauge.read(*plan), later)
