from compliance.models.closing import Acknowledgement, SealedResult
from compliance.models.duties import DutyDone, DutyKind, PlannedTest, ReportSchedule
from compliance.models.findings import Finding, FindingEvent
from compliance.models.progress import Checkpoint, Heartbeat
from compliance.models.results import DayFlag, Result
from compliance.models.temperatures import Excursion, HourlyAverage, LoggedDay

__all__ = [
    "Acknowledgement",
    "Checkpoint",
    "DayFlag",
    "DutyDone",
    "DutyKind",
    "Excursion",
    "Finding",
    "FindingEvent",
    "Heartbeat",
    "HourlyAverage",
    "LoggedDay",
    "PlannedTest",
    "ReportSchedule",
    "Result",
    "SealedResult",
]
