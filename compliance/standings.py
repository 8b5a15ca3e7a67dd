"""How each of a facility's requirements stands now, for the dashboard."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Count, OuterRef, Q, QuerySet, Subquery

from compliance.backlog import Backlog
from compliance.models import Finding, Result
from facilities.models import Requirement
from records.catalogue import Catalogue
from voc_engine.judge import Status
from voc_engine.periods import PERIODS
from voc_engine.spans import Span, between, month_of

DAILY_TREND = timedelta(days=89)
MONTHLY_TREND = 12

UPDATING, NO_RESULT = "updating", "none"
WORST_FIRST: Sequence[str] = (
    Status.EXCEEDS,
    Status.INCOMPLETE,
    UPDATING,
    Status.EXCUSED,
    Status.COMPLIES,
    NO_RESULT,
)


@dataclass(frozen=True)
class Standing:
    requirement: Requirement
    latest: Result | None
    is_updating: bool
    has_ended: bool
    open_findings: int
    incomplete_results: int

    @property
    def status(self) -> str:
        if self.is_updating:
            return UPDATING
        return self.latest.status if self.latest else NO_RESULT

    @property
    def urgency(self) -> tuple[object, ...]:
        status = WORST_FIRST.index(self.status)
        value, limit = self.latest and self.latest.value, self.requirement.applied_limit
        nearness = value / limit if value and limit else 0
        attention = not self.open_findings, not self.incomplete_results
        return self.has_ended, status, attention, -nearness

    @property
    def recent(self) -> Span | None:
        """The days that show its trend, which end with its latest result."""
        if self.latest is None:
            return None
        last = self.latest.end
        is_daily = PERIODS[self.requirement.period].is_daily
        return Span(last - DAILY_TREND if is_daily else month_of(last, -MONTHLY_TREND).first, last)


def standings(
    catalogue: Catalogue, backlog: Backlog, operation_id: int | None = None
) -> list[Standing]:
    """Of all limits, or of an operation's and the whole facility's. Worst first.

    The number of queries does not grow with the facility.
    """
    limits = catalogue.live(Requirement)
    if operation_id is not None:
        limits = limits.filter(Q(operation=operation_id) | Q(operation=None))
    requirements = list(limits.select_related("operation"))
    last = Result.objects.filter(requirement=OuterRef("pk")).order_by("-end").values("pk")[:1]
    last_results = Result.objects.filter(pk__in=limits.values(last=Subquery(last))).order_by()
    latest = {result.requirement_id: result for result in last_results}
    findings = _counts(Finding.objects.filter(state=Finding.State.OPEN), requirements)
    incomplete = _counts(Result.objects.filter(status=Status.INCOMPLETE), requirements)

    def standing(requirement: Requirement) -> Standing:
        if result := latest.get(requirement.pk):
            # Or each would fetch its own.
            result.requirement = requirement
        # A change after the latest result may bring a later one.
        watched = between(result.start if result else None, None)
        changed = backlog.spans(requirement.operation_id, requirement.pk)
        return Standing(
            requirement,
            latest=result,
            is_updating=any(map(watched.overlaps, changed)),
            has_ended=bool(requirement.last_day and requirement.last_day < catalogue.today),
            open_findings=findings.get(requirement.pk, 0),
            incomplete_results=incomplete.get(requirement.pk, 0),
        )

    return sorted(map(standing, requirements), key=lambda each: each.urgency)


def _counts(
    rows: QuerySet[Finding] | QuerySet[Result], requirements: list[Requirement]
) -> dict[int, int]:
    theirs = rows.filter(requirement__in=requirements).order_by().values_list("requirement")
    return dict(theirs.annotate(Count("pk")))
