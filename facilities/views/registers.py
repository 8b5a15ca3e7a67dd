"""The pages that every table has: list, add, show with history, correct and void."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import NoReverseMatch, URLPattern, path, reverse
from django.utils.text import capfirst
from django.views.generic import TemplateView

from facilities import history
from facilities.access import FacilityView, Right
from facilities.editing import editing
from facilities.forms.base import ChangeForm, RecordForm
from facilities.forms.filters import RecordFilters
from facilities.models import Attachment, Dated, Record, Versioned
from facilities.views.paging import RowPages
from facilities.views.saving import SaveView

R = TypeVar("R", bound=Record)

PAGE_SIZE = 50
RELATED_SHOWN = 10


@dataclass(frozen=True)
class Column(Generic[R]):
    heading: str
    value: Callable[[R], object]
    is_number: bool = False


@dataclass(frozen=True)
class Related:
    """Records of another table that name this one, listed on its page."""

    title: str
    # The reverse accessor, such as `controls`.
    accessor: str
    if_empty: str

    def panel(self, record: Record) -> dict[str, object]:
        manager = getattr(record, self.accessor)
        name, args = manager.model._meta.model_name, [record.facility_id]
        query = {manager.field.name: record.pk}
        rows = list(manager.filter(voided=False).select_related()[: RELATED_SHOWN + 1])
        return {
            "related": self,
            "rows": rows[:RELATED_SHOWN],
            "noun": manager.model._meta.verbose_name,
            "add_url": reverse(f"{name}-add", args=args, query=query),
            "more_url": len(rows) > RELATED_SHOWN
            and reverse(f"{name}-list", args=args, query=query),
        }


@dataclass(frozen=True)
class Register(Generic[R]):
    """One table's pages.

    Their routes are named after the model, such as `material-list`. A template named
    `<app>/<model>_list.html`, `_detail.html` or `_form.html` replaces the generic one.
    """

    model: type[R]
    form: type[RecordForm[R]]
    title: str
    # What the table is for. It also tells an empty page how to begin.
    introduction: str
    # The first one links to the record.
    columns: tuple[Column[R], ...]
    right: Right = Right.SET_UP
    section: str = "setup"
    filters: type[RecordFilters] = RecordFilters
    # Joins and annotations that the columns need.
    rows: Callable[[QuerySet[R]], QuerySet[R]] = lambda rows: rows
    # Others refer to it, so it is ended or retired instead.
    can_void: bool = True
    # Its records are made on another page.
    can_add: bool = True
    related: tuple[Related, ...] = ()
    # More for the record's own page to show.
    details: Callable[[R], Mapping[str, object]] = lambda record: {}
    after_adding: Callable[[R], str] = lambda record: record.get_absolute_url()

    @property
    def name(self) -> str:
        return str(self.model._meta.model_name)

    @property
    def noun(self) -> str:
        return str(self.model._meta.verbose_name)

    def routes(self, prefix: str, *, add: type["AddView"] | None = None) -> list[URLPattern]:
        pages: list[tuple[str, str, type[RegisterView], Right]] = [
            ("", "list", ListView, Right.READ),
            ("<int:pk>/", "detail", DetailView, Right.READ),
            ("<int:pk>/correct/", "correct", CorrectView, self.right),
        ]
        if self.can_add:
            pages.append(("add/", "add", add or AddView, self.right))
        if self.can_void:
            pages.append(("<int:pk>/void/", "void", VoidView, self.right))
        return [
            self.route(f"{prefix}/{address}", action, view, right)
            for address, action, view, right in pages
        ]

    def route(
        self, address: str, action: str, view: type["RegisterView"], right: Right
    ) -> URLPattern:
        page = view.as_view(register=self, right=right, section=self.section)
        return path(address, page, name=f"{self.name}-{action}")


def paged(request: HttpRequest, rows: Any) -> Page[Any]:
    asked = request.GET.get("page", "")
    if isinstance(rows, QuerySet):
        return RowPages(rows, PAGE_SIZE, asked).asked_page()
    return Paginator(rows, PAGE_SIZE).get_page(asked)


def facts(record: Versioned) -> list[tuple[str, str, object]]:
    """A record's filled fields: label, words, and the record that it names if it does."""
    fields = [
        field
        for field in history.content_fields(type(record))
        if field.editable and getattr(record, field.attname) is not False
    ]
    return [
        (history.label(field), text, getattr(record, field.name) if field.is_relation else None)
        for field in fields
        if (text := history.displayed(record, field))
    ]


