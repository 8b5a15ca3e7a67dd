"""The routes that every table has: list, add, add many, show, correct, void and history."""

from collections.abc import Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet, prefetch_related_objects
from django.urls import URLPattern, path
from drf_spectacular.utils import OpenApiResponse
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from api.errors import ConflictError, Fault, InvalidError, faults_of_record
from api.filters import Query, filters_of
from api.intake import Intake
from api.page_rules import PageRules
from api.paging import Pager, page_of
from api.resent import Outcome
from api.resources import FACILITY, Resource
from api.schema import Operation
from api.serializers.records import BulkOutput, Change, Shapes, shapes_of
from api.views.base import FacilityApiView
from facilities import history
from facilities.editing import Author, ChangedMeanwhileError, Editor, refuse
from facilities.locks import snapshot


class TableView(FacilityApiView):
    resource: Resource = FACILITY

    @property
    def shapes(self) -> Shapes:
        return shapes_of(self.resource)

    def rows(self) -> QuerySet[Any]:
        scope = "pk" if self.resource is FACILITY else "facility"
        rows: QuerySet[Any] = self.resource.model.objects.filter(**{scope: self.facility.pk})
        return rows.select_related(*self.resource.relations)

    def row(self, key: int | None = None) -> Any:
        """The row with this key, or else the one that the address names."""
        key = self.kwargs.get("key", self.facility.pk) if key is None else key
        if record := self.rows().filter(pk=key).first():
            return record
        raise NotFound(f"No row of {self.resource.name} has the key {key}.")

    def handle_exception(self, error: Exception) -> Response:
        if isinstance(error, ValidationError):
            error = InvalidError(faults_of_record(error, self.resource.table))
        elif isinstance(error, ChangedMeanwhileError):
            version = error.current.version
            error = ConflictError(f"The row is at version {version}. Read it, and decide again.")
        return super().handle_exception(error)

    def operation(self, action: str, summary: str, answer: Any, **more: Any) -> Operation:
        answers = answer if isinstance(answer, dict) else {200: answer}
        if "body" in more:
            roles = " or ".join(sorted(self.right.value))
            more["description"] = f"{more.get('description', '')} Takes the role {roles}.".strip()
        return Operation(self.resource.name, action, summary, answers, **more)


class ListView(TableView):
    def get(self, request: Request, **kwargs: Any) -> Response:
        rows = self.rows().filter(self.wanted(list(filters_of(self.resource))))
        return self.shown(page_of(self.shapes.row), Pager().cut(rows, request))

    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.write(self._add)

    def _add(self, editor: Editor, body: Any) -> Response:
        record, outcome = Intake(self.resource, editor, self.context).take_one(body)
        status = 201 if outcome is Outcome.ADDED else 200
        return self.shown(self.shapes.row, self.row(record.pk), status)

    def describe_get(self) -> Operation:
        return self.operation(
            "list",
            "List the rows, in the order of entry",
            page_of(self.shapes.row),
            description=self.resource.description,
            query=Query(list(filters_of(self.resource))),
        )

    def describe_post(self) -> Operation:
        answers = {
            201: OpenApiResponse(self.shapes.row, "Added."),
            200: OpenApiResponse(self.shapes.row, "It was sent before. This is how it stands."),
        }
        return self.operation("add", "Add a row", answers, body=self.shapes.new)


class BulkView(TableView):
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.write(self._add)

    def _add(self, editor: Editor, body: Any) -> Response:
        most = self.resource.most_rows
        if not isinstance(body, list) or len(body) > most:
            raise InvalidError([Fault(f"Send a JSON array of {most:,} rows at most.")])
        stored = Intake(self.resource, editor, self.context).take(body)
        added = sum(each.outcome is Outcome.ADDED for each in stored)
        rows = [{"key": record.pk, "outcome": outcome} for record, outcome in stored]
        return self.shown(BulkOutput, {"added": added, "skipped": len(rows) - added, "rows": rows})

    def describe_post(self) -> Operation:
        summary = f"Add up to {self.resource.most_rows:,} rows, all or nothing"
        return self.operation("add-many", summary, BulkOutput, body=self.shapes.new(many=True))


class RowView(TableView):
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.shown(self.shapes.row, self.row())

    def patch(self, request: Request, **kwargs: Any) -> Response:
        return self.write(self._correct)

    def _correct(self, editor: Editor, body: Any) -> Response:
        record, before = self.row(), self.row()
        values = self.shapes.correction(context=self.context).run_validation(body)
        reason, seen_version = values.pop("change_reason"), values.pop("seen_version", None)
        for name, value in values.items():
            setattr(record, name, value)
        changed = [field.name for field in history.changed_fields(before, record)]
        refuse(PageRules(self.resource, self.facility).problems(record, changed))
        editor.correct(record, reason, seen_version)
        return self.shown(self.shapes.row, self.row())

    def describe_get(self) -> Operation:
        return self.operation("read", "Read one row", self.shapes.row)

    def describe_patch(self) -> Operation:
        return self.operation(
            "correct",
            "Correct a row",
            self.shapes.row,
            description="Only the columns that are sent change. The earlier version is kept.",
            body=self.shapes.correction,
        )


class VoidView(TableView):
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.write(self._void)

    def _void(self, editor: Editor, body: Any) -> Response:
        record, change = self.row(), Change().run_validation(body)
        editor.void(record, change["change_reason"], change.get("seen_version"))
        return self.shown(self.shapes.row, record)

    def describe_post(self) -> Operation:
        description = "It stops counting in results, and stays in the records."
        return self.operation(
            "void", "Void a row", self.shapes.row, description=description, body=Change
        )


class HistoryView(TableView):
    def get(self, request: Request, **kwargs: Any) -> Response:
        with snapshot():
            return self.shown(self.shapes.history, {"versions": list(self._versions(self.row()))})

    def _versions(self, record: Any) -> Iterator[dict[str, Any]]:
        earlier = list(history.earlier_versions(type(record), pgh_obj_id=record.pk))
        prefetch_related_objects(earlier, *self.resource.relations)
        rows = [*earlier, record]
        author = Author(record.entered_by, record.entered_via)
        yield {"at": record.entered_at, "by": author, "changed": [], "row": rows[0]}
        for change, before, row in zip(history.changes(record)[::-1], rows, rows[1:], strict=False):
            fields = [field.name for field in history.changed_fields(before, row)]
            columns = (self.resource.table.column_for(name) or name for name in fields)
            yield {
                "at": change.at,
                "by": change.by,
                "change_reason": change.reason,
                "changed": list(dict.fromkeys(columns)),
                "row": row,
            }

    def describe_get(self) -> Operation:
        return self.operation(
            "history", "Every version of a row, oldest first", self.shapes.history
        )


def routes(resource: Resource) -> list[URLPattern]:
    views: list[tuple[str, str, type[TableView]]] = [
        ("", "list", ListView),
        ("bulk/", "bulk", BulkView),
        ("<int:key>/", "detail", RowView),
        ("<int:key>/history/", "history", HistoryView),
    ]
    if resource.can_void:
        views.append(("<int:key>/void/", "void", VoidView))
    return [
        route(resource, f"{resource.name}/{address}", action, view)
        for address, action, view in views
    ]


def route(resource: Resource, address: str, action: str, view: type[TableView]) -> URLPattern:
    page = view.as_view(resource=resource, right=resource.right)
    return path(f"facilities/<path:facility>/{address}", page, name=f"api-{resource.name}-{action}")
