"""Looking into an installation's database, and holding its work at a chosen moment."""

from contextlib import contextmanager, suppress

import psutil
import psycopg

from coatledger.stack import postgres
from tests.stack import wait_for

BLOCKED = """
    SELECT DISTINCT waiting.pid FROM pg_locks waiting JOIN pg_locks held USING (pid)
    WHERE NOT waiting.granted AND held.granted
      AND held.relation = %s::regclass AND held.mode = 'RowExclusiveLock'
"""
IN_LINE = """
    SELECT application_name FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND classid = %s AND granted = %s
"""


class Database:
    def __init__(self, home):
        self.server = postgres.EmbeddedPostgres(home)

    def connect(self, name=postgres.DATABASE):
        where = {"host": str(self.server.sockets), "port": postgres.PORT, "user": postgres.USER}
        # A test that is itself blocked must fail, not hang.
        where["options"] = "-c statement_timeout=60s"
        return psycopg.connect(**where, dbname=name, autocommit=True)

    def answers(self):
        with suppress(psycopg.OperationalError), self.connect():
            return True
        return False

    def rows(self, query, *values):
        with self.connect() as connection:
            cursor = connection.execute(query, values or None)
            return cursor.fetchall() if cursor.description else None

    def column(self, query, *values):
        return [row[0] for row in self.rows(query, *values)]

    def count(self, rows):
        return self.column(f"SELECT count(*) FROM {rows}")[0]

    def processes(self):
        """The postmaster first."""
        pid = int((self.server.data / "postmaster.pid").read_text().split()[0])
        return [psutil.Process(pid), *psutil.Process(pid).children()]

    @contextmanager
    def _holding(self, statement):
        connection = self.connect()
        try:
            connection.execute(f"BEGIN; {statement}")
            yield
        finally:
            connection.close()

    def holding(self, lock, key=1):
        return self._holding(f"SELECT pg_advisory_xact_lock({int(lock)}, {key})")

    def barring_writes(self, table):
        return self._holding(f"LOCK TABLE {table} IN EXCLUSIVE MODE")

    def barring_reads(self, table):
        return self._holding(f"LOCK TABLE {table}")

    def wait_until_stuck(self, *, having_written):
        """For a transaction that has written to that table, and cannot go on. Gives its process."""
        return wait_for(lambda: self.column(BLOCKED, having_written))[0]

    def holders(self, lock):
        """Their application names."""
        return self.column(IN_LINE, int(lock), True)

    def waiters(self, lock):
        return self.column(IN_LINE, int(lock), False)
