"""A newer release has migrated the database."""

import sys
import time
from contextlib import contextmanager

import psutil

from coatledger.stack import commands
from coatledger.stack.supervisor import Service
from tests.faults.site import PAGES, paused
from tests.pages import text_of
from tests.stack import COATLEDGER, ROOT, still_running, wait_for

NEWER = "A newer release of Coatledger has upgraded the database"
TABLES = ("django_migrations", "records_usage", "compliance_heartbeat")


@contextmanager
def upgraded(database):
    # This also leaves one of this release's migrations due, which must not be applied.
    database.rows("UPDATE django_migrations SET app = 'later' WHERE app = 'sessions'")
    try:
        before = [database.rows(f"TABLE {name}") for name in TABLES]
        yield
        assert [database.rows(f"TABLE {name}") for name in TABLES] == before
    finally:
        database.rows("UPDATE django_migrations SET app = 'sessions' WHERE app = 'later'")


def test_every_command_refuses_it_and_changes_nothing(site, tmp_path):
    (backup := tmp_path / "backup.zip").touch()
    site.wait_until_idle()
    # The others open the database as `serve` does.
    with upgraded(site.database):
        for program, *arguments in (
            (COATLEDGER, "serve", "--port=0"),
            (COATLEDGER, "restore", backup),
            ([sys.executable, ROOT / "manage.py"], "migrate"),
            ([sys.executable, "-m"], *commands.WORKER),
        ):
            refusal = site.installation.run(*arguments, program=program, status=1).stderr
            assert NEWER in refusal
            assert "later.0001_initial" in refusal
            assert "Traceback" not in refusal


def test_a_running_web_server_says_so_and_stores_nothing_and_a_running_worker_stops(site):
    worker = site.service("worker")
    site.wait_until_idle()
    # Paused, `serve` starts no worker only for it to be refused.
    with paused(psutil.Process(site.server.process.pid)), upgraded(site.database):
        assert NEWER in site.problem()
        assert NEWER in text_of(site.get(PAGES))
        assert site.try_to_save().json()["code"] == "newer_database"
        assert NEWER in text_of(site.post(f"{PAGES}usage/add/", {}))
        site.send("compliance.sweep")
        wait_for(lambda: not still_running([worker]))
    site.save()
    site.assert_recovered()


def test_a_service_that_keeps_failing_is_not_started_again_at_once():
    service = Service("service with no command", [])
    first = service.process
    assert first.wait() == 1
    service.revive()
    second = service.process
    assert second is not first
    assert second.wait() == 1
    service._started = time.monotonic()
    service.revive()
    assert service.process is second
    service.ask_to_stop()
