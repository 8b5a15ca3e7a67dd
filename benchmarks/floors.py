"""The least that PostgreSQL itself needs for the same rows."""

import time
from pathlib import Path

from django.db import connection

CHUNK = 1024**2
KEYS = """
    SELECT pg_get_constraintdef(oid) FROM pg_constraint
    WHERE conrelid = 'records_usage'::regclass AND contype = 'f'
"""


def group_by(*, fetched: bool) -> float:
    """Unless they are `fetched`, the sums stay in the server, and are only counted."""
    columns = "operation_id, day, material_id, mix_id"
    sums = f"SELECT {columns}, sum(quantity) AS quantity FROM records_usage GROUP BY {columns}"
    began = time.perf_counter()
    with connection.cursor() as cursor:
        cursor.execute(sums if fetched else f"SELECT count(*), sum(quantity) FROM ({sums}) AS sums")
        while cursor.fetchmany(10_000):
            pass
    return time.perf_counter() - began


def copy(folder: Path, *, with_keys: bool) -> float:
    """Of ready-made rows, into a table with the usage table's indexes and no triggers."""
    dump = folder / "usage.copy"
    with connection.cursor() as cursor:
        with dump.open("wb") as file, cursor.copy("COPY records_usage TO STDOUT") as rows:
            file.writelines(rows)
        cursor.execute("CREATE TABLE floor (LIKE records_usage INCLUDING INDEXES)")
        cursor.execute(KEYS)
        for (key,) in cursor.fetchall() if with_keys else ():
            cursor.execute(f"ALTER TABLE floor ADD {key}")
        began = time.perf_counter()
        with dump.open("rb") as file, cursor.copy("COPY floor FROM STDIN") as rows:
            while chunk := file.read(CHUNK):
                rows.write(chunk)
        seconds = time.perf_counter() - began
        cursor.execute("DROP TABLE floor")
    dump.unlink()
    return seconds
