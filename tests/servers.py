"""A real Redis on loopback, which keeps nothing when it stops."""

import shutil
import socket
import subprocess

import redis

from tests.alerts.servers import LOOPBACK, reserve
from tests.stack import unavailable, wait_for


class RedisServer:
    """Use it in a `with`. It has the same `url` after `down()` and `up()`."""

    def __init__(self, folder):
        self._program = shutil.which("redis-server")
        if not self._program:
            unavailable("redis-server is not on PATH.")
        self._folder = folder
        # Held throughout. Redis can bind beside it, and nothing else is given the port.
        self._held = reserve()
        self.port = self._held.getsockname()[1]
        self.url = f"redis://{LOOPBACK}:{self.port}/0"
        self.process = None

    def up(self):
        options = ["--bind", LOOPBACK, "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(
            [self._program, *options], cwd=self._folder, stdout=subprocess.DEVNULL
        )
        wait_for(self._answers)

    def down(self):
        self.process.kill()
        self.process.wait()

    def client(self):
        return redis.Redis.from_url(self.url)

    def _answers(self):
        assert self.process.poll() is None, "Redis did not start."
        with socket.socket() as probe:
            return probe.connect_ex((LOOPBACK, self.port)) == 0

    def __enter__(self):
        self.up()
        return self

    def __exit__(self, *error):
        self.down()
        self._held.close()
