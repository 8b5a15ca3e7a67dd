"""What the records show to be wrong at present. `findings` keeps a finding in step with each."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import TypeVar

from compliance.models import Finding
from voc_engine.spans import Span

T = TypeVar("T")


@dataclass(frozen=True)
class Problem:
    kind: Finding.Kind
    subject: str
    summary: str
    span: Span | None = None
    operation_id: int | None = None
    requirement_id: int | None = None
    device_id: int | None = None
    # For an excursion, since a day can hold several.
    began: datetime | None = None
    ended: datetime | None = None
    # Each period or day that it is made of, with figures of which a higher one is worse.
    severity: dict[str, list[Decimal]] = field(default_factory=dict)


def runs(ordered: Iterable[T], follows: Callable[[T, T], bool]) -> Iterator[list[T]]:
    """Split wherever one does not follow on from the one before."""
    run: list[T] = []
    for each in ordered:
        if run and not follows(run[-1], each):
            yield run
            run = []
        run.append(each)
    if run:
        yield run
