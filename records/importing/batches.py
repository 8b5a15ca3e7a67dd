"""Taking a large file's rows some at a time."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

from django.db.models import F, Lookup

T = TypeVar("T")

SIZE = 10_000


def batches(rows: Iterable[T]) -> Iterator[list[T]]:
    remaining = iter(rows)
    while batch := list(islice(remaining, SIZE)):
        yield batch


class Among(Lookup[Any]):
    """Like `field__in`, but as one array, since Django would prepare each value by itself."""

    prepare_rhs = False

    def __init__(self, field: str, values: Collection[object]) -> None:
        super().__init__(F(field), list(values))

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, params = self.process_lhs(compiler, connection)
        return f"{column} = ANY(%s)", [*params, self.rhs]
