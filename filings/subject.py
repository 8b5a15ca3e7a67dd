"""What a report is about. The same subject can be reported on again, to see what has changed."""

from dataclasses import dataclass

from django.db import models
from django.urls import reverse

from compliance.models import DutyKind
from voc_engine.spans import Span, month_of


class Kind(models.TextChoices):
    MONTHLY = "monthly", "Monthly record"
    EXCEEDANCES = "exceedances", "Quarterly exceedance report"
    STATEMENT = "statement", "Semiannual compliance statement"
    TEMPERATURES = "temperatures", "Semiannual temperature report"
    INITIAL = "initial", "Initial report"
    TEST = "test", "Performance test summary"


# The duty that a kind of report meets.
DUTIES = {
    Kind.EXCEEDANCES: DutyKind.EXCEEDANCE_REPORT,
    Kind.STATEMENT: DutyKind.NO_EXCEEDANCE,
    Kind.TEMPERATURES: DutyKind.TEMPERATURE_REPORT,
    Kind.INITIAL: DutyKind.INITIAL_REPORT,
}


@dataclass(frozen=True)
class Subject:
    kind: Kind
    # For a test, its day.
    period: Span
    # None for the whole facility.
    operation_id: int | None = None
    test_id: int | None = None
    is_metric: bool = False

    def url(self, facility_id: int, route: str = "filing-draft") -> str:
        """A page about its draft."""
        first, last = self.period
        query: dict[str, object] = {"kind": self.kind, "operation": self.operation_id}
        if self.kind == Kind.TEST:
            query["test"] = self.test_id
        elif self.kind == Kind.MONTHLY:
            query["month"] = month_of(first)
        else:
            query |= {"first": first, "last": last}
        given = {name: str(value) for name, value in query.items() if value}
        return reverse(route, args=[facility_id], query=given)
