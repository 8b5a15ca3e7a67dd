"""One limit's period, to be read again and again with different additions."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from voc_engine.buckets import is_cleanup
from voc_engine.figures import ZERO
from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.methods import METHODS
from voc_engine.notes import Note
from voc_engine.periods import MONTH, TWELVE_MONTHS
from voc_engine.planning.supposing import Supposed, open_verdict
from voc_engine.plant import Requirement
from voc_engine.rounding import is_within
from voc_engine.spans import Span
from voc_engine.usage import Use

# Georgia 2.46.3(b): a tape and label line never has to remove more.
_MOST_REQUIRED_PCT = 90


class Reading(NamedTuple):
    # None for a period with no usage, and so no result.
    status: Status | None = None
    value: Decimal | None = None
    notes: Sequence[Note] = ()
    # How it came by its status. If two amounts pass on one ground, so do all between them.
    ground: tuple[object, ...] = ()


class Gauge:
    """For the period that holds `day`.

    A total may be given as `carried`, already judged over the whole facility. An addition moves a
    total by as much as it moves the part that the ledger holds, so the ledger then needs only the
    connected lines, and of twelve months only the last.
    """

    def __init__(
        self, ledger: Ledger, limit: Requirement, day: date, carried: Reading | None = None
    ) -> None:
        self.limit = limit
        self._ledger, self._day, self._carried = ledger, day, carried
        is_last_of_twelve = carried is not None and limit.period == TWELVE_MONTHS.code
        self._judged = replace(limit, period=MONTH.code) if is_last_of_twelve else limit
        as_of_day = ledger if day == ledger.plant.today else Supposed(ledger, today=day)
        self._verdict = open_verdict(as_of_day, self._judged)
        self._unlisted = self._lacking_period()
        self.now = self._unlisted or carried or _reading(self._verdict)

    def read(self, *uses: Use) -> Reading:
        if self._unlisted:
            return self._unlisted
        verdict = open_verdict(Supposed(self._ledger, uses, today=self._day), self._judged)
        reading = _reading(verdict)
        if self._carried is None:
            return reading
        before = self._verdict.value if self._verdict else ZERO
        if verdict is None:
            return self._carried
        if verdict.value is None or before is None:
            return reading._replace(status=Status.INCOMPLETE)
        value = (self._carried.value or ZERO) + verdict.value - before
        fits = is_within(value, self.limit.limit, round_to_limit=self.limit.rounds)
        return reading._replace(status=Status.COMPLIES if fits else Status.EXCEEDS, value=value)

    def passes(self, reading: Reading) -> bool:
        """A period that complies must go on complying. Any other may be excused instead."""
        if reading.status is Status.EXCUSED:
            return self.now.status is not Status.COMPLIES
        return reading.status in (None, Status.COMPLIES)

    @property
    def has_devices(self) -> bool:
        return bool(self._verdict and self._verdict.sheet.has_devices)

    def feels(self, use: Use) -> bool:
        """Whether it counts the use, or takes credit from a recovery device that the use feeds."""
        alone = Ledger(self._ledger.plant, [use])
        if alone.counted(self.limit, with_cleanup=METHODS[self.limit.method].counts_cleanup).extent:
            return True
        device, verdict = use.operation.device_on(use.day), self._verdict
        if not device or not device.recovers or is_cleanup(alone.entries(use.operation)[0]):
            return False
        lines = alone.plant.operations_under(self.limit)
        takes_credit = verdict is not None and verdict.sheet.reduction is not None
        return takes_credit and any(device in line.devices for line in lines)

    def _lacking_period(self) -> Reading | None:
        """Past the last listed accounting month there is no result, but there is still a limit."""
        periods = self._ledger.plant.period_of(self.limit).spans(Span(self._day, self._day))
        if self.limit.in_force.holds(self._day) and not any(periods):
            text = f"No accounting month that holds {self._day} is listed, with the one after it."
            return Reading(Status.INCOMPLETE, notes=[Note(text)])
        return None


def _reading(verdict: Verdict | None) -> Reading:
    if verdict is None:
        return Reading()
    limit, value = verdict.sheet.requirement, verdict.value
    ground = (
        verdict.status,
        len(verdict.sheet.unknown_efficiencies),
        value is not None and is_within(value, limit.applied_limit, round_to_limit=limit.rounds),
        verdict.required_reduction_pct == _MOST_REQUIRED_PCT,
    )
    return Reading(verdict.status, value, verdict.notes, ground)
