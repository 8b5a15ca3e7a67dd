"""Celery tasks. An export says itself that it waits, so a lost message changes nothing."""

from celery import shared_task
from django.utils import timezone

from reports import exporting
from reports.models import KEPT_FOR, Export


@shared_task(name=exporting.MAKE_TASK)
def make_export(export_id: int) -> None:
    exporting.make(export_id)


@shared_task(name="reports.sweep")
def sweep() -> None:
    """Every minute: take up the exports whose message was lost, or whose worker died."""
    waiting = Export.objects.filter(state=Export.State.WAITING)
    for export_id in waiting.values_list("pk", flat=True):
        make_export.delay(export_id)
    ended = Export.objects.exclude(state=Export.State.WAITING)
    ended.filter(asked_at__lt=timezone.now() - KEPT_FOR).delete()
