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
    ALERTING = 5
    MAILING = 6
    POSTING = 7
    IMPORTING = 8
    EXPORTING = 9
    CHECKING_FILINGS = 10
    BACKING_UP = 11


def hold_until_commit(lock: Lock, facility_id: int = 0) -> None:
    _call("pg_advisory_xact_lock", lock, facility_id)


@contextmanager
def holding(lock: Lock, facility_id: int = 0) -> Iterator[None]:
    """Hold a lock around a transaction, whose snapshot then begins only once the lock is had."""
    _call("pg_advisory_lock", lock, facility_id)
    try:
        yield
    finally:
        _release(lock, facility_id)


@contextmanager
def holding_if_free(lock: Lock, key: int = 0) -> Iterator[bool]:
    """Say whether the lock could be had at once, so that slow work ties up only one thread."""
    is_held = _call("pg_try_advisory_lock", lock, key)
    try:
        yield is_held
    finally:
        if is_held:
            _release(lock, key)


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction whose queries all see the records as they were at one moment."""
    is_outermost = not connection.in_atomic_block
    with transaction.atomic():
        if is_outermost:
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        yield


def _release(lock: Lock, key: int) -> None:
    # A lost connection has released it already.
    if connection.connection is not None and connection.is_usable():
        _call("pg_advisory_unlock", lock, key)


def _call(function: str, lock: Lock, key: int) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT {function}(%s::int, %s::int)", [int(lock), key])
        return cursor.fetchone()[0] is True
