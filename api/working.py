"""The working that the page shows, with each figure as a number and a unit."""

from decimal import Decimal

from compliance.working import Working
from voc_engine.figures import Figure, known
from voc_engine.rounding import significant
from voc_engine.units import SIZES, Dimension


class Measure(str):
    """A figure in words that remembers its number."""

    number: Decimal | None
    unit: str


class MeasuredWorking(Working):
    def _text(self, figure: Figure, dimension: Dimension) -> Measure:
        measure = Measure(super()._text(figure, dimension))
        measure.unit = dimension.unit(metric=self._metric)
        number = known(figure / SIZES[measure.unit])
        measure.number = None if number is None else significant(number)
        return measure
