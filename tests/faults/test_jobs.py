"""Workers that are killed, stopped, doubled or swamped."""

import subprocess
import sys
import zipfile
from contextlib import ExitStack, contextmanager
from io import BytesIO

from coatledger.stack import commands
from facilities.locks import Lock
from tests.faults.site import MARKS, PAGES
from tests.pages import text_of
from tests.stack import wait_for

# Each message is queued twice, and noted as a worker takes it.
DOUBLING = """
    CREATE SCHEMA doubling;
    CREATE TABLE doubling.taken (task text, id text);
    CREATE FUNCTION doubling.again() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        INSERT INTO pgmq.q_celery (vt, headers, message) VALUES (NEW.vt, NEW.headers,
            jsonb_set(NEW.message, '{properties,delivery_tag}', to_jsonb(gen_random_uuid())));
        RETURN NULL;
    END $$;
    CREATE FUNCTION doubling.note() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        INSERT INTO doubling.taken SELECT OLD.headers ->> 'task', OLD.headers ->> 'id';
        RETURN NULL;
    END $$;
    CREATE TRIGGER again AFTER INSERT ON pgmq.q_celery
        FOR EACH ROW WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION doubling.again();
    CREATE TRIGGER note AFTER DELETE ON pgmq.q_celery
        FOR EACH ROW EXECUTE FUNCTION doubling.note();
"""
TAKEN_TWICE = "SELECT task FROM doubling.taken GROUP BY task, id HAVING count(*) = 2"
HEARTBEAT = "SELECT at FROM compliance_heartbeat"


def ask_for_export(site):
    return site.post(f"{PAGES}exports/", {"kind": "records"}).headers["Location"]


def exported(site, address):
    wait_for(lambda: not site.database.count("reports_export WHERE state = 'waiting'"), 60)
    return zipfile.ZipFile(BytesIO(site.get(f"{address}file/").content))


def imported(site, day):
    return site.database.count(f"records_usage WHERE day = '{day}'")


def mails_about(day, mail_server):
    return [mail for mail in mail_server.received if day in mail.get_content()]


def wait_until_mail_is_sent(site):
    wait_for(lambda: not site.database.count("alerts_delivery WHERE ended_at IS NULL"))


@contextmanager
def second_worker(site):
    command = [sys.executable, "-m", "coatledger.stack.service", *commands.WORKER]
    environment = site.installation.environment | {"PGAPPNAME": "second"}
    # It ends with its standard input.
    with subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, start_new_session=True):
        yield


def test_a_worker_killed_in_mid_job_leaves_no_half_result_and_the_next_takes_over_at_once(site):
    before, _ = site.result()
    with site.worker_in_mid_job() as job:
        site.service("worker").kill()
        # Its query is still blocked, and must not keep the facility's lock.
        wait_for(lambda: not site.database.count(f"pg_locks WHERE pid = {job}"))
        stored, is_updating = site.result()
        assert is_updating
        assert stored["status"] == "updating" != before["status"]
    site.assert_recovered()


def test_an_import_an_export_a_mail_and_a_backup_that_were_cut_off_are_all_finished(
    site, mail_server
):
    database, backups = site.database, site.installation.home / "backups"
    preview = site.preview_import("2025-05-01")
    wait_until_mail_is_sent(site)
    site.wait_until_idle()
    mail_server.answering.clear()
    site.exceed("2025-05-02")
    wait_for(lambda: mail_server.is_stalling)
    database.rows("DELETE FROM backups_nightlybackup")

    with database.barring_writes("reports_exportlog"), database.barring_reads("api_receipt"):
        export = ask_for_export(site)
        database.wait_until_stuck(having_written="reports_export")
        with database.barring_writes(MARKS):
            preview.submit(store="")
            database.wait_until_stuck(having_written="records_usage")
            site.send("backups.sweep")
            [draft] = wait_for(lambda: list(backups.glob(".*.partial")))
            # A backup that was cut off is tried again after half an hour.
            database.rows("UPDATE backups_nightlybackup SET began_at = now() - interval '31 min'")
            site.service("worker").kill()
            assert imported(site, "2025-05-01") == 0
    mail_server.answering.set()

    assert exported(site, export).testzip() is None
    wait_for(lambda: imported(site, "2025-05-01"))
    assert imported(site, "2025-05-01") == 300
    made = "SELECT path FROM backups_nightlybackup WHERE size > 0"
    [backup] = wait_for(lambda: database.column(made))
    assert zipfile.is_zipfile(backup)
    assert not draft.exists()
    wait_until_mail_is_sent(site)
    # The server may have taken the first as well. A repeat can be told by its Message-ID.
    assert len({mail["Message-ID"] for mail in mails_about("2025-05-02", mail_server)}) == 1
    site.assert_recovered()


