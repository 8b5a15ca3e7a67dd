"""What the records leave open. Any of it keeps a report from saying that nothing happened."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from datetime import date
from typing import NamedTuple

from django.urls import reverse

from compliance.closing import checklist
from compliance.models import Acknowledgement, DayFlag, Result
from facilities.models import UnregulatedCoat
from filings.contents.scope import Scope, in_force, runs_of
from filings.document import Column, Row, Table, claim
from voc_engine.periods import whole_months
from voc_engine.plant import Operation
from voc_engine.spans import ONE_DAY, Span, between, month_of


class Gap(NamedTuple):
    # The same for gaps that differ only in their days.
    topic: str
    what: str
    span: Span
    explanation: str = ""
    url: str = ""


def gap_table(gaps: Iterable[Gap]) -> Table:
    topics: dict[str, list[Gap]] = defaultdict(list)
    for gap in gaps:
        topics[gap.topic].append(gap)
    rows = [
        Row(
            [alike[0].what, runs_of(gap.span for gap in alike), _explanations(alike)],
            f"gap:{topic}",
            f"“{alike[0].what}”",
            url=alike[0].url,
        )
        for topic, alike in topics.items()
    ]
    columns = [Column("What", 3), claim("Days", 2), Column("Explanation", 2)]
    return Table("Missing records and other gaps", columns, rows)


def _explanations(gaps: list[Gap]) -> str:
    days: dict[str, list[Span]] = defaultdict(list)
    for gap in gaps:
        days[gap.explanation].append(gap.span)
    if len(days) == 1:
        return gaps[0].explanation
    return "\n".join(f"{runs_of(spans)}: {said}" for said, spans in days.items() if said)


def acknowledged(said: Acknowledgement | None) -> str:
    return f"Acknowledged by {said.by}: {said.reason}" if said else ""


def beyond_the_records(scope: Scope) -> Iterator[Gap]:
    period, begin = scope.period, scope.catalogue.records_from
    if not (ahead := period.within(between(scope.catalogue.today, None))).is_empty:
        yield Gap("open", "The period has not ended", ahead)
    url = scope.facility.get_absolute_url()
    if begin is None:
        yield Gap("unrecorded", "No usage has been recorded at this facility", period, url=url)
    elif not (before := period.within(between(None, begin - ONE_DAY))).is_empty:
        yield Gap("unrecorded", f"Days before the records begin on {begin}", before, url=url)


def missing_records(scope: Scope, lines: Collection[int], kinds: Collection[str]) -> Iterator[Gap]:
    """Those of the month close's checklist, acknowledged or not, with flags of these kinds."""
    so_far = scope.period.within(between(None, scope.catalogue.today))
    if so_far.is_empty:
        return
    unjudged = {f"unjudged:{limit.pk}" for limit in scope.limits}
    for gap in checklist.gaps_in(scope.catalogue, whole_months(so_far)):
        topic = checklist.Item([gap]).topic
        match gap.source:
            case DayFlag(operation_id=line, kind=kind):
                span, applies = Span(gap.day, gap.day), line in lines and kind in kinds
            case Operation(ref=ref):
                span, applies = month_of(gap.day), ref in lines
            case Result():
                continue
            case None:
                span, applies = month_of(gap.day), topic in unjudged
        if applies and span.overlaps(scope.period):
            url = reverse("month-detail", args=[scope.facility.pk, gap.day])
            said = acknowledged(gap.acknowledgement)
            yield Gap(topic, gap.what, span.within(scope.period), said, url)


def days_with_no_limit(scope: Scope) -> Iterator[Gap]:
    url = reverse("requirement-list", args=[scope.facility.pk])
    for span in uncovered(scope.period, [in_force(limit) for limit in scope.limits]):
        yield Gap("no-limit", "No limit is on record, so nothing was judged", span, url=url)


def uncovered(span: Span, covers: Collection[Span]) -> list[Span]:
    days = (day for day in span.days() if not any(each.holds(day) for each in covers))
    return [Span(day, day) for day in days]


def uncounted_coats(scope: Scope) -> Iterator[Gap]:
    unregulated = set(scope.catalogue.live(UnregulatedCoat).values_list("operation", "coat"))
    flags = DayFlag.objects.filter(
        kind=DayFlag.Kind.UNCOUNTED_COAT, operation__in=list(scope.lines), day__range=scope.period
    )
    url = reverse("finding-list", args=[scope.facility.pk])
    used: Iterable[tuple[int, str, date]] = flags.values_list("operation", "subject", "day")
    for line, coat, day in sorted(used):
        if (line, coat) not in unregulated:
            what = f"{scope.lines[line].code}: No limit counts the coat “{coat}”"
            yield Gap(f"coat:{line}:{coat}", what, Span(day, day), url=url)
