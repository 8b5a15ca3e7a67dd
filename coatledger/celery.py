import logging
import os
import signal
import sys
import warnings
from contextlib import closing, suppress
from typing import Any

from celery import Celery, Task, bootsteps
from celery.exceptions import Ignore
from celery.signals import beat_init, worker_init
from django.db import OperationalError, connection

from facilities.jobs import wake_worker
from facilities.releases import (
    NewerDatabaseError,
    refuse_newer_database,
    refuse_newer_database_at_start,
)

logger = logging.getLogger(__name__)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "coatledger.settings")
# Django's checks import every page, which no task needs.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")
# Kombu hides this one itself, but not from two threads that connect at once.
warnings.filterwarnings("ignore", r"list_queues\(\) now returns")
# It warns of each try at a database that is down, of which Celery tells once.
logging.getLogger("psycopg.pool").setLevel(logging.ERROR)


class CurrentReleaseTask(Task):  # type: ignore[type-arg]
    """A worker that a newer release has overtaken stops, and leaves the queue to that release."""

    def before_start(self, task_id: str, args: Any, kwargs: Any) -> None:
        try:
            refuse_newer_database()
        except NewerDatabaseError as error:
            logger.error("The worker is stopping. %s", error)
            os.kill(os.getpid(), signal.SIGTERM)
            raise Ignore from None


class SweepOnConnecting(bootsteps.StartStopStep):
    """As a worker starts, and whenever the broker is back: it may have lost its messages."""

    requires = ("celery.worker.consumer.tasks:Tasks",)

    def start(self, parent: object) -> None:
        sweep_at_once()


app = Celery("coatledger", task_cls=CurrentReleaseTask)
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.steps["consumer"].add(SweepOnConnecting)
# Also for threads other than the one that made it, such as the web server's.
app.set_default()


@beat_init.connect
def sweep_at_once(**kwargs: object) -> None:
    """Catch up on what has happened meanwhile, without waiting for the next minute."""
    for entry in app.conf.beat_schedule.values():
        wake_worker(entry["task"])


@worker_init.connect
def refuse_to_start_on_a_newer_database(**kwargs: object) -> None:
    try:
        # It waits for a database that is down, and each task looks again.
        with suppress(OperationalError), closing(connection):
            refuse_newer_database_at_start()
    except NewerDatabaseError as error:
        sys.exit(str(error))
