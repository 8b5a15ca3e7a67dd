"""The installation's tables, and moving their rows with COPY. None of it needs a superuser."""

from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.apps import apps
from django.db import connection

from backups.archive import CHUNK

# Sign-ins, counts of calls, exports that wait to be fetched, and the list of this machine's nightly
# files. The broker's queue has no model: it only wakes the worker, and the sweeps do that anew.
LEFT_OUT = frozenset(
    {
        "sessions.session",
        "api.tally",
        "reports.export",
        "reports.export_operations",
        "reports.exportpart",
        "backups.nightlybackup",
    }
)


def backed_up() -> dict[str, list[str]]:
    """Each table of a backup, with its columns."""
    return {
        model._meta.db_table: [
            field.column for field in model._meta.local_concrete_fields if not field.generated
        ]
        for model in _models()
        if model._meta.label_lower not in LEFT_OUT
    }


def existing() -> list[str]:
    """Coatledger's tables that the database has. Anything else in it is left alone."""
    ours = {model._meta.db_table for model in _models()}
    return [table for table in connection.introspection.table_names() if table in ours]


def run(statement: str, *params: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(statement, params or None)
        return cursor.fetchall() if cursor.description else []


def quoted(*names: str) -> str:
    return ", ".join('"' + name.replace('"', '""') + '"' for name in names)


def ignore_server_habits() -> None:
    """For this transaction: write values as every server reads them, and take the time it takes."""
    for setting in (
        "DateStyle = ISO",
        "IntervalStyle = postgres",
        "extra_float_digits = 3",
        "bytea_output = hex",
        "statement_timeout = 0",
        "idle_in_transaction_session_timeout = 0",
    ):
        run(f"SET LOCAL {setting}")


def copy_out(table: str, columns: list[str]) -> Generator[bytes, None, None]:
    with _copying(table, columns, "TO STDOUT") as copy:
        chunk = bytearray()
        for row in copy:
            chunk += row
            if len(chunk) >= CHUNK:
                yield bytes(chunk)
                chunk.clear()
        yield bytes(chunk)


def copy_in(table: str, columns: list[str], chunks: Iterable[bytes]) -> None:
    with _copying(table, columns, "FROM STDIN") as copy:
        for chunk in chunks:
            copy.write(chunk)


@contextmanager
def unguarded(tables: list[str]) -> Iterator[None]:
    """Inside a transaction, let rows in just as they are, in any order.

    Triggers would refuse a closed month's rows and write history of their own. Foreign keys are
    checked and indexes built at the end, a table at a time, which is many times quicker than a row
    at a time.
    """
    keys = run(
        "SELECT relname, conname, pg_get_constraintdef(pg_constraint.oid) FROM pg_constraint "
        "JOIN pg_class ON pg_class.oid = conrelid "
        "WHERE contype = 'f' AND relname = ANY(%s) AND pg_table_is_visible(conrelid)",
        tables,
    )
    for table, name, _ in keys:
        _alter(table, f"DROP CONSTRAINT {quoted(name)}")
    indexes = _plain_indexes(tables)
    for name, _ in indexes:
        run(f"DROP INDEX {name}")
    for table in tables:
        _alter(table, "DISABLE TRIGGER USER")
    yield
    for _, definition in indexes:
        run(definition)
    run(f"ANALYZE {quoted(*tables)}")
    for table in tables:
        _alter(table, "ENABLE TRIGGER USER")
    for table, name, definition in keys:
        _alter(table, f"ADD CONSTRAINT {quoted(name)} {definition}")


def reset_sequences(table: str) -> None:
    with connection.cursor() as cursor:
        sequences = connection.introspection.get_sequences(cursor, table)
    for column in (sequence["column"] for sequence in sequences):
        following = f"SELECT coalesce(max({quoted(column)}), 0) + 1 FROM {quoted(table)}"
        [(start,)] = run(following)
        # Unlike setval, this is undone with the transaction.
        _alter(table, f"ALTER COLUMN {quoted(column)} RESTART WITH {start}")


def _plain_indexes(tables: list[str]) -> list[tuple[Any, ...]]:
    """The name and definition of each that no constraint owns."""
    return run(
        "SELECT indexrelid::regclass::text, pg_get_indexdef(indexrelid) FROM pg_index "
        "JOIN pg_class ON pg_class.oid = indrelid "
        "WHERE relname = ANY(%s) AND pg_table_is_visible(indrelid) "
        "AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)",
        tables,
    )


def _alter(table: str, how: str) -> None:
    run(f"ALTER TABLE {quoted(table)} {how}")


@contextmanager
def _copying(table: str, columns: list[str], direction: str) -> Iterator[Any]:
    with (
        connection.cursor() as cursor,
        connection.wrap_database_errors,
        cursor.copy(f"COPY {quoted(table)} ({quoted(*columns)}) {direction}") as copy,
    ):
        yield copy


def _models() -> list[Any]:
    models = apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.managed and not model._meta.proxy]
