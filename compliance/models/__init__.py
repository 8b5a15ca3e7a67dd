from compliance.models.findings import Finding, FindingEvent
from compliance.models.progress import Checkpoint, Heartbeat
from compliance.models.results import DayFlag, Result

__all__ = ["Checkpoint", "DayFlag", "Finding", "FindingEvent", "Heartbeat", "Result"]
