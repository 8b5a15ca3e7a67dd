"""Finding the amounts at which a gauge passes.

Only amounts that a person could read out are tried: three significant digits, and two decimals at
most. So an answer needs no rounding afterwards. It is itself an amount that the engine has passed.
"""

from collections.abc import Callable
from decimal import Decimal

from voc_engine.planning.gauges import Gauge, Reading
from voc_engine.usage import Use

# Amounts are numbered in steps: step 1 is 0.01, and the last is a thousand million.
FIRST_STEP, LAST_STEP = 1, 8200
_STRIDE = 150


def amount_at(step: int) -> Decimal:
    if step < 1000:
        return Decimal(step).scaleb(-2)
    decade, rest = divmod(step - 1000, 900)
    return Decimal(100 + rest).scaleb(decade - 1)


class Trial:
    """One product against one gauge."""

    def __init__(self, gauge: Gauge, use: Use) -> None:
        self.gauge = gauge
        self._use = use
        self._readings: dict[int, Reading] = {}

    def at(self, step: int) -> Reading:
        if step not in self._readings:
            self._readings[step] = self.gauge.read(self._use._replace(quantity=amount_at(step)))
        return self._readings[step]

    def passes(self, step: int) -> bool:
        return self.gauge.passes(self.at(step))

    def first_passing(self, failing: int) -> int | None:
        """The step above `failing` at which it comes within the limit, if there is one."""
        # An average moves one way only, unless a recovery device's efficiency moves with it.
        between = range(failing + _STRIDE, LAST_STEP, _STRIDE) if self.gauge.has_devices else ()
        passing = next(filter(self.passes, [*between, LAST_STEP]), None)
        if passing is None:
            return None
        return _last(lambda step: not self.passes(step), failing, passing) + 1

    def last_passing(self, passing: int, ceiling: int) -> int:
        """The step up to which every amount from `passing` on passes.

        A line can pass on one ground, fail with more, and pass on another ground with more still.
        So each ground is followed to its end before the next is trusted.
        """
        while True:
            passing = self._end_of_ground(passing, ceiling)
            if passing == ceiling or not self.passes(passing + 1):
                return passing
            passing += 1

    def _end_of_ground(self, passing: int, ceiling: int) -> int:
        ground = self.at(passing).ground

        def holds(step: int) -> bool:
            return self.passes(step) and self.at(step).ground == ground

        return ceiling if holds(ceiling) else _last(holds, passing, ceiling)


def _last(holds: Callable[[int], bool], low: int, high: int) -> int:
    """By halving, given that it holds at `low` and not at `high`."""
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
