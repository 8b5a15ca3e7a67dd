"""Running the real commands, as separate processes on a data folder of their own."""

import fcntl
import os
import re
import select
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import psycopg
import pytest

from coatledger.home import private_folder
from coatledger.stack import postgres

ROOT = Path(__file__).resolve().parent.parent
COATLEDGER = [sys.executable, "-m", "coatledger"]
TEMPLATE_VARIABLE = "TESTS_TEMPLATE_HOME"


def unavailable(why):
    """Skip a test that needs a program which is not here. In CI it must be."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(why)


def wait_for(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not (outcome := condition()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.1)
    return outcome


def stop_syncing(server):
    """A test's database need not survive a power cut."""
    where = {"host": str(server.sockets), "port": postgres.PORT, "user": postgres.USER}
    with psycopg.connect(**where, autocommit=True) as connection:
        connection.execute("ALTER SYSTEM SET fsync = off")
        connection.execute("ALTER SYSTEM SET full_page_writes = off")
        connection.execute("SELECT pg_reload_conf()")


def _migrated_database():
    """The folder of a stopped database with the schema and no records, made once in a run."""
    server = postgres.EmbeddedPostgres(private_folder(Path(os.environ[TEMPLATE_VARIABLE])))
    finished = server.home / "finished"
    with (server.home / "making.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not finished.exists():
            with server.running():
                stop_syncing(server)
                Installation(server.home).run("recompute")
            finished.touch()
    return server.data


class Installation:
    """A new one is given a migrated database, unless it is to start `from_nothing`."""

    def __init__(self, home, *, from_nothing=False, **environment):
        self.home = home
        self.environment = os.environ | {"COATLEDGER_HOME": str(home)} | environment
        data = postgres.EmbeddedPostgres(home).data
        if not (from_nothing or "DATABASE_URL" in environment or data.exists()):
            private_folder(home)
            # Unlike shutil, cp keeps the files' owner.
            subprocess.run(["cp", "-Rp", _migrated_database(), data], check=True)

    def run(self, *arguments, status=0, program=COATLEDGER):
        done = subprocess.run(
            [*program, *map(str, arguments)],
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=180,
            check=False,
        )
        assert done.returncode == status, done.stderr
        return done

    def manage(self, *arguments):
        return self.run(*arguments, program=[sys.executable, ROOT / "manage.py"])

    def shell(self, code):
        return self.manage("shell", "--verbosity=0", "--command", code).stdout

    def start(self, *arguments, **options):
        return subprocess.Popen(
            [*COATLEDGER, *map(str, arguments)], env=self.environment, **options
        )

    @contextmanager
    def serving(self, command="serve", *arguments):
        with self.starting(command, "--port=0", *arguments) as process:
            yield Server(process)

    @contextmanager
    def starting(self, *arguments):
        with self.start(*arguments, stdout=subprocess.PIPE) as process:
            try:
                yield process
            finally:
                process.send_signal(signal.SIGTERM)
                process.wait(60)


class Server:
    def __init__(self, process):
        assert select.select([process.stdout], [], [], 120)[0], "It printed no address."
        self.process = process
        self.announcement = os.read(process.stdout.fileno(), 4096).decode()
        assert self.announcement, "It did not start."
        self.address = re.search(r"http://[\d.]+:\d+", self.announcement)[0]

    def processor_seconds(self):
        """Of all its processes, those that have ended too."""
        processes = [psutil.Process(self.process.pid), *self.descendants()]
        seconds = 0
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                seconds += sum(process.cpu_times()[:4])
        return seconds

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)

    def ask_descendants(self, question):
        """By process. One of the database's may end before it is asked."""
        answers = {}
        for process in self.descendants():
            with suppress(psutil.NoSuchProcess):
                answers[process] = question(process)
        return answers


def still_running(processes):
    def is_alive(process):
        try:
            return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return [process for process in processes if is_alive(process)]
