"""Several commands at once on a new data folder, and what another user can see of it."""

import os
import pwd
import subprocess
import tempfile
from pathlib import Path
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from coatledger.stack import postgres
from coatledger.stack.installation import programs
from tests import plants
from tests.faults.database import Database
from tests.stack import Installation, Server, wait_for

fetch = build_opener(ProxyHandler({})).open


@pytest.fixture(scope="module")
def installation():
    """In a folder that was made by hand, where every user may look."""
    with tempfile.TemporaryDirectory() as scratch:
        (home := Path(scratch, "data")).mkdir()
        for folder in (home.parent, home):
            folder.chmod(0o755)
        yield Installation(home, from_nothing=True)


@pytest.fixture(scope="module")
def servers(installation, tmp_path_factory):
    """Two of `serve` and a `load`, started together just after a first start has been killed."""
    shop = plants.write(tmp_path_factory.mktemp("shop"), plants.SHOP)
    with installation.start("recompute") as killed:
        wait_for((installation.home / "postgres.new" / "PG_VERSION").exists)
        killed.kill()
    with (
        installation.starting("serve", "--port=0") as one,
        installation.starting("serve", "--port=0") as other,
    ):
        installation.run("load", shop)
        yield Server(one), Server(other)


def as_nobody(*command):
    nobody = pwd.getpwnam("nobody")
    user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
    options = {"capture_output": True, "text": True, "cwd": "/", "env": {"PATH": os.defpath}}
    return subprocess.run(command, **user, **options, check=False)


@pytest.mark.skipif(os.geteuid() != 0, reason="Only root can act as another user.")
@pytest.mark.usefixtures("servers")
def test_no_other_user_can_read_the_data_folder_or_reach_the_database(installation):
    home, database = installation.home, Database(installation.home)
    where = ["--host", database.server.sockets, "--port", str(postgres.PORT)]
    psql = [programs() / "psql", *where, "--username", postgres.USER, "--command", "SELECT 1"]
    # All is there to be found, so what follows fails only for want of permission.
    assert as_nobody("ls", home.parent).stdout == "data\n"
    subprocess.run(psql, check=True, capture_output=True)

    files = ("secret-key", "postgres.log", "postgres/PG_VERSION")
    attempts = [psql, ["ls", home], ["ls", database.server.sockets], ["touch", home / "mine"]]
    attempts += (["cat", home / name] for name in files)
    # PostgreSQL's own user comes to its files this way.
    attempts.append(["ls", f"/proc/{database.processes()[0].pid}/cwd/"])
    for attempt in attempts:
        assert "Permission denied" in as_nobody(*attempt).stderr, attempt
    listening = [each.net_connections() for each in database.processes()[:1]]
    assert listening == [[]]


def test_they_make_one_installation_which_runs_until_the_last_has_left(installation, servers):
    database, (one, other) = Database(installation.home), servers
    assert database.column("SELECT username FROM facilities_user") == ["admin"]
    assert database.count("records_usage") == 2
    # Each was made with the same secret key, for the same administrator.
    link = one.announcement.split()[-1].replace(one.address, other.address)
    assert b"new_password1" in build_opener(ProxyHandler({}), HTTPCookieProcessor).open(link).read()

    one.process.terminate()
    assert one.process.wait(30) == 0
    assert fetch(f"{other.address}/healthz").status == 200
    other.process.terminate()
    assert other.process.wait(30) == 0
    assert not database.answers()


def test_a_start_that_was_killed_before_it_had_made_the_queue_is_made_good(tmp_path):
    installation, database = Installation(tmp_path), Database(tmp_path)
    with database.server.running():
        database.rows("DROP SCHEMA pgmq CASCADE")
        installation.run("recompute")
        assert database.count("pgmq.q_celery") == 0


def test_so_is_one_that_left_the_server_running_with_no_database(tmp_path):
    Installation(tmp_path)
    database = Database(tmp_path)
    with database.server.running():
        with database.connect("postgres") as connection:
            connection.execute(f"DROP DATABASE {postgres.DATABASE}")
        with postgres.EmbeddedPostgres(tmp_path).running():
            assert database.answers()
