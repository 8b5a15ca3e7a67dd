"""The embedded PostgreSQL server of one data folder.

Any number of commands may share it: the first starts it and the last to leave stops it. File
locks do the counting, because the system releases them however a process ends. PostgreSQL's own
processes inherit one too, which shows whether any is left. The server has no TCP port, only a
socket in a folder that no other user can enter.
"""

import fcntl
import logging
import os
import shutil
import signal
import stat
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import psycopg

from backups.files import sync_folder
from coatledger.home import private_folder
from coatledger.stack import StackError, installation
from facilities.outages import LEAST_FOR_POSTGRES, Outage, has_less_room

logger = logging.getLogger(__name__)

DATABASE = USER = "coatledger"
PORT = 5432
PATIENCE_SECONDS = 120


class EmbeddedPostgres:
    def __init__(self, home: Path) -> None:
        self.home = home
        self.data = home / "postgres"
        self.log = home / "postgres.log"
        self.sockets = installation.socket_folder(home)
        self._child: subprocess.Popen[bytes] | None = None
        self._last_failure = ""

    @contextmanager
    def running(self) -> Iterator[None]:
        private_folder(self.home)
        with self._lock_file("postgres-users.lock") as users:
            try:
                with self._turn():
                    fcntl.flock(users, fcntl.LOCK_SH)
                    self._ensure_started()
                yield
            finally:
                self._leave(users)

    def revive(self) -> None:
        """For a process that is using the server: start it again if it has died."""
        try:
            with self._turn():
                if not self._answers():
                    self._ensure_started()
        except (StackError, OSError) as error:
            # It is tried every few seconds, and need not be told as often.
            if (failure := str(error).partition("\n")[0]) != self._last_failure:
                logger.error("%s", error)
            self._last_failure = failure
        else:
            self._last_failure = ""

    def stop_if_unused(self) -> None:
        """Stop a server that a killed command has left behind."""
        with self._lock_file("postgres-users.lock") as users:
            self._leave(users)

    def _leave(self, users: IO[str]) -> None:
        with self._turn():
            if _take_if_free(users):
                self._stop()
            fcntl.flock(users, fcntl.LOCK_UN)

    def _ensure_started(self) -> None:
        self._prepare_socket_folder()
        with self._lock_file("postgres-alive.lock") as alive:
            if self._has_gone(alive):
                if not self.data.exists():
                    self._initialize(alive)
                self._start(alive)
        # Also if it was running: the command that started it may have been killed before this.
        try:
            with self._connect() as connection:
                query = "SELECT 1 FROM pg_database WHERE datname = %s"
                if not connection.execute(query, [DATABASE]).fetchone():
                    connection.execute(f"CREATE DATABASE {DATABASE}")
        except psycopg.OperationalError as error:
            raise self._failure("could not be set up") from error

    def _has_gone(self, alive: IO[str]) -> bool:
        """Wait until it answers, or all of its processes have ended. It may be recovering."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not self._answers():
            if _take_if_free(alive):
                return True
            if time.monotonic() > deadline:
                raise self._failure("is running, but does not answer")
            time.sleep(0.05)
        return False

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """One process at a time starts or stops the server."""
        with self._lock_file("postgres-control.lock") as control:
            fcntl.flock(control, fcntl.LOCK_EX)
            yield

    def _lock_file(self, name: str) -> IO[str]:
        return _open_private(self.home / name)

    def _connect(self) -> psycopg.Connection:
        return psycopg.connect(
            host=str(self.sockets),
            port=PORT,
            user=USER,
            dbname="postgres",
            autocommit=True,
            connect_timeout=10,
        )

    def _answers(self) -> bool:
        try:
            self._connect().close()
        except psycopg.OperationalError:
            return False
        return True

    def _prepare_socket_folder(self) -> None:
        if installation.account():
            installation.passable_folder(self.sockets.parent)
        owner = self._own(self.sockets)
        status = self.sockets.lstat()
        if status.st_uid != owner or not stat.S_ISDIR(status.st_mode) or status.st_mode & 0o077:
            raise StackError(f"{self.sockets} is open to another user. Remove it and try again.")

    def _own(self, folder: Path) -> int:
        """Make `folder` private to PostgreSQL's user, and say who that is."""
        private_folder(folder)
        if account := installation.account():
            os.chown(folder, account.pw_uid, account.pw_gid)
            return account.pw_uid
        return os.geteuid()

    def _initialize(self, alive: IO[str]) -> None:
        # Made under another name, so that an interrupted start leaves no half-made database.
        draft = self.home / "postgres.new"
        shutil.rmtree(draft, ignore_errors=True)
        self._own(draft)
        options = ["--auth-local=trust", "--auth-host=reject", f"--username={USER}"]
        locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=builtin"]
        options += [*locale, "--builtin-locale=C.UTF-8"]
        if self._spawn("initdb", draft, options, alive).wait():
            raise self._failure("could not be set up")
        draft.rename(self.data)
        # Or a power cut could make it a draft again, with records in it.
        sync_folder(self.home)

    def _start(self, alive: IO[str]) -> None:
        # PostgreSQL would go by the process number in these, which after a crash may be another's.
        (self.data / "postmaster.pid").unlink(missing_ok=True)
        (self.sockets / f".s.PGSQL.{PORT}.lock").unlink(missing_ok=True)
        settings = {
            "listen_addresses": "",
            "port": PORT,
            "unix_socket_directories": f'"{self.sockets}"',
            "unix_socket_permissions": "0700",
            # Or a killed worker's query would go on, and keep that worker's locks.
            "client_connection_check_interval": "1s",
            # In builds that have it, compiling a query takes longer than any of these runs.
            "jit": "off",
            # A million entries then fit. It is taken only as it is used.
            "shared_buffers": "256MB",
        }
        options = [f"--{name}={value}" for name, value in settings.items()]
        if self._child:
            self._child.wait()
        self._child = self._spawn("postgres", self.data, options, alive)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not self._answers():
            if self._child.poll() is not None or time.monotonic() > deadline:
                raise self._failure("did not start")
            time.sleep(0.05)

    def _spawn(
        self, program: str, data: Path, options: list[str], alive: IO[str]
    ) -> subprocess.Popen[bytes]:
        account = installation.account()
        # On Linux, PostgreSQL's user is handed the folder as its working directory, so the folders
        # above it can stay closed to that user.
        through_cwd = account and sys.platform == "linux"
        if account and not through_cwd:
            os.chown(self.home, -1, account.pw_gid)
            self.home.chmod(stat.S_IMODE(self.home.stat().st_mode) | stat.S_IXGRP)
        pgdata = "/proc/self/cwd" if through_cwd else data
        with _open_private(self.log) as log:
            return subprocess.Popen(
                [installation.programs() / program, "-D", pgdata, *options],
                cwd=data,
                stdout=log,
                stderr=log,
                pass_fds=[alive.fileno()],
                # Ctrl-C in this terminal must not stop it under another command.
                start_new_session=True,
                **installation.as_its_user(),
            )

    def _stop(self) -> None:
        pid_file = self.data / "postmaster.pid"
        if self._child and self._child.poll() is None:
            self._child.send_signal(signal.SIGINT)
            self._child.wait(PATIENCE_SECONDS)
        elif self._answers():
            # It answers, so the file is not left over from a crash and names the right process.
            os.kill(int(pid_file.read_text().split()[0]), signal.SIGINT)
            deadline = time.monotonic() + PATIENCE_SECONDS
            while pid_file.exists() and time.monotonic() < deadline:
                time.sleep(0.05)
        with suppress(OSError):
            self.sockets.rmdir()

    def _failure(self, what: str) -> StackError:
        if has_less_room(self.home, LEAST_FOR_POSTGRES):
            advice = f"Make room on the disk that holds {self.home}."
            return StackError(f"{Outage.DISK_FULL.value} PostgreSQL {what}. {advice}")
        last_lines = self.log.read_text(errors="replace").splitlines()[-8:]
        return StackError("\n".join([f"PostgreSQL {what}. {self.log} ends:", *last_lines]))


def _take_if_free(lock: IO[str]) -> bool:
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _open_private(path: Path) -> IO[str]:
    path.touch(mode=0o600)
    return path.open("a")
