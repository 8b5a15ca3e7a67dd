"""Every refusal has one shape: a code, a sentence, and the faults by row and column."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError as RecordError
from rest_framework.exceptions import APIException, ValidationError
from rest_framework.response import Response
from rest_framework.views import exception_handler

from records.importing.tables import Table


class Fault(NamedTuple):
    message: str
    column: str | None = None
    # Its place in a bulk post, from 0.
    row: int | None = None


class InvalidError(APIException):
    status_code = 400
    default_code = "invalid"

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = sorted(faults, key=lambda fault: fault.row or 0)
        message, column, row = self.faults[0]
        place = "".join(f"{each}: " for each in (row is not None and f"Row {row}", column) if each)
        more = f" There are {len(self.faults)} faults in all." if self.faults[1:] else ""
        super().__init__(f"{place}{message}{more}")


class ConflictError(APIException):
    status_code = 409
    default_code = "changed_meanwhile"


def faults_of_input(detail: Any, column: str = "", row: int | None = None) -> Iterator[Fault]:
    """From a serializer's errors. A nested column is named like `materials.0.parts`."""
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from faults_of_input(inner, f"{column}.{name}".strip("."), row)
    elif isinstance(detail, list):
        for inner in detail:
            yield from faults_of_input(inner, column, row)
    else:
        yield Fault(str(detail), column or None, row)


def faults_of_record(error: RecordError, table: Table, row: int | None = None) -> Iterator[Fault]:
    """From the editor's refusal, which names a model's fields."""
    by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
    for field, messages in by_field.items():
        yield from (Fault(text, table.column_for(field) or None, row) for text in messages)


def answer(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, ValidationError):
        error = InvalidError(faults_of_input(error.detail))
    response = exception_handler(error, context)
    if response is not None:
        detail = response.data["detail"]
        faults = error.faults if isinstance(error, InvalidError) else []
        response.data = {
            "code": detail.code,
            "detail": detail,
            "errors": [fault._asdict() for fault in faults],
        }
    return response
