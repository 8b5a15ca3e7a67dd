from collections.abc import Iterable, Iterator
from decimal import Decimal

from django.db import models

from facilities.fields import AmountField, PositiveField
from facilities.history import keeps_history
from facilities.models import Device
from facilities.models.base import Problem, Reach
from facilities.numbers import as_typed
from records.models.analyses import density_unit_choices
from records.models.dated import Amount, unique_reference
from records.models.materials import measure_choices
from voc_engine.figures import ZERO


@keeps_history()
class Recovery(Amount):
    """Solvent that a recovery device took back, on a day or in a month."""

    device = models.ForeignKey(Device, models.PROTECT, related_name="recoveries", db_index=False)
    quantity = AmountField("amount recovered")
    unit = models.CharField(max_length=10, choices=measure_choices)
    density = PositiveField(
        "density of the solvent", null=True, blank=True, help_text="Needed if it is a volume."
    )
    density_unit = models.CharField(max_length=10, choices=density_unit_choices, blank=True)

    # Kept where the amount was worked out from a cumulative meter.
    meter_reading = AmountField("meter reading now", null=True, blank=True)
    meter_previous = AmountField("previous reading", null=True, blank=True)
    meter_before_reset = AmountField("last reading before the reset", null=True, blank=True)
    meter_after_reset = AmountField("first reading after it", null=True, blank=True)

    of_what = ("device",)
    slot_fields = ("device", "day", "is_month_total")
    descriptive = frozenset({"reference"})

    class Meta(Amount.Meta):
        verbose_name = "recovery entry"
        verbose_name_plural = "recovery entries"
        indexes = [models.Index(fields=["device", "day"], name="recovery_by_device")]
        constraints = [unique_reference("recovery")]

    def __str__(self) -> str:
        return f"{as_typed(self.quantity)} {self.unit} recovered by {self.device.code}, {self.span}"

    @property
    def subject(self) -> str:
        return f"The recovery of {self.device.code}"

    def metered(self) -> Decimal:
        """What went through the meter since its previous reading, across a reset too."""
        amount: Decimal = self.meter_reading - self.meter_previous
        if self.meter_before_reset is not None:
            amount += self.meter_before_reset - (self.meter_after_reset or ZERO)
        return amount

    def reach(self) -> Iterable[Reach]:
        return [Reach(self.span, device_id=self.device_id)]

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.density is not None and not self.density_unit:
            yield Problem("density_unit", "Give the unit of the density.")
        if self.meter_reading is not None:
            meter_problems = list(self.meter_problems())
            yield from meter_problems
            if not meter_problems and self.quantity != self.metered():
                yield Problem("quantity", f"The meter's readings make it {self.metered()}.")

    def meter_problems(self) -> Iterator[Problem]:
        previous, reset = self.meter_previous, self.meter_before_reset
        if previous is None:
            yield Problem("meter_previous", "There is no earlier reading to go by. Enter it here.")
        elif reset is None and self.meter_after_reset is not None:
            yield Problem("meter_before_reset", "Give the last reading before the reset too.")
        elif reset is None and self.meter_reading < previous:
            message = f"This is below the previous reading, {previous}. Was the meter reset?"
            yield Problem("meter_reading", message)
        elif reset is not None and reset < previous:
            yield Problem("meter_before_reset", f"This is below the previous reading, {previous}.")
        elif reset is not None and self.meter_reading < (self.meter_after_reset or ZERO):
            yield Problem("meter_reading", "This is below the first reading after the reset.")
