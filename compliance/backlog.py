"""Which of a facility's stored results are out of date.

The worker redoes these, and pages show them as "updating", so the two cannot disagree.
"""

from datetime import date
from functools import cached_property
from typing import NamedTuple

from compliance.models import Checkpoint, Result
from facilities.models import StaleMark
from facilities.models.base import Reach
from records.catalogue import Catalogue
from voc_engine.scope import affected
from voc_engine.spans import ALL_TIME, Span, merged

MOST_CAUSES = 3


class Item(NamedTuple):
    reach: Reach
    cause: str

    def touches(self, operation_id: int | None, requirement_id: int | None) -> bool:
        """Whether it bears on a requirement, or on an operation's own days if none is given.

        An operation of None stands for the whole facility, which every operation feeds.
        """
        reach = self.reach
        if reach.requirement_id and requirement_id:
            return reach.requirement_id == requirement_id
        return None in (operation_id, reach.operation_id) or operation_id == reach.operation_id


class Backlog:
    def __init__(self, catalogue: Catalogue, *, everything: bool = False) -> None:
        self._catalogue = catalogue
        self._everything = everything
        self.marks = list(StaleMark.objects.filter(facility=catalogue.facility).order_by("pk"))
        self._checkpoint = Checkpoint.objects.filter(facility=catalogue.facility).first()

    def __bool__(self) -> bool:
        return bool(self.marks or self.items)

    @cached_property
    def items(self) -> list[Item]:
        marked = [Item(reach, mark.cause) for mark in self.marks for reach in self._reaches(mark)]
        catalogue, checkpoint = self._catalogue, self._checkpoint
        if self._everything or checkpoint is None:
            return [*marked, Item(Reach(), "")]
        return [
            *marked,
            *_moved(checkpoint.today, catalogue.today, "A new day began."),
            *_moved(checkpoint.records_from, catalogue.records_from, ""),
        ]

    def spans(self, operation_id: int | None, requirement_id: int | None = None) -> list[Span]:
        """The changed days. Any result that holds one of them is out of date."""
        touching = (item for item in self.items if item.touches(operation_id, requirement_id))
        spans = [item.reach.span for item in touching]
        if spans and (limit := self._catalogue.requirements.get(requirement_id or 0)):
            spans = [affected(limit, span) for span in spans]
        return merged(spans)

    def device_spans(self, device_id: int) -> list[Span]:
        """The days whose readings must be averaged and judged again."""
        if self._everything or self._checkpoint is None:
            return [ALL_TIME]
        # Only a change to the facility itself, such as its time zone, names nothing and all time.
        return merged(
            mark.span
            for mark in self.marks
            if mark.span
            and (
                mark.device_id == device_id
                or (mark.span, mark.operation_id, mark.requirement_id, mark.device_id) == Reach()
            )
        )

    def holds(self, result: Result) -> bool:
        spans = self.spans(result.requirement.operation_id, result.requirement_id)
        return any(map(result.span.overlaps, spans))

    def cause(self, operation_id: int | None, requirement_id: int | None) -> str:
        """The latest changes that bear on a requirement or an operation, in words."""
        causes = [item.cause for item in self.items if item.touches(operation_id, requirement_id)]
        latest = list(dict.fromkeys(filter(None, causes or (mark.cause for mark in self.marks))))
        return "\n".join(latest[-MOST_CAUSES:])

    def _reaches(self, mark: StaleMark) -> list[Reach]:
        """A mark spreads from a device to its lines, and between lines that share recovery."""
        if mark.span is None:
            return []
        if mark.requirement_id or not (mark.device_id or mark.operation_id):
            return [Reach(mark.span, mark.operation_id, mark.requirement_id)]
        catalogue = self._catalogue
        if operation := catalogue.operations.get(mark.operation_id or 0):
            lines = catalogue.plant.with_neighbours(operation)
        elif device := catalogue.devices.get(mark.device_id or 0):
            lines = catalogue.plant.served_by(device)
        else:
            # The import that made it was undone.
            return [Reach(mark.span)]
        return [Reach(mark.span, line.ref) for line in lines]


def _moved(before: date | None, now: date | None, cause: str) -> list[Item]:
    if before == now:
        return []
    span = Span(min(before, now), max(before, now)) if before and now else ALL_TIME
    return [Item(Reach(span), cause)]
