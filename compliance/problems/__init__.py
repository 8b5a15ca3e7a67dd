"""What the records show to be wrong at present. `findings` keeps a finding in step with each."""

from dataclasses import dataclass
from datetime import datetime

from compliance.models import Finding
from voc_engine.spans import Span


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
