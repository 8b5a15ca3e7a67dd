"""One line's day: its rows of usage, its control device, and "did not run"."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import Q
from django.http import QueryDict
from django.utils import timezone

from daysheet import questions
from daysheet.batch import Batch
from daysheet.parts import BypassPart, IdlePart, Part, RecoveryPart, UsageRow
from daysheet.usual import LATELY, Item, Line, usage_of, usual_items
from facilities.models import ClosedMonth, Control, Device, Outage, Record, User
from records.models import Idle, Recovery, Supply, SupplyShare, Usage
from records.models.dated import touching
from voc_engine.spans import Span

P = TypeVar("P", bound=Part[Any])

# The page puts a prefix of its own in place of this one when it copies the blank row.
BLANK_ROW = "__row__"
# When the sheet was opened, in seconds since 1970.
OPENED = "opened"
LEFT_OPEN = timedelta(hours=4)


class Sheet(Batch):
    def __init__(
        self,
        line: Line,
        day: date,
        user: User,
        data: QueryDict | None = None,
        idle_until: date | None = None,
    ) -> None:
        super().__init__(line, user, data)
        self.day = day
        self._idle_until = idle_until

    def parts(self) -> list[Part[Any]]:
        return [part for part in (*self.rows, self.recovery, self.bypass, self.idle) if part]

    @cached_property
    def rows(self) -> list[UsageRow]:
        if self.data is not None:
            return [self._row(prefix, self.data) for prefix in self.sent_rows()]
        items = self.shelf.in_order(usual_items(self.line))
        return [self._row(f"r{place}", item=item) for place, item in enumerate(items)]

    @property
    def blank_row(self) -> UsageRow:
        return self._row(BLANK_ROW)

    @cached_property
    def recovery(self) -> RecoveryPart | None:
        device = self._own_device
        if not device or not device.recovers:
            return None
        entry = Recovery(facility=self.facility, device=device, day=self.day)
        return self._part(RecoveryPart, entry, "recovery")

    @cached_property
    def bypass(self) -> BypassPart | None:
        device = self._own_device
        if not device or device.recovers:
            return None
        outage = Outage(
            facility=self.facility, device=device, first_day=self.day, last_day=self.day
        )
        return self._part(BypassPart, outage, "bypass")

    @cached_property
    def idle(self) -> IdlePart | None:
        if not self.operation:
            return None
        until = self._idle_until
        initial = {"marked": bool(until), "first_day": self.day, "last_day": until}
        mark = Idle(facility=self.facility, operation=self.operation)
        return self._part(IdlePart, mark, "idle", initial=initial)

    @property
    def closed_month(self) -> ClosedMonth | None:
        return self.facility.closed_months.get(self.day.replace(day=1))

    @cached_property
    def takes_bypass(self) -> bool:
        return any(not device.recovers for device in self._devices)

    @cached_property
    def shares(self) -> list[SupplyShare]:
        """For a shared supply, what each line coated from it on the day."""
        if self.operation:
            return []
        shares = SupplyShare.objects.live().filter(supply=self.line.pk, is_month_total=False)
        return list(shares.filter(day=self.day).select_related("operation", "supply"))

    @cached_property
    def supplies(self) -> list[Supply]:
        """For an operation, the shared supplies that have lately fed it."""
        if not self.operation:
            return []
        shares = SupplyShare.objects.live().filter(operation=self.operation)
        lately = shares.filter(day__range=(self.day - LATELY, self.day))
        return list(Supply.objects.filter(pk__in=lately.values("supply")))

    @cached_property
    def operation_ids(self) -> list[int]:
        """The operations on which its usage counts."""
        fed = dict.fromkeys(share.operation_id for share in self.shares)
        return [self.operation.pk] if self.operation else list(filter(None, fed))

    @cached_property
    def entered(self) -> list[Usage]:
        """The day's stored usage, and the totals of its month."""
        stored = usage_of(self.line).filter(touching(Span(self.day, self.day)))
        return list(stored.select_related("entered_by").order_by("pk"))

    def also_entered(self) -> list[Record]:
        day, devices = self.day, self._devices
        holding = Q(first_day__lte=day, last_day__gte=day)
        supplied = Usage.objects.live().filter(touching(Span(day, day)), supply__in=self.supplies)
        recovery = Recovery.objects.live().filter(touching(Span(day, day)), device__in=devices)
        outages = Outage.objects.live().filter(holding, device__in=devices)
        marks = Idle.objects.live().filter(holding, operation__in=self.operation_ids)
        return [
            *self.shares,
            *supplied.select_related("supply", "material", "mix"),
            *recovery.select_related("device"),
            *outages.select_related("device"),
            *marks.select_related("operation"),
        ]

    @cached_property
    def opened(self) -> datetime:
        try:
            return datetime.fromtimestamp(int(self.sent(OPENED)), UTC).astimezone(
                self.facility.zone
            )
        except (ValueError, OverflowError, OSError):
            return timezone.localtime(timezone=self.facility.zone)

    @cached_property
    def is_left_over(self) -> bool:
        """Whether it is not today's sheet, and whoever is typing may think that it is."""
        is_old = timezone.now() - self.opened > LEFT_OPEN
        return self.day != self.facility.today() and (is_old or self.opened.date() == self.day)

    def ask(self) -> Iterator[str]:
        if self.is_left_over:
            yield (
                f"It is now {self.facility.today():%A}, and this sheet is for "
                f"{self.day:%A} {self.day}. Usage counts on the calendar day when it was used."
            )
        yield from super().ask()
        for part in self.unsent:
            if isinstance(part, RecoveryPart):
                yield from questions.about_recovery(part.instance)
            elif isinstance(part, BypassPart):
                yield from questions.about_bypass(part.instance, self.line, self.entries)
            elif isinstance(part, IdlePart):
                yield from questions.about_idle(part.instance, self.entries)

    @cached_property
    def _devices(self) -> list[Device]:
        links = Control.objects.live().filter(operation__in=self.operation_ids)
        return [link.device for link in links.select_related("device") if link.span.holds(self.day)]

    @property
    def _own_device(self) -> Device | None:
        return self._devices[0] if self.operation and self._devices else None

    def _part(self, kind: type[P], record: Record, prefix: str, **kwargs: Any) -> P:
        """One with nothing typed starts afresh, since a draft may come from another sheet."""
        is_typed = any(self.sent(f"{prefix}-{name}") for name in kind.typed)
        return kind(self.data if is_typed else None, record, prefix=prefix, **kwargs)

    def _row(
        self, prefix: str, data: QueryDict | None = None, item: Item | None = None
    ) -> UsageRow:
        entry = Usage(facility=self.facility, day=self.day)
        entry.line = self.line
        return UsageRow(data, entry, self.shelf, prefix=prefix, initial=item and item._asdict())
