"""Tables of limits, results and signed months."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

from compliance.closing.seals import restatements
from compliance.display import value_text
from compliance.models import Finding, Result
from compliance.problems.usage import days_of
from facilities.models import ClosedMonth, Requirement
from filings.contents.scope import DIGITS, UNKNOWN, Scope
from filings.document import NOT_RECORDED, Column, Row, Table, claim, figure
from voc_engine.judge import Status
from voc_engine.methods import METHODS, TAPE_LABEL
from voc_engine.rounding import shown, shown_against

WHOLE_FACILITY = "Whole facility"
_TAPE_LABEL = ": before control. Reaching the reduction needed also complies"
_RESULT_COLUMNS = (
    Column("Requirement", 1.3),
    Column("Period", 1.15),
    figure("Value", 1.15),
    figure("Limit", 1.2),
    claim("Status", 1.25),
    figure("Reduction", 1.3),
    Column("Notes", 2.8),
)


def result_table(
    title: str,
    results: Iterable[Result],
    note: str = "",
    if_empty: str = "",
    remarks: Mapping[str, str] | None = None,
) -> Table:
    """`remarks` adds to the notes, by `gap_key`."""
    rows = [_result_row(each, (remarks or {}).get(each.gap_key, "")) for each in results]
    return Table(title, _RESULT_COLUMNS, rows, note, if_empty)


def _result_row(result: Result, remark: str) -> Row:
    limit = result.requirement
    return Row(
        [
            limit.code,
            result.period_text,
            _value(result),
            limit.applied_limit_text,
            result.get_status_display() + (", provisional" if result.provisional else ""),
            _reduction(result),
            f"{result.note_text} {remark}".strip(),
        ],
        f"result:{limit.pk}:{result.end}",
        f"The result of {limit.code} for {result.period_text}",
        is_stressed=result.status == Status.EXCEEDS,
        url=result.get_absolute_url(),
    )


def _value(result: Result) -> str:
    if result.value is None:
        return UNKNOWN
    return f"{value_text(result.value, result.requirement)} {result.requirement.unit}"


def _reduction(result: Result) -> str:
    achieved, required = result.reduction_pct, result.required_reduction_pct
    if achieved is None:
        return ""
    if not required:
        return f"{shown(achieved, DIGITS):f} %" if achieved else ""
    # Neither may be rounded so that it seems to stand otherwise to the other.
    short = shown_against(achieved, required)
    return f"{short:f} %\nneeds {shown_against(required, short):f} %"


def cause_table(scope: Scope, exceedances: Iterable[Result]) -> Table:
    findings: dict[int | None, list[Finding]] = defaultdict(list)
    for finding in scope.findings(Finding.Kind.EXCEEDANCE):
        findings[finding.requirement_id].append(finding)
    behind = {
        finding: result.requirement
        for result in exceedances
        for finding in findings[result.requirement_id]
        if finding.span and finding.span.overlaps(days_of(result, result.requirement.period))
    }
    rows = [
        Row(
            [limit.code, str(finding.span), *follow_up(finding)],
            f"cause:{finding.pk}",
            f"The exceedance of {limit.code} for {finding.span}",
            url=finding.get_absolute_url(),
        )
        for finding, limit in behind.items()
    ]
    columns = [Column("Requirement", 1.3), Column("Days", 1.15), *FOLLOW_UP_COLUMNS]
    return Table("Causes and corrective actions", columns, rows)


FOLLOW_UP_COLUMNS = (claim("Cause", 3.7), claim("Corrective action", 3.7))


def follow_up(finding: Finding | None) -> list[str]:
    said = [finding.cause, finding.corrective_action] if finding else ["", ""]
    return [text or NOT_RECORDED for text in said]


def limit_table(scope: Scope) -> Table:
    columns = [
        Column("Requirement", 1.3),
        Column("Applies to", 1.4),
        Column("Method and citation", 3),
        figure("Limit", 1.3),
        figure("Highest value", 1.2),
        claim("Results", 1.6),
    ]
    rows = [_limit_row(limit, scope.results_by_limit.get(limit.pk, [])) for limit in scope.limits]
    note = (
        "A result belongs to the report in whose period its own averaging period ends. "
        "An averaging period with no usage has no result."
    )
    return Table("Limits", columns, rows, note, "No limit is on record for this period.")


def _limit_row(limit: Requirement, results: list[Result]) -> Row:
    valued = [result for result in results if result.value is not None]
    statuses = Counter(result.status for result in results)
    tally = [f"{status.title()}: {statuses[status]}" for status in Status if statuses[status]]
    coat = f", {limit.coat} coat" if limit.coat else ""
    method = limit.get_method_display() + (_TAPE_LABEL if limit.method == TAPE_LABEL.code else "")
    is_converted = limit.applied_limit_text != limit.limit_text
    return Row(
        [
            limit.code,
            f"{limit.operation or WHOLE_FACILITY}{coat}",
            f"{method}. {limit.get_period_display()}.\n{citation(limit)}",
            limit.applied_limit_text + (f", from {limit.limit_text}" if is_converted else ""),
            _value(max(valued, key=lambda result: result.value)) if valued else "",
            ", ".join(tally) or "None",
        ],
        f"limit:{limit.pk}",
        f"The limit {limit.code}",
    )


def citation(limit: Requirement) -> str:
    return limit.citation or METHODS[limit.method].citation


def signature_table(scope: Scope) -> Table:
    """It claims nothing, since signing a month changes no figure."""
    columns = [Column("Month"), Column("Signed", 2.5), Column("Changed since it was signed", 4)]
    return Table("Month close", columns, list(_signatures(scope)))


def _signatures(scope: Scope) -> Iterator[Row]:
    closings = {each.month: each for each in scope.catalogue.live(ClosedMonth)}
    for month in scope.period.months():
        if closing := closings.get(month.first):
            day = closing.entered_at.astimezone(scope.facility.zone).date()
            again = " (signed again, after its results changed)" if closing.is_restatement else ""
            only = list(scope.requirements) if scope.subject.operation_id else None
            changes = "\n".join(f"{each}." for each in restatements(closing, only))
            signed = f"{closing.signed_by}, {day}{again}"
            yield Row([str(month), signed, changes or "Nothing"], is_stressed=bool(changes))
        else:
            yield Row([str(month), "Not signed", ""])
