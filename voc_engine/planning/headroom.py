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

    @property
    def amount(self) -> Decimal | None:
        return self.least or self.most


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
        if binding is None:
            return Headroom(use, Answer.NO_LIMIT, is_excused=is_excused)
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
        )

    def _cure(self, cure: Headroom, trials: list[Trial]) -> Headroom:
        first = FIRST_STEP
        while failing := next((trial for trial in trials if not trial.passes(first)), None):
            if (step := failing.first_passing(first)) is None:
                return replace(cure, answer=Answer.NO_HELP, binding=failing.gauge.limit)
            first = step
        last, binding = _ceiling(trials, first, LAST_STEP)
        return replace(
            cure,
            least=amount_at(first),
            most=amount_at(last) if binding else None,
            binding=binding,
            is_excused=_is_excused(trials, first, last),
            later=self._later(cure.use._replace(quantity=amount_at(first))),
        )

    def _later(self, use: Use) -> Verdict | None:
        with_it = Supposed(self._ledger, [use])
        breaks = filter(None, (forecast(with_it, limit).breaks for limit in self._rolling))
        return min(breaks, key=lambda verdict: verdict.span.last, default=None)

    def _for_a_week(self, use: Use, today_last: int) -> Decimal | None:
        trials = [Trial(gauge, use) for gauge in self._next_week]
        if not all(trial.passes(FIRST_STEP) for trial in trials):
            return None
        last, binding = _ceiling(trials, FIRST_STEP, today_last)
        return amount_at(last) if binding else None

    @cached_property
    def _next_week(self) -> list[Gauge]:
        today = self._ledger.plant.today
        days = [today + timedelta(days=ahead) for ahead in range(WEEK, 0, -1)]
        return [Gauge(self._ledger, limit, day) for limit in self._rolling for day in days]


def _ceiling(trials: list[Trial], first: int, last: int) -> tuple[int, Requirement | None]:
    """How far from `first` all of them pass, and the limit that stops it short of `last`."""
    binding = None
    for trial in trials:
        if (step := trial.last_passing(first, last)) < last:
            last, binding = step, trial.gauge.limit
    return last, binding


def _is_excused(trials: list[Trial], *steps: int) -> bool:
    return any(trial.at(step).status is Status.EXCUSED for trial in trials for step in steps)
