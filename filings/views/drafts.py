"""Making a report: its draft on a page and as a PDF, and issuing it."""

from functools import cached_property
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.text import slugify
from django.views.generic import TemplateView

from facilities.access import FacilityView, Right
from facilities.views.attachments import download
from facilities.views.saving import SaveView
from filings.document import printed
from filings.forms import IssueForm, SubjectForm
from filings.issuing import Draft, issue
from filings.subject import Kind
from reports.logging import log_export

ROWS_SHOWN = 15


class DraftView(FacilityView):
    """The address's query says which report."""

    section = "reports"

    @cached_property
    def choice(self) -> SubjectForm:
        kind = self.request.GET.get("kind", Kind.MONTHLY)
        if kind not in Kind.values:
            raise Http404("There is no such kind of report.")
        return SubjectForm(Kind(kind), self.request.GET, self.facility)

    @cached_property
    def draft(self) -> Draft:
        return Draft.of(self.facility, self.choice.subject())

    def back_to_draft(self) -> HttpResponse:
        """That page says what is wrong."""
        return redirect(reverse("filing-draft", args=[self.facility.pk], query=self.request.GET))

    def draft_context(self) -> dict[str, Any]:
        draft, refusal = self.draft, ""
        try:
            draft.refuse_if_unfit()
        except ValidationError as error:
            refusal = " ".join(error.messages)
        return {
            "draft": draft,
            "refusal": refusal,
            "grounds": [
                (table, table.rows[:ROWS_SHOWN], len(table.rows[ROWS_SHOWN:]))
                for table in printed(draft.report.contents.grounds)
            ],
            "pdf_url": draft.subject.url(self.facility.pk, "filing-draft-pdf"),
            "issue_url": draft.subject.url(self.facility.pk, "filing-issue"),
        }


class DraftPageView(DraftView, TemplateView):
    template_name = "filings/draft.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        shown = self.draft_context() if self.choice.is_valid() else {}
        return super().get_context_data(choice=self.choice, **shown, **kwargs)


class DraftPdfView(DraftView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if not self.choice.is_valid():
            return self.back_to_draft()
        try:
            pdf = self.draft.pdf(self.author)
        except ValidationError:
            return self.back_to_draft()
        report = self.draft.report
        about = ", ".join(filter(None, map(report.facts.get, ["Period", "Covers"])))
        log_export(self.facility, self.author, "Draft report", f"{report.title}, {about}")
        name = slugify(f"{self.facility.code} {report.title} {self.draft.subject.period} draft")
        return download(f"{name}.pdf", pdf)


class IssueView(DraftView, SaveView[IssueForm]):
    template_name = "filings/issue.html"
    form_class = IssueForm
    right = Right.SET_UP

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not self.choice.is_valid():
            return self.back_to_draft()
        return super().get(request, *args, **kwargs)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        # Drafted first: a snapshot cannot begin inside the transaction that saves a form.
        if not self.choice.is_valid() or not self.draft:
            return self.back_to_draft()
        return super().post(request, *args, **kwargs)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"possible_duties": self.draft.possible_duties}

    def get_initial(self) -> dict[str, Any]:
        return {"seen": self.draft.report.digest}

    def save(self, form: IssueForm) -> str:
        if form.cleaned_data["seen"] != (digest := self.draft.report.digest):
            form.resend(seen=digest, agreed="")
            raise ValidationError("The report changed while you had this open. Read it again.")
        filing = issue(self.draft, self.author, form.cleaned_data.get("also_meets", ()))
        messages.success(self.request, "Issued. Download it, have it signed, and send it.")
        return filing.get_absolute_url()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=f"Issue: {self.draft.report.title}, {self.draft.subject.period}",
            cancel_url=self.draft.subject.url(self.facility.pk),
            **self.draft_context(),
            **kwargs,
        )
