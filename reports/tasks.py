"""Celery tasks. An export says itself that it waits, so a lost message changes nothing."""

from celery import shared_task
from django.utils import timezone

from reports import exporting
from reports.models import KEPT_FOR, Export


@shared_task(name=exporting.MAKE_TASK)
def make_exports() -> None:
    exporting.make_waiting()


@shared_task(name="reports.sweep")
def sweep() -> None:
    """Every minute: take up the exports whose message was lost, or whose worker died."""
    if Export.objects.filter(state=Export.State.WAITING).exists():
        make_exports.delay()
    ended = Export.objects.exclude(state=Export.State.WAITING)
    ended.filter(asked_at__lt=timezone.now() - KEPT_FOR).delete()
