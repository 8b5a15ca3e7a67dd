"""What the worker derives from an oxidizer's readings."""

from datetime import timedelta

from django.db import models

from facilities.fields import NumberField
from facilities.models import Device, Facility
from voc_engine.excursions import ExcursionKind
from voc_engine.rounding import shown, shown_against
from voc_engine.spans import Span


class HourlyAverage(models.Model):
    """A clock hour with readings while coating. Pages and jobs read these, never the raw series."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="hours", db_index=False)
    start = models.DateTimeField()
    # On the facility's clock.
    day = models.DateField()
    # In °F, to which °C converts exactly. Null with no valid reading.
    temperature = NumberField(null=True)
    rise = NumberField(null=True)
    hood_was_off = models.BooleanField()

    class Meta:
        ordering = ["start"]
        indexes = [models.Index(fields=["device", "day"], name="hours_by_day")]
        constraints = [
            models.UniqueConstraint(fields=["device", "start"], name="hour_averaged_once")
        ]

    def __str__(self) -> str:
        return f"{self.device.code} at {self.start}"


class LoggedDay(models.Model):
    """A day on which a device has a reading while coating."""

    device = models.ForeignKey(Device, models.CASCADE, related_name="+", db_index=False)
    day = models.DateField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["device", "day"], name="day_logged_once")]

    def __str__(self) -> str:
        return f"{self.device.code}, {self.day}"


class Excursion(models.Model):
    facility = models.ForeignKey(Facility, models.CASCADE, related_name="+")
    device = models.ForeignKey(Device, models.CASCADE, related_name="excursions")
    kind = models.CharField(
        max_length=20,
        choices=[
            (ExcursionKind.LOW_TEMPERATURE.value, "Low temperature"),
            (ExcursionKind.LOW_RISE.value, "Low rise across the bed"),
            (ExcursionKind.HOOD_OFF.value, "Hood off"),
            (ExcursionKind.NO_DATA.value, "No valid reading"),
        ],
    )
    start = models.DateTimeField()
    end = models.DateTimeField()
    worst = NumberField(null=True)
    threshold = NumberField(null=True)
    unit = models.CharField(max_length=1, blank=True)

    class Meta:
        ordering = ["start", "kind"]

    def __str__(self) -> str:
        zone = self.facility.zone
        start, end = self.start.astimezone(zone), self.end.astimezone(zone)
        return f"{self.device.code}, {start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M %Z}"

    @property
    def span(self) -> Span:
        """The local days that it touches."""
        zone, last_moment = self.facility.zone, self.end - timedelta(seconds=1)
        return Span(self.start.astimezone(zone).date(), last_moment.astimezone(zone).date())

    @property
    def hours(self) -> int:
        return (self.end - self.start) // timedelta(hours=1)

    @property
    def size(self) -> str:
        if self.worst is None:
            return ""
        worst, threshold = shown_against(self.worst, self.threshold), shown(self.threshold, 7)
        return f"down to {worst:f} °{self.unit}, against {threshold:f}"
