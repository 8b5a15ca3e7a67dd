"""What is measured of one plant."""

from dataclasses import dataclass, field
from statistics import quantiles
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    # The most that its largest process held.
    megabytes: float


class Page(NamedTuple):
    seconds: float
    queries: int


class Crowd(NamedTuple):
    people: int
    sent: int
    errors: int
    lost: int
    differing_results: int
    seconds: float


@dataclass
class Measures:
    """Times of pages, saves and flags are 95th percentiles."""

    usage_rows: int
    commands: dict[str, Cost] = field(default_factory=dict)
    seconds: dict[str, float] = field(default_factory=dict)
    pages: dict[str, Page] = field(default_factory=dict)
    crowd: Crowd | None = None
    postgresql: str = ""

    @property
    def faults(self) -> list[str]:
        crowd = self.crowd
        is_wrong = crowd and (crowd.errors or crowd.lost or crowd.differing_results)
        return [f"Saving at once went wrong: {crowd}."] if is_wrong else []


def percentile_95(samples: list[float]) -> float:
    return quantiles(samples, n=20, method="inclusive")[-1]
