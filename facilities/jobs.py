"""For jobs that a row stands for. The row says what it waits for, and a sweep finds it."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from django.db import connections
from django.db.models import Model

from facilities.messenger import Messenger

# Is told the share of the work that is done, from 0 to 1.
Progress = Callable[[float], None]

_messenger = Messenger()


def wake_worker(task: str, *arguments: int | str) -> None:
    """It returns at once and never fails, whatever has become of the broker."""
    _messenger.post((task, arguments))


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
