"""The geometry of the trend charts, which templates draw as SVG. Floats place pixels only."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from compliance.models import Result
from voc_engine.spans import Span

WIDTH, HEIGHT, MARGIN = 320, 84, 8
# Where results with no value are marked, below the plot.
GUTTER = HEIGHT - 5


class Point(NamedTuple):
    x: float
    y: float
    result: Result


@dataclass(frozen=True)
class Trend:
    span: Span
    limit_y: float
    points: list[Point]
    path: str
    width: int = WIDTH
    height: int = HEIGHT


def trend(results: Sequence[Result], limit: Decimal) -> Trend | None:
    """For results in order of their last day. The line breaks where there is no value."""
    if len(results) < 2:
        return None
    span = Span(results[0].end, results[-1].end)
    values = [limit, *(result.value for result in results if result.value is not None)]
    low, high = min(values), max(values)
    top, bottom = MARGIN, GUTTER - 2 * MARGIN

    def y(value: Decimal) -> float:
        share = float((value - low) / (high - low)) if high > low else 0.5
        return round(bottom - share * (bottom - top), 1)

    points, steps, pen = [], [], "M"
    for result in results:
        across = (result.end - span.first) / (span.last - span.first)
        x = round(MARGIN + across * (WIDTH - 2 * MARGIN), 1)
        if result.value is None:
            points.append(Point(x, GUTTER, result))
            pen = "M"
        else:
            points.append(Point(x, y(result.value), result))
            steps.append(f"{pen}{x} {points[-1].y}")
            pen = "L"
    return Trend(span, y(limit), points, " ".join(steps))
