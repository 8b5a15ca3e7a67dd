"""Whether the background work is keeping up."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta

from django.conf import settings
from django.db.models import Min
from django.utils import timezone

from compliance.models import Checkpoint, Heartbeat
from facilities.locks import Lock, at_work_since
from facilities.models import StaleMark
from facilities.outages import Outage, has_less_room
from facilities.releases import unknown_migrations

# The sweep runs every minute.
LONGEST_SILENCE = timedelta(minutes=3)
LONGEST_WAIT = timedelta(minutes=10)
LONGEST_JOB = timedelta(hours=2)
LEAST_ROOM = 1024**2


def stall() -> str:
    """What is wrong with the background work, or nothing."""
    if has_less_room(settings.DATA_FOLDER, LEAST_ROOM):
        return Outage.DISK_FULL.value
    if unknown_migrations():
        return Outage.NEWER_DATABASE.value
    now = timezone.now()
    if not Heartbeat.objects.filter(at__gte=now - LONGEST_SILENCE).exists():
        return "The worker or the scheduler is not running."
    for facility_id, since in _waiting():
        due = since + LONGEST_WAIT
        if due < now and not _is_in_hand(facility_id, due, now):
            return "Results have been waiting for the worker for more than 10 minutes."
    return ""


def _waiting() -> Iterator[tuple[int, datetime]]:
    """Facilities, and since when a change or a new day has been waiting or will be."""
    yield from StaleMark.objects.values_list("facility").annotate(Min("marked_at"))
    for checkpoint in Checkpoint.objects.select_related("facility"):
        next_day = checkpoint.today + timedelta(days=1)
        yield checkpoint.facility_id, datetime.combine(next_day, time(), checkpoint.facility.zone)


def _is_in_hand(facility_id: int, due: datetime, now: datetime) -> bool:
    """A long job is no stall. One that began late is, or a job that keeps failing would pass."""
    began = at_work_since(Lock.REFRESHING, facility_id, LONGEST_SILENCE)
    return began is not None and now - LONGEST_JOB < began <= due
