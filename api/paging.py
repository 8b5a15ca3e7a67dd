"""Cursor paging, under which rows that are added meanwhile make none come twice."""

from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.pagination import CursorPagination
from rest_framework.request import Request

from api.errors import Fault, InvalidError
from api.serializers.base import Output, named

PAGE_SIZE = 100
LARGEST_PAGE = 1_000


class Pager(CursorPagination):
    page_size = PAGE_SIZE
    page_size_query_param = "page_size"
    max_page_size = LARGEST_PAGE

    def __init__(self, ordering: tuple[str, ...] = ("pk",)) -> None:
        self.ordering = ordering

    def cut(self, rows: QuerySet[Any], request: Request) -> dict[str, Any]:
        try:
            results = self.paginate_queryset(rows, request)
        except (NotFound, ValidationError, ValueError):
            raise InvalidError([Fault("This is not a cursor of this list.", "cursor")]) from None
        return {
            "next": self.get_next_link(),
            "previous": self.get_previous_link(),
            "results": results,
        }


class PageOutput(Output):
    next = serializers.CharField(allow_null=True, help_text="The address of the next page.")
    previous = serializers.CharField(allow_null=True)


@cache
def page_of(row: Any, base: Any = PageOutput) -> Any:
    name = row.__name__.removesuffix("Output").removesuffix("Row")
    return named(f"{name}Page", base, results=row(many=True))
