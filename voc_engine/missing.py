"""A record that should be there, and is not."""

from datetime import date
from enum import StrEnum
from typing import NamedTuple

from voc_engine.devices import Device


class Missing(StrEnum):
    WORKDAY = "missing-workday"
    RECOVERY = "missing-recovery"
    TEMPERATURE = "missing-temperature"
    BYPASS = "missing-bypass"


class Gap(NamedTuple):
    day: date
    missing: Missing
    device: Device | None = None
