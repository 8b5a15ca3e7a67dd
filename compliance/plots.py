"""The geometry of a full-size chart over time, which `_plot.html` draws as SVG.

Positions are percentages, so the chart stretches to any width and its text stays the same size.
Floats place pixels only.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

TICKS_ACROSS = 3
TICKS_DOWN = 5
NARROWEST_BAND = 0.4


class Tick(NamedTuple):
    at: float
    label: str


class Line(NamedTuple):
    style: str
    label: str
    path: str


class Band(NamedTuple):
    x: float
    width: float
    label: str


class Mark(NamedTuple):
    x: float
    y: float
    style: str
    label: str
    url: str


@dataclass
class Plot:
    title: str
    unit: str
    start: datetime
    end: datetime
    # Everything that must fit between its top and its bottom.
    values: Sequence[Decimal]
    lines: list[Line] = field(default_factory=list)
    bands: list[Band] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    def __post_init__(self) -> None:
        low, high = float(min(self.values, default=0)), float(max(self.values, default=1))
        self._step = _round_step((high - low or abs(high) or 1) / (TICKS_DOWN - 1))
        self._low = math.floor(low / self._step - 0.1) * self._step
        self._low = max(self._low, 0) if low >= 0 else self._low
        self._high = math.ceil(high / self._step + 0.1) * self._step

    def x(self, moment: datetime) -> float:
        return round(100 * min(1, max(0, (moment - self.start) / (self.end - self.start))), 2)

    def y(self, value: Decimal | float) -> float:
        return round(100 * (self._high - float(value)) / (self._high - self._low), 2)

    def draw(
        self, style: str, label: str, runs: Iterable[Sequence[tuple[datetime, Decimal]]]
    ) -> None:
        """A line that is broken between `runs`. A run of one point shows as a dot."""
        strokes = (
            "M" + "L".join(f"{self.x(t)} {self.y(v)}" for t, v in run) + "h0" for run in runs
        )
        if path := "".join(strokes):
            self.lines.append(Line(style, label, path))

    def shade(self, start: datetime, end: datetime, label: str) -> None:
        width = max(NARROWEST_BAND, round(self.x(end) - self.x(start), 2))
        self.bands.append(Band(self.x(start), width, label))

    @property
    def mark_styles(self) -> list[str]:
        return sorted({mark.style for mark in self.marks})

    @property
    def y_ticks(self) -> list[Tick]:
        count = round((self._high - self._low) / self._step)
        values = (self._low + index * self._step for index in range(count + 1))
        return [Tick(self.y(value), f"{value:,.6g}") for value in values]

    @property
    def x_ticks(self) -> list[Tick]:
        length = self.end - self.start
        style = "%b %d %H:%M" if length <= timedelta(days=3) else "%Y-%m-%d"
        moments = (
            self.start + length * (2 * n + 1) / (2 * TICKS_ACROSS) for n in range(TICKS_ACROSS)
        )
        return [Tick(self.x(moment), f"{moment:{style}}") for moment in moments]


def _round_step(rough: float) -> float:
    magnitude = 10.0 ** math.floor(math.log10(rough))
    return next(step * magnitude for step in (1, 2, 5, 10) if step * magnitude >= rough)
