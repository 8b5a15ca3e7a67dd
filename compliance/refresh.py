"""Bringing a facility's results and findings up to date with its records."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from django.db.models import Max, Min

from compliance import monitoring
from compliance.backlog import Backlog
from compliance.findings import sync_findings
from compliance.ledgers import ledger_of
from compliance.models import Checkpoint, DayFlag, Result
from compliance.storing import Flag, store_flags, store_results
from facilities.locks import Lock, holding, snapshot
from facilities.models import Device, Facility, StaleMark
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract
from records.catalogue.ledgers import Extract
from records.models import Usage
from voc_engine import coats, judge, scope
from voc_engine.condensing import can_be_condensed, smallest_for
from voc_engine.gaps import days_to_check, missing_records
from voc_engine.ledger import Ledger
from voc_engine.periods import whole_months
from voc_engine.plant import Operation, Requirement
from voc_engine.spans import ALL_TIME, ONE_DAY, Span, merged

# A daily limit on the whole facility is judged this many months at a time, to bound the memory.
MONTHS_AT_A_TIME = 3

# The days that have changed, for each requirement that has any.
Changed = dict[Requirement, list[Span]]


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
        for operation_id in catalogue.operations:
            _redo_line(catalogue, backlog, operation_id, by_operation[operation_id])
        # Last, since these read the lines' flags.
        _redo_whole_facility(catalogue, backlog, by_operation[None])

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


def _redo_line(
    catalogue: Catalogue, backlog: Backlog, operation_id: int, limits: list[Requirement]
) -> None:
    """One operation's results and day flags."""
    changed = _changed(backlog, operation_id, limits)
    months = merged(map(whole_months, backlog.spans(operation_id)))
    if not months and not changed:
        return
    needed = merged([*months, *_needed(catalogue, changed)])
    ledger = ledger_of(Extract(catalogue, operation_id, needed))
    for limit, spans in changed.items():
        _judge(catalogue, smallest_for(ledger, limit), {limit: spans})
    if months:
        flags = _flags(ledger, catalogue.operations[operation_id], limits, months)
        store_flags(catalogue.facility.pk, operation_id, months, set(flags))


def _redo_whole_facility(catalogue: Catalogue, backlog: Backlog, limits: list[Requirement]) -> None:
    plant = catalogue.plant
    long = [limit for limit in limits if plant.operations and can_be_condensed(plant, limit)]
    daily = [limit for limit in limits if plant.period_of(limit).is_daily]
    others = [limit for limit in limits if limit not in (*long, *daily)]
    if changed := _changed(backlog, None, long):
        condensed = CondensedExtract(catalogue, plant.operations, _needed(catalogue, changed))
        _judge(catalogue, ledger_of(condensed), changed)
    for changed in (
        _changed(backlog, None, others),
        *_in_pieces(catalogue, _changed(backlog, None, daily)),
    ):
        if changed:
            extract = Extract(catalogue, None, _needed(catalogue, changed))
            _judge(catalogue, ledger_of(extract), changed)


def _in_pieces(catalogue: Catalogue, changed: Changed) -> Iterator[Changed]:
    """A few months of the usage at a time. The first and last pieces are open-ended."""
    if not changed:
        return
    first, last = catalogue.live(Usage).aggregate(Min("day"), Max("day")).values()
    months = list(Span(first, last).months()) if first else []
    starts = [month.first for month in months[MONTHS_AT_A_TIME::MONTHS_AT_A_TIME]]
    for start, following in pairwise([ALL_TIME.first, *starts, ALL_TIME.last + ONE_DAY]):
        piece = Span(start, following - ONE_DAY)
        parts = {
            limit: [span.within(piece) for span in spans if span.overlaps(piece)]
            for limit, spans in changed.items()
        }
        yield {limit: spans for limit, spans in parts.items() if spans}


def _changed(backlog: Backlog, operation_id: int | None, limits: list[Requirement]) -> Changed:
    return {limit: spans for limit in limits if (spans := backlog.spans(operation_id, limit.ref))}


def _needed(catalogue: Catalogue, changed: Changed) -> list[Span]:
    return merged(
        scope.needed(catalogue.plant, limit, span) for limit in changed for span in changed[limit]
    )


def _judge(catalogue: Catalogue, ledger: Ledger, changed: Changed) -> None:
    for limit, spans in changed.items():
        assert limit.ref
        store_results(catalogue.facility.pk, limit.ref, spans, judge.results(ledger, limit, spans))


def _flags(
    ledger: Ledger, operation: Operation, limits: list[Requirement], months: list[Span]
) -> Iterator[Flag]:
    checked = days_to_check(ledger, operation)
    for span in months:
        for gap in missing_records(ledger, operation, span.within(checked)):
            yield gap.day, gap.missing, str(gap.device.ref) if gap.device else ""
    has_coats = any(limit.coat for limit in limits)
    for entry in coats.uncounted(ledger.entries(operation), limits) if has_coats else ():
        if any(span.holds(entry.use.day) for span in months):
            yield entry.use.day, DayFlag.Kind.UNCOUNTED_COAT, entry.coat
