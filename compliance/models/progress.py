"""How far the background work has got."""

from django.db import models

from facilities.models import Facility


class Checkpoint(models.Model):
    """What a facility's results took as given. Either can move with no record being changed."""

    facility = models.OneToOneField(Facility, models.CASCADE, primary_key=True, related_name="+")
    today = models.DateField()
    records_from = models.DateField(null=True)

    def __str__(self) -> str:
        return f"{self.facility} as of {self.today}"


class Heartbeat(models.Model):
    """One row: when the scheduler and a worker last ran the sweep between them."""

    at = models.DateTimeField()

    def __str__(self) -> str:
        return self.at.isoformat()
