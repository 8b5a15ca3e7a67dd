"""The reports that usually come with a facility's limits. A manager confirms each."""

from collections.abc import Iterator
from typing import NamedTuple

from compliance.models import DutyKind, ReportSchedule
from records.catalogue import Catalogue
from voc_engine.plant import Requirement
from voc_engine.spans import month_of


class Rule(NamedTuple):
    exceedances: str
    temperatures: str = ""
    initial: str = ""
    days_allowed: int = 30
    # Its quarters run from the initial report, and not by the calendar.
    has_own_quarters: bool = False


TAPE_LABEL = Rule("40 CFR 60.447(b)", "40 CFR 60.447(c), 60.7(c)")
CANS = Rule("40 CFR 60.495(b)", "40 CFR 60.495(c), 60.7(c)", "40 CFR 60.495(a)")
PLASTIC_PARTS = Rule("40 CFR 60.724(b), (c)", "", "40 CFR 60.724(a)", 10, has_own_quarters=True)
# The permit decides, so no paragraph is named.
ANY_OTHER = Rule("")


def suggested_schedules(catalogue: Catalogue) -> list[ReportSchedule]:
    """Unsaved schedules, of the kinds that the facility has none of."""
    scheduled = set(catalogue.live(ReportSchedule).values_list("kind", flat=True))
    offers: dict[str, ReportSchedule] = {}
    rules = [(_rule(limit), limit) for limit in catalogue.requirements.values()]
    for rule, limit in sorted(rules, key=lambda pair: pair[0] is ANY_OTHER):
        if limit.in_force.last >= catalogue.today:
            for offer in _offers(catalogue, rule, limit):
                offers.setdefault(offer.kind, offer)
    return [offer for kind, offer in offers.items() if kind not in scheduled]


def _rule(limit: Requirement) -> Rule:
    if limit.operation and limit.operation.can_operation:
        return CANS
    return {"tape-label": TAPE_LABEL, "plastic-parts": PLASTIC_PARTS}.get(limit.method, ANY_OTHER)


def _offers(catalogue: Catalogue, rule: Rule, limit: Requirement) -> Iterator[ReportSchedule]:
    today, line = catalogue.today, limit.operation
    half_year = month_of(today, -((today.month - 1) % 6)).first
    yield ReportSchedule(
        kind=DutyKind.EXCEEDANCE_REPORT,
        first_day=None if rule.has_own_quarters else half_year,
        months=3,
        days_allowed=rule.days_allowed,
        citation=rule.exceedances,
    )
    if line and any(not device.recovers for device in line.devices):
        yield ReportSchedule(
            kind=DutyKind.TEMPERATURE_REPORT,
            first_day=half_year,
            months=6,
            citation=rule.temperatures,
        )
    if rule.initial and line and line.start >= month_of(today, -6).first:
        yield ReportSchedule(
            kind=DutyKind.INITIAL_REPORT, first_day=line.start, months=1, citation=rule.initial
        )
