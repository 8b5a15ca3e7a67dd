"""Which database and broker to use: the embedded ones, unless the environment names others."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import psycopg
from psycopg.conninfo import make_conninfo

from coatledger.home import data_folder
from coatledger.stack import StackError, installation, postgres

# The host is only a label. The connection string below says where the queue is.
PGMQ_URL = "pgmq://database"
ENGINE = "django.db.backends.postgresql"
OLDEST_POSTGRESQL = 15
# Unless the address has its own.
SERVER_OPTIONS = {
    "connect_timeout": 10,
    # Or a worker whose machine has vanished would keep its locks for two hours.
    "options": "-c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3",
}


def database(home: Path) -> dict[str, Any]:
    lasting = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    if url := os.environ.get("DATABASE_URL"):
        return _server_at(url) | lasting
    return lasting | {
        "ENGINE": ENGINE,
        "NAME": postgres.DATABASE,
        "USER": postgres.USER,
        "HOST": str(installation.socket_folder(home)),
        "PORT": postgres.PORT,
    }


def broker(database: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """The broker's address and options. By default it is a queue in the same database."""
    if url := os.environ.get("CELERY_BROKER_URL"):
        _check_broker_address(url)
        return url, {}
    options = database.get("OPTIONS", {})
    parts = {
        "host": options.get("host") or database.get("HOST"),
        "port": options.get("port") or database.get("PORT"),
        "dbname": database["NAME"],
        "user": options.get("user") or database.get("USER"),
        "password": database.get("PASSWORD"),
    }
    if "sslmode" in options:
        # PGMQ rebuilds the connection string without its options, but libpq reads this too.
        os.environ.setdefault("PGSSLMODE", options["sslmode"])
    return PGMQ_URL, {
        # In keyword form: as a URL, a socket folder would silently become localhost.
        "conn_string": make_conninfo(**{key: value for key, value in parts.items() if value}),
        "init_extension": False,
        "pool_size": 4,
        "pool_timeout": 3,
        "wait_time_seconds": 1,
        "poll_interval_ms": 50,
        "polling_interval": 0.05,
    }


@contextmanager
def database_running() -> Iterator[postgres.EmbeddedPostgres | None]:
    """Have the database up, starting the embedded one if that is in use."""
    if url := os.environ.get("DATABASE_URL"):
        _check_server(_server_at(url))
        yield None
        return
    server = postgres.EmbeddedPostgres(data_folder())
    with server.running():
        yield server


def _server_at(url: str) -> dict[str, Any]:
    try:
        server: dict[str, Any] = dict(dj_database_url.parse(url))
    except ValueError:
        server = {}
    if server.get("ENGINE") != ENGINE or not server["NAME"]:
        raise _malformed("DATABASE_URL", "postgresql://USER@HOST:5432/DATABASE", "PGPASSWORD")
    server["OPTIONS"] = SERVER_OPTIONS | server.get("OPTIONS", {})
    return server


def _check_server(server: dict[str, Any]) -> None:
    """Before anything is written to it."""
    given = {
        key.lower(): server[key] for key in ("HOST", "PORT", "USER", "PASSWORD") if server[key]
    }
    try:
        with psycopg.connect(**{"dbname": server["NAME"]} | given | server["OPTIONS"]) as probe:
            version = probe.info.server_version // 10_000
            encoding = probe.info.parameter_status("server_encoding")
    except psycopg.Error as error:
        raise StackError(f"The database that DATABASE_URL names cannot be used: {error}") from None
    if version < OLDEST_POSTGRESQL:
        raise StackError(
            f"DATABASE_URL names PostgreSQL {version}. "
            f"Coatledger needs {OLDEST_POSTGRESQL} or later."
        )
    if encoding != "UTF8":
        raise StackError(
            f"The database that DATABASE_URL names is in {encoding}, which cannot hold all text. "
            "Create it with ENCODING 'UTF8'."
        )


def _check_broker_address(url: str) -> None:
    """Celery would take what it cannot read for a host's name, and try that without end."""
    # Here, so that a command with no broker to check need not wait for it.
    from kombu import Connection

    try:
        is_sound = "://" in url and urlsplit(url).port != 0 and Connection(url).get_transport_cls()
    except (KeyError, ValueError):
        is_sound = False
    if not is_sound:
        raise _malformed("CELERY_BROKER_URL", "redis://HOST:6379/0", "CELERY_BROKER_PASSWORD")


def _malformed(name: str, form: str, password_name: str) -> StackError:
    """It does not repeat the address, which may hold a password."""
    return StackError(
        f"{name} must have the form {form}. Give a password in {password_name}, "
        "where characters such as / and # need no escaping."
    )
