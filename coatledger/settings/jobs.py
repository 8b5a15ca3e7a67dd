"""Background work."""

from celery.schedules import crontab
from kombu import Queue

from coatledger import connections
from coatledger.settings.base import DATABASES

CELERY_TASK_DEFAULT_QUEUE = "celery"
CELERY_BROKER_URL, CELERY_BROKER_TRANSPORT_OPTIONS = connections.broker(DATABASES["default"])
if CELERY_BROKER_URL == connections.PGMQ_URL:
    # Declaring it locks its table, so a stopped worker would hold up all others, and all senders.
    CELERY_TASK_QUEUES = [Queue(CELERY_TASK_DEFAULT_QUEUE, no_declare=True)]
elif CELERY_BROKER_URL.startswith("redis"):
    # Or a Redis whose machine has gone would be waited on for ever.
    _patience = {"socket_timeout": 10, "socket_connect_timeout": 10, "socket_keepalive": True}
    CELERY_BROKER_TRANSPORT_OPTIONS = _patience | CELERY_BROKER_TRANSPORT_OPTIONS
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
# It concerns no task here. Left unset, it is warned of whenever the broker is lost.
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = True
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
