"""How the web server, the worker and the scheduler are started."""

import os
import sys
import warnings
from collections.abc import Sequence

CELERY = ("celery", "--app=coatledger.celery", "--quiet")

# Threads, since forking is unsafe on macOS and a facility's jobs take turns anyway. An import, an
# export, a backup, mail and a recompute may each hold one, and the sweep must still find one free.
WORKER = (
    *(*CELERY, "worker", "--pool=threads", "--concurrency=8"),
    *("--without-gossip", "--without-mingle", "--without-heartbeat"),
)
SCHEDULER = (*CELERY, "beat")


def web(bind: str) -> list[str]:
    command = [
        "gunicorn",
        "coatledger.wsgi",
        f"--bind={bind}",
        f"--workers={min(4, os.cpu_count() or 1)}",
        "--threads=4",
        "--timeout=120",
        "--graceful-timeout=5",
        "--no-control-socket",
        "--log-level=warning",
    ]
    # Loaded once and forked, where forking a loaded program is safe.
    return [*command, "--preload"] if sys.platform == "linux" else command


def run(command: Sequence[str]) -> None:
    """Run one of them in this process, which exits when it has stopped."""
    sys.argv = list(command)
    if command[0] == "gunicorn":
        from gunicorn.app.wsgiapp import run as gunicorn

        gunicorn()
    else:
        from celery.__main__ import main as celery

        # Its warning about root is for pickled messages, and only JSON is accepted.
        warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
        celery()
