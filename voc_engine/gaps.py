"""Days for which the records may not be whole. None of them changes a value or a status."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from voc_engine.buckets import Counted
from voc_engine.control import control_of, controlled
from voc_engine.devices import Device
from voc_engine.entries import Entries
from voc_engine.ledger import Ledger
from voc_engine.missing import Gap, Missing
from voc_engine.notes import Fix, Note
from voc_engine.plant import Operation, Requirement
from voc_engine.spans import ONE_DAY, Span
from voc_engine.usage import Use

LISTED_DAYS = 3

_WORDING = {
    Missing.WORKDAY: "{line} has no record for the workday{s} {days}.",
    Missing.RECOVERY: "{device} has no recovery record for {days}, when {line} used it.",
    Missing.TEMPERATURE: (
        "{device} has no temperature reading while coating for {days}, when {line} used it."
    ),
    Missing.BYPASS: "{device} was out for part of {days}, and {line} has nothing marked bypassed.",
}
_TOLD_IN_ORDER = {
    Missing.WORKDAY: 0,
    Missing.RECOVERY: 1,
    Missing.TEMPERATURE: 1,
    Missing.BYPASS: 2,
}


def days_to_check(ledger: Ledger, operation: Operation) -> Span:
    """No day outside these can lack a record."""
    plant, used = ledger.plant, ledger.applied_on(operation).extent
    return Span(
        min(plant.records_from or plant.today, used.first if used else plant.today), plant.today
    )


def missing_records(ledger: Ledger, operation: Operation, span: Span) -> list[Gap]:
    """Up to yesterday, since today's may yet come."""
    found: list[Gap] = []
    for month in span.months():
        if of_month := ledger.gaps_in(operation, month, _find_gaps):
            found += (gap for gap in of_month if span.holds(gap.day))
    return sorted(found, key=lambda gap: (_TOLD_IN_ORDER[gap.missing], gap.day)) if found else found


def _find_gaps(ledger: Ledger, operation: Operation, span: Span) -> Iterator[Gap]:
    yield from (Gap(day, Missing.WORKDAY) for day in ledger.missing_workdays(operation, span))
    if operation.links:
        past = span.within(Span(span.first, ledger.plant.today - ONE_DAY))
        usage = ledger.applied_on(operation)
        for bucket in usage.daily(past):
            yield from _device_gaps(ledger, operation, bucket.entries)
        for device in operation.devices:
            yield from _unmarked_outages(usage, operation, device, past)


def _device_gaps(ledger: Ledger, operation: Operation, entries: Entries) -> Iterator[Gap]:
    day, device = entries.day, operation.device_on(entries.day)
    running = (treated for control, treated in controlled(entries) if not control.is_shut_down)
    if device is None or not any(any(treated.quantities) for treated in running):
        return
    if device.recovers:
        if not ledger.recoveries(device, Span(day, day)):
            yield Gap(day, Missing.RECOVERY, device)
        return
    if day not in ledger.monitoring(device).logged:
        yield Gap(day, Missing.TEMPERATURE, device)


def _unmarked_outages(
    usage: Counted, operation: Operation, device: Device, span: Span
) -> Iterator[Gap]:
    """Days of a part-day outage on which all the usage, month totals included, kept its credit."""
    outages = [each for each in device.outages if each.is_part_day and not device.recovers]
    for day in sorted({day for each in outages for day in each.span.within(span).days()}):
        buckets = usage.daily(Span(day, day))
        if not operation.is_idle(day):
            buckets += usage.monthly(Span(day, day))
        # Any part of a month total may have been used that day.
        uses = [
            entry.use._replace(day=day, is_month_total=False)
            for bucket in buckets
            for entry in bucket.entries
        ]
        is_marked = any(use.bypassed for use in uses)
        if operation.device_on(day) is device and _earns_credit(uses) and not is_marked:
            yield Gap(day, Missing.BYPASS, device)


def _earns_credit(uses: Iterable[Use]) -> bool:
    controls = (control_of(use) for use in uses if use.quantity)
    return any(control and not control.is_shut_down for control in controls)


class Gaps(NamedTuple):
    notes: list[Note]
    # Whether usage itself may be missing, which keeps a "complies" provisional.
    usage_may_be_missing: bool


def gaps(ledger: Ledger, requirement: Requirement, span: Span) -> Gaps:
    """What to show beside a result: its missing records, and the excursions in its span."""
    operations = ledger.plant.operations_under(requirement)
    notes: list[Note] = []
    lacks_usage = False
    for operation in operations:
        if missing := missing_records(ledger, operation, span):
            lacks_usage |= any(gap.missing is Missing.WORKDAY for gap in missing)
            notes += _notes(operation, missing)
        if operation.links:
            notes += _excursions(ledger, operation, span)

    records_from = ledger.plant.records_from
    if records_from and span.first < records_from:
        unrecorded = Span(span.first, min(span.last, records_from - ONE_DAY))
        if any(operation.start <= unrecorded.last for operation in operations):
            lacks_usage = True
            text = (
                f"The period reaches back before the records begin on {records_from}. "
                "Enter month totals from the old books, and move that date back."
            )
            notes.append(Note(text, Fix.EXTEND_RECORDS))
    return Gaps(notes, lacks_usage)


def _notes(operation: Operation, found: Iterable[Gap]) -> Iterator[Note]:
    alike: dict[tuple[Missing, Device | None], list[date]] = defaultdict(list)
    for gap in found:
        alike[gap.missing, gap.device].append(gap.day)
    for (missing, device), days in alike.items():
        text = _WORDING[missing].format(
            line=operation.code,
            device=device.code if device else "",
            days=listed(days),
            s="" if len(days) == 1 else "s",
        )
        yield Note(text, Fix.SEE_MISSING, operation.ref, Span(days[0], days[-1]))


def _excursions(ledger: Ledger, operation: Operation, span: Span) -> Iterator[Note]:
    for device in operation.devices:
        excursions = sorted(ledger.monitoring(device).excursions.intersection(span.days()))
        days = [day for day in excursions if operation.device_on(day) is device]
        if days:
            text = f"{device.code} had a temperature excursion on {listed(days)}."
            yield Note(text, Fix.SEE_TEMPERATURES, device.ref, Span(days[0], days[-1]))


def listed(days: Sequence[date]) -> str:
    more = f" and {len(days) - LISTED_DAYS} more" if len(days) > LISTED_DAYS else ""
    return ", ".join(day.isoformat() for day in days[:LISTED_DAYS]) + more
