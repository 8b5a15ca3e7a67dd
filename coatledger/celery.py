import os

from celery import Celery
from celery.signals import beat_init

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "coatledger.settings")
# Django's checks import every page, which no task needs.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

app = Celery("coatledger")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
# Also for threads other than the one that made it, such as the web server's.
app.set_default()


@beat_init.connect
def sweep_at_once(**kwargs: object) -> None:
    """Catch up on what happened while Coatledger was not running."""
    for entry in app.conf.beat_schedule.values():
        app.send_task(entry["task"])
