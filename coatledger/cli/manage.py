"""What `manage.py` runs."""

import os
import signal
import sys

import django
from django.core.management import execute_from_command_line

from coatledger.connections import database_running
from coatledger.stack import StackError, installation
from facilities.releases import NewerDatabaseError, refuse_newer_database_at_start

NEED_NO_DATABASE = {"help", "--help", "-h", "version", "--version", "test", "startapp"}
# For finding out what has happened to a database.
OPEN_A_NEWER_DATABASE = {"dbshell", "showmigrations"}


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
            if arguments[1] not in OPEN_A_NEWER_DATABASE:
                django.setup()
                refuse_newer_database_at_start()
            execute_from_command_line(arguments)
    except (StackError, NewerDatabaseError) as error:
        sys.exit(str(error))
