import hashlib
from collections.abc import Iterable

from django.apps import apps
from django.db import models

from facilities.damage import DamagedFileError
from facilities.history import append_only, keeps_history
from facilities.models.base import Reach, Record

__all__ = ["Attachment", "DamagedFileError", "StoredFile"]


class StoredFile(models.Model):
    """A file's bytes. In the database, so that they commit and are backed up with the records."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    class Meta:
        triggers = append_only()

    def __str__(self) -> str:
        return self.sha256

    @classmethod
    def keep(cls, content: bytes) -> str:
        """Store `content` unless it is there already, and return its checksum."""
        checksum = hashlib.sha256(content).hexdigest()
        StoredFile.objects.bulk_create([StoredFile(checksum, content)], ignore_conflicts=True)
        return checksum

    @classmethod
    def read(cls, checksum: str) -> bytes:
        stored = cls.objects.filter(pk=checksum).first()
        if stored is None or hashlib.sha256(stored.content).hexdigest() != checksum:
            raise DamagedFileError(checksum)
        return bytes(stored.content)


@keeps_history()
class Attachment(Record):
    """A document that supports a record."""

    class Kind(models.TextChoices):
        DATA_SHEET = "data-sheet", "Data sheet"
        LAB_REPORT = "lab-report", "Lab report"
        TEST_REPORT = "test-report", "Stack test report"
        APPROVAL = "approval", "Approval letter"
        OTHER = "other", "Other"

    # A model's label rather than a content type, whose id differs between installations.
    subject_model = models.CharField(max_length=100, editable=False)
    subject_id = models.BigIntegerField(editable=False)
    kind = models.CharField("what it is", max_length=20, choices=Kind)
    name = models.CharField("file name", max_length=255)
    size = models.PositiveIntegerField("size in bytes")
    sha256 = models.CharField("SHA-256 checksum", max_length=64)

    class Meta(Record.Meta):
        ordering = ["-pk"]
        indexes = [models.Index(fields=["subject_model", "subject_id"], name="attachment_subject")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def on(cls, subject: models.Model) -> models.QuerySet["Attachment"]:
        return cls.objects.filter(
            subject_model=subject._meta.label_lower, subject_id=subject.pk, voided=False
        )

    @property
    def subject(self) -> models.Model:
        subject: models.Model = apps.get_model(self.subject_model).objects.get(pk=self.subject_id)
        return subject

    def reach(self) -> Iterable[Reach]:
        return []
