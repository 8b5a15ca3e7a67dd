from datetime import date
from functools import cached_property

from django.db.models import Min

from facilities.fields import parse_workdays
from facilities.models import (
    AccountingMonth,
    Control,
    Facility,
    Operation,
    OperationChange,
    Requirement,
    Transfer,
)
from records.catalogue.devices import Devices
from records.catalogue.products import grouped
from records.models import Idle, Usage
from voc_engine import plant as engine
from voc_engine.devices import Link
from voc_engine.spans import between


class Catalogue(Devices):
    def __init__(self, facility: Facility) -> None:
        super().__init__(facility)
        self.today = facility.today()

    @cached_property
    def plant(self) -> engine.Plant:
        starts = tuple(month.start for month in self.stored(AccountingMonth))
        return engine.Plant(tuple(self.operations.values()), self.today, self.records_from, starts)

    @cached_property
    def records_from(self) -> date | None:
        if self.facility.records_from:
            stated: date = self.facility.records_from
            return stated
        earliest = self.live(Usage).aggregate(day=Min("day"))["day"]
        return earliest.replace(day=1) if earliest else None

    @cached_property
    def operations(self) -> dict[int, engine.Operation]:
        changes = grouped(self.stored(OperationChange, "first_day"), "operation_id")
        transfers = grouped(self.stored(Transfer, "first_day"), "operation_id")
        links = grouped(self.stored(Control, "first_day"), "operation_id")
        idle = grouped(self.stored(Idle), "operation_id")
        return {
            line.pk: engine.Operation(
                code=line.code,
                start=line.start,
                end=line.end,
                workdays=parse_workdays(line.workdays),
                workday_changes=tuple(
                    (change.first_day, parse_workdays(change.workdays))
                    for change in changes[line.pk]
                    if change.workdays
                ),
                idle=tuple(mark.span for mark in idle[line.pk]),
                application=line.application,
                application_changes=tuple(
                    (change.first_day, change.application)
                    for change in changes[line.pk]
                    if change.application
                ),
                approved_transfer=tuple(
                    engine.ApprovedTransfer(each.first_day, each.application, each.efficiency_pct)
                    for each in transfers[line.pk]
                ),
                can_operation=line.can_operation,
                links=tuple(
                    Link(each.span, self.devices[each.device_id]) for each in links[line.pk]
                ),
                ref=line.pk,
            )
            for line in self.stored(Operation)
        }

    @cached_property
    def requirements(self) -> dict[int, engine.Requirement]:
        return {
            limit.pk: engine.Requirement(
                code=limit.code,
                operation=self.operations[limit.operation_id] if limit.operation_id else None,
                method=limit.method,
                period=limit.period,
                limit=limit.limit,
                unit=limit.unit,
                in_force=between(limit.first_day, limit.last_day),
                coat=limit.coat,
                round_to_limit=limit.rounds,
                exempt_below_mg=limit.exempt_below_mg,
                is_approved=bool(limit.approval),
                ref=limit.pk,
            )
            for limit in self.stored(Requirement)
        }
