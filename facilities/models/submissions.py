from django.db import models
from django.db.models.functions import Now


class Submission(models.Model):
    """A form that has been saved, so that the same one sent again saves nothing."""

    fingerprint = models.CharField(max_length=64, primary_key=True)
    # Where the sender was taken afterwards.
    destination = models.TextField()
    saved_at = models.DateTimeField(db_default=Now())

    def __str__(self) -> str:
        return self.fingerprint
