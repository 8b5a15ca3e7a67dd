"""A facility's records as they would be with a sheet saved. Nothing is written."""

from dataclasses import dataclass, field, replace
from datetime import date

from django.core.exceptions import ValidationError

from daysheet.parts import BypassPart, RecoveryPart, UsageRow
from daysheet.sheet import Sheet
from facilities.editing import validate
from facilities.models import Outage
from records.catalogue import Catalogue
from records.catalogue.condensed import CondensedExtract
from records.catalogue.ledgers import Extract
from records.models import Recovery, Usage
from voc_engine import devices
from voc_engine.ledger import Ledger
from voc_engine.planning.supposing import Amended


@dataclass
class Unsaved:
    usage: list[Usage] = field(default_factory=list)
    # With any stored entry that a meter reading restates.
    recovery: list[Recovery] = field(default_factory=list)
    outages: list[Outage] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.usage or self.recovery or self.outages)


def catalogue_with(before: Catalogue, unsaved: Unsaved) -> Catalogue:
    """Mostly the same one. But a first entry begins the records, and an outage takes credit."""
    firsts: list[date | None] = [entry.day.replace(day=1) for entry in unsaved.usage]
    earliest = min(filter(None, [before.records_from, *firsts]), default=None)
    records_from = before.facility.records_from or earliest
    if records_from == before.records_from and not unsaved.outages:
        return before

    after = Catalogue(before.facility)
    after.records_from = records_from
    for outage in unsaved.outages:
        device = after.devices[outage.device_id]
        added = devices.Outage(outage.span, outage.is_part_day, bool(outage.approval))
        after.devices[outage.device_id] = replace(device, outages=(*device.outages, added))
    return after


def ledger_with(extract: Extract, recorded: Ledger, unsaved: Unsaved) -> Ledger:
    """`recorded` is the extract's own ledger."""
    catalogue = extract.catalogue
    # Asked of the whole facility, so that a supply gives the line's neighbours their parts too.
    everywhere = Extract(catalogue, None, extract.spans)
    uses = [use for entry in unsaved.usage for use in everywhere.uses_of(entry)]
    added = [
        devices.Recovery(
            catalogue.devices[each.device_id],
            each.day,
            each.quantity,
            each.unit,
            density=each.density,
            density_unit=each.density_unit,
        )
        for each in unsaved.recovery
        if not each.pk
    ]
    restated = {entry.pk: entry.quantity for entry in unsaved.recovery if entry.pk}
    if isinstance(extract, CondensedExtract) and not restated:
        return Amended(recorded, uses, added)

    stored = [run.series for line in extract.lines for run in recorded.runs[line]]
    recoveries = [
        each._replace(quantity=restated.get(each.ref or 0, each.quantity))
        for each in extract.recoveries()
    ]
    return Ledger(catalogue.plant, [*stored, *uses], recoveries + added)


def unsaved_in(sheet: Sheet) -> Unsaved:
    """What the sheet would store. What the editor would refuse is refused on the sheet."""
    sheet.read_receipts()
    unsaved = Unsaved()
    for part in sheet.unsent:
        if part.errors:
            continue
        try:
            if isinstance(part, RecoveryPart):
                unsaved.recovery += filter(None, [part.instance, part.work_out()])
            elif isinstance(part, BypassPart):
                unsaved.outages.append(part.instance)
            elif isinstance(part, UsageRow):
                unsaved.usage.append(part.instance)
            validate(part.instance)
        except ValidationError as error:
            sheet.refuse(part, error)
    return unsaved
