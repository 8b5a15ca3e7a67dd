from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from facilities.history import append_only, never_erased
from facilities.models import Device, Facility, Operation, Requirement, User
from voc_engine.spans import Span


class Finding(models.Model):
    """Something that a manager must look into. Consecutive days of one problem are one finding."""

    class Kind(models.TextChoices):
        EXCEEDANCE = "exceedance", "Exceedance"
        INCOMPLETE = "incomplete", "Incomplete result"
        MISSING_RECORD = "missing-record", "Missing record"
        UNUSED_LOT = "unused-lot", "Lab result for an unused lot"
        UNCOUNTED_COAT = "uncounted-coat", "Coat with no limit"
        EXCURSION = "excursion", "Temperature excursion"
        NO_BASELINE = "no-baseline", "Readings with no baseline"
        FAILED_TEST = "failed-test", "Failed performance test"
        LAPSED_TEST = "lapsed-test", "Lapsed performance test"
        FAILED_CALIBRATION = "failed-calibration", "Failed calibration check"
        OVERDUE_CALIBRATION = "overdue-calibration", "Overdue calibration check"
        VISCOSITY = "viscosity", "Viscosity log"
        ACCOUNTING_MONTHS = "accounting-months", "Accounting month not listed"
        RESTATED_MONTH = "restated-month", "Month to sign again"

    class State(models.TextChoices):
        OPEN = "open"
        # The records still show the problem, and a manager has dealt with it as it stands.
        CLOSED = "closed"
        # The records no longer show the problem, or it has become part of another finding.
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
    # See `Problem.severity`. It tells whether a closed problem has grown.
    severity = models.JSONField(default=dict)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    opened_at = models.DateTimeField(db_default=Now())
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, related_name="absorbed")

    # What people have made of it. Its events keep every earlier wording.
    owner = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    cause = models.TextField(blank=True)
    corrective_action = models.TextField(blank=True)
    closed_at = models.DateTimeField(null=True)
    closed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = [
            models.Case(models.When(state="open", then=0), default=1),
            models.F("last_day").desc(nulls_last=True),
            "-pk",
        ]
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

    @property
    def is_closed(self) -> bool:
        return self.state == self.State.CLOSED

    @property
    def is_resolved(self) -> bool:
        return self.state == self.State.RESOLVED

    @property
    def can_be_closed(self) -> bool:
        # A restated month is settled by a signature, and by nothing less.
        return self.is_open and self.kind != self.Kind.RESTATED_MONTH

    @property
    def takes_notes(self) -> bool:
        return not self.is_closed and self.merged_into_id is None

    @property
    def title(self) -> str:
        return f"{self.get_kind_display()} {self.pk}"

    def move_to(self, state: State) -> None:
        self.state, self.closed_at, self.closed_by = state, None, None


class FindingEvent(models.Model):
    """A step in a finding's history."""

    class Step(models.TextChoices):
        OPENED = "opened"
        RESTATED = "restated"
        RESOLVED = "resolved"
        REOPENED = "reopened"
        # It took in another finding, with that one's notes.
        MERGED = "merged"
        NOTED = "noted"
        COMMENTED = "commented"
        CLOSED = "closed"

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="events")
    at = models.DateTimeField(db_default=Now())
    step = models.CharField(max_length=12, choices=Step)
    # Null for a step that follows from the records.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    # What was written or how the finding then stood, and the changes that brought it about.
    text = models.TextField()
    cause = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        triggers = append_only()

    def __str__(self) -> str:
        by = f" by {self.by}" if self.by_id else ""
        return f"{self.step}{by}: {self.text}"
