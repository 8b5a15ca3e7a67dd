"""Sending and fetching a whole file's bytes.

Django spells bytes out in the statement, as hexadecimal, which takes several times their memory.
"""

import psycopg
from django.db import connection


def run_binary(statement: str, *params: object) -> bytes | None:
    """The first value that the statement returns, if any."""
    connection.ensure_connection()
    with connection.wrap_database_errors, psycopg.Cursor(connection.connection) as cursor:
        cursor.execute(statement, params, binary=True)
        row = cursor.fetchone() if cursor.description else None
    return row[0] if row else None
