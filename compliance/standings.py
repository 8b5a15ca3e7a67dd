"""How each of a facility's requirements stands now, for the dashboard."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Count, OuterRef, Q, Subquery

from compliance import charts
from compliance.backlog import Backlog
from compliance.models import Finding, Result
from facilities.models import Requirement
from records.catalogue import Catalogue
from voc_engine.judge import Status
from voc_engine.periods import PERIODS
from voc_engine.spans import between

DAILY_TREND = timedelta(days=90)
MONTHLY_TREND = timedelta(days=400)

UPDATING, NO_RESULT = "updating", "none"
_WORST_FIRST = (Status.EXCEEDS, Status.INCOMPLETE, UPDATING, Status.EXCUSED)


@dataclass(frozen=True)
class Standing:
    requirement: Requirement
    latest: Result | None
    is_updating: bool
    has_ended: bool
    open_findings: int
    incomplete_results: int
    trend: charts.Trend | None

    @property
    def status(self) -> str:
        if self.is_updating:
            return UPDATING
        return self.latest.status if self.latest else NO_RESULT

    @property
    def urgency(self) -> tuple[object, ...]:
        status = (
            _WORST_FIRST.index(self.status) if self.status in _WORST_FIRST else len(_WORST_FIRST)
        )
        return self.has_ended, status, not self.open_findings, not self.incomplete_results


def standings(catalogue: Catalogue, backlog: Backlog) -> list[Standing]:
    """Worst first. The number of queries does not grow with the facility."""
    facility = catalogue.facility
    latest = Result.objects.filter(requirement=OuterRef("pk")).order_by("-end").values("end")[:1]
    requirements = Requirement.objects.of(facility).live().select_related("operation")
    last_days: dict[Requirement, date | None] = {
        requirement: requirement.latest_end
        for requirement in requirements.annotate(latest_end=Subquery(latest))
    }
    recent = _recent_results(last_days)
    findings = _count_by_requirement(Finding, facility=facility, state=Finding.State.OPEN)
    incomplete = _count_by_requirement(Result, facility=facility, status=Status.INCOMPLETE)

    def standing(requirement: Requirement) -> Standing:
        results = recent[requirement.pk]
        # A change after the latest result may bring a later one.
        watched = between(results[-1].start if results else None, None)
        changed = backlog.spans(requirement.operation_id, requirement.pk)
        return Standing(
            requirement,
            latest=results[-1] if results else None,
            is_updating=any(map(watched.overlaps, changed)),
            has_ended=bool(requirement.last_day and requirement.last_day < catalogue.today),
            open_findings=findings.get(requirement.pk, 0),
            incomplete_results=incomplete.get(requirement.pk, 0),
            trend=None if changed else charts.trend(results, requirement.applied_limit),
        )

    return sorted(map(standing, last_days), key=lambda each: each.urgency)


def _recent_results(last_days: dict[Requirement, date | None]) -> dict[int, list[Result]]:
    by_cutoff: dict[date, list[int]] = defaultdict(list)
    for requirement, last_day in last_days.items():
        if last_day:
            length = DAILY_TREND if PERIODS[requirement.period].is_daily else MONTHLY_TREND
            by_cutoff[last_day - length].append(requirement.pk)

    requirements = {requirement.pk: requirement for requirement in last_days}
    recent: dict[int, list[Result]] = defaultdict(list)
    if by_cutoff:
        wanted = (Q(requirement__in=ids, end__gt=cutoff) for cutoff, ids in by_cutoff.items())
        for result in Result.objects.filter(Q(*wanted, _connector=Q.OR)).order_by("end"):
            result.requirement = requirements[result.requirement_id]
            recent[result.requirement_id].append(result)
    return recent


def _count_by_requirement(model: type[Finding] | type[Result], **filters: object) -> dict[int, int]:
    rows = model.objects.filter(**filters).order_by().values_list("requirement")
    return dict(rows.annotate(Count("pk")))
