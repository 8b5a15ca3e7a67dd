"""Keeping concurrent work apart: advisory locks, by facility or for all, and snapshots."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime, timedelta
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
    NEXT_TO_REFRESH = 12
    NEXT_TO_ALERT = 13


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
def holding_in_turn(lock: Lock, key: int, *, place: Lock) -> Iterator[bool]:
    """Wait for the lock in the one `place` behind it, or say at once that the place is taken.

    Whoever has the place has yet to begin, and so will see all that this caller would have.
    If it dies there, the work waits for the next sweep.
    """
    with ExitStack() as held:
        with holding_if_free(place, key) as is_next:
            if is_next:
                held.enter_context(holding(lock, key))
        yield is_next


def at_work_since(lock: Lock, key: int, longest_pause: timedelta) -> datetime | None:
    """When the lock's holder began. None if there is none, or it has long been blocked or idle."""
    query = """
        SELECT coalesce(xact_start, state_change)
        FROM pg_locks JOIN pg_stat_activity USING (pid)
        WHERE locktype = 'advisory' AND granted AND datname = current_database()
          AND (classid, objid, objsubid) = (%s, %s, 2)
          AND (state_change > clock_timestamp() - make_interval(secs => %s)
               OR state = 'active' AND coalesce(wait_event_type, '') NOT IN ('Lock', 'Client'))
    """
    with connection.cursor() as cursor:
        cursor.execute(query, [int(lock), key, longest_pause.total_seconds()])
        return row[0] if (row := cursor.fetchone()) else None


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
