"""How a container's health check tells that its own worker or scheduler is alive.

`/healthz` cannot, since any one of several workers satisfies it. So each touches a file as it goes.
"""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from celery import bootsteps
from celery.signals import after_task_publish

from coatledger.celery import app

INTERVAL_SECONDS = 30
# The scheduler sends the sweeps once a minute.
LONGEST_GAP_SECONDS = 150


def is_felt(service: str) -> bool:
    try:
        return time.time() - _file(service).stat().st_mtime < LONGEST_GAP_SECONDS
    except FileNotFoundError:
        return False


@contextmanager
def beating(service: str) -> Iterator[None]:
    """Around the running of the worker or the scheduler in this process."""
    if service == "worker":
        app.steps["consumer"].add(_WhileConsuming)
    else:
        after_task_publish.connect(lambda **sent: _beat(service), weak=False)
    # One that was killed has left its file.
    _end(service)
    try:
        yield
    finally:
        _end(service)


class _WhileConsuming(bootsteps.StartStopStep):
    """Celery starts this once the worker has reached the broker, and stops it when that is lost."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    _repeating: Any = None

    def start(self, parent: Any) -> None:
        _beat("worker")
        self._repeating = parent.timer.call_repeatedly(INTERVAL_SECONDS, _beat, ["worker"])

    def stop(self, parent: Any) -> None:
        if self._repeating:
            self._repeating.cancel()
        _end("worker")


def _beat(service: str) -> None:
    _file(service).touch(mode=0o600)


def _end(service: str) -> None:
    _file(service).unlink(missing_ok=True)


def _file(service: str) -> Path:
    # Not in the data folder, which containers share.
    return Path(tempfile.gettempdir(), f"coatledger-{os.geteuid()}-{service}.pulse")
