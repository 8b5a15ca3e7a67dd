"""Keeping concurrent work apart: advisory locks, by facility or for all, and snapshots."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from django.db import connection, transaction


class Lock(IntEnum):
    EDITING = 1
    REFRESHING = 2
    MIGRATING = 3
    LOADING = 4


def hold_until_commit(lock: Lock, facility_id: int = 0) -> None:
    _call("pg_advisory_xact_lock", lock, facility_id)


@contextmanager
def holding(lock: Lock, facility_id: int = 0) -> Iterator[None]:
    """Hold a lock around a transaction, whose snapshot then begins only once the lock is had."""
    _call("pg_advisory_lock", lock, facility_id)
    try:
        yield
    finally:
        # A lost connection has released it already.
        if connection.connection is not None and connection.is_usable():
            _call("pg_advisory_unlock", lock, facility_id)


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction whose queries all see the records as they were at one moment."""
    is_outermost = not connection.in_atomic_block
    with transaction.atomic():
        if is_outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield


def _call(function: str, lock: Lock, facility_id: int) -> None:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s::int, %s::int)", [int(lock), facility_id])
