"""Runs the web server, the worker and the scheduler until told to stop."""

import errno
import logging
import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException

from coatledger.stack import StackError, commands
from coatledger.stack.postgres import EmbeddedPostgres
from coatledger.stack.service import STOP_SECONDS

logger = logging.getLogger(__name__)

START_SECONDS = 90
# The web server of a `serve` that was killed takes this long to let its port go.
PORT_SECONDS = 6
LONGEST_PAUSE_SECONDS = 30


class Service:
    def __init__(self, title: str, command: Sequence[str], fds: Sequence[int] = ()) -> None:
        self.title = title
        self._command = [sys.executable, "-P", "-m", "coatledger.stack.service", *command]
        self._fds = fds
        self._pause = 0
        self.start()

    def start(self) -> None:
        self._started = time.monotonic()
        self.process = subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            stdout=sys.stderr,
            pass_fds=self._fds,
            # Ctrl-C reaches the supervisor alone, which stops things in order.
            start_new_session=True,
        )

    @property
    def has_ended(self) -> bool:
        return self.process.poll() is not None

    def revive(self) -> None:
        """Start it again if it has ended, less and less often while it keeps failing at once."""
        age = time.monotonic() - self._started
        if not self.has_ended or age < self._pause:
            return
        has_failed = self.process.returncode > 0 and age < 2 * LONGEST_PAUSE_SECONDS
        self._pause = min(2 * self._pause or 4, LONGEST_PAUSE_SECONDS) if has_failed else 0
        logger.error("The %s has stopped, and is being started again.", self.title)
        self.ask_to_stop()
        self.finish(deadline=0)
        self.start()

    def ask_to_stop(self) -> None:
        """The end of its standard input is its signal, as it is if the supervisor is killed."""
        assert self.process.stdin
        self.process.stdin.close()

    def finish(self, deadline: float) -> None:
        """Wait for it to end, then make sure that it and its children have."""
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(max(0, deadline - time.monotonic()))
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    deadline = time.monotonic() + PORT_SECONDS
    while True:
        try:
            return socket.create_server((host, port), family=family, backlog=1024)
        except OSError as error:
            if error.errno != errno.EADDRINUSE or time.monotonic() > deadline:
                raise StackError(
                    f"Cannot listen on {host} port {port}: {error.strerror}. Try another --port."
                ) from None
        time.sleep(0.2)


def reachable_at(listener: socket.socket) -> tuple[str, int]:
    """A host and port by which this machine reaches `listener`."""
    host, port = listener.getsockname()[:2]
    return {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host), port


def supervise(
    listener: socket.socket, database: EmbeddedPostgres | None, on_ready: Callable[[], None]
) -> None:
    """Returns only by an exception, such as the one that Ctrl-C or SIGTERM raises."""
    with _services(listener) as services:
        _wait_until_healthy(listener, services)
        on_ready()
        while True:
            time.sleep(2)
            if database:
                database.revive()
            for service in services:
                service.revive()


@contextmanager
def _services(listener: socket.socket) -> Iterator[list[Service]]:
    web = commands.web(f"fd://{listener.fileno()}")
    services: list[Service] = []
    try:
        services.append(Service("web server", web, [listener.fileno()]))
        services.append(Service("worker", commands.WORKER))
        services.append(Service("scheduler", commands.SCHEDULER))
        yield services
    finally:
        for service in services:
            service.ask_to_stop()
        deadline = time.monotonic() + STOP_SECONDS
        for service in services:
            service.finish(deadline)


def _wait_until_healthy(listener: socket.socket, services: list[Service]) -> None:
    deadline = time.monotonic() + START_SECONDS
    while not _is_healthy(listener):
        for service in services:
            if service.has_ended:
                raise StackError(f"The {service.title} did not start. Its error is above.")
        if time.monotonic() > deadline:
            logger.error("Background work is not running yet. See /healthz.")
            return
        time.sleep(0.2)


def _is_healthy(listener: socket.socket) -> bool:
    connection = HTTPConnection(*reachable_at(listener), timeout=2)
    try:
        connection.request("GET", "/healthz", headers={"Host": "localhost"})
        return connection.getresponse().status == HTTPStatus.OK
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()
