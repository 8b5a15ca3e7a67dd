"""Saving a form: once, all or nothing, and with what was typed kept if it is refused."""

import hashlib
import json
import secrets
from collections.abc import Iterable, Mapping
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
from facilities.models import Submission, User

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
        token = self.request.POST.get(TOKEN) or new_token()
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


class Receipts:
    """Which parts of one copy of a form have been stored.

    A sender whose answer was lost may type more before sending again, so each part has receipts
    of its own. To save, read them inside `editing`, whose lock keeps two sends apart.
    """

    def __init__(self, user: User, token: str, contents: Mapping[str, object]) -> None:
        self._receipts = {
            name: (_digest(user.pk, token, name), _digest(user.pk, token, name, content))
            for name, content in contents.items()
        }
        wanted = [each for pair in self._receipts.values() for each in pair]
        self._kept = set(Submission.objects.filter(pk__in=wanted).values_list("pk", flat=True))

    def has_arrived(self, name: str) -> bool:
        """Whether the part was stored with what it now holds."""
        return self._receipts[name][1] in self._kept

    def has_arrived_otherwise(self, name: str) -> bool:
        """Whether it was stored, and has been typed over since."""
        return self._receipts[name][0] in self._kept and not self.has_arrived(name)

    def keep(self, names: Iterable[str]) -> None:
        new = {each for name in names for each in self._receipts[name]} - self._kept
        Submission.objects.bulk_create(Submission(fingerprint=each) for each in new)


def new_token() -> str:
    """Tells one copy of a form from any other."""
    return secrets.token_urlsafe(16)


def _digest(*values: object) -> str:
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()


def _fingerprint(request: HttpRequest) -> str:
    """The same only for the same copy of a form with the same content.

    Going back, changing a figure and saving is a new entry, and must not be dropped.
    """
    content = sorted(item for item in request.POST.lists() if item[0] != "csrfmiddlewaretoken")
    files = [(file.name, file.size) for _, sent in request.FILES.lists() for file in sent]
    unique = "" if request.POST.get(TOKEN) else secrets.token_hex()
    return _digest(request.user.pk, request.path, content, files, unique)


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
