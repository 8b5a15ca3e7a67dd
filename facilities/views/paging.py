"""Cutting a list into pages, at a cost that does not grow with the table."""

from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet

# A list is counted this many rows at a time, as far as the page that is asked for.
COUNTED_AT_ONCE = 10_000
# No table has this many pages, and a larger offset would overflow in the database.
FURTHEST_PAGE = 10**9


class RowPages(Paginator):  # type: ignore[type-arg]  # generic only in the stubs
    """Finds a page by its ids, so that the rows before it are neither joined nor fetched."""

    def __init__(self, rows: QuerySet[Any], per_page: int, asked: str) -> None:
        super().__init__(rows, per_page)
        self._rows = rows
        try:
            self._asked = min(max(int(asked), 1), FURTHEST_PAGE)
        except ValueError:
            self._asked = 1
        self._skipped = (self._asked - 1) * per_page
        self._horizon = (self._asked * per_page // COUNTED_AT_ONCE + 1) * COUNTED_AT_ONCE

    @cached_property
    def count(self) -> int:
        """If it `has_more`, only of those that were counted."""
        if self._ids or not self._skipped:
            return min(self._skipped + len(self._ids), self._horizon)
        return self._rows.count()

    @property
    def has_more(self) -> bool:
        return self._skipped + len(self._ids) > self._horizon

    def asked_page(self) -> Page[Any]:
        """Or the last one, if the list ends before it."""
        if self._skipped and not self._ids:
            return RowPages(self._rows, self.per_page, str(self.num_pages)).asked_page()
        return Page(list(self._rows.filter(pk__in=self._ids[: self.per_page])), self._asked, self)

    @cached_property
    def _ids(self) -> list[int]:
        return list(self._rows.values_list("pk", flat=True)[self._skipped : self._horizon + 1])
