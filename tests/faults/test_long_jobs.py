"""Telling a long recompute from one that has stalled."""

from contextlib import closing
from datetime import timedelta

import pytest
from django.db import connection, connections
from django.db.models.functions import Now
from django.utils import timezone

from compliance import health
from compliance.models import Checkpoint, Heartbeat
from facilities.locks import Lock
from facilities.models import StaleMark
from tests.stack import wait_for


@pytest.fixture
def job(shop, monkeypatch):
    """A connection that took the shop's lock just before a change became overdue."""
    monkeypatch.setattr(health, "LONGEST_SILENCE", timedelta(seconds=0.2))
    Heartbeat.objects.create(pk=1, at=timezone.now() + timedelta(hours=1))
    with closing(connections.create_connection("default")) as other:
        other.connect()
        lock = f"pg_advisory_xact_lock({Lock.REFRESHING}, {shop.pk})"
        other.connection.execute(f"BEGIN; SELECT {lock}")
        StaleMark.objects.create(facility=shop, marked_at=Now() - health.LONGEST_WAIT)
        yield other.connection
        other.connection.cancel()


def stall():
    with connection.cursor() as cursor:
        # The test is one transaction, which would keep its first sight of the others.
        cursor.execute("SELECT pg_stat_clear_snapshot()")
    return health.stall()


def test_a_job_is_stalled_once_it_is_silent_but_not_while_its_query_runs(job, monkeypatch):
    assert "waiting" in wait_for(stall)

    job.pgconn.send_query(b"SELECT pg_sleep(60)")
    monkeypatch.setattr(health, "LONGEST_SILENCE", timedelta(0))
    wait_for(lambda: not stall())

    monkeypatch.setattr(health, "LONGEST_JOB", timedelta(0))
    assert "waiting" in stall()


def test_a_job_that_is_blocked_is_stalled(job, monkeypatch):
    monkeypatch.setattr(health, "LONGEST_SILENCE", timedelta(0))
    # This test's own transaction has written to the table.
    job.pgconn.send_query(b"LOCK TABLE compliance_heartbeat")
    with connection.cursor() as cursor:
        wait_for(lambda: cursor.execute("SELECT 1 FROM pg_locks WHERE NOT granted").fetchone())
    assert "waiting" in stall()


def test_a_new_day_that_is_not_worked_in_is_a_stall(shop):
    Heartbeat.objects.create(pk=1, at=timezone.now())
    today = Checkpoint.objects.get().today
    assert not stall()
    Checkpoint.objects.update(today=today - timedelta(days=2))
    assert "waiting" in stall()
