"""Attaching documents to records, and handing them back."""

import io
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpRequest
from django.template.defaultfilters import filesizeformat
from django.urls import URLPattern, path

from facilities.access import FacilityView, Right
from facilities.editing import editing
from facilities.forms.attachments import AttachForm, AttachmentForm
from facilities.models import Attachment, StoredFile
from facilities.views.registers import Column, Register
from facilities.views.saving import SaveView


class AttachView(FacilityView, SaveView[AttachForm]):
    form_class = AttachForm
    right = Right.ENTER
    model: Any = None
    usual_kind = Attachment.Kind.OTHER

    @cached_property
    def subject(self) -> Any:
        return self.record(self.model)

    def get_initial(self) -> dict[str, Any]:
        return {"kind": self.usual_kind}

    def save(self, form: AttachForm) -> str:
        with editing(self.facility, self.author) as editor:
            attachment = form.store(editor, self.subject)
        messages.success(self.request, f"Attached: {attachment}.")
        return str(self.subject.get_absolute_url())

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=f"Attach a file: {self.subject}",
            cancel_url=self.subject.get_absolute_url(),
            **kwargs,
        )


def attach_route(prefix: str, model: Any, usual_kind: Attachment.Kind) -> URLPattern:
    """A record's page offers attachments if its table has this route."""
    view = AttachView.as_view(model=model, usual_kind=usual_kind)
    return path(f"{prefix}/<int:pk>/attach/", view, name=f"{model._meta.model_name}-attach")


def download(name: str, content: bytes) -> FileResponse:
    """Always a download, whatever the file claims to be, so that it can never run as a page."""
    response = FileResponse(
        io.BytesIO(content),
        as_attachment=True,
        filename=name,
        content_type="application/octet-stream",
    )
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    return response


class DownloadView(FacilityView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        attachment = self.record(Attachment)
        return download(attachment.name, StoredFile.read(attachment.sha256))


attachments = Register[Attachment](
    Attachment,
    AttachmentForm,
    "Attachments",
    "Data sheets, lab reports, test reports and letters. Attach one on the page of its record.",
    columns=(
        Column("File", lambda attachment: attachment.name),
        Column("What it is", lambda attachment: attachment.get_kind_display()),
        Column("Size", lambda attachment: filesizeformat(attachment.size), is_number=True),
    ),
    can_add=False,
)
