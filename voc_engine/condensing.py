"""A ledger for periods of a month or more, which gives the same results from far fewer sums."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import compress, pairwise

from voc_engine import turning_days
from voc_engine.devices import Device, Monitoring, Recovery
from voc_engine.entries import Run, Series
from voc_engine.figures import ZERO
from voc_engine.ledger import GapFinder, Ledger
from voc_engine.methods import EACH_COATING
from voc_engine.missing import Gap
from voc_engine.plant import Operation, Plant, Requirement
from voc_engine.spans import Span


def can_be_condensed(plant: Plant, limit: Requirement) -> bool:
    """A limit by coat or on each coating cannot, since its result may name any day's use."""
    names_days = limit.coat or limit.method == EACH_COATING.code
    return not (plant.period_of(limit).is_daily or names_days)


def smallest_for(ledger: Ledger, limit: Requirement) -> Ledger:
    """The ledger that gives the limit's results with the least work."""
    if not can_be_condensed(ledger.plant, limit):
        return ledger
    if ledger.condensed is None:
        ledger.condensed = Condensed(ledger)
    return ledger.condensed


class Condensed(Ledger):
    """Usage is added up from one turning day to the next, and put on the first day that had any."""

    def __init__(self, whole: Ledger) -> None:
        super().__init__(whole.plant, _summed(whole))
        self._whole = whole

    def recoveries(self, device: Device, span: Span) -> list[Recovery]:
        return self._whole.recoveries(device, span)

    def monitoring(self, device: Device) -> Monitoring:
        return self._whole.monitoring(device)

    def gaps_in(self, operation: Operation, month: Span, find: GapFinder) -> Sequence[Gap]:
        return self._whole.gaps_in(operation, month, find)


def _summed(whole: Ledger) -> Iterator[Series]:
    for line, runs in whole.runs.items():
        if used := whole.extent_of(line):
            # A run ends where its product changes, so those days need not be listed.
            turns = sorted(turning_days.turning_days(whole.plant, [line], [], used))
            yield from (_sums(run, turns) for run in runs)


def _sums(run: Run, turns: list[date]) -> Series:
    days = sorted(run.quantities)
    quantities = list(map(run.quantities.__getitem__, days))
    cuts = dict.fromkeys([0, *(bisect_left(days, turn) for turn in turns), len(days)])
    sums = {}
    for start, end in pairwise(cuts):
        some = quantities[start:end]
        # A use of nothing lacks no figure, so it must not give its date to a sum that does.
        sums[next(compress(days[start:end], some), days[start])] = sum(some, ZERO)
    return run.series._replace(quantities=sums)
