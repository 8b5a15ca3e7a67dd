"""Sending what waits. A message is marked sent only once it has been taken, and never given up."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from alerts import mail, webhooks
from alerts.failures import NotSentError, UnreachableError
from alerts.models import Alert, Delivery, Webhook
from facilities.access import memberships
from facilities.locks import Lock, holding_if_free
from facilities.models import User

logger = logging.getLogger(__name__)

# After the first failure, the second, and so on. The last holds for ever.
PAUSES = [timedelta(minutes=minutes) for minutes in (1, 2, 4, 8, 15)]
LONGEST_REASON = 300


@dataclass(frozen=True)
class Carrier:
    lock: Lock
    carries: Q
    send: Callable[[Delivery], None]


CARRIERS = {
    "mail": Carrier(Lock.MAILING, Q(webhook=None), mail.send),
    "webhooks": Carrier(Lock.POSTING, Q(user=None), webhooks.send),
}


def send_due(carrier: Carrier) -> None:
    """Returns at once if another is at it, so a slow server ties up only one of the workers."""
    with holding_if_free(carrier.lock) as is_ours:
        queue = Delivery.objects.filter(carrier.carries).order_by("due_at", "pk")
        queue = queue.select_related("alert__facility", "user", "webhook")
        while is_ours and (delivery := queue.due().first()):
            _attempt(carrier, delivery)


def queue_test(*, user: User | None = None, webhook: Webhook | None = None) -> None:
    alert = Alert.objects.create(topic=Alert.TEST, title="Test message")
    Delivery.objects.create(alert=alert, user=user, webhook=webhook)


def hurry() -> int:
    """Make all that waits due now, and say how much that is."""
    return Delivery.objects.waiting().update(due_at=timezone.now())


def _attempt(carrier: Carrier, delivery: Delivery) -> None:
    if objection := _objection(delivery):
        _end(delivery, Delivery.State.WITHDRAWN, objection)
        return
    try:
        carrier.send(delivery)
    except UnreachableError as error:
        # The others for that server would each wait for the same timeout.
        _postpone(list(Delivery.objects.due().filter(webhook=delivery.webhook)), str(error))
    except NotSentError as error:
        _postpone([delivery], str(error))
    except Exception:
        # One message that cannot be built must not stand in the way of the rest.
        logger.exception("Message %s could not be sent.", delivery.message_id)
        _postpone([delivery], "Coatledger failed while sending it. Its log says why.")
    else:
        _end(delivery, Delivery.State.SENT)


def _objection(delivery: Delivery) -> str:
    """Why it must not go after all. Much can change while a server is down."""
    facility, user, webhook = delivery.alert.facility, delivery.user, delivery.webhook
    if webhook and not webhook.is_active:
        return "The webhook was switched off."
    if webhook and facility and webhook.facility_id != facility.pk:
        return "The webhook is now for another facility."
    if user and not user.is_active:
        return "The user was deactivated."
    if user and not user.email:
        return "The user no longer has an email address."
    if user and facility and not memberships(user).filter(facility=facility).exists():
        return "The user no longer has a role at the facility."
    return ""


def _postpone(deliveries: list[Delivery], reason: str) -> None:
    # It quotes another server, which may send anything.
    reason = "".join(each if each.isprintable() else " " for each in reason[:LONGEST_REASON])
    for delivery in deliveries:
        delivery.due_at = timezone.now() + PAUSES[min(delivery.failures, len(PAUSES) - 1)]
        delivery.failures += 1
        delivery.reason = reason
    Delivery.objects.bulk_update(deliveries, ["due_at", "failures", "reason"], batch_size=500)


def _end(delivery: Delivery, state: Delivery.State, reason: str = "") -> None:
    delivery.state, delivery.reason, delivery.ended_at = state, reason, timezone.now()
    delivery.save(update_fields=["state", "reason", "ended_at"])
