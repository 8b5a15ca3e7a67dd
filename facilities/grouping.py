"""Running a `GROUP BY` of many rows into few groups."""

from typing import Any, TypeVar

from django.db import connection, transaction
from django.db.models import QuerySet

T = TypeVar("T")


def by_hashing(groups: QuerySet[Any, T]) -> list[T]:
    """With many columns PostgreSQL expects a group for each row, and sorts at twice the cost."""
    with transaction.atomic(savepoint=False), connection.cursor() as cursor:
        cursor.execute("SET LOCAL enable_sort = off")
        rows = list(groups.order_by())
        cursor.execute("SET LOCAL enable_sort TO DEFAULT")
    return rows
