"""Bringing a facility's results and findings up to date with its records."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from django.db.models import Q

from compliance import monitoring
from compliance.backlog import Backlog
from compliance.findings import sync_findings
from compliance.models import Checkpoint, DayFlag, Result
from compliance.models.results import packed
from facilities.locks import Lock, holding, snapshot
from facilities.models import Device, Facility, StaleMark
from records.catalogue import Catalogue
from records.catalogue.ledgers import Extract
from voc_engine import coats, judge, scope
from voc_engine.gaps import missing_records
from voc_engine.ledger import Ledger
from voc_engine.periods import whole_months
from voc_engine.plant import Operation, Requirement
from voc_engine.spans import Span, merged

BATCH = 2000
VERDICT_FIELDS = (
    "start",
    "status",
    "value",
    "provisional",
    "is_exceedance",
    "reduction_pct",
    "required_reduction_pct",
    "tests",
    "notes",
)


def refresh(facility_id: int, *, everything: bool = False) -> None:
    """Redo what is out of date, or everything. It is safe to run at any time, and twice.

    The marks that it deletes are the ones in its snapshot, so a change that is committed while it
    runs keeps its mark for the next time.
    """
    with holding(Lock.REFRESHING, facility_id), snapshot():
        catalogue = Catalogue(Facility.objects.get(pk=facility_id))
        backlog = Backlog(catalogue, everything=everything)
        if not backlog:
            return

        for device_id, device in catalogue.devices.items():
            monitoring.redo(catalogue.facility, device, backlog.device_spans(device_id))

        by_operation: dict[int | None, list[Requirement]] = defaultdict(list)
        for requirement in catalogue.requirements.values():
            by_operation[requirement.operation.ref if requirement.operation else None].append(
                requirement
            )
        for operation_id in (*catalogue.operations, None):
            _redo(catalogue, backlog, operation_id, by_operation[operation_id])

        if everything or any(mark.requirement_id for mark in backlog.marks):
            Result.objects.filter(facility=facility_id, requirement__voided=True).delete()
        DayFlag.objects.filter(facility=facility_id, operation__voided=True).delete()
        for gone in Device.objects.of(facility_id).filter(voided=True):
            monitoring.forget(gone.pk)
        sync_findings(catalogue, backlog)
        Checkpoint.objects.update_or_create(
            facility_id=facility_id,
            defaults={"today": catalogue.today, "records_from": catalogue.records_from},
        )
        StaleMark.objects.filter(pk__in=[mark.pk for mark in backlog.marks]).delete()


def _redo(
    catalogue: Catalogue, backlog: Backlog, operation_id: int | None, limits: list[Requirement]
) -> None:
    """One operation's results and day flags, or those of the whole-facility limits."""
    changed = {limit: backlog.spans(operation_id, limit.ref) for limit in limits}
    months = merged(map(whole_months, backlog.spans(operation_id))) if operation_id else []
    needed = [
        scope.needed(catalogue.plant, limit, span) for limit in limits for span in changed[limit]
    ]
    if not months and not needed:
        return

    ledger = monitoring.ledger_of(Extract(catalogue, operation_id, merged([*months, *needed])))
    for limit, spans in changed.items():
        if spans:
            _store_results(catalogue.facility, limit, spans, judge.results(ledger, limit, spans))
    if operation_id and months:
        flags = _flags(ledger, catalogue.operations[operation_id], limits, months)
        _store_flags(catalogue.facility, operation_id, months, set(flags))


def _store_results(
    facility: Facility, limit: Requirement, changed: Sequence[Span], verdicts: list[judge.Verdict]
) -> None:
    """Replace the results that hold a changed day, writing only those that came out otherwise."""
    overlapping = (Q(end__gte=first, start__lte=last) for first, last in changed)
    stored = Result.objects.filter(Q(*overlapping, _connector=Q.OR), requirement=limit.ref)
    before = {end: rest for end, *rest in stored.order_by().values_list("end", *VERDICT_FIELDS)}

    news = []
    for verdict in verdicts:
        values = _verdict_values(verdict)
        if before.pop(verdict.span.last, None) != values:
            fields = dict(zip(VERDICT_FIELDS, values, strict=True))
            news.append(
                Result(facility=facility, requirement_id=limit.ref, end=verdict.span.last, **fields)
            )
    if before:
        stored.filter(end__in=list(before)).delete()
    Result.objects.bulk_create(
        news,
        batch_size=BATCH,
        update_conflicts=True,
        unique_fields=["requirement", "end"],
        update_fields=VERDICT_FIELDS,
    )


def _verdict_values(verdict: judge.Verdict) -> list[object]:
    return [
        verdict.span.first,
        verdict.status,
        verdict.value,
        verdict.provisional,
        verdict.is_exceedance,
        verdict.reduction_pct,
        verdict.required_reduction_pct,
        sorted({test.ref for test in verdict.sheet.tests if test.ref}),
        packed(verdict.notes),
    ]


Flag = tuple[date, str, str]


def _flags(
    ledger: Ledger, operation: Operation, limits: list[Requirement], months: list[Span]
) -> Iterator[Flag]:
    for span in months:
        for gap in missing_records(ledger, operation, span):
            yield gap.day, gap.missing, str(gap.device.ref) if gap.device else ""
    for entry in coats.uncounted(ledger.entries(operation), limits):
        if any(span.holds(entry.use.day) for span in months):
            yield entry.use.day, DayFlag.Kind.UNCOUNTED_COAT, entry.coat


def _store_flags(
    facility: Facility, operation_id: int, months: list[Span], flags: set[Flag]
) -> None:
    inside = Q(*(Q(day__range=span) for span in months), _connector=Q.OR)
    stored = DayFlag.objects.filter(inside, operation=operation_id)
    before = {(flag.day, flag.kind, flag.subject): flag.pk for flag in stored}
    if gone := [pk for flag, pk in before.items() if flag not in flags]:
        DayFlag.objects.filter(pk__in=gone).delete()
    DayFlag.objects.bulk_create(
        DayFlag(facility=facility, operation_id=operation_id, day=day, kind=kind, subject=subject)
        for day, kind, subject in sorted(flags - set(before))
    )
