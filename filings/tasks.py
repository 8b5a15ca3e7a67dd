"""Celery tasks. They only say when to look, and are safe to repeat."""

from typing import Any

from celery import shared_task
from celery.signals import task_postrun

from facilities.editing import REFRESH_TASK
from facilities.locks import Lock, holding_if_free
from facilities.models import Facility
from filings.checking import check_all
from filings.models import Filing


@shared_task(name="filings.check")
def check(facility_id: int) -> None:
    # What a check that is under way misses is left to the sweep.
    with holding_if_free(Lock.CHECKING_FILINGS, facility_id) as is_free:
        if is_free:
            check_all(Facility.objects.get(pk=facility_id))


@shared_task(name="filings.sweep")
def sweep() -> None:
    """Every minute: what commands have changed, notes on findings, and each new day."""
    for facility_id in Filing.objects.order_by().values_list("facility", flat=True).distinct():
        check.delay(facility_id)


@task_postrun.connect
def check_after_refresh(task: Any, args: Any, retval: object, **rest: Any) -> None:
    is_refreshed = task.name == REFRESH_TASK and retval is True
    if is_refreshed and Filing.objects.filter(facility__in=args).exists():
        check.delay(*args)
