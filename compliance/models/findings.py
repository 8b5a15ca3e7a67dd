from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from facilities.history import append_only, never_erased
from facilities.models import Device, Facility, Operation, Requirement
from voc_engine.spans import Span


class Finding(models.Model):
    """Something that a manager must look into. Consecutive days of one problem are one finding."""

    class Kind(models.TextChoices):
        EXCEEDANCE = "exceedance", "Exceedance"
        UNUSED_LOT = "unused-lot", "Lab result for an unused lot"
        UNCOUNTED_COAT = "uncounted-coat", "Coat with no limit"
        EXCURSION = "excursion", "Temperature excursion"
        NO_BASELINE = "no-baseline", "Readings with no baseline"
        FAILED_TEST = "failed-test", "Failed performance test"
        FAILED_CALIBRATION = "failed-calibration", "Failed calibration check"
        VISCOSITY = "viscosity", "Viscosity log"
        ACCOUNTING_MONTHS = "accounting-months", "Accounting month not listed"

    class State(models.TextChoices):
        OPEN = "open"
        # The records no longer show the problem.
        RESOLVED = "resolved"

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=30, choices=Kind)
    # Tells the problems of one kind apart: a requirement's id, a lot, a coat.
    subject = models.CharField(max_length=200)
    operation = models.ForeignKey(Operation, models.PROTECT, null=True, related_name="+")
    requirement = models.ForeignKey(Requirement, models.PROTECT, null=True, related_name="+")
    device = models.ForeignKey(Device, models.PROTECT, null=True, related_name="+")
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    # For an excursion, since a day can hold several.
    began = models.DateTimeField(null=True)
    ended = models.DateTimeField(null=True)
    summary = models.TextField()
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    opened_at = models.DateTimeField(db_default=Now())

    class Meta:
        ordering = ["state", models.F("last_day").desc(nulls_last=True), "-pk"]
        indexes = [models.Index(fields=["facility", "kind", "subject"], name="finding_by_subject")]
        triggers = never_erased()

    def __str__(self) -> str:
        return self.summary

    def get_absolute_url(self) -> str:
        return reverse("finding-detail", args=[self.facility_id, self.pk])

    @property
    def span(self) -> Span | None:
        return Span(self.first_day, self.last_day) if self.first_day and self.last_day else None

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN


class FindingEvent(models.Model):
    """A step in a finding's history."""

    class Step(models.TextChoices):
        OPENED = "opened"
        RESTATED = "restated"
        RESOLVED = "resolved"
        REOPENED = "reopened"

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="events")
    at = models.DateTimeField(db_default=Now())
    step = models.CharField(max_length=12, choices=Step)
    # How the finding stood after this step, and the changes that brought it about.
    text = models.TextField()
    cause = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.step}: {self.text}"
