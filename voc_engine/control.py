"""Which usage a control device treated."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from voc_engine.buckets import Question
from voc_engine.devices import Device
from voc_engine.figures import ZERO, Figure
from voc_engine.plant import Operation
from voc_engine.quantities import Quantity
from voc_engine.usage import Entry, Use

# All that `control_of` looks at.
_WHAT_DECIDES = attrgetter("use.operation", "use.day", "use.is_month_total", "use.bypassed")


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

    def amounts_treated(entries: Sequence[Entry]) -> dict[Control, Figure]:
        amounts: dict[Control, Figure] = {}
        for control, treated in controlled(entries):
            amounts[control] = amounts.get(control, ZERO) + quantity(treated)
        return amounts

    return amounts_treated


def controlled(entries: Sequence[Entry]) -> Iterator[tuple[Control, list[Entry]]]:
    """Runs of entries that one device treated."""
    for _, run in groupby(entries, _WHAT_DECIDES):
        alike = list(run)
        if control := control_of(alike[0].use):
            yield control, alike
