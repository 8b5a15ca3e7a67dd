"""The list of findings, and each finding's page with the forms that take it to closed."""

import secrets
from functools import cached_property
from typing import Any, Generic, TypeVar

import django_filters
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Q
from django.urls import reverse

from compliance import follow_up
from compliance.closing.seals import restatements
from compliance.finding_links import finding_links
from compliance.forms.findings import CommentForm, NotesForm, ReopenForm
from compliance.models import Finding, FindingEvent, Result
from compliance.views.base import ResultsView
from facilities.access import FacilityView, Right
from facilities.forms.base import SectionedForm
from facilities.forms.filters import DayFilter, FacilityFilters, RecordFilter
from facilities.models import Attachment, Facility, Operation, Requirement, User
from facilities.views.registers import paged
from facilities.views.saving import SaveView

F = TypeVar("F", bound=SectionedForm)


class FindingFilters(FacilityFilters):
    state = django_filters.ChoiceFilter(label="State", choices=Finding.State, empty_label="All")
    kind = django_filters.ChoiceFilter(label="Kind", choices=Finding.Kind, empty_label="All")
    operation = RecordFilter(Operation, "Operation")
    requirement = RecordFilter(Requirement, "Requirement")
    owner = django_filters.ModelChoiceFilter(
        label="Owner", queryset=User.objects.none(), empty_label="All", null_label="Nobody"
    )
    first = DayFilter(label="From", field_name="last_day", lookup_expr="gte")
    last = DayFilter(label="To", field_name="first_day", lookup_expr="lte")

    def __init__(self, data: Any, facility: Facility) -> None:
        super().__init__(data, Finding.objects.all(), facility)
        people = User.objects.filter(memberships__facility=facility)
        self.filters["owner"].queryset = people.distinct()


class FindingListView(ResultsView):
    template_name = "compliance/finding_list.html"
    section = "findings"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        filters = FindingFilters(self.request.GET, self.facility)
        page = paged(self.request, filters.rows.select_related("owner").defer("severity"))
        return super().get_context_data(filters=filters, page=page, **kwargs)


class FindingDetailView(ResultsView):
    template_name = "compliance/finding_detail.html"
    section = "findings"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        finding = self.record(Finding)
        results = Result.objects.none()
        if finding.requirement_id and finding.span:
            results = Result.objects.filter(
                requirement=finding.requirement_id, end__range=finding.span
            )
        page = paged(self.request, results.select_related("requirement__operation").order_by("end"))
        if finding.kind == Finding.Kind.RESTATED_MONTH and finding.is_open and finding.first_day:
            closing = self.facility.closed_months.get(finding.first_day)
            kwargs["restatements"] = restatements(closing) if closing else []

        # What was said about the findings that it has taken in belongs to it too.
        absorbed = list(finding.absorbed.values_list("pk", flat=True))
        events = FindingEvent.objects.filter(
            Q(finding=finding) | Q(finding__in=absorbed, by__isnull=False)
        )
        attachments = Attachment.objects.live().filter(
            subject_model=Finding._meta.label_lower, subject_id__in=[finding.pk, *absorbed]
        )
        return super().get_context_data(
            finding=finding,
            page=page,
            links=finding_links(finding, self.membership),
            events=events.select_related("by"),
            attachments=attachments,
            attach_url=reverse("finding-attach", args=[self.facility.pk, finding.pk]),
            comment_form=CommentForm(),
            submission=secrets.token_urlsafe(16),
            **kwargs,
        )


class FindingFormView(FacilityView, SaveView[F], Generic[F]):
    template_name = "compliance/finding_form.html"
    section = "findings"
    right = Right.ENTER
    # The page's title before the finding's own, its button, and what is said afterwards.
    verb = button = done = ""

    @cached_property
    def finding(self) -> Finding:
        return self.record(Finding)

    def act(self, form: F) -> None:
        raise NotImplementedError

    def save(self, form: F) -> str:
        try:
            self.act(form)
        except follow_up.MovedOnError as moved:
            # Now that they have been told, the next save goes through.
            form.resend(seen=moved.missed[-1].pk)
            news = [f"While you had this open, it was {event}" for event in moved.missed]
            raise ValidationError([*news, "Check yours against that, and save again."]) from moved
        messages.success(self.request, self.done)
        return self.finding.get_absolute_url()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            finding=self.finding,
            title=f"{self.verb} {self.finding.title.lower()}",
            button=self.button,
            cancel_url=self.finding.get_absolute_url(),
            **kwargs,
        )


class NotesView(FindingFormView[NotesForm]):
    form_class = NotesForm
    verb, button, done = "Follow up", "Save", "Saved."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"finding": self.finding}

    def get_initial(self) -> dict[str, Any]:
        # In this order: a step that comes in between then counts as unseen.
        seen = follow_up.latest_step(self.finding)
        self.finding.refresh_from_db()
        return {name: getattr(self.finding, name) for name in follow_up.Notes._fields} | {
            "seen": seen
        }

    def act(self, form: NotesForm) -> None:
        follow_up.note(self.finding, self.user, form.notes, form.cleaned_data["seen"])


class CloseView(NotesView):
    right = Right.SET_UP
    verb, button, done = "Close", "Close the finding", "The finding is closed."
    extra_context = {
        "lead": "Closing changes no result, and reports still list it. If the problem goes on or "
        "gets worse, the finding reopens."
    }

    def act(self, form: NotesForm) -> None:
        follow_up.close(self.finding, self.user, form.notes, form.cleaned_data["seen"])


class ReopenView(FindingFormView[ReopenForm]):
    form_class = ReopenForm
    right = Right.SET_UP
    verb, button, done = "Reopen", "Reopen the finding", "The finding is open again."

    def act(self, form: ReopenForm) -> None:
        follow_up.reopen(self.finding, self.user, form.cleaned_data["reason"])


class CommentView(FindingFormView[CommentForm]):
    form_class = CommentForm
    verb, button, done = "Comment on", "Add the comment", "Your comment is added."

    def act(self, form: CommentForm) -> None:
        follow_up.comment(self.finding, self.user, form.cleaned_data["text"])
