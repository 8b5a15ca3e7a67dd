"""A `load`, PostgreSQL, `serve` or the whole machine ends without warning."""

import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import psutil
import pytest

from coatledger.stack.installation import account
from facilities.locks import Lock
from tests import plants
from tests.faults.site import API, MARKS, PAGES, kill, paused
from tests.pages import Form, text_of
from tests.stack import still_running, wait_for

DELIVERY = {
    "facility": plants.SHOP["facility"],
    "materials": "code,kind\nDELIVERED,cleanup",
    "usage": "date,operation,material,quantity,unit\n" + "2025-07-01,TANK,PAINT,1,gal\n" * 50,
}


@contextmanager
def people_saving(site):
    """Gives the statuses that they are answered with."""
    statuses, done = [], threading.Event()

    def keep_saving():
        while not done.wait(0.2):
            statuses.append(site.try_to_save().status_code)

    with ThreadPoolExecutor() as threads:
        savers = [threads.submit(keep_saving) for _ in range(3)]
        try:
            yield statuses
        finally:
            done.set()
    for saver in savers:
        saver.result()


def test_a_load_that_is_killed_stores_all_or_nothing_and_its_results_follow(site, tmp_path):
    database, folder = site.database, plants.write(tmp_path, DELIVERY)

    def stored():
        materials = database.count("records_material WHERE code = 'DELIVERED'")
        return [materials, database.count("records_usage WHERE day = '2025-07-01'")]

    with database.barring_writes(MARKS), site.installation.start("load", folder) as load:
        try:
            database.wait_until_stuck(having_written="records_usage")
        finally:
            load.kill()
    assert stored() == [0, 0]

    # Again, and this time between storing the records and working out their results.
    with database.holding(Lock.REFRESHING), site.installation.start("load", folder) as load:
        try:
            wait_for(lambda: database.waiters(Lock.REFRESHING))
        finally:
            load.kill()
        wait_for(lambda: not database.waiters(Lock.REFRESHING))
    assert stored() == [1, 50]
    assert site.get(f"{API}results/").json()["updating"]

    # Only a sweep can find this work. A scheduler that is started again begins with one.
    site.service("beat").kill()
    site.assert_recovered()
    site.pause_scheduler()


@pytest.mark.parametrize("victim", ["the postmaster", "the process that is writing"])
def test_postgresql_killed_during_writes_loses_nothing_that_was_acknowledged(site, victim):
    database = site.database
    with people_saving(site) as statuses:
        wait_for(lambda: len(statuses) >= 6)
        with database.barring_writes(MARKS):
            writer = psutil.Process(database.wait_until_stuck(having_written="records_usage"))
            kill([database.processes()[0] if victim == "the postmaster" else writer])
            wait_for(lambda: 503 in statuses)
        wait_for(lambda: statuses[-3:] == [200] * 3, 60)
    assert set(statuses) == {200, 503}
    site.assert_recovered()


def test_while_the_database_is_down_all_are_told_so_and_a_form_can_be_sent_again(site):
    form = Form(site, f"{PAGES}usage/add/")
    typed = {"day": "2025-07-02", "operation": "B1", "product": "PAINT", "quantity": 2}
    # Or it would start the database again at once.
    with paused(psutil.Process(site.server.process.pid)):
        kill(site.database.processes())
        page, sent, api = site.get(PAGES), form.submit(**typed, unit="gal"), site.try_to_save()
        assert site.problem() == "The database does not answer."

    assert {answer.status_code for answer in (page, sent, api)} == {503}
    assert "The database does not answer" in text_of(page)
    assert "may not have been saved" in text_of(sent)
    assert api.json()["code"] == "database_down"
    assert api.headers["Retry-After"]

    wait_for(site.database.answers)
    assert [form.submit().status_code for _ in range(2)] == [302, 302]
    assert site.database.count("records_usage WHERE day = '2025-07-02'") == 1
    site.assert_recovered()


def test_a_killed_serve_starts_again_on_its_port_and_even_its_stuck_worker_ends(site):
    with site.worker_in_mid_job():
        # The old worker is also next in line, so the new one's first sweep leaves the job to it.
        site.send("compliance.sweep")
        wait_for(lambda: site.database.waiters(Lock.REFRESHING))
        left = set(site.server.descendants()) - set(site.database.processes())
        site.service("beat").resume()
        site.server.process.kill()
        site.start()
        wait_for(lambda: not still_running(left))
        assert site.result()[0]["status"] == "updating"
    site.let_scheduler_find_the_work()
    site.assert_recovered()


def test_after_a_power_cut_the_next_start_needs_no_cleaning(site):
    pid_file = site.database.server.data / "postmaster.pid"
    with site.worker_in_mid_job():
        serve = psutil.Process(site.server.process.pid)
        everything = [serve, *site.server.descendants(), *site.database.processes()]
        kill(everything)
    wait_for(lambda: not still_running(everything))

    # After a restart, another of its user's processes may have the old postmaster's number.
    with subprocess.Popen(
        ["cat"], stdin=subprocess.PIPE, user=account() and account().pw_uid
    ) as cat:
        _, *rest = pid_file.read_text().splitlines(keepends=True)
        pid_file.write_text("".join([f"{cat.pid}\n", *rest]))
        site.start()
        assert cat.poll() is None
    site.assert_recovered()
