import uuid

from django.db import models
from django.utils import timezone

from alerts.models.alerts import Alert
from alerts.models.choices import Webhook
from facilities.models import User


class DeliveryQuerySet(models.QuerySet["Delivery"]):
    def waiting(self) -> "DeliveryQuerySet":
        return self.filter(state=Delivery.State.WAITING)

    def due(self) -> "DeliveryQuerySet":
        return self.waiting().filter(due_at__lte=timezone.now())


class Delivery(models.Model):
    """An alert on its way to a person's mailbox or to a webhook."""

    class State(models.TextChoices):
        WAITING = "waiting"
        SENT = "sent"
        # Its recipient may no longer have it.
        WITHDRAWN = "withdrawn"

    alert = models.ForeignKey(Alert, models.PROTECT, related_name="+")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    webhook = models.ForeignKey(Webhook, models.PROTECT, null=True, related_name="+")
    # The same on every try, so that a recipient can tell a repeat.
    message_id = models.UUIDField(default=uuid.uuid4)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    failures = models.PositiveIntegerField(default=0)
    due_at = models.DateTimeField(default=timezone.now)
    # Why it is waiting, or was withdrawn.
    reason = models.TextField(blank=True)
    ended_at = models.DateTimeField(null=True)

    objects = DeliveryQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [
            models.Index(
                fields=["due_at"], condition=models.Q(state="waiting"), name="delivery_waiting"
            )
        ]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(user__isnull=True) ^ models.Q(webhook__isnull=True),
                name="delivery_has_one_recipient",
            )
        ]

    def __str__(self) -> str:
        return f"{self.alert.get_topic_display()} for {self.user or self.webhook}"
