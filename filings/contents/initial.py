"""The initial report (40 CFR 60.495(a), 60.724(a))."""

from collections.abc import Iterator

from compliance.models import Result
from compliance.problems.usage import days_of
from compliance.working import Working
from filings.contents import stack_tests
from filings.contents.exceedances import review
from filings.contents.materials import Materials
from filings.contents.monthly import ledger_over
from filings.contents.results import limit_table, result_table
from filings.contents.scope import Scope, number
from filings.document import Column, Contents, Row, Table, figure
from voc_engine.figures import Unknown
from voc_engine.materials import Kind
from voc_engine.periods import THIRTY_DAYS
from voc_engine.spans import hull


def initial_report(scope: Scope) -> Contents:
    firsts = [_first(results) for results in scope.results_by_limit.values()]
    workings = {
        result: working
        for result in firsts
        if (working := Working.of(scope.catalogue, result.requirement, result.end))
    }
    days = hull([scope.period, *(days_of(each, each.requirement.period) for each in firsts)])
    ledger = ledger_over(scope, days)
    entries = [
        entry
        for line in scope.lines.values()
        for entry in ledger.entries(line)
        if entry.use.span.overlaps(days)
    ]
    tests = {pk for result in scope.results for pk in result.tests} | set(_latest_tests(scope))
    return review(
        scope,
        [
            result_table(
                "First result of each limit",
                firsts,
                "The first to end in this period. For a 30-day mean, the first of 30 full days.",
                "No averaging period ended with usage.",
            ),
            _working_table(workings),
            _transfer_table(workings),
            Materials(scope, entries).table(),
            *(table for pk in sorted(tests) for table in stack_tests.key_figures(scope, pk)),
            limit_table(scope),
        ],
    )


def _first(results: list[Result]) -> Result:
    limit = results[0].requirement
    if limit.period != THIRTY_DAYS.code or limit.operation is None:
        return results[0]
    return next((each for each in results if each.start >= limit.operation.start), results[0])


def _latest_tests(scope: Scope) -> Iterator[int]:
    """Of each line's oxidizers, whether or not a result could use it."""
    for line in scope.lines.values():
        for link in line.links:
            tests = [
                test
                for test in link.device.tests
                if test.day <= scope.period.last and test.operation in ("", line.code)
            ]
            if tests and link.span.overlaps(scope.period):
                yield max(tests, key=lambda test: (test.day, test.code)).ref or 0


def _working_table(workings: dict[Result, Working]) -> Table:
    columns = [
        Column("Requirement", 1.3),
        Column("Term", 1.5),
        Column("Meaning", 4),
        figure("Amount", 1.5),
        Column("Citation", 2.5),
    ]
    rows = []
    for result, working in workings.items():
        limit = result.requirement
        for index, term in enumerate(working.terms()):
            cells = [limit.code, term.symbol, term.label, term.value, term.citation]
            key = f"term:{limit.pk}:{index}:{term.symbol}"
            rows.append(Row(cells, key, f"{term.symbol} in the first result of {limit.code}"))
        method = working.verdict.method
        cells = [limit.code, "Value", method.formula, working.value(), method.citation]
        rows.append(Row(cells, is_stressed=True))
    return Table("How each first result was worked out", columns, rows)


def _transfer_table(workings: dict[Result, Working]) -> Table:
    rows = []
    for result, working in workings.items():
        sheet, limit = working.verdict.sheet, result.requirement
        used = [
            (quantity.transfer_efficiency(entry), entry.use)
            for quantity in sheet.summed
            if quantity.transfer_efficiency
            for entry in sheet.entries()
            if entry.use.quantity and Kind.COATING in entry.makeup.kinds
        ]
        if used:
            # One that is unknown could be the lowest.
            lowest, use = min(
                used, key=lambda each: -1 if isinstance(each[0], Unknown) else each[0]
            )
            application = use.application or use.operation.application_on(use.span.last)
            cells = [limit.code, use.operation.code, application, number(lowest, "%")]
            label = f"The lowest transfer efficiency under {limit.code}"
            rows.append(Row(cells, f"transfer:{limit.pk}", label))
    columns = [
        Column("Requirement"),
        Column("Operation"),
        Column("Application method", 2),
        figure("Transfer efficiency, %", 1.5),
    ]
    return Table("Lowest transfer efficiency", columns, rows, "In each limit’s first result.")
