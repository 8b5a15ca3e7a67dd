"""Celery tasks. What is to be told or sent is all in PostgreSQL, so they only say when to look."""

from typing import Any

from celery import shared_task
from celery.signals import task_postrun
from django.db import OperationalError

from alerts.models import Delivery
from alerts.outbox import CARRIERS, send_due
from alerts.raising import raise_alerts
from facilities.editing import REFRESH_TASK
from facilities.jobs import wake_worker
from facilities.locks import Lock, holding_in_turn
from facilities.models import Facility


@shared_task(name="alerts.watch", autoretry_for=(OperationalError,), default_retry_delay=1)
def watch(facility_id: int) -> None:
    with holding_in_turn(Lock.ALERTING, facility_id, place=Lock.NEXT_TO_ALERT) as is_ours:
        if is_ours:
            raise_alerts(facility_id)
            wake_carriers()


@shared_task(name="alerts.send")
def send(carrier: str) -> None:
    send_due(CARRIERS[carrier])


@shared_task(name="alerts.sweep")
def sweep() -> None:
    """Every minute: what commands and lost tasks have left, digests, and further tries."""
    wake_carriers()
    for facility_id in Facility.objects.values_list("pk", flat=True):
        watch.delay(facility_id)


@task_postrun.connect
def watch_after_refresh(task: Any, args: Any, kwargs: Any, retval: object, **rest: Any) -> None:
    if task.name == REFRESH_TASK and retval is True:
        watch.delay(*args, **kwargs)


def wake_carriers() -> None:
    for name, carrier in CARRIERS.items():
        if Delivery.objects.due().filter(carrier.carries).exists():
            wake_worker(send.name, name)
