"""Files on their way in, and the record of those that came in."""

from collections.abc import Iterable

from django.conf import settings
from django.db import models
from django.db.models.functions import Now
from django.urls import reverse

from facilities.binary import run_binary
from facilities.history import keeps_history
from facilities.models import Facility, Record
from facilities.models.base import Reach


@keeps_history()
class Import(Record):
    """A file that was stored, with how it was read. Voided, it has been undone."""

    table = models.CharField(max_length=40)
    name = models.CharField("file name", max_length=255)
    size = models.PositiveIntegerField("size in bytes")
    sha256 = models.CharField("SHA-256 checksum", max_length=64)
    # Tells files with the same headings, which are then read the same way.
    shape = models.CharField(max_length=64, editable=False)
    answers = models.JSONField(editable=False, default=dict)
    summary = models.JSONField(editable=False, default=list)
    # By model, the ids between which it wrote: see `records.importing.undoing`.
    footprint = models.JSONField(editable=False, default=dict)

    class Meta(Record.Meta):
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def outcomes(self) -> list[str]:
        """The summary, without the file's name before each line."""
        return [line.removeprefix(f"{self.name}: ") for line in self.summary]

    def reach(self) -> Iterable[Reach]:
        return []


class Upload(models.Model):
    """A file whose preview someone is looking at. It is no record yet, and can be discarded."""

    class State(models.TextChoices):
        READING = "reading"
        PREVIEWED = "previewed"
        STORING = "storing"
        STORED = "stored"

    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    table = models.CharField(max_length=40)
    name = models.CharField(max_length=255)
    size = models.PositiveIntegerField()
    # Emptied once it is stored, when the import keeps it.
    content = models.BinaryField()
    answers = models.JSONField(default=dict)
    preview = models.JSONField(default=dict)
    # Rises with each new preview, so that what is stored is what was last seen.
    revision = models.PositiveIntegerField(default=0)
    state = models.CharField(max_length=10, choices=State, default=State.READING)
    percent_read = models.PositiveSmallIntegerField(default=0)
    # How often a job has begun what it is waiting for.
    attempts = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(db_default=Now())
    stored_as = models.ForeignKey(Import, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("upload-detail", args=[self.facility_id, self.pk])

    @property
    def is_waiting(self) -> bool:
        return self.state in (self.State.READING, self.State.STORING)

    def write_content(self, content: bytes) -> None:
        run_binary(f"UPDATE {self._meta.db_table} SET content = %b WHERE id = %s", content, self.pk)

    def read_content(self) -> bytes:
        return (
            run_binary(f"SELECT content FROM {self._meta.db_table} WHERE id = %s", self.pk) or b""
        )
