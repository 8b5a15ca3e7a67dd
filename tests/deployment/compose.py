"""Runs what docker-compose.yml says, as processes on loopback, for want of a Docker engine."""

import re
import subprocess
from contextlib import ExitStack

import psycopg
import yaml

from tests.alerts.servers import LOOPBACK, reserve
from tests.postgres_server import postgres_server
from tests.stack import ROOT, wait_for

DOCKERFILE = (ROOT / "Dockerfile").read_text()
DATA_FOLDER = re.search(r"COATLEDGER_HOME=(\S+)", DOCKERFILE)[1]


class UnsetError(Exception):
    pass


def example_env():
    return dict(re.findall(r"^(\w+)='(.*)'$", (ROOT / ".env.example").read_text(), re.MULTILINE))


def services(env):
    """With the two kinds of variable that the file uses filled in."""

    def value_of(match):
        name, kind, otherwise = match.groups()
        if kind == "?" and not env.get(name):
            raise UnsetError(name)
        return env.get(name) or otherwise

    def fill(text):
        return re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value_of, text)

    return _each_text(yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"], fill)


def _each_text(value, change):
    if isinstance(value, dict):
        return {key: _each_text(each, change) for key, each in value.items()}
    if isinstance(value, list):
        return [_each_text(each, change) for each in value]
    return change(value) if isinstance(value, str) else value


class Compose(ExitStack):
    """Only hosts, ports and the data folder are changed. The wheel stands in for the image."""

    def __init__(self, wheel, env):
        super().__init__()
        self._wheel, self._env = wheel, env
        self._ports = {
            port: str(self.enter_context(reserve()).getsockname()[1])
            for port in ("8000", "5432", "6379")
        }
        self.address = f"http://{LOOPBACK}:{self._ports['8000']}"
        self.data = wheel.own_folder("volume")
        self._services = _each_text(services(env), self._on_loopback)
        self._temporary = {name: wheel.own_folder(f"{name}-tmp") for name in self._services}
        self.processes = {}

    def up(self, *names):
        for name in (name for name in names if name not in self.processes):
            for needed in self._services[name].get("depends_on", {}):
                if needed not in self.processes:
                    self.up(needed)
                    self.wait_until_healthy(needed)
            self.processes[name] = self._postgres() if name == "postgres" else self._start(name)

    def stop(self, name):
        """Its exit status."""
        self.processes[name].terminate()
        return self.processes.pop(name).wait(30)

    def exec(self, name, *command):
        return self._wheel.run(command, self._environment(name))

    def check(self, name):
        kind, *command = self._services[name]["healthcheck"]["test"]
        assert kind == "CMD"
        return self.exec(name, *command)

    def wait_until_healthy(self, name):
        def is_healthy():
            process = self.processes[name]
            assert process is None or process.poll() is None, self.logs(name)
            return self.check(name).returncode == 0

        wait_for(is_healthy, 90)

    def logs(self, name):
        return (self._temporary[name] / "log").read_text()

    def _on_loopback(self, text):
        text = re.sub(r"\b(postgres|redis)(?=:\d{4})|^0\.0\.0\.0$", LOOPBACK, text)
        return re.sub(r"\b\d{4}\b", lambda port: self._ports.get(port[0], port[0]), text)

    def _environment(self, name):
        service = self._services[name]
        environment = {"TMPDIR": str(self._temporary[name])}
        if f"data:{DATA_FOLDER}" in service.get("volumes", []):
            environment["COATLEDGER_HOME"] = str(self.data)
        from_file = self._env if service.get("env_file") == ".env" else {}
        return environment | from_file | service["environment"]

    def _start(self, name):
        command = self._services[name]["command"]
        if name == "redis":
            command = [*command, "--bind", LOOPBACK]
        with (self._temporary[name] / "log").open("a") as log:
            options = {"stdout": log, "stderr": subprocess.STDOUT}
            process = self.enter_context(
                self._wheel.start(command, self._environment(name), **options)
            )
        self.callback(process.terminate)
        return process

    def _postgres(self):
        """As its image does: a superuser, a database of the same name, and passwords over TCP."""
        given, port = self._services["postgres"]["environment"], self._ports["5432"]
        user = given["POSTGRES_USER"]
        server = postgres_server(
            *(f"--username={user}", "--auth-host=scram-sha-256"),
            *given["POSTGRES_INITDB_ARGS"].split(),
            password=given["POSTGRES_PASSWORD"],
            options=f"-h {LOOPBACK} -p {port}",
        )
        where = {"host": self.enter_context(server), "port": port, "user": user}
        with psycopg.connect(**where, dbname="postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {user}")
