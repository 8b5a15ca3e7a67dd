"""Whether there was an exceedance: the quarterly report, and the semiannual statement.

Every report on limits begins with this review, so that none can say more than another.
"""

from collections.abc import Iterator

from compliance.models import Acknowledgement, DayFlag, Result
from compliance.problems.usage import days_of
from filings.contents import gaps
from filings.contents.gaps import Gap
from filings.contents.oxidizers import excursions_in
from filings.contents.results import (
    cause_table,
    citation,
    limit_table,
    result_table,
    signature_table,
)
from filings.contents.scope import Scope, counted, in_force, runs_of
from filings.contents.statements import Wording
from filings.document import Contents, Table
from voc_engine.judge import Status
from voc_engine.notes import Fix
from voc_engine.spans import ONE_DAY, Span, between

WORDING = Wording(
    "exceedance",
    none="There were no exceedances.",
    cannot_state="This report cannot state that every limit was met.",
)


def exceedance_report(scope: Scope) -> Contents:
    return review(scope, [limit_table(scope), signature_table(scope)])


def review(scope: Scope, details: list[Table]) -> Contents:
    over = [result for result in scope.results if result.is_exceedance]
    unproven = [result for result in scope.results if _is_unproven(result)]
    later = _ending_later(scope)
    gap_table = gaps.gap_table(_gaps(scope, later))
    said = Acknowledgement.objects.filter(facility=scope.facility, day__range=scope.period)
    grounds = [
        result_table("Exceedances", over),
        cause_table(scope, over),
        result_table(
            "Results that do not show compliance",
            unproven,
            "An incomplete result cannot be worked out from the records. A provisional one may "
            "yet change. An excused one is over the limit, under an exemption.",
            remarks={each.key: gaps.acknowledged(each) for each in said.select_related("by")},
        ),
        gap_table,
    ]

    doubts = {
        "incomplete, provisional or excused result": len(unproven),
        "gap": len(gap_table.rows),
    }
    statement = WORDING.statement(len(over), doubts, list(_bounds(scope, later)), _proof(scope))
    return Contents(statement, grounds, details, [citation(limit) for limit in scope.limits])


def _is_unproven(result: Result) -> bool:
    return not result.is_exceedance and (result.provisional or result.status != Status.COMPLIES)


def _proof(scope: Scope) -> str:
    if not scope.results:
        return "No usage that a limit counts was recorded, and no record is missing."
    results = counted(len(scope.results), "result")
    return f"The period has {results}. Each complies and is final, and no record is missing."


def _ending_later(scope: Scope) -> list[Result]:
    """Results for days of this period that belong to the next report."""
    straddling = scope.results_where(start__lte=scope.period.last, end__gt=scope.period.last)
    return [each for each in straddling if _days_here(scope, each).length]


def _days_here(scope: Scope, result: Result) -> Span:
    return days_of(result, result.requirement.period).within(scope.period)


def _gaps(scope: Scope, later: list[Result]) -> Iterator[Gap]:
    yield from gaps.beyond_the_records(scope)
    yield from gaps.days_with_no_limit(scope)
    yield from gaps.missing_records(scope, scope.lines, DayFlag.Kind.values)
    yield from gaps.uncounted_coats(scope)
    yield from _outside_gaps(scope)

    for result in later:
        # Or cutting a period short would be a way to leave an exceedance out.
        complies = result.status == Status.COMPLIES
        if not complies or result.requirement_id not in scope.results_by_limit:
            verdict = "" if complies else f". Its status is “{result.status}”"
            yield Gap(
                f"later:{result.requirement_id}",
                f"{result.requirement.code}: The result for these days ends on {result.end}, "
                f"after this period{verdict}",
                _days_here(scope, result),
                url=result.get_absolute_url(),
            )


def _outside_gaps(scope: Scope) -> Iterator[Gap]:
    """Missing records that its results count: before the period, or on a line not covered."""
    before = between(None, scope.period.first - ONE_DAY)
    for result in scope.results:
        for note in result.note_list:
            if note.fix != Fix.SEE_MISSING or not note.span:
                continue
            days = note.span.within(before) if note.ref in scope.lines else note.span
            if not days.is_empty:
                yield Gap(
                    f"earlier:{result.requirement_id}",
                    f"{result.requirement.code}: Its results span days with records missing",
                    days,
                    url=result.get_absolute_url(),
                )


def _bounds(scope: Scope, later: list[Result]) -> Iterator[str]:
    """What the statement does not speak of."""
    for result in later:
        yield (
            f"{result.requirement.code} is judged for {_days_here(scope, result)} by a result "
            f"that ends on {result.end}, and belongs to the next report."
        )
    for pk, line in scope.lines.items() if scope.limits else ():
        limits = [in_force(each) for each in scope.limits if each.operation_id in (None, pk)]
        if free := gaps.uncovered(scope.period.within(between(line.start, line.end)), limits):
            yield f"{line.code} has no limit on record for {runs_of(free)}, and was not judged."
    if excursions := excursions_in(scope):
        periods = counted(len(excursions), "period")
        yield f"Oxidizer logs show {periods} of excursion or downtime. These change no result."
