from pathlib import Path

from django.db import models
from django.utils import timezone


class NightlyBackup(models.Model):
    """One try. It is stored as it begins, so that one which is cut off shows too."""

    began_at = models.DateTimeField(default=timezone.now)
    path = models.TextField()
    # In bytes. Null unless it succeeded.
    size = models.PositiveBigIntegerField(null=True)
    failure = models.TextField(blank=True)
    # Newer ones have taken its place.
    is_removed = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.file.name

    @property
    def file(self) -> Path:
        return Path(self.path)
