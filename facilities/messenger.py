"""Telling the broker from a thread of its own, so that a broker which hangs holds up no save."""

import atexit
import logging
import threading
from contextlib import suppress

from celery import current_app
from kombu import Connection

logger = logging.getLogger(__name__)

# A task's name and its arguments.
Message = tuple[str, tuple[int | str, ...]]
SECONDS_AT_EXIT = 1


class Messenger:
    """A message may be lost, since a sweep finds the work. Equal ones that wait are sent once."""

    def __init__(self) -> None:
        self._waiting: dict[Message, None] = {}
        self._is_sending = False
        self._changed = threading.Condition()
        self._thread: threading.Thread | None = None
        self._broker: Connection | None = None

    def post(self, message: Message) -> None:
        with self._changed:
            self._waiting[message] = None
            self._changed.notify_all()
            # Not on import, after which the web server forks.
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="messenger", daemon=True)
                self._thread.start()
                atexit.register(self._finish)

    def _run(self) -> None:
        while True:
            message = self._next()
            try:
                # The first try may only find that the broker has been restarted.
                with suppress(Exception):
                    self._send(message)
                    continue
                self._send(message)
            except Exception as error:
                logger.warning("The worker could not be woken, and will catch up: %s", error)

    def _next(self) -> Message:
        with self._changed:
            self._is_sending = False
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._waiting)
            message = next(iter(self._waiting))
            del self._waiting[message]
            self._is_sending = True
            return message

    def _send(self, message: Message) -> None:
        task, arguments = message
        broker, self._broker = self._broker or current_app.connection_for_write(), None
        try:
            broker.ensure_connection(max_retries=0)
            current_app.send_task(task, args=arguments, connection=broker, retry=False)
        except Exception:
            with suppress(Exception):
                broker.release()
            raise
        self._broker = broker

    def _finish(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: not (self._waiting or self._is_sending), SECONDS_AT_EXIT)
