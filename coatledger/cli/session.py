"""What every command needs first: a running database, Django, and the current schema.

Commands import the apps only inside `installation()`, since models need Django set up.
"""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import TYPE_CHECKING

import click
import django
from django.conf import settings
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections
from django.db.migrations.executor import MigrationExecutor

from backups.errors import BackupError
from coatledger.apps import install_queue
from coatledger.connections import PGMQ_URL, database_running
from coatledger.stack import StackError
from coatledger.stack.postgres import EmbeddedPostgres
from facilities.damage import DamagedFileError
from facilities.locks import Lock, holding
from facilities.outages import Outage, outage_behind
from facilities.releases import NewerDatabaseError, refuse_newer_database_at_start

if TYPE_CHECKING:
    from facilities.models import Facility

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
PLAIN_ERRORS = (
    *(PermissionError, FileExistsError, NotADirectoryError),
    *(BackupError, DamagedFileError, NewerDatabaseError),
)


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
            # Within the lock, since a newer release may be migrating at this moment.
            with holding(Lock.MIGRATING):
                refuse_newer_database_at_start()
                if migrated:
                    _migrate()
                    _make_queue()
            yield server
        finally:
            connections.close_all()


@contextmanager
def reporting_failure() -> Iterator[None]:
    """Faults of the machine get a plain message. Only Coatledger's own get a traceback."""
    try:
        yield
    except StackError as error:
        raise click.ClickException(str(error)) from None
    except Exception as error:
        outage = outage_behind(error)
        if outage is Outage.DISK_FULL:
            _drop_unwritten_output()
            advice = "Nothing was half stored. Make room, and run this again."
            raise click.ClickException(f"{outage.value} {advice}\n{error}") from None
        if isinstance(error, PLAIN_ERRORS):
            raise click.ClickException(str(error)) from None
        if outage or isinstance(error, OperationalError):
            raise click.ClickException(f"The database failed: {error}") from None
        raise


def facility_coded(code: str) -> "Facility":
    from facilities.models import Facility

    if facility := Facility.objects.filter(code__iexact=code).first():
        return facility
    codes = ", ".join(Facility.objects.values_list("code", flat=True)) or "none yet"
    raise click.ClickException(f"There is no facility with the code “{code}”. There are: {codes}.")


def _migrate() -> None:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        say("Preparing the database…")
        call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


def _make_queue() -> None:
    """At each start: the last may have been killed after migrating, or have had another broker."""
    if settings.CELERY_BROKER_URL != PGMQ_URL:
        return
    install_queue(DEFAULT_DB_ALIAS)
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pgmq.create(%(name)s) WHERE %(name)s NOT IN (SELECT queue_name FROM pgmq.meta)",
            {"name": settings.CELERY_TASK_DEFAULT_QUEUE},
        )


def _drop_unwritten_output() -> None:
    """Python would fail again as it exits, in closing a half-written archive or standard output."""
    sys.unraisablehook = lambda failure: None
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
