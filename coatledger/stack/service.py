"""Runs one service, `python -m coatledger.stack.service NAME ARGS`, for as long as its parent."""

import os
import signal
import sys
import threading
import time

from coatledger.stack import commands

STOP_SECONDS = 10


def stop_with_parent() -> None:
    """The parent holds this process's standard input open. However it ends, that closes."""

    def watch() -> None:
        os.read(sys.stdin.fileno(), 1)
        os.kill(os.getpid(), signal.SIGTERM)
        # A job may be stuck, with no parent left to end it. The next start takes its work up.
        time.sleep(STOP_SECONDS)
        os.killpg(os.getpid(), signal.SIGKILL)

    threading.Thread(target=watch, daemon=True).start()


def main() -> None:
    stop_with_parent()
    commands.run(sys.argv[1:])


if __name__ == "__main__":
    main()
