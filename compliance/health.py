"""Whether the background work is keeping up."""

from datetime import timedelta

from django.utils import timezone

from compliance.models import Checkpoint, Heartbeat
from facilities.models import StaleMark

# The sweep runs every minute.
LONGEST_SILENCE = timedelta(minutes=3)
LONGEST_WAIT = timedelta(minutes=10)


def stall() -> str:
    """What is wrong with the background work, or nothing."""
    now = timezone.now()
    if not Heartbeat.objects.filter(at__gte=now - LONGEST_SILENCE).exists():
        return "The worker or the scheduler is not running."
    long_ago = now - LONGEST_WAIT
    behind = any(
        checkpoint.today < timezone.localdate(long_ago, checkpoint.facility.zone)
        for checkpoint in Checkpoint.objects.select_related("facility")
    )
    if behind or StaleMark.objects.filter(marked_at__lt=long_ago).exists():
        return "Results have been waiting for the worker for more than 10 minutes."
    return ""
