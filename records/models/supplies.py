from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property

from django.apps import apps
from django.db import models

from facilities.fields import CODE_LENGTH, AmountField
from facilities.history import keeps_history
from facilities.models import Operation, Record
from facilities.models.base import Problem, Reach, unique_code
from records.models.dated import DayOrMonth


@keeps_history()
class Supply(Record):
    """A tank or a loop that feeds several lines. Its usage is split among them by their shares."""

    code = models.CharField(max_length=CODE_LENGTH, help_text="A short name, such as MAIN.")
    name = models.CharField(max_length=200, blank=True)

    identity = ("code",)
    descriptive = frozenset({"code", "name"})

    class Meta(Record.Meta):
        verbose_name = "shared supply"
        verbose_name_plural = "shared supplies"
        ordering = ["code"]
        constraints = [unique_code("supply")]

    def __str__(self) -> str:
        return f"{self.code} · {self.name}" if self.name else self.code

    @cached_property
    def lines(self) -> dict[tuple[date, bool], set[int | None]]:
        """The operations that have a share, for each day and each month. Read once."""
        lines: dict[tuple[date, bool], set[int | None]] = {}
        shares = self.shares.filter(voided=False, area__gt=0).exclude(dry_weight=0)
        for day, is_month, operation in shares.values_list("day", "is_month_total", "operation"):
            lines.setdefault((day, is_month), set()).add(operation)
        return lines

    def reach(self) -> Iterable[Reach]:
        return []

    def clashes(self) -> Iterator[Problem]:
        yield from super().clashes()
        if Operation.objects.of(self.facility_id).live().filter(code__iexact=self.code).exists():
            yield Problem("code", "An operation has this code already.")


@keeps_history()
class SupplyShare(DayOrMonth):
    """What one line coated from a supply, on a day or in a month."""

    supply = models.ForeignKey(Supply, models.PROTECT, related_name="shares")
    operation = models.ForeignKey(Operation, models.PROTECT, null=True, blank=True)
    dry_weight = AmountField(
        "dry coating weight",
        null=True,
        blank=True,
        help_text="In any unit, the same for every line. Blank counts as 1.",
    )
    area = AmountField("area coated", help_text="Or another measure that the agency has approved.")

    slot_fields = ("supply", "operation", "day", "is_month_total")

    class Meta(DayOrMonth.Meta):
        verbose_name = "share of a supply"
        verbose_name_plural = "shares of supplies"
        ordering = ["-day", "pk"]
        indexes = [models.Index(fields=["supply", "day"], name="share_by_day")]

    def __str__(self) -> str:
        line = self.operation.code if self.operation else "An untracked line"
        return f"{line} from {self.supply.code}, {self.span}"

    def reach(self) -> Iterable[Reach]:
        # One line's share changes the others' parts, and their neighbours' recovery.
        return [Reach(self.span)]

    def problems_together(self) -> Iterator[Problem]:
        same_date = {
            "supply": self.supply_id,
            "day": self.day,
            "is_month_total": self.is_month_total,
        }
        shares = SupplyShare.objects.live().filter(area__gt=0, **same_date).exclude(dry_weight=0)
        usage = apps.get_model("records", "Usage").objects.live().filter(**same_date)
        if not shares.exists() and usage.exists():
            message = f"{self.supply.code} has usage for {self.span}, which needs a share to split."
            yield Problem("area", message)
