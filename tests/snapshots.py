"""Loading the same record set for test after test, at the cost of loading it once."""

from django.db import connection, transaction
from django.utils import timezone

from facilities.models import Facility
from tests import plants


class Snapshot:
    """Keeps the rows that a real load wrote, and copies them back into an empty database."""

    def __init__(self, tables):
        self._tables = tables
        self._minute = None
        self._rows = {}

    @transaction.atomic
    def load(self):
        if Facility.objects.exists():
            return plants.load(self._tables)
        # Results run up to today, and a test may have moved the clock.
        minute = timezone.now().replace(second=0, microsecond=0)
        if minute == self._minute:
            for table, rows in self._rows.items():
                _write(table, rows)
        else:
            before = _filled_tables()
            plants.load(self._tables)
            self._rows = {table: _read(table) for table in _filled_tables() - before}
            self._minute = minute
        return Facility.objects.get()


def _filled_tables():
    tables = connection.introspection.table_names()
    probes = [f"SELECT '{table}' WHERE EXISTS (SELECT FROM {table})" for table in tables]
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join(probes))
        return {table for (table,) in cursor.fetchall()}


def _read(table):
    with connection.cursor() as cursor, cursor.copy(f"COPY {table} TO STDOUT") as copy:
        return b"".join(copy)


def _write(table, rows):
    with connection.cursor() as cursor, cursor.copy(f"COPY {table} FROM STDIN") as copy:
        copy.write(rows)
