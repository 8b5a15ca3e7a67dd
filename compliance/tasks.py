"""Celery tasks. PostgreSQL holds the work, so a lost or a doubled message changes nothing."""

from celery import shared_task
from django.db import OperationalError
from django.utils import timezone

from compliance.backlog import Backlog
from compliance.models import Heartbeat
from compliance.refresh import refresh
from facilities.editing import REFRESH_TASK
from facilities.locks import Lock, holding_in_turn
from facilities.models import Facility
from records.catalogue import Catalogue


@shared_task(name=REFRESH_TASK, autoretry_for=(OperationalError,), default_retry_delay=1)
def refresh_facility(facility_id: int) -> bool:
    """Say whether it ran. Of a burst, one runs, one waits, and the rest leave it to that one."""
    with holding_in_turn(Lock.REFRESHING, facility_id, place=Lock.NEXT_TO_REFRESH) as is_ours:
        if is_ours:
            refresh(facility_id)
    return is_ours


@shared_task(name="compliance.sweep")
def sweep() -> None:
    """Every minute: find the marks whose message was lost, and each facility's new day."""
    Heartbeat.objects.update_or_create(pk=1, defaults={"at": timezone.now()})
    for facility in Facility.objects.all():
        if Backlog(Catalogue(facility)):
            refresh_facility.delay(facility.pk)