def test_two_workers_that_are_given_every_task_twice_do_each_thing_once(site, mail_server):
    database = site.database
    made = "reports_exportlog WHERE what = 'Record set'"
    logged, imports = database.count(made), database.count("records_import")
    database.rows(DOUBLING)
    try:
        with second_worker(site):
            with site.worker_stopped(), site.worker_in_mid_job():
                assert database.holders(Lock.REFRESHING) == ["second"]
            site.exceed("2025-06-02")
            site.preview_import("2025-06-01").submit(store="")
            exported(site, ask_for_export(site))
            wait_for(lambda: imported(site, "2025-06-01"))
            wait_for(lambda: mails_about("2025-06-02", mail_server))
            site.wait_until_idle()
        twice = set(database.column(TAKEN_TWICE))
    finally:
        database.rows("DROP SCHEMA doubling CASCADE")

    assert twice >= {"compliance.refresh", "records.process_upload", "reports.make_exports"}
    assert twice >= {"alerts.watch", "alerts.send"}
    site.assert_recovered()
    assert imported(site, "2025-06-01") == 300
    assert database.count("records_import") == imports + 1
    assert database.count(made) == logged + 1
    assert len(mails_about("2025-06-02", mail_server)) == 1


def test_a_burst_of_saves_during_a_recompute_ties_up_one_thread_and_none_is_lost(site):
    database = site.database
    with database.holding(Lock.REFRESHING), database.holding(Lock.ALERTING):
        for _ in range(20):
            site.save()
        site.send("alerts.watch", 1, times=20)
        # It is behind them all in the queue, and needs a thread.
        before = database.column(HEARTBEAT)
        site.send("compliance.sweep")
        wait_for(lambda: database.column(HEARTBEAT) != before)
        for lock in (Lock.REFRESHING, Lock.ALERTING):
            assert len(wait_for(lambda lock=lock: database.waiters(lock))) == 1
    site.assert_recovered()


def test_a_save_during_a_job_is_worked_in_after_it(site):
    with ExitStack() as held:
        with site.database.holding(Lock.REFRESHING):
            site.save()
            held.enter_context(site.database.barring_writes("compliance_result"))
        wait_for(lambda: site.database.count("pg_locks WHERE relation > 0 AND NOT granted"))
        # Too late for that job's snapshot, so it needs one of its own.
        site.save()
        wait_for(lambda: site.database.waiters(Lock.REFRESHING))
    site.assert_recovered()


def assert_shows(site, words):
    assert words in site.problem()
    assert words in text_of(site.get(PAGES))


def test_a_worker_that_is_stopped_shows_until_it_goes_on(site):
    with site.worker_stopped():
        site.save()
        site.database.rows("UPDATE compliance_heartbeat SET at = at - interval '3 min'")
        site.send("compliance.sweep")
        assert_shows(site, "The worker or the scheduler is not running.")
        assert site.result()[0]["status"] == "updating"
    wait_for(lambda: site.problem() is None)
    site.assert_recovered()
    assert "Tell your administrator" not in text_of(site.get(PAGES))


def test_a_worker_that_is_stuck_shows_though_its_heartbeat_goes_on(site):
    with site.database.holding(Lock.REFRESHING):
        site.save()
        before = site.database.column(HEARTBEAT)
        site.send("compliance.sweep")
        wait_for(lambda: site.database.column(HEARTBEAT) != before)
        # The lock's holder began just before they fell due, so it may be a long recompute.
        site.database.rows(f"UPDATE {MARKS} SET marked_at = now() - interval '10 min'")
        assert site.problem() is None
        site.database.rows(f"UPDATE {MARKS} SET marked_at = now() - interval '12 min'")
        assert_shows(site, "waiting for the worker for more than 10 minutes")
    site.wait_until_idle()
    assert site.problem() is None
