"""What has been told already. It is stored in the transaction that raises the alert."""

from django.db import models

from compliance.models import FindingEvent
from facilities.models import Facility, Requirement


class SeenEvent(models.Model):
    """A row for each, since a highest id would pass over an event that is committed late."""

    event = models.OneToOneField(FindingEvent, models.PROTECT, primary_key=True, related_name="+")

    def __str__(self) -> str:
        return str(self.event)


class Approach(models.Model):
    """How close to its limit people know a requirement to be."""

    class Level(models.IntegerChoices):
        CLEAR = 0
        NEAR = 1
        OVER = 2

    requirement = models.OneToOneField(
        Requirement, models.PROTECT, primary_key=True, related_name="+"
    )
    level = models.PositiveSmallIntegerField(choices=Level)
    # The last day of the result that last raised the level, or bore it out.
    end = models.DateField()

    def __str__(self) -> str:
        return f"{self.requirement}: {self.get_level_display()}"


class DigestDay(models.Model):
    """The last day whose digest has been dealt with."""

    facility = models.OneToOneField(Facility, models.PROTECT, primary_key=True, related_name="+")
    day = models.DateField()

    def __str__(self) -> str:
        return f"{self.facility}: {self.day}"
