"""Writing what the worker derives. There can be 200,000 rows, so none is made a model instance."""

import json
from collections.abc import Iterable, Sequence
from datetime import date

from django.db import connection
from django.db.models import Model, Q, TextField
from django.db.models.functions import Cast

from compliance.models import DayFlag, Result
from compliance.models.results import packed
from voc_engine.judge import Verdict
from voc_engine.spans import Span

Row = tuple[object, ...]
# A day, the kind of flag, and its subject.
Flag = tuple[date, str, str]

_FIGURES = (
    *("end", "start", "status", "value", "provisional", "is_exceedance"),
    *("reduction_pct", "required_reduction_pct"),
)
_LISTS = ("tests", "notes")


def store_results(
    facility_id: int, requirement_id: int, changed: Sequence[Span], verdicts: Iterable[Verdict]
) -> None:
    """Replace the results that hold a changed day, writing only those that came out otherwise."""
    overlapping = (Q(end__gte=first, start__lte=last) for first, last in changed)
    stored = Result.objects.filter(Q(*overlapping, _connector=Q.OR), requirement=requirement_id)
    as_text = (Cast(name, TextField()) for name in _LISTS)
    before = set(stored.order_by().values_list(*_FIGURES, *as_text))
    now = list(map(_row, verdicts))

    if outdated := before.difference(now):
        stored.filter(end__in=[end for end, *_ in outdated]).delete()
    news = [(facility_id, requirement_id, *row) for row in now if row not in before]
    insert(Result, ("facility_id", "requirement_id", *_FIGURES, *_LISTS), news)


def store_flags(facility_id: int, operation_id: int, months: list[Span], flags: set[Flag]) -> None:
    stored = DayFlag.objects.filter(within(months), operation=operation_id)
    rows = stored.order_by().values_list("day", "kind", "subject", "pk")
    before = {(day, kind, subject): pk for day, kind, subject, pk in rows}
    if gone := [pk for flag, pk in before.items() if flag not in flags]:
        DayFlag.objects.filter(pk__in=gone).delete()
    news = [(facility_id, operation_id, *flag) for flag in sorted(flags.difference(before))]
    insert(DayFlag, ("facility_id", "operation_id", "day", "kind", "subject"), news)


def within(spans: Iterable[Span]) -> Q:
    return Q(*(Q(day__range=span) for span in spans), _connector=Q.OR)


def insert(model: type[Model], columns: Sequence[str], rows: Sequence[Row]) -> None:
    if not rows:
        return
    quoted = connection.ops.quote_name
    statement = (
        f"COPY {quoted(model._meta.db_table)} ({', '.join(map(quoted, columns))}) FROM STDIN"
    )
    with (
        connection.wrap_database_errors,
        connection.cursor() as cursor,
        cursor.copy(statement) as copy,
    ):
        for row in rows:
            copy.write_row(row)


def _row(verdict: Verdict) -> Row:
    tests = verdict.sheet.tests
    return (
        verdict.span.last,
        verdict.span.first,
        str(verdict.status),
        verdict.value,
        verdict.provisional,
        verdict.is_exceedance,
        verdict.reduction_pct,
        verdict.required_reduction_pct,
        _json(sorted({test.ref for test in tests if test.ref})) if tests else "[]",
        _json(packed(verdict.notes)) if verdict.notes else "[]",
    )


def _json(value: object) -> str:
    """As PostgreSQL prints it. Were it not, the row would only be written again."""
    return json.dumps(value, ensure_ascii=False)
