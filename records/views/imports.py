"""The import pages: choose a file, settle how it is read, store it, and undo it."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.generic import FormView, TemplateView
from django_htmx.http import HttpResponseClientRedirect

from facilities import history
from facilities.access import FacilityView, Right
from facilities.editing import Author
from facilities.forms.base import ChangeForm
from facilities.models import StoredFile
from facilities.views.attachments import download
from facilities.views.registers import paged
from facilities.views.saving import SaveView
from records.forms.answers import AnswersForm
from records.forms.uploads import UploadForm, right_to_import, tables_for, title_of
from records.importing import uploads
from records.importing.tables import TABLES
from records.importing.undoing import undo
from records.models import Import, Upload


class ImportView(FacilityView):
    section = "usage"

    @property
    def author(self) -> Author:
        return Author(self.user, via="import")

    def require_right_to(self, table: str) -> None:
        if not self.may(right_to_import(table)):
            raise PermissionDenied(f"Only a manager can import {title_of(table).lower()}.")


class ImportListView(ImportView, TemplateView):
    template_name = "records/imports/list.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        mine = Upload.objects.filter(facility=self.facility, user=self.user, stored_as=None)
        return super().get_context_data(
            page=paged(self.request, Import.objects.of(self.facility).select_related("entered_by")),
            unfinished=mine.defer("content", "preview"),
            **kwargs,
        )


class UploadAddView(ImportView, FormView[UploadForm]):
    template_name = "records/imports/upload.html"
    form_class = UploadForm
    right = Right.ENTER

    def get_form_kwargs(self) -> dict[str, Any]:
        initial = {"table": self.request.GET.get("table")}
        return super().get_form_kwargs() | {
            "may_set_up": self.may(Right.SET_UP),
            "initial": initial,
        }

    def form_valid(self, form: UploadForm) -> HttpResponse:
        name, content = form.name_and_content()
        upload = Upload.objects.create(
            facility=self.facility,
            user=self.user,
            table=form.cleaned_data["table"],
            name=name,
            size=len(content),
            content=content,
        )
        uploads.begin(upload, Upload.State.READING)
        return redirect(upload)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        tables = tables_for(self.may(Right.SET_UP))
        return super().get_context_data(title="Import a file", tables=tables, **kwargs)


class UploadView(ImportView, TemplateView):
    template_name = "records/imports/preview.html"
    right = Right.ENTER

    @cached_property
    def upload(self) -> Upload:
        rows = Upload.objects.defer("content")
        if self.request.method == "POST":
            # The second of two clicks waits here, and then finds the work done.
            rows = rows.select_for_update()
        upload = get_object_or_404(rows, facility=self.facility, pk=self.kwargs["pk"])
        self.require_right_to(upload.table)
        return upload

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        upload = self.upload
        if request.headers.get("HX-Request") and not upload.is_waiting:
            return HttpResponseClientRedirect((upload.stored_as or upload).get_absolute_url())
        if upload.stored_as:
            return redirect(upload.stored_as)
        return self._page(None if upload.is_waiting else self._form())

    @transaction.atomic
    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        upload = self.upload
        if upload.state != Upload.State.PREVIEWED:
            return redirect(upload)
        if "discard" in request.POST:
            upload.delete()
            return redirect("import-list", self.facility.pk)
        form = self._form(request.POST)
        if not form.is_valid():
            form.resend(revision=upload.revision)
            return self._page(form)

        is_as_previewed = not form.has_changed() and not upload.preview["faults"]
        stores = "store" in request.POST and is_as_previewed
        if "store" in request.POST and not stores:
            messages.info(request, "It was read again with your changes. Look, then import it.")
        upload.user, upload.answers = self.user, form.answers().as_json()
        uploads.begin(upload, Upload.State.STORING if stores else Upload.State.READING)
        return redirect(upload)

    def _form(self, *data: Any) -> AnswersForm:
        return AnswersForm(*data, upload=self.upload, may_create=self.may(Right.SET_UP))

    def _page(self, form: AnswersForm | None) -> HttpResponse:
        upload = self.upload
        context = {"upload": upload, "preview": upload.preview, "holds": title_of(upload.table)}
        return self.render_to_response(self.get_context_data(form=form, **context))


class ImportDetailView(ImportView, TemplateView):
    template_name = "records/imports/detail.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        stored = self.record(Import)
        return super().get_context_data(
            record=stored,
            holds=title_of(stored.table),
            summary=stored.outcomes,
            changes=history.changes(stored),
            may_undo=self.may(right_to_import(stored.table)) and not stored.voided,
            **kwargs,
        )


class UndoView(ImportView, SaveView[ChangeForm]):
    template_name = "records/imports/undo.html"
    form_class = ChangeForm
    right = Right.ENTER

    @cached_property
    def stored(self) -> Import:
        stored = self.record(Import)
        self.require_right_to(stored.table)
        return stored

    def get_initial(self) -> dict[str, Any]:
        return {"seen_version": self.stored.version}

    def save(self, form: ChangeForm) -> str:
        undo(self.stored, self.author, form.cleaned_data["reason"])
        messages.success(self.request, "The import is undone. Its rows are kept, as voided.")
        return self.stored.get_absolute_url()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        stored = self.stored
        later = Import.objects.of(self.facility).live().filter(table=stored.table, pk__gt=stored.pk)
        return super().get_context_data(
            title=f"Undo the import of {stored}",
            cancel_url=stored.get_absolute_url(),
            later=later,
            summary=stored.outcomes,
            **kwargs,
        )


class OriginalView(ImportView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        stored = self.record(Import)
        return download(stored.name, StoredFile.read(stored.sha256))


class TemplateFileView(ImportView):
    def get(self, request: HttpRequest, table: str, **kwargs: Any) -> FileResponse:
        if table not in TABLES:
            raise Http404
        return download(f"{table}.csv", f"{','.join(TABLES[table].headings)}\r\n".encode())
