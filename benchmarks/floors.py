"""The least that PostgreSQL itself needs for the same rows."""

import time
from pathlib import Path
from statistics import median

from django.db import connection

CHUNK = 1024**2


def group_by() -> float:
    """The median of three. The sums stay in the server, so sending them is not counted."""
    sums = """
        SELECT count(*), sum(quantity) FROM (
            SELECT sum(quantity) AS quantity FROM records_usage
            GROUP BY operation_id, day, material_id, mix_id
        ) AS sums
    """
    times = []
    with connection.cursor() as cursor:
        for _ in range(3):
            began = time.perf_counter()
            cursor.execute(sums)
            times.append(time.perf_counter() - began)
    return median(times)


def copy(folder: Path) -> float:
    """Of ready-made rows, into a table with the usage table's indexes and no keys or triggers."""
    dump = folder / "usage.copy"
    with connection.cursor() as cursor:
        with dump.open("wb") as file, cursor.copy("COPY records_usage TO STDOUT") as rows:
            file.writelines(rows)
        cursor.execute("CREATE TABLE floor (LIKE records_usage INCLUDING INDEXES)")
        began = time.perf_counter()
        with dump.open("rb") as file, cursor.copy("COPY floor FROM STDIN") as rows:
            while chunk := file.read(CHUNK):
                rows.write(chunk)
        seconds = time.perf_counter() - began
        cursor.execute("DROP TABLE floor")
    dump.unlink()
    return seconds
