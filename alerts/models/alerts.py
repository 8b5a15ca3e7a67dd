"""What is said, and whose list in the app it is on."""

from dataclasses import dataclass
from datetime import datetime

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from facilities.access import memberships
from facilities.models import Facility, User


class Topic(models.TextChoices):
    """What one can ask to be told of, the gravest first."""

    EXCEEDANCE = "exceedance", "Exceedance"
    NEARING = "nearing", "Nearing a limit"
    FINDING = "finding", "Other finding"
    DIGEST = "digest", "Daily digest"


@dataclass(frozen=True)
class Item:
    """One piece of news, with the page that deals with it."""

    topic: str
    title: str
    text: str
    path: str
    # Codes and an id, for the programs behind webhooks.
    operation: str | None = None
    requirement: str | None = None
    finding: int | None = None

    @property
    def url(self) -> str | None:
        return settings.PUBLIC_URL + self.path if settings.PUBLIC_URL else None


class Alert(models.Model):
    """One message, as things stood when it was raised. It is never reworded."""

    TEST = "test"

    # A test message has none.
    facility = models.ForeignKey(Facility, models.PROTECT, null=True, related_name="+")
    # That of its gravest item.
    topic = models.CharField(max_length=20, choices=[*Topic.choices, (TEST, "Test")])
    title = models.TextField()
    items = models.JSONField(default=list)
    # The items that a long summary leaves out.
    more = models.PositiveIntegerField(default=0)
    raised_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("alert-detail", args=[self.facility_id, self.pk])

    @property
    def item_list(self) -> list[Item]:
        return [Item(**item) for item in self.items]

    @property
    def local_time(self) -> datetime:
        return timezone.localtime(self.raised_at, self.facility.zone if self.facility else None)


class NoticeQuerySet(models.QuerySet["Notice"]):
    def shown_to(self, user: User) -> "NoticeQuerySet":
        return self.filter(user=user, alert__facility__in=memberships(user).values("facility"))

    def unread(self) -> "NoticeQuerySet":
        return self.filter(is_read=False)


class Notice(models.Model):
    """An alert on one person's list."""

    alert = models.ForeignKey(Alert, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    is_read = models.BooleanField(default=False)

    objects = NoticeQuerySet.as_manager()

    class Meta:
        ordering = ["-alert_id"]
        indexes = [
            models.Index(fields=["user"], condition=models.Q(is_read=False), name="notice_unread")
        ]
        constraints = [models.UniqueConstraint(fields=["user", "alert"], name="one_notice_each")]

    def __str__(self) -> str:
        return f"{self.user}: {self.alert}"
