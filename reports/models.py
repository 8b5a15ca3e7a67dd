"""The log of what has left, and the exports that are being made or wait to be fetched."""

from datetime import timedelta

from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from facilities.history import append_only
from facilities.models import Facility, Operation, User
from reports.selection import Selection
from voc_engine.spans import between

# An export's file is a copy that can be made again. Its line in the log stays.
KEPT_FOR = timedelta(days=7)


class ExportLog(models.Model):
    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    at = models.DateTimeField(db_default=Now())
    # Null for a command.
    by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    via = models.CharField(max_length=20)
    what = models.CharField(max_length=200)
    details = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        triggers = append_only()

    def __str__(self) -> str:
        return f"{self.what}: {self.details}" if self.details else self.what


class Export(models.Model):
    """A file that someone has asked for on the page."""

    class Kind(models.TextChoices):
        RECORDS = "records", "Record set"
        WORKBOOK = "workbook", "Workbook"

    class State(models.TextChoices):
        WAITING = "waiting"
        READY = "ready"
        FAILED = "failed"

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    kind = models.CharField(max_length=10, choices=Kind)
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    # With none, it is of all of them.
    operations = models.ManyToManyField(Operation, related_name="+")
    asked_at = models.DateTimeField(db_default=Now())
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    attempts = models.PositiveSmallIntegerField(default=0)
    percent_done = models.PositiveSmallIntegerField(default=0)
    failure = models.TextField(blank=True)
    name = models.CharField("file name", max_length=255, blank=True)
    size = models.PositiveBigIntegerField("size in bytes", default=0)
    sha256 = models.CharField("SHA-256 checksum", max_length=64, blank=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name or self.get_kind_display()

    def get_absolute_url(self) -> str:
        return reverse("export-detail", args=[self.facility_id, self.pk])

    @property
    def selection(self) -> Selection:
        days = between(self.first_day, self.last_day)
        return Selection(self.facility, days, list(self.operations.all()))

    @property
    def is_waiting(self) -> bool:
        return self.state == self.State.WAITING

    @property
    def is_ready(self) -> bool:
        return self.state == self.State.READY


class ExportPart(models.Model):
    """A piece of an export's file. In the database, since the worker may be on another machine."""

    export = models.ForeignKey(Export, models.CASCADE, related_name="parts")
    content = models.BinaryField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Part of {self.export}"
