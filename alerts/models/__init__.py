from alerts.models.alerts import Alert, Item, Notice, Topic
from alerts.models.choices import Channel, Preference, Timing, Webhook
from alerts.models.outbox import Delivery
from alerts.models.progress import Approach, DigestDay, SeenEvent

__all__ = [
    "Alert",
    "Approach",
    "Channel",
    "Delivery",
    "DigestDay",
    "Item",
    "Notice",
    "Preference",
    "SeenEvent",
    "Timing",
    "Topic",
    "Webhook",
]
