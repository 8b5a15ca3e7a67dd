"""Opening, restating, merging and resolving findings as the problems behind them come and go.

A closed finding stays closed only for what its closer saw. A day more or a worse figure reopens it.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from copy import copy
from decimal import Decimal
from functools import cache

from compliance.backlog import Backlog
from compliance.models import Finding, FindingEvent, Result
from compliance.problems import Problem, usage
from facilities.models import Facility
from voc_engine.judge import Status

Kind, State, Step = Finding.Kind, Finding.State, FindingEvent.Step

BATCH = 1000
# The same subject can have these again and again, each time as a finding of its own.
EPISODES = {Kind.EXCEEDANCE, Kind.INCOMPLETE, Kind.MISSING_RECORD, Kind.VISCOSITY}
# A resolved finding is reopened only if no other fits.
PREFERENCE = [State.OPEN, State.CLOSED, State.RESOLVED]
NOTES = {"cause": "Cause", "corrective_action": "Corrective action"}

UNPROVEN = " The result has since become incomplete, which does not show that it complied."
GROWN = "It has gone on, or got worse, since it was closed. "
GONE = "The records no longer show it."
SIGNED = "No signature now stands on results that have changed."


class Reconciler:
    def __init__(self, facility: Facility, backlog: Backlog) -> None:
        self._facility = facility
        self._cause = cache(backlog.cause)
        self._new: list[Finding] = []
        self._events: list[FindingEvent] = []

    def reconcile(self, found: Iterable[Problem], kind: Finding.Kind, **scope: object) -> None:
        """Make the findings in `scope` agree with `found`, keeping each one's history."""
        topics: dict[Hashable, tuple[list[Problem], list[Finding]]] = defaultdict(lambda: ([], []))
        for problem in found:
            topics[_topic(problem)][0].append(problem)
        stored = Finding.objects.filter(facility=self._facility, kind=kind, **scope).order_by("pk")
        for finding in sorted(stored, key=lambda each: PREFERENCE.index(State(each.state))):
            topics[_topic(finding)][1].append(finding)
        for problems, findings in topics.values():
            self._match(problems, findings)

        Finding.objects.bulk_create(self._new, batch_size=BATCH)
        FindingEvent.objects.bulk_create(self._events, batch_size=BATCH)
        self._new, self._events = [], []

    def _match(self, problems: list[Problem], findings: list[Finding]) -> None:
        # Most are just where they were, and a long history must not be searched for each of them.
        in_place = {_extent(each): each for each in reversed(findings) if not each.is_resolved}
        pairs = [(problem, in_place.get(_extent(problem))) for problem in problems]
        taken = {finding for _, finding in pairs}
        spare = [each for each in findings if each not in taken]
        # As they stand before any is moved, to tell which one a new finding has split from.
        before = [copy(each) for each in spare if not each.is_resolved]

        standing = []
        for problem, finding in pairs:
            if not finding and (finding := _first_about(spare, problem)):
                spare.remove(finding)
            if finding:
                self._follow(finding, problem)
                standing.append(finding)
            else:
                self._open(problem, parent=_first_about(before, problem))
        for finding in spare:
            if finding.is_resolved:
                continue
            if heir := _first_about(standing, finding):
                self._merge(finding, heir)
            else:
                self._let_go(finding)

    def _open(self, problem: Problem, parent: Finding | None) -> None:
        finding = Finding(facility=self._facility, kind=problem.kind, subject=problem.subject)
        _describe(finding, problem)
        self._new.append(finding)
        self._log(finding, Step.OPENED, problem.summary)
        if parent:
            taken = _take_notes(finding, parent)
            self._log(finding, Step.NOTED, f"It was part of finding {parent.pk}.{taken}")

    def _follow(self, finding: Finding, problem: Problem) -> None:
        said = (finding.summary, _extent(finding))
        is_as_said = said == (problem.summary, _extent(problem))
        if is_as_said and finding.severity == _packed(problem) and not finding.is_resolved:
            return
        has_grown = _has_grown(finding, problem)
        _describe(finding, problem)
        if finding.is_resolved or (finding.is_closed and has_grown):
            self._log(
                finding, Step.REOPENED, (GROWN if finding.is_closed else "") + problem.summary
            )
            finding.move_to(State.OPEN)
            finding.merged_into = None
        elif has_grown or not is_as_said:
            self._log(finding, Step.RESTATED, problem.summary)
        finding.save()

    def _merge(self, finding: Finding, heir: Finding) -> None:
        """The heir takes over its notes, and shows its comments and attachments."""
        taken = _take_notes(heir, finding)
        heir.save()
        self._log(heir, Step.MERGED, f"Finding {finding.pk} is now part of this one.{taken}")
        finding.absorbed.update(merged_into=heir)
        finding.merged_into = heir
        self._resolve(finding, f"It is now part of finding {heir.pk}.")

    def _let_go(self, finding: Finding) -> None:
        # Or an entry with no data sheet would be a way to make an exceedance go away.
        if not _is_unproven(finding):
            self._resolve(finding, SIGNED if finding.kind == Kind.RESTATED_MONTH else GONE)
        elif not finding.summary.endswith(UNPROVEN):
            finding.summary += UNPROVEN
            finding.save()
            self._log(finding, Step.RESTATED, finding.summary)

    def _resolve(self, finding: Finding, text: str) -> None:
        finding.move_to(State.RESOLVED)
        finding.save()
        self._log(finding, Step.RESOLVED, text)

    def _log(self, finding: Finding, step: FindingEvent.Step, text: str) -> None:
        cause = self._cause(finding.operation_id, finding.requirement_id)
        self._events.append(FindingEvent(finding=finding, step=step, text=text, cause=cause))


