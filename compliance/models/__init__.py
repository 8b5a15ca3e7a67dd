from compliance.models.findings import Finding, FindingEvent
from compliance.models.progress import Checkpoint, Heartbeat
from compliance.models.results import DayFlag, Result
from compliance.models.temperatures import Excursion, HourlyAverage, LoggedDay

__all__ = [
    "Checkpoint",
    "DayFlag",
    "Excursion",
    "Finding",
    "FindingEvent",
    "Heartbeat",
    "HourlyAverage",
    "LoggedDay",
    "Result",
]
