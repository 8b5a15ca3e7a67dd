from celery import shared_task

from backups.nightly import back_up_if_due


@shared_task(name="backups.sweep")
def sweep() -> None:
    """Every minute, so that a missed night or a failed try needs no schedule of its own."""
    back_up_if_due()