def _topic(of: Finding | Problem) -> Hashable:
    # A requirement keeps its findings when it is moved to another line.
    return of.subject, None if of.requirement_id else of.operation_id


def _extent(of: Finding | Problem) -> Hashable:
    return of.span, of.began, of.ended


def _first_about(findings: list[Finding], other: Problem | Finding) -> Finding | None:
    return next((each for each in findings if _is_about(each, other)), None)


def _is_about(finding: Finding, other: Problem | Finding) -> bool:
    if finding.began and finding.ended and other.began and other.ended:
        return finding.began < other.ended and other.began < finding.ended
    if finding.kind in EPISODES:
        return bool(finding.span and other.span and finding.span.overlaps(other.span))
    return True


def _describe(finding: Finding, problem: Problem) -> None:
    for name in ("summary", "operation_id", "requirement_id", "device_id", "began", "ended"):
        setattr(finding, name, getattr(problem, name))
    finding.first_day, finding.last_day = problem.span or (None, None)
    finding.severity = _packed(problem)


def _packed(problem: Problem) -> dict[str, list[str]]:
    return {part: list(map(str, figures)) for part, figures in problem.severity.items()}


def _has_grown(finding: Finding, problem: Problem) -> bool:
    if finding.span and problem.span and problem.span.within(finding.span) != problem.span:
        return True
    return any(
        part not in finding.severity
        or any(now > Decimal(was) for now, was in zip(figures, finding.severity[part], strict=True))
        for part, figures in problem.severity.items()
    )


def _take_notes(finding: Finding, other: Finding) -> str:
    """Add the other's notes to the finding's own, and say what was added."""
    finding.owner_id = finding.owner_id or other.owner_id
    taken = ""
    for name, label in NOTES.items():
        ours, theirs = getattr(finding, name), getattr(other, name)
        if theirs and f"\n\n{theirs}\n\n" not in f"\n\n{ours}\n\n":
            setattr(finding, name, f"{ours}\n\n{theirs}".strip())
            taken += f"\n{label}: {theirs}"
    return taken


def _is_unproven(finding: Finding) -> bool:
    if finding.kind != Kind.EXCEEDANCE or not finding.requirement or not finding.span:
        return False
    span, period = finding.span, finding.requirement.period
    incomplete = Result.objects.filter(
        requirement=finding.requirement,
        status=Status.INCOMPLETE,
        end__gte=span.first,
        start__lte=span.last,
    )
    return any(usage.days_of(result, period).overlaps(span) for result in incomplete)
