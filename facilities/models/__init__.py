from facilities.models.base import Record, Versioned
from facilities.models.facility import Facility
from facilities.models.operations import Operation, OperationChange
from facilities.models.people import Membership, Role, User
from facilities.models.requirements import Requirement, UnregulatedCoat
from facilities.models.stale import StaleMark
from facilities.models.submissions import Submission

__all__ = [
    "Facility",
    "Membership",
    "Operation",
    "OperationChange",
    "Record",
    "Requirement",
    "Role",
    "StaleMark",
    "Submission",
    "UnregulatedCoat",
    "User",
    "Versioned",
]
