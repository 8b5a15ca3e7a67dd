"""Opening, restating and resolving findings as the problems behind them come and go."""

from collections.abc import Iterable

from compliance.backlog import Backlog
from compliance.models import Finding, FindingEvent, Result
from compliance.problems import Problem, devices, usage
from facilities.models import Facility, Requirement
from records.catalogue import Catalogue
from voc_engine.judge import Status

Kind, Step = Finding.Kind, FindingEvent.Step

# The same subject can have these again and again, each time as a finding of its own.
EPISODES = {Kind.EXCEEDANCE, Kind.VISCOSITY}

UNPROVEN = " The result has since become incomplete, which does not show that it complied."


def sync_findings(catalogue: Catalogue, backlog: Backlog) -> None:
    facility = catalogue.facility
    reconcile = _Book(facility, backlog).reconcile
    for requirement in Requirement.objects.of(facility):
        if backlog.spans(requirement.operation_id, requirement.pk):
            reconcile(usage.exceedances(requirement), Kind.EXCEEDANCE, subject=str(requirement.pk))
    for device in catalogue.devices:
        if backlog.device_spans(device):
            reconcile(devices.excursions(catalogue, device), Kind.EXCURSION, device=device)
            reconcile(devices.unjudged_readings(catalogue, device), Kind.NO_BASELINE, device=device)
    reconcile(usage.unused_lots(facility), Kind.UNUSED_LOT)
    reconcile(usage.uncounted_coats(facility), Kind.UNCOUNTED_COAT)
    reconcile(usage.unlisted_accounting_months(catalogue), Kind.ACCOUNTING_MONTHS)
    reconcile(devices.failed_tests(catalogue), Kind.FAILED_TEST)
    reconcile(devices.failed_calibrations(catalogue), Kind.FAILED_CALIBRATION)
    reconcile(devices.viscosity_lapses(catalogue), Kind.VISCOSITY)


class _Book:
    def __init__(self, facility: Facility, backlog: Backlog) -> None:
        self.facility = facility
        self.backlog = backlog

    def reconcile(self, found: Iterable[Problem], kind: Finding.Kind, **scope: object) -> None:
        """Make the findings in `scope` agree with `found`, keeping each one's history."""
        # Open ones first, so that a resolved finding is reopened only if no open one fits.
        unmatched = list(
            Finding.objects.filter(facility=self.facility, kind=kind, **scope).order_by(
                "state", "pk"
            )
        )
        matched: list[Finding] = []
        for problem in found:
            finding = next((each for each in unmatched if _is_about(each, problem)), None)
            if finding:
                unmatched.remove(finding)
            matched.append(self._follow(finding, problem))

        for finding in unmatched:
            if finding.is_open:
                self._let_go(finding, matched)

    def _follow(self, finding: Finding | None, problem: Problem) -> Finding:
        if finding is None:
            finding = Finding(facility=self.facility, kind=problem.kind, subject=problem.subject)
            step = Step.OPENED
        elif not finding.is_open:
            step = Step.REOPENED
        elif (finding.summary, finding.span) != (problem.summary, problem.span):
            step = Step.RESTATED
        else:
            return finding
        finding.state, finding.summary = Finding.State.OPEN, problem.summary
        finding.first_day, finding.last_day = problem.span or (None, None)
        finding.operation_id, finding.requirement_id = problem.operation_id, problem.requirement_id
        finding.device_id, finding.began, finding.ended = (
            problem.device_id,
            problem.began,
            problem.ended,
        )
        self._record(finding, step, problem.summary)
        return finding

    def _let_go(self, finding: Finding, standing: list[Finding]) -> None:
        heir = next((each for each in standing if _is_about(finding, each)), None)
        if not heir and _is_unproven(finding):
            # Or an entry with no data sheet would be a way to make an exceedance go away.
            if not finding.summary.endswith(UNPROVEN):
                finding.summary += UNPROVEN
                self._record(finding, Step.RESTATED, finding.summary)
            return
        finding.state = Finding.State.RESOLVED
        text = f"It is now part of finding {heir.pk}." if heir else "The records no longer show it."
        self._record(finding, Step.RESOLVED, text)

    def _record(self, finding: Finding, step: FindingEvent.Step, text: str) -> None:
        finding.save()
        cause = self.backlog.cause(finding.operation_id, finding.requirement_id)
        FindingEvent.objects.create(finding=finding, step=step, text=text, cause=cause)


def _is_about(finding: Finding, problem: Problem | Finding) -> bool:
    if finding.subject != problem.subject:
        return False
    if finding.began and finding.ended and problem.began and problem.ended:
        return finding.began < problem.ended and problem.began < finding.ended
    if finding.kind != Kind.EXCEEDANCE and finding.operation_id != problem.operation_id:
        return False
    if finding.kind in EPISODES:
        return bool(finding.span and problem.span and finding.span.overlaps(problem.span))
    return True


def _is_unproven(finding: Finding) -> bool:
    if finding.kind != Finding.Kind.EXCEEDANCE or not finding.requirement or not finding.span:
        return False
    span, period = finding.span, finding.requirement.period
    incomplete = Result.objects.filter(
        requirement=finding.requirement,
        status=Status.INCOMPLETE,
        end__gte=span.first,
        start__lte=span.last,
    )
    return any(usage.days_of(result, period).overlaps(span) for result in incomplete)
