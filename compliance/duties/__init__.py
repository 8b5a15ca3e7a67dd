"""The calendar of duties: reports, performance tests and their notices, and calibration checks."""

from datetime import timedelta

from compliance.duties.duty import Duty
from compliance.duties.equipment import equipment_duties
from compliance.duties.reports import report_duties
from compliance.models import DutyDone
from facilities.models import Facility
from records.catalogue import Catalogue

__all__ = ["Duty", "due_soon", "to_do"]

# Reports recur without end, so they are listed this far ahead.
HORIZON = timedelta(days=366)


def to_do(catalogue: Catalogue) -> list[Duty]:
    """Every duty that is not done, earliest first."""
    duties = [*report_duties(catalogue, catalogue.today + HORIZON), *equipment_duties(catalogue)]
    done = list(catalogue.live(DutyDone)) if duties else []
    left = (duty for duty in duties if not any(map(duty.is_done_by, done)))
    return sorted(left, key=lambda duty: (duty.due, duty.title))


def due_soon(facility: Facility) -> list[Duty]:
    """What is overdue, or due in the next 30 days."""
    return [duty for duty in to_do(Catalogue(facility)) if duty.is_soon]
