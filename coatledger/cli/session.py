"""What every command needs first: a running database, Django, and the current schema.

Commands import the apps only inside `installation()`, since models need Django set up.
"""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING

import click
import django
from django.core.management import call_command
from django.db import OperationalError, connection, connections
from django.db.migrations.executor import MigrationExecutor

from backups.errors import BackupError
from coatledger.connections import database_running
from coatledger.stack import StackError
from coatledger.stack.postgres import EmbeddedPostgres
from facilities.damage import DamagedFileError
from facilities.locks import Lock, holding

if TYPE_CHECKING:
    from facilities.models import Facility

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def say(message: str) -> None:
    click.echo(message, err=True)


def stop_on_signals() -> None:
    """Treat SIGTERM and a closed terminal like Ctrl-C, so that whatever was started is stopped."""

    def stop(number: int, frame: FrameType | None) -> None:
        # A second signal must not cut the cleaning up short.
        for each in STOP_SIGNALS:
            signal.signal(each, lambda *_: None)
        raise KeyboardInterrupt

    for number in STOP_SIGNALS:
        # nohup has asked for this one to be ignored.
        if not (number == signal.SIGHUP and signal.getsignal(number) == signal.SIG_IGN):
            signal.signal(number, stop)


@contextmanager
def installation(*, migrated: bool = True) -> Iterator[EmbeddedPostgres | None]:
    os.environ["DJANGO_SETTINGS_MODULE"] = "coatledger.settings"
    with reporting_failure(), database_running() as server:
        django.setup()
        try:
            if migrated:
                _migrate()
            yield server
        finally:
            connections.close_all()


@contextmanager
def reporting_failure() -> Iterator[None]:
    """Faults of the machine get a plain message. Only Coatledger's own get a traceback."""
    try:
        yield
    except (StackError, PermissionError, FileExistsError, NotADirectoryError) as error:
        raise click.ClickException(str(error)) from None
    except (BackupError, DamagedFileError) as error:
        raise click.ClickException(str(error)) from None
    except OperationalError as error:
        raise click.ClickException(f"The database failed: {error}") from None


def facility_coded(code: str) -> "Facility":
    from facilities.models import Facility

    if facility := Facility.objects.filter(code__iexact=code).first():
        return facility
    codes = ", ".join(Facility.objects.values_list("code", flat=True)) or "none yet"
    raise click.ClickException(f"There is no facility with the code “{code}”. There are: {codes}.")


def _migrate() -> None:
    with holding(Lock.MIGRATING):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            say("Preparing the database…")
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
