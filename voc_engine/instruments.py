"""Whether a calibration check shows an instrument to be accurate enough.

Georgia 2.43.4, 2.46.5(c) and (e), and 2.51.4(b).
"""

from decimal import Decimal
from typing import NamedTuple

from voc_engine.rounding import is_within
from voc_engine.units import TEMPERATURES, degrees_between, temperature_in

THERMOMETER_SHARE = Decimal("0.0075")
THERMOMETER_CELSIUS = Decimal("2.5")
METER_SHARE = Decimal("0.02")


class Accuracy(NamedTuple):
    """In the unit of the check."""

    error: Decimal
    allowed: Decimal

    @property
    def passes(self) -> bool:
        return is_within(abs(self.error), self.allowed)


def accuracy(reference: Decimal, reading: Decimal, unit: str) -> Accuracy:
    if unit not in TEMPERATURES:
        return Accuracy(reading - reference, abs(reference) * METER_SHARE)
    celsius = max(THERMOMETER_CELSIUS, abs(temperature_in("C", reading, unit)) * THERMOMETER_SHARE)
    return Accuracy(reading - reference, degrees_between(unit, celsius, "C"))
