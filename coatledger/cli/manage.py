"""What `manage.py` runs."""

import os
import signal
import sys

from django.core.management import execute_from_command_line

from coatledger.connections import database_running
from coatledger.stack import StackError, installation

NEED_NO_DATABASE = {"help", "--help", "-h", "version", "--version", "test", "startapp"}


def manage(arguments: list[str]) -> None:
    if set(arguments[1:2]) <= NEED_NO_DATABASE:
        execute_from_command_line(arguments)
        return
    # Unwind on SIGTERM too, so that the database is stopped.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        with database_running() as server:
            if server:
                # For dbshell.
                os.environ["PATH"] = f"{installation.programs()}{os.pathsep}{os.environ['PATH']}"
            execute_from_command_line(arguments)
    except StackError as error:
        sys.exit(str(error))
