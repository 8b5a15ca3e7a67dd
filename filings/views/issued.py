"""The reports that have been issued."""

from functools import cached_property
from typing import Any

from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.generic import TemplateView

from compliance.duties import to_do
from compliance.views.base import ResultsView
from facilities.access import FacilityView, Right
from facilities.models import StoredFile
from facilities.views.attachments import download
from facilities.views.saving import SaveView
from filings import checking
from filings.forms import AnswerForm
from filings.issuing import subject_for
from filings.models import Filing
from filings.subject import Kind
from reports.logging import log_export

PAGE_SIZE = 30
PURPOSES = {
    Kind.MONTHLY: "Every result, and each day’s materials, solids and emissions.",
    Kind.EXCEEDANCES: "Each exceedance, with its cause and corrective action.",
    Kind.STATEMENT: "That there was no exceedance, if the records prove it.",
    Kind.TEMPERATURES: "Oxidizer excursions, monitor downtime and operating time.",
    Kind.INITIAL: "First results, coatings, transfer efficiency and test figures.",
    Kind.TEST: "Runs, gas streams, capture and destruction.",
}


class ListView(ResultsView):
    template_name = "filings/filing_list.html"
    section = "reports"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filings = Filing.objects.of(self.facility)
        listed = filings.select_related("issued_by")
        page = Paginator(listed, PAGE_SIZE).get_page(self.request.GET.get("page"))
        standing = [each for each in page if not each.is_replaced]
        has_oxidizer = any(not device.recovers for device in self.catalogue.devices.values())
        return super().get_context_data(
            page=page,
            unchecked=standing if self.backlog else checking.unchecked(self.facility, standing),
            unanswered=set(filings.flagged().values_list("pk", flat=True)),
            due=[
                (duty, subject.url(self.facility.pk))
                for duty in to_do(self.catalogue)
                if (duty.can_be_sent or duty.is_soon) and (subject := subject_for(duty))
            ],
            kinds=[
                (kind, purpose)
                for kind, purpose in PURPOSES.items()
                if has_oxidizer or kind not in (Kind.TEMPERATURES, Kind.TEST)
            ],
            **kwargs,
        )


class FilingView(FacilityView):
    section = "reports"

    @cached_property
    def filing(self) -> Filing:
        return get_object_or_404(Filing.objects.of(self.facility), pk=self.kwargs["pk"])

    def check(self) -> None:
        if not self.filing.is_replaced:
            checking.check(self.facility, [self.filing])

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(filing=self.filing, **kwargs)


class DetailView(FilingView, TemplateView):
    template_name = "filings/filing_detail.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        self.check()
        return super().get_context_data(
            is_flagged=Filing.objects.flagged().filter(pk=self.filing.pk).exists(),
            answers=self.filing.answers.select_related("by"),
            **kwargs,
        )


class PdfView(FilingView):
    def get(self, request: HttpRequest, **kwargs: Any) -> FileResponse:
        filing = self.filing
        pdf = StoredFile.read(filing.file_id)
        log_export(self.facility, self.author, "Issued report", f"{filing}. {filing.issue_text}.")
        return download(filing.file_name, pdf)


class AnswerView(FilingView, SaveView[AnswerForm]):
    template_name = "filings/answer.html"
    form_class = AnswerForm
    right = Right.SET_UP

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        self.check()
        return super().get(request, *args, **kwargs)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        self.check()
        return super().post(request, *args, **kwargs)

    def get_initial(self) -> dict[str, Any]:
        return {"seen": self.filing.review.digest}

    def save(self, form: AnswerForm) -> str:
        form.resend(seen=self.filing.review.digest)
        checking.answer(self.filing, self.user, **form.cleaned_data)
        return self.filing.get_absolute_url()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=f"Let it stand: {self.filing}",
            cancel_url=self.filing.get_absolute_url(),
            **kwargs,
        )
