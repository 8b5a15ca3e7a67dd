"""The real commands: from the embedded server, while it is written to, into the oldest one here."""

import subprocess
import sys
from contextlib import contextmanager

import psycopg
import pytest

from tests.postgres_server import postgres_server
from tests.stack import ROOT, Installation

BUSY = "from tests.backups.busy_plant import work; work()"


@pytest.fixture
def plain_database():
    """The address of an empty database whose owner is no superuser."""
    setting_up = ("--username=boss", "--auth-host=reject", "--encoding=UTF8", "--locale=C")
    with postgres_server(*setting_up) as folder:
        with psycopg.connect(f"postgresql://boss@/postgres?host={folder}") as server:
            server.autocommit = True
            server.execute("CREATE USER plant")
            server.execute("CREATE DATABASE plant OWNER plant")
        yield f"postgresql://plant@/plant?host={folder}"


@contextmanager
def written_to(installation, stop):
    command = [sys.executable, ROOT / "manage.py", "shell", "--verbosity=0", "--command", BUSY]
    environment = installation.environment | {"STOP_FILE": str(stop)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as writer:
        try:
            assert writer.stdout.readline() == "Writing\n"
            yield writer
        finally:
            stop.touch()
            writer.wait(60)


def test_a_backup_taken_during_writes_restores_as_of_one_moment(tmp_path, plain_database):
    source, file, stop = Installation(tmp_path / "source"), tmp_path / "all.zip", tmp_path / "stop"
    with written_to(source, stop) as writer:
        (source.home / "presets.toml").write_text("# The plant's own")
        assert "Backed up SHOP" in source.run("backup", file).stderr
        stop.touch()
        written = int(writer.stdout.readline())

    target = Installation(tmp_path / "target", DATABASE_URL=plain_database)
    assert "Restored SHOP" in target.run("restore", file).stderr

    with psycopg.connect(plain_database) as database:

        def column(query):
            return [value for (value,) in database.execute(query)]

        [tally] = map(int, column("SELECT quantity FROM records_usage WHERE note = 'tally'"))
        assert 1 < tally < written
        numbers = range(1, tally + 1)
        assert column("SELECT count(*) FROM records_usage WHERE note = 'busy'") == [tally]
        assert column("SELECT pgh_context->>'reason' FROM records_usageevent ORDER BY pgh_id") == [
            f"Count {number}" for number in numbers
        ]
        assert column(
            "SELECT content FROM facilities_attachment FULL JOIN facilities_storedfile "
            "USING (sha256) WHERE content IS NULL OR length(content) < 100 ORDER BY id"
        ) == [f"Sheet {number}".encode() for number in numbers]
        assert column("SELECT to_regnamespace('pgmq')::text") == ["pgmq"]
    assert (target.home / "presets.toml").read_text() == "# The plant's own"
    assert "Error: This installation is not empty" in target.run("restore", file, status=1).stderr
