"""For jobs that a row stands for. The row says what it waits for, and a sweep finds it."""

import logging
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from celery import current_app
from django.db import connections
from django.db.models import Model

logger = logging.getLogger(__name__)

# Is told the share of the work that is done, from 0 to 1.
Progress = Callable[[float], None]


def wake_worker(task: str, *row_ids: int) -> None:
    try:
        current_app.send_task(task, args=row_ids, retry=False)
    except Exception:
        logger.warning("The worker could not be woken. The sweep will find it.", exc_info=True)


@contextmanager
def progress_in(row: Model, percent_column: str) -> Iterator[Progress]:
    """Written on a connection of its own, since nobody sees into the job's transaction."""
    statement = f"UPDATE {row._meta.db_table} SET {percent_column} = %s WHERE id = %s"
    written = 0

    def write(share: float) -> None:
        nonlocal written
        if (percent := min(int(share * 100), 100)) != written:
            written = percent
            with aside.cursor() as cursor:
                cursor.execute(statement, [percent, row.pk])

    with closing(connections.create_connection("default")) as aside:
        yield write
