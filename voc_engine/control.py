"""Which usage a control device treated."""

from collections.abc import Iterator
from functools import cache
from operator import attrgetter
from typing import NamedTuple

from voc_engine.buckets import Question
from voc_engine.devices import Device
from voc_engine.entries import Entries
from voc_engine.figures import ZERO, Figure
from voc_engine.plant import Operation
from voc_engine.quantities import Quantity
from voc_engine.usage import Use

# Among one day's entries, all that `control_of` looks at.
_WHAT_DECIDES = attrgetter("use.operation", "use.bypassed")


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


@cache
def by_control(quantity: Quantity) -> Question[dict[Control, Figure]]:
    """A question for a bucket: how much of a quantity each device had to treat."""

    def amounts_treated(entries: Entries) -> dict[Control, Figure]:
        amounts: dict[Control, Figure] = {}
        for control, treated in controlled(entries):
            amounts[control] = amounts.get(control, ZERO) + quantity(treated)
        return amounts

    return amounts_treated


def controlled(entries: Entries) -> Iterator[tuple[Control, Entries]]:
    """The entries that a device treated, a line at a time."""
    for alike in entries.split(_WHAT_DECIDES):
        if control := control_of(alike.likes[0].use.on(entries.day, ZERO)):
            yield control, alike