def attachments_of(record: Any) -> dict[str, object]:
    """What `generic/_attachments.html` shows, for a table that takes attachments."""
    try:
        url = reverse(f"{record._meta.model_name}-attach", args=[record.facility_id, record.pk])
    except NoReverseMatch:
        return {}
    return {"attach_url": url, "attachments": Attachment.on(record)}


class RegisterView(FacilityView):
    register: Register[Any] = None  # type: ignore[assignment]  # as_view() supplies it
    template_suffix = ""

    @cached_property
    def object(self) -> Any:
        return self.record(self.register.model)

    def url(self, action: str, *args: int) -> str:
        return reverse(f"{self.register.name}-{action}", args=[self.facility.pk, *args])

    def get_template_names(self) -> list[str]:
        app = self.register.model._meta.app_label
        suffix = self.template_suffix
        return [f"{app}/{self.register.name}_{suffix}.html", f"generic/{suffix}.html"]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            register=self.register,
            may_change=self.may(self.register.right),
            list_url=self.url("list"),
            add_url=self.url("add") if self.register.can_add else "",
            **kwargs,
        )


class ListView(RegisterView, TemplateView):
    template_suffix = "list"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        register = self.register
        filters = register.filters(self.request.GET, register.model.objects.all(), self.facility)
        page = paged(self.request, register.rows(filters.rows))
        table = [
            (record, [(column, column.value(record)) for column in register.columns])
            for record in page
        ]
        return super().get_context_data(filters=filters, page=page, table=table, **kwargs)


class DetailView(RegisterView, TemplateView):
    template_suffix = "detail"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        record = self.object
        closed = (
            record.closed_parts(self.facility.closed_months) if isinstance(record, Dated) else {}
        )
        return super().get_context_data(
            record=record,
            locked_by=list(closed),
            facts=facts(record),
            changes=history.changes(record),
            correct_url=self.url("correct", record.pk),
            void_url=self.url("void", record.pk) if self.register.can_void else "",
            panels=[related.panel(record) for related in self.register.related],
            **attachments_of(record),
            **self.register.details(record),
            **kwargs,
        )


class RecordFormView(RegisterView, SaveView[RecordForm[Any]]):
    template_suffix = "form"

    def get_form_class(self) -> type[RecordForm[Any]]:
        return self.form_class or self.register.form

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"facility": self.facility}

    def store(self, form: RecordForm[Any]) -> Any:
        with editing(self.facility, self.author) as editor:
            return form.store(editor)


class AddView(RecordFormView):
    def get_initial(self) -> dict[str, Any]:
        # A link can fill in what it knows, such as the material of a new analysis.
        return dict(self.request.GET.items())

    def save(self, form: RecordForm[Any]) -> str:
        record = self.store(form)
        messages.success(self.request, f"Saved: {record}.")
        return self.register.after_adding(record)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        defaults = {"title": f"New {self.register.noun}", "cancel_url": self.url("list")}
        return super().get_context_data(**defaults | kwargs)


class CorrectView(RecordFormView):
    def get_form_kwargs(self) -> dict[str, Any]:
        # A copy of its own, since a form writes what was typed into its instance.
        return super().get_form_kwargs() | {"instance": self.record(self.register.model)}

    def save(self, form: RecordForm[Any]) -> str:
        record = self.store(form)
        messages.success(self.request, "The correction is saved. The earlier version is kept.")
        return str(record.get_absolute_url())

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=f"Correct {self.object}", cancel_url=self.object.get_absolute_url(), **kwargs
        )


class VoidView(RegisterView, SaveView[ChangeForm]):
    form_class = ChangeForm
    template_suffix = "void"

    def get_initial(self) -> dict[str, Any]:
        return {"seen_version": self.object.version}

    def save(self, form: ChangeForm) -> str:
        with editing(self.facility, self.author) as editor:
            editor.void(self.object, **form.cleaned_data)
        messages.success(self.request, f"{capfirst(self.register.noun)} voided.")
        return str(self.object.get_absolute_url())

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=f"Void {self.object}", cancel_url=self.object.get_absolute_url(), **kwargs
        )
