"""Celery tasks. PostgreSQL holds the work, so a lost or a doubled message changes nothing."""

from celery import shared_task
from django.db import OperationalError
from django.utils import timezone

from compliance.backlog import Backlog
from compliance.models import Heartbeat
from compliance.refresh import refresh
from facilities.editing import REFRESH_TASK
from facilities.models import Facility
from records.catalogue import Catalogue


@shared_task(name=REFRESH_TASK, autoretry_for=(OperationalError,), default_retry_delay=1)
def refresh_facility(facility_id: int) -> None:
    refresh(facility_id)


@shared_task(name="compliance.sweep")
def sweep() -> None:
    """Every minute: find the marks whose message was lost, and each facility's new day."""
    Heartbeat.objects.update_or_create(pk=1, defaults={"at": timezone.now()})
    for facility in Facility.objects.all():
        if Backlog(Catalogue(facility)):
            refresh_facility.delay(facility.pk)
