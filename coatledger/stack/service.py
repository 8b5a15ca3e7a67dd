"""Runs one service, `python -m coatledger.stack.service NAME ARGS`, for as long as its parent."""

import os
import signal
import sys
import threading
import warnings


def stop_with_parent() -> None:
    """The parent holds this process's standard input open. However it ends, that closes."""

    def watch() -> None:
        os.read(sys.stdin.fileno(), 1)
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=watch, daemon=True).start()


def main() -> None:
    name, *arguments = sys.argv[1:]
    sys.argv = [name, *arguments]
    stop_with_parent()
    if name == "gunicorn":
        from gunicorn.app.wsgiapp import run

        run()
    else:
        from celery.__main__ import main as celery

        # Its warning about root is for pickled messages, and only JSON is accepted.
        warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
        celery()


if __name__ == "__main__":
    main()
