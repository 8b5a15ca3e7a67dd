"""Celery tasks. An upload says itself what it waits for, so a lost message changes nothing."""

from datetime import timedelta

from celery import shared_task
from django.utils import timezone

from records.importing import uploads
from records.models import Upload

# A preview that nobody came back to. It holds no record.
ABANDONED_AFTER = timedelta(days=30)


@shared_task(name=uploads.PROCESS_TASK)
def process_upload(upload_id: int) -> None:
    uploads.process(upload_id)


@shared_task(name="records.sweep")
def sweep() -> None:
    """Every minute: take up the uploads whose message was lost, or whose worker died."""
    waiting = Upload.objects.filter(state__in=[Upload.State.READING, Upload.State.STORING])
    for upload_id in waiting.values_list("pk", flat=True):
        process_upload.delay(upload_id)
    Upload.objects.filter(touched_at__lt=timezone.now() - ABANDONED_AFTER).delete()
