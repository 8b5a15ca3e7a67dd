"""Which usage a control device treated."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from voc_engine.devices import Device
from voc_engine.figures import ZERO, Figure
from voc_engine.plant import Operation
from voc_engine.quantities import Quantity
from voc_engine.usage import Entry, Use


class Control(NamedTuple):
    operation: Operation
    device: Device
    # It was off for an approved winter shutdown, and would otherwise have treated this usage.
    is_shut_down: bool


def control_of(use: Use) -> Control | None:
    """A month total is controlled only if that holds on every day of its month."""
    if not use.operation.links:
        return None
    device, *others = {use.operation.device_on(day) for day in use.span.days()}
    if device is None or others:
        return None
    if device.recovers:
        # The mass recovered already shows its outages and what went around it.
        return Control(use.operation, device, is_shut_down=False)

    outages = [
        each for each in device.outages if not each.is_part_day and each.span.overlaps(use.span)
    ]
    if use.bypassed or not all(outage.is_approved for outage in outages):
        return None
    return Control(use.operation, device, is_shut_down=bool(outages))


@dataclass(frozen=True)
class ByControl:
    """A question for a bucket: how much of a quantity each device had to treat."""

    quantity: Quantity

    def __call__(self, entries: Sequence[Entry]) -> dict[Control, Figure]:
        amounts: dict[Control, Figure] = defaultdict(lambda: ZERO)
        for entry in entries:
            if control := control_of(entry.use):
                amounts[control] += self.quantity([entry])
        return amounts
