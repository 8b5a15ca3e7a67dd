"""Telling a fault of the machine, which whoever runs it can mend, from one of Coatledger's own."""

import errno
import shutil
from collections.abc import Iterator
from enum import Enum
from pathlib import Path

import psycopg
from django.conf import settings

from facilities.releases import NewerDatabaseError

# PostgreSQL stops when it cannot add a file to its log, and then gives that file's room back.
LEAST_FOR_POSTGRES = 64 * 1024**2
# SQLSTATEs: no connection, too many of them, and a server that is stopping or starting.
UNREACHABLE = ("08", "53300", "57P")


class Outage(Enum):
    DISK_FULL = "The disk is full."
    DATABASE_DOWN = "The database does not answer."
    NEWER_DATABASE = "A newer release of Coatledger has upgraded the database."

    @property
    def code(self) -> str:
        return self.name.lower()


def outage_behind(error: BaseException | None) -> Outage | None:
    """Libraries wrap what they catch, and cleaning up may fail too, so every cause counts."""
    causes = list(_causes(error))
    if any(isinstance(cause, NewerDatabaseError) for cause in causes):
        return Outage.NEWER_DATABASE
    if any(map(_is_for_want_of_room, causes)):
        return Outage.DISK_FULL
    if any(map(_is_lost_connection, causes)):
        is_full = has_less_room(settings.DATA_FOLDER, LEAST_FOR_POSTGRES)
        return Outage.DISK_FULL if is_full else Outage.DATABASE_DOWN
    return None


def has_less_room(folder: Path, size: int) -> bool:
    try:
        return shutil.disk_usage(folder).free < size
    except OSError:
        # With a database server and a secret key from elsewhere, there need be no data folder.
        return False


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _is_for_want_of_room(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno in {errno.ENOSPC, errno.EDQUOT}
    return isinstance(error, psycopg.errors.DiskFull)


def _is_lost_connection(error: BaseException) -> bool:
    if not isinstance(error, psycopg.OperationalError):
        return False
    return error.sqlstate is None or error.sqlstate.startswith(UNREACHABLE)
