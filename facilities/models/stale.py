from django.db import models
from django.db.models.functions import Now

from facilities.models.devices import Device
from facilities.models.facility import Facility
from facilities.models.operations import Operation
from facilities.models.requirements import Requirement
from voc_engine.spans import Span


class StaleMark(models.Model):
    """Work that a change has left for the worker. It is stored in the change's own transaction.

    A mark with no days touches no result, and only has the findings looked at again.
    """

    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")
    operation = models.ForeignKey(Operation, models.CASCADE, null=True, related_name="+")
    requirement = models.ForeignKey(Requirement, models.CASCADE, null=True, related_name="+")
    device = models.ForeignKey(Device, models.CASCADE, null=True, related_name="+")
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    # The change in words, for the history of the findings that it moves.
    cause = models.TextField()
    marked_at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return self.cause

    @property
    def span(self) -> Span | None:
        return Span(self.first_day, self.last_day) if self.first_day and self.last_day else None
