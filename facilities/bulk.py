"""Adding many rows to one table by COPY. Only `facilities.editing` does."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from operator import itemgetter
from typing import Any

from django.db import connection, transaction
from django.db.models import Model

BATCH = 20_000
# From this many new rows on, the planner is told of them without waiting for autovacuum.
ENOUGH_TO_ANALYZE = 5000

# Is shown each record that is added.
Watcher = Callable[[Any], None]


class Copier:
    """Sends a batch while the caller prepares the next, so that PostgreSQL works alongside.

    Any other statement waits for the rows added before it, and so sees them all.
    """

    def __init__(self, model: type[Model], watcher: Watcher, thread: ThreadPoolExecutor) -> None:
        fields = [
            f for f in model._meta.concrete_fields if not f.primary_key and not f.has_db_default()
        ]
        columns = ", ".join(_quoted(str(field.column)) for field in fields)
        self._statement = f"COPY {_quoted(model._meta.db_table)} ({columns}) FROM STDIN"
        self._values_of = itemgetter(*(field.attname for field in fields))
        # Django's own connection belongs to one thread. The driver's may be shared.
        self._driver = connection.connection
        self._watcher, self._thread = watcher, thread
        self._rows: list[tuple[object, ...]] = []
        self._under_way: Future[None] | None = None
        self.count = 0

    def add(self, record: Model) -> None:
        self._watcher(record)
        self._rows.append(self._values_of(record.__dict__))
        self.count += 1
        if len(self._rows) >= BATCH:
            self.send()

    def send(self) -> None:
        """Begin to store the rows added so far."""
        self.wait()
        if self._rows:
            rows, self._rows = self._rows, []
            self._under_way = self._thread.submit(self._copy_checking_keys, rows)

    def wait(self) -> None:
        under_way, self._under_way = self._under_way, None
        if under_way:
            with connection.wrap_database_errors:
                under_way.result()

    def finish(self) -> None:
        self.wait()
        rows, self._rows = self._rows, []
        if rows:
            with connection.wrap_database_errors:
                self._copy(rows)

    def in_turn(self, execute: Callable[..., Any], *statement: Any) -> Any:
        self.finish()
        return execute(*statement)

    def _copy_checking_keys(self, rows: list[tuple[object, ...]]) -> None:
        """Foreign keys take as long as the rows. Left to the commit, nothing would go alongside."""
        self._driver.execute("SET CONSTRAINTS ALL IMMEDIATE")
        self._copy(rows)
        self._driver.execute("SET CONSTRAINTS ALL DEFERRED")

    def _copy(self, rows: list[tuple[object, ...]]) -> None:
        with self._driver.cursor() as cursor, cursor.copy(self._statement) as copy:
            for row in rows:
                copy.write_row(row)


@contextmanager
def copying(model: type[Model], watcher: Watcher) -> Iterator[Copier]:
    """Inside a transaction, which must be rolled back if the block fails."""
    with ThreadPoolExecutor(1) as thread:
        copier = Copier(model, watcher, thread)
        try:
            with connection.execute_wrapper(copier.in_turn):
                yield copier
            copier.finish()
        finally:
            copier.wait()
    if copier.count >= ENOUGH_TO_ANALYZE:
        transaction.on_commit(lambda: _analyze(model), robust=True)


def _analyze(model: type[Model]) -> None:
    """With the tables that it names, which a first load has filled too."""
    named = (field.related_model for field in model._meta.concrete_fields if field.is_relation)
    tables: list[Any] = [model, *named]
    with connection.cursor() as cursor:
        cursor.execute(f"ANALYZE {', '.join(_quoted(each._meta.db_table) for each in tables)}")


def _quoted(name: str) -> str:
    return connection.ops.quote_name(name)
