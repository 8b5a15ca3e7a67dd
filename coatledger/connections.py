"""Which database and broker to use: the embedded ones, unless the environment names others."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import dj_database_url
from psycopg.conninfo import make_conninfo

from coatledger.home import data_folder
from coatledger.stack import installation, postgres

# The host is only a label. The connection string below says where the queue is.
PGMQ_URL = "pgmq://database"


def database(home: Path) -> dict[str, Any]:
    lasting = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    if url := os.environ.get("DATABASE_URL"):
        return dict(dj_database_url.parse(url)) | lasting
    return lasting | {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": postgres.DATABASE,
        "USER": postgres.USER,
        "HOST": str(installation.socket_folder(home)),
        "PORT": postgres.PORT,
    }


def broker(database: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """The broker's address and options. By default it is a queue in the same database."""
    if url := os.environ.get("CELERY_BROKER_URL"):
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
    if os.environ.get("DATABASE_URL"):
        yield None
        return
    server = postgres.EmbeddedPostgres(data_folder())
    with server.running():
        yield server
