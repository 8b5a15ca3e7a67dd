"""Background work."""

from celery.schedules import crontab

from coatledger import connections
from coatledger.settings.base import DATABASES

CELERY_BROKER_URL, CELERY_BROKER_TRANSPORT_OPTIONS = connections.broker(DATABASES["default"])
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
# The schedule is fixed, so it needs no file that a crash could leave damaged.
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": crontab(), "options": {"expires": 60}}
    for task in (
        "compliance.sweep",
        "records.sweep",
        "alerts.sweep",
        "reports.sweep",
        "filings.sweep",
        "backups.sweep",
    )
}
