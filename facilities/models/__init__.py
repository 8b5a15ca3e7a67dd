from facilities.models.attachments import Attachment, StoredFile
from facilities.models.base import Record, Versioned
from facilities.models.devices import Control, Device, Outage
from facilities.models.facility import Facility
from facilities.models.months import ClosedMonth, Dated
from facilities.models.operations import Operation, OperationChange, Transfer
from facilities.models.people import Membership, Role, User
from facilities.models.requirements import AccountingMonth, Requirement, UnregulatedCoat
from facilities.models.stale import StaleMark
from facilities.models.submissions import Submission

__all__ = [
    "AccountingMonth",
    "Attachment",
    "ClosedMonth",
    "Control",
    "Dated",
    "Device",
    "Facility",
    "Membership",
    "Operation",
    "OperationChange",
    "Outage",
    "Record",
    "Requirement",
    "Role",
    "StaleMark",
    "StoredFile",
    "Submission",
    "Transfer",
    "UnregulatedCoat",
    "User",
    "Versioned",
]
