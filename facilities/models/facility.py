import zoneinfo
from collections.abc import Iterator
from datetime import date, datetime
from functools import cache, cached_property

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.urls import reverse

from facilities.fields import CODE_LENGTH, DayField, too_early_for_records
from facilities.history import keeps_history
from facilities.models.base import Problem, Versioned
from facilities.models.months import ClosedMonth


@cache
def time_zones() -> frozenset[str]:
    return frozenset(zoneinfo.available_timezones() - {"localtime", "Factory"})


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(f"“{name}” is not a time zone. Write it like America/New_York.")


@keeps_history()
class Facility(Versioned):
    class Units(models.TextChoices):
        US = "us", "US (gal, lb)"
        METRIC = "metric", "Metric (l, kg)"

    code = models.CharField(
        max_length=CODE_LENGTH, help_text="A short name for files and commands, such as PLANT1."
    )
    name = models.CharField(max_length=200)
    timezone = models.CharField(
        "time zone",
        max_length=64,
        validators=[validate_time_zone],
        help_text="The rules count calendar days. They end at midnight in this zone.",
    )
    units = models.CharField(
        max_length=10,
        choices=Units,
        default=Units.US,
        help_text="What forms offer first. Any entry can be in any unit.",
    )
    records_from = DayField(
        "records begin",
        null=True,
        blank=True,
        help_text="The first day from which all usage will be in Coatledger. A period that "
        "reaches back further cannot prove compliance. Left blank, it is the first of the "
        "month of the earliest usage.",
    )
    address = models.TextField(blank=True, max_length=500)
    permit = models.CharField("permit number", max_length=200, blank=True)

    identity = ("code",)
    descriptive = frozenset({"code", "name", "units", "address", "permit"})

    class Meta(Versioned.Meta):
        ordering = ["name", "code"]
        verbose_name_plural = "facilities"
        constraints = [models.UniqueConstraint(Lower("code"), name="facility_unique_code")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("facility-detail", args=[self.pk])

    def problems(self) -> Iterator[Problem]:
        if why := too_early_for_records(self.records_from):
            yield Problem("records_from", why)

    @property
    def zone(self) -> zoneinfo.ZoneInfo:
        return zoneinfo.ZoneInfo(self.timezone)

    @property
    def is_metric(self) -> bool:
        return self.units == self.Units.METRIC

    @cached_property
    def closed_months(self) -> dict[date, ClosedMonth]:
        """By their first days. Read once, and afresh by each editor, under its lock."""
        return {each.month: each for each in ClosedMonth.objects.of(self.pk or 0).live()}

    def forget_closed_months(self) -> None:
        vars(self).pop("closed_months", None)

    def today(self) -> date:
        return datetime.now(self.zone).date()
