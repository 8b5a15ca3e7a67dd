"""Saving a form: once, all or nothing, and with what was typed kept if it is refused."""

import hashlib
import json
import secrets
from typing import Any, Generic, TypeVar

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.generic import FormView

from facilities import history
from facilities.editing import ChangedMeanwhileError
from facilities.forms.base import SectionedForm
from facilities.models import Submission

F = TypeVar("F", bound=SectionedForm)

TOKEN = "submission"
# A button that asks for more rows on the form, and saves nothing.
MORE_ROWS = "more"


class SaveView(FormView[F], Generic[F]):
    template_name = "generic/form.html"

    def save(self, form: F) -> str:
        """Store the valid form, and say where to go next."""
        raise NotImplementedError

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if MORE_ROWS in request.POST:
            return self.render_to_response(self.get_context_data(form=self._form_as_typed()))
        with transaction.atomic():
            # The second of two clicks waits here until the first is done.
            submission, is_new = Submission.objects.get_or_create(fingerprint=_fingerprint(request))
            if not is_new:
                messages.info(request, "Saved. The form was sent twice, and stored once.")
                return HttpResponseRedirect(submission.destination)

            form = self.get_form()
            if form.is_valid() and (destination := self._attempt(form)):
                submission.destination = self.way_back() or destination
                submission.save()
                return HttpResponseRedirect(submission.destination)
            transaction.set_rollback(True)
        return self.form_invalid(form)

    def way_back(self) -> str:
        """Where the link to this form asked to return to."""
        url = self.request.GET.get("next", "")
        return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, None) else ""

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        token = self.request.POST.get(TOKEN) or secrets.token_urlsafe(16)
        return super().get_context_data(submission=token, way_back=self.way_back(), **kwargs)

    def _form_as_typed(self) -> F:
        kwargs = self.get_form_kwargs()
        kwargs["initial"] = kwargs["initial"] | kwargs.pop("data").dict()
        del kwargs["files"]
        return self.get_form_class()(**kwargs)

    def _attempt(self, form: F) -> str | None:
        try:
            return self.save(form)
        except ValidationError as error:
            form.show_refusal(error)
        except ChangedMeanwhileError as conflict:
            _show_conflict(form, conflict)
        return None


def _fingerprint(request: HttpRequest) -> str:
    """The same only for the same copy of a form with the same content.

    Going back, changing a figure and saving is a new entry, and must not be dropped.
    """
    content = sorted(item for item in request.POST.lists() if item[0] != "csrfmiddlewaretoken")
    files = [(file.name, file.size) for _, sent in request.FILES.lists() for file in sent]
    unique = "" if request.POST.get(TOKEN) else secrets.token_hex()
    text = json.dumps([request.user.pk, request.path, content, files, unique])
    return hashlib.sha256(text.encode()).hexdigest()


def _show_conflict(form: SectionedForm, conflict: ChangedMeanwhileError) -> None:
    current = conflict.current
    missed = history.changes(current)[: max(1, current.version - form.cleaned_data["seen_version"])]
    for change in reversed(missed):
        what = "; ".join(
            f"{each.label} from {each.before or 'blank'} to {each.after or 'blank'}"
            for each in change.differences
        )
        form.add_error(None, f"While you had this open, {change.by} changed it: {what}.")
    form.add_error(None, "Check your version against theirs, and save again to replace it.")
    # Now that they have been told, the next save goes through.
    form.resend(seen_version=current.version)
