"""Ledgers that give the stored results: the records, with what the worker derived from them."""

from collections import defaultdict
from datetime import date

from compliance.models import DayFlag, Excursion, LoggedDay
from compliance.monitoring import midnights
from compliance.storing import within
from records.catalogue.condensed import CondensedExtract
from records.catalogue.ledgers import Extract
from voc_engine.devices import Device, Monitoring
from voc_engine.ledger import KnownGaps, Ledger
from voc_engine.missing import Gap, Missing
from voc_engine.plant import Operation
from voc_engine.spans import Span, hull, month_of


def ledger_of(extract: Extract) -> Ledger:
    """A condensed one takes its gaps from the day flags, and is only as current as they are."""
    gaps = _flagged_gaps(extract) if isinstance(extract, CondensedExtract) else None
    return extract.ledger(_monitoring(extract), gaps)


def _monitoring(extract: Extract) -> dict[Device, Monitoring]:
    oxidizers = {device.ref: device for device in extract.devices if not device.recovers}
    logged: dict[int | None, set[date]] = defaultdict(set)
    excursions: dict[int | None, set[date]] = defaultdict(set)
    if oxidizers:
        facility = extract.catalogue.facility
        days = LoggedDay.objects.filter(within(extract.spans), device__in=oxidizers)
        for device_id, day in days.values_list("device", "day"):
            logged[device_id].add(day)
        start, end = midnights(hull(extract.spans), facility.zone)
        for each in Excursion.objects.filter(device__in=oxidizers, end__gt=start, start__lt=end):
            each.facility = facility
            excursions[each.device_id].update(each.span.days())
    return {
        device: Monitoring(frozenset(logged[pk]), frozenset(excursions[pk]))
        for pk, device in oxidizers.items()
    }


def _flagged_gaps(extract: Extract) -> KnownGaps:
    lines = {line.ref: line for line in extract.lines}
    devices = {str(device.ref): device for device in extract.devices}
    flags = DayFlag.missing().filter(within(extract.spans), operation__in=lines)
    gaps: dict[tuple[Operation, Span], list[Gap]] = defaultdict(list)
    for line, day, kind, subject in flags.values_list("operation", "day", "kind", "subject"):
        gaps[lines[line], month_of(day)].append(Gap(day, Missing(kind), devices.get(subject)))
    return gaps
