"""How the web server, the worker and the scheduler are started."""

import os
import sys

CELERY = ("celery", "--app=coatledger.celery", "--quiet")

# Threads, since forking is unsafe on macOS and a facility's jobs take turns anyway.
WORKER = (
    *(*CELERY, "worker", "--pool=threads", "--concurrency=4"),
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
