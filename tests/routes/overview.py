from datetime import date

from facilities.models import Requirement
from tests.routes.rules import (
    EVERYONE,
    READ,
    SET_UP,
    SIGNED_IN,
    each_of,
)

ALLOWED = {
    "healthz": EVERYONE,
    "home": SIGNED_IN,
    "guide": SET_UP,
    **each_of("dashboard standings missing-list result-list result-detail", READ),
    **each_of("device-chart stacktest-results", READ),
    **each_of("headroom outlook what-if what-if-replay", READ),
    **each_of("operation-overview operation-breakdown", READ),
}
MODELS = {"result": Requirement}
ARGUMENTS = {"end": date(2025, 3, 3)}
