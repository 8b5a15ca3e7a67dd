"""How far a change reaches, and how much usage it takes to judge what it reaches."""

from voc_engine.periods import TWELVE_MONTHS, whole_months
from voc_engine.plant import Plant, Requirement
from voc_engine.spans import Span, between, hull


def affected(requirement: Requirement, changed: Span) -> Span:
    """The days such that any result which holds one of them must be judged again."""
    if requirement.exempt_below_mg is None:
        return changed
    # One month over the threshold ends the exemption for every later one.
    return between(whole_months(changed).first, None)


def needed(plant: Plant, requirement: Requirement, days: Span) -> Span:
    """The months that a ledger must hold, for the results that hold any of `days`."""
    months = plant.period_of(requirement).needs(days)
    if requirement.exempt_below_mg is None:
        return months
    first = min(requirement.in_force.first, months.first)
    return hull([months, *TWELVE_MONTHS.spans(Span(first, first))])
