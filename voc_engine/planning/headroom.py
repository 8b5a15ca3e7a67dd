"""How much more of a product a line may use today, or must, under all of its limits at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from decimal import Decimal
from enum import StrEnum
from functools import cached_property

from voc_engine.judge import Status, Verdict
from voc_engine.ledger import Ledger
from voc_engine.notes import Note
from voc_engine.periods import THIRTY_DAYS
from voc_engine.planning.forecast import forecast
from voc_engine.planning.gauges import Gauge, Reading
from voc_engine.planning.search import FIRST_STEP, LAST_STEP, Trial, amount_at
from voc_engine.planning.supposing import Supposed
from voc_engine.plant import Requirement
from voc_engine.usage import Use

WEEK = 7


class Answer(StrEnum):
    UP_TO = "up-to"
    NO_LIMIT = "no-limit"
    # Within the limits now, but not with the least amount of this.
    NO_ROOM = "no-room"
    # Over a limit now, and enough of this brings it back.
    AT_LEAST = "at-least"
    NO_HELP = "no-help"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Headroom:
    # What would be entered, but for its quantity. Amounts are in its unit.
    use: Use
    answer: Answer
    least: Decimal | None = None
    most: Decimal | None = None
    # The limit that sets `most`, or that stands in the way of any amount.
    binding: Requirement | None = None
    # The limits that are over now, and that this product can move.
    over: Sequence[Requirement] = ()
    # Why there is no figure.
    notes: Sequence[Note] = ()
    # The amount is over a limit, under an exemption.
    is_excused: bool = False
    # The first 30-day window to exceed if the amount is used, and nothing after it.
    later: Verdict | None = None
    # The smaller amount that also keeps the windows of the next seven days within their limits.
    for_a_week: Decimal | None = None
    # If one of those windows would exceed with nothing added, the least that prevents it.
    to_avert: Decimal | None = None


class OpenPeriods:
    """Today's period of each of `limits`. See `Gauge` for the totals that are `carried`."""

    def __init__(
        self,
        ledger: Ledger,
        limits: Sequence[Requirement],
        carried: Mapping[Requirement, Reading] | None = None,
    ) -> None:
        carried = carried or {}
        self._ledger = ledger
        self.gauges = [
            Gauge(ledger, each, ledger.plant.today, carried.get(each)) for each in limits
        ]
        self._rolling = [
            each for each in limits if each.period == THIRTY_DAYS.code and each not in carried
        ]

    @property
    def breaks_this_week(self) -> Verdict | None:
        """The first 30-day window of the next seven days to exceed, if nothing is added."""
        first = self._later()
        return (
            first if first and (first.span.last - self._ledger.plant.today).days <= WEEK else None
        )

    def headroom(self, use: Use) -> Headroom:
        """For `use`, dated today, whatever its quantity."""
        # A period that is amiss already has no say over a product that cannot move it.
        gauges = [each for each in self.gauges if each.passes(each.now) or each.feels(use)]
        for gauge in gauges:
            if gauge.now.status is Status.INCOMPLETE:
                return Headroom(use, Answer.UNKNOWN, binding=gauge.limit, notes=gauge.now.notes)

        trials = [Trial(gauge, use) for gauge in gauges]
        failing = [trial for trial in trials if not trial.passes(FIRST_STEP)]
        for trial in failing:
            if (reading := trial.at(FIRST_STEP)).status is Status.INCOMPLETE:
                return Headroom(use, Answer.UNKNOWN, binding=trial.gauge.limit, notes=reading.notes)

        if over := [gauge.limit for gauge in gauges if gauge.now.status is Status.EXCEEDS]:
            return self._cure(Headroom(use, Answer.AT_LEAST, over=over), trials)
        if failing:
            return Headroom(use, Answer.NO_ROOM, binding=failing[0].gauge.limit)
        return self._room(use, trials)

    def _room(self, use: Use, trials: list[Trial]) -> Headroom:
        last, binding = _ceiling(trials, FIRST_STEP, LAST_STEP)
        is_excused = _is_excused(trials, FIRST_STEP, last)
        to_avert = self._to_avert(use, last)
        if binding is None:
            return Headroom(use, Answer.NO_LIMIT, is_excused=is_excused, to_avert=to_avert)
        most = amount_at(last)
        later = self._later(use._replace(quantity=most))
        return Headroom(
            use,
            Answer.UP_TO,
            most=most,
            binding=binding,
            is_excused=is_excused,
            later=later,
            for_a_week=self._for_a_week(use, last) if later else None,
            to_avert=to_avert,
        )

    def _cure(self, cure: Headroom, trials: list[Trial]) -> Headroom:
        first, in_the_way = _floor(trials)
        if in_the_way:
            return replace(cure, answer=Answer.NO_HELP, binding=in_the_way)
        last, binding = _ceiling(trials, first, LAST_STEP)
        return replace(
            cure,
            least=amount_at(first),
            most=amount_at(last) if binding else None,
            binding=binding,
            is_excused=_is_excused(trials, first, last),
            later=self._later(cure.use._replace(quantity=amount_at(first))),
        )

    def _later(self, *uses: Use) -> Verdict | None:
        with_it = Supposed(self._ledger, uses)
        breaks = filter(None, (forecast(with_it, limit).breaks for limit in self._rolling))
        return min(breaks, key=lambda verdict: verdict.span.last, default=None)

    def _for_a_week(self, use: Use, today_last: int) -> Decimal | None:
        trials = [Trial(gauge, use) for gauge in self._next_week]
        if not all(trial.passes(FIRST_STEP) for trial in trials):
            return None
        last, binding = _ceiling(trials, FIRST_STEP, today_last)
        return amount_at(last) if binding else None

    def _to_avert(self, use: Use, today_last: int) -> Decimal | None:
        if not any(gauge.now.status is Status.EXCEEDS for gauge in self._next_week):
            return None
        first, in_the_way = _floor([Trial(gauge, use) for gauge in self._next_week])
        return None if in_the_way or first > today_last else amount_at(first)

    @cached_property
    def _next_week(self) -> list[Gauge]:
        today = self._ledger.plant.today
        days = [today + timedelta(days=ahead) for ahead in range(WEEK, 0, -1)]
        return [Gauge(self._ledger, limit, day) for limit in self._rolling for day in days]


def _floor(trials: list[Trial]) -> tuple[int, Requirement | None]:
    """The first step at which all of them pass, or the limit that leaves no such step."""
    first = FIRST_STEP
    while failing := next((trial for trial in trials if not trial.passes(first)), None):
        if (step := failing.first_passing(first)) is None:
            return first, failing.gauge.limit
        first = step
    return first, None


def _ceiling(trials: list[Trial], first: int, last: int) -> tuple[int, Requirement | None]:
    """How far from `first` all of them pass, and the limit that stops it short of `last`."""
    binding = None
    for trial in trials:
        if (step := trial.last_passing(first, last)) < last:
            last, binding = step, trial.gauge.limit
    return last, binding


def _is_excused(trials: list[Trial], *steps: int) -> bool:
    return any(trial.at(step).status is Status.EXCUSED for trial in trials for step in steps)
