"""Month close: the list of months, each one's checklist, and signing and reopening it."""

from functools import cached_property
from typing import Any, Generic, TypeVar

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db.models import Q
from django.urls import reverse
from django.views.generic import TemplateView

from compliance.backlog import Backlog
from compliance.closing import overview, seals, signing
from compliance.closing.checklist import Item, gaps_in, items_of, outstanding
from compliance.display import Link, fix_link, supply_links
from compliance.forms.findings import ReopenForm
from compliance.forms.months import AcknowledgeForm, SignForm
from compliance.models import DayFlag, Finding, Result, SealedResult
from compliance.views.base import ResultsView
from facilities import history
from facilities.access import FacilityView, Right
from facilities.editing import Editor, editing
from facilities.forms.base import SectionedForm
from facilities.models import ClosedMonth
from facilities.views.registers import paged
from facilities.views.saving import SaveView
from records.catalogue import Catalogue
from voc_engine.spans import Span, month_of

F = TypeVar("F", bound=SectionedForm)

MONTHS_SHOWN = 12
FINDINGS_SHOWN = 10


class MonthListView(ResultsView):
    template_name = "compliance/month_list.html"
    section = "months"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        months = Paginator(overview.all_months(self.catalogue), MONTHS_SHOWN, orphans=3)
        page = months.get_page(self.request.GET.get("page"))
        lines = overview.month_lines(self.catalogue, self.backlog, list(page))
        return super().get_context_data(page=page, lines=lines, **kwargs)


class OfMonth(FacilityView):
    section = "months"

    @property
    def month(self) -> Span:
        return month_of(self.kwargs["calendar_month"])

    def url(self, name: str, *args: object, **query: object) -> str:
        given = {key: str(value) for key, value in query.items()}
        return reverse(name, args=[self.facility.pk, *args], query=given)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(month=self.month, **kwargs)


class MonthDetailView(OfMonth, ResultsView):
    template_name = "compliance/month_detail.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        facility, month = self.facility, self.month
        closing = facility.closed_months.get(month.first)
        signatures = list(ClosedMonth.objects.of(facility).filter(month=month.first))
        updating = signing.is_updating(self.backlog, month)
        # A reopened month is held against its last signature too.
        changed = seals.restatements(signatures[0]) if signatures and not updating else []
        items = items_of(gaps_in(self.catalogue, month))
        to_do = [(item, self._links(item)) for item in items if not item.first.acknowledgement]
        stage = overview.stage_of(
            month,
            self.catalogue.today,
            updating=updating,
            closed=bool(closing),
            restated=bool(changed),
            gaps=len(to_do),
        )
        findings = Finding.objects.filter(
            Q(first_day=None) | Q(first_day__lte=month.last, last_day__gte=month.first),
            facility=facility,
            state=Finding.State.OPEN,
        ).exclude(kind__in=[Finding.Kind.MISSING_RECORD, Finding.Kind.INCOMPLETE])
        return super().get_context_data(
            stage=stage,
            closing=closing,
            updating=updating,
            is_over=stage != overview.RUNNING,
            can_sign=stage in (overview.READY, overview.RESTATED) and not to_do,
            to_do=to_do,
            acknowledged=[item for item in items if item.first.acknowledgement],
            restatements=changed,
            lines=overview.requirement_lines(seals.present(facility.pk, month)),
            findings=findings[:FINDINGS_SHOWN],
            signatures=[(each, history.changes(each)) for each in signatures],
            **kwargs,
        )

    def _links(self, item: Item) -> list[Link]:
        """Where the item is put right, for those who can, or else where it can be seen."""
        source, days = item.first.source, self.month._asdict()
        if isinstance(source, Result):
            fixes = filter(None, (fix_link(note, self.membership) for note in source.note_list[:1]))
            return [*fixes, Link("See the result", source.get_absolute_url())]
        if source is None:
            return [Link("List the accounting months", self.url("accountingmonth-list"))]
        if isinstance(source, DayFlag):
            missing = self.url("missing-list", operation=source.operation_id, **days)
            if item.gaps[1:] or not self.may(Right.ENTER):
                return [Link("See the missing days", missing)]
            forms = supply_links(source)
        elif self.may(Right.ENTER):
            first, last = self.month
            idle = self.url("idle-add", operation=source.ref, first_day=first, last_day=last)
            usage = self.url("usage-add", operation=source.ref, month=1, day=self.month)
            forms = [Link("Enter a month total", usage), Link("Did not run", idle)]
        else:
            return [Link("See the entries", self.url("usage-list", operation=source.ref, **days))]
        return [link._replace(url=f"{link.url}&next={self.request.path}") for link in forms]


class SealView(FacilityView, TemplateView):
    """The results under one signature, whether or not it still stands."""

    template_name = "compliance/month_seal.html"
    section = "months"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        closing = self.record(ClosedMonth)
        page = paged(self.request, closing.results.all())
        return super().get_context_data(closing=closing, page=page, **kwargs)


class MonthFormView(OfMonth, SaveView[F], Generic[F]):
    right = Right.SET_UP
    # With `{}` for the month.
    title = done = ""

    def act(self, editor: Editor, form: F) -> None:
        raise NotImplementedError

    def save(self, form: F) -> str:
        with editing(self.facility, self.author) as editor:
            self.act(editor, form)
        messages.success(self.request, self.done.format(f"{self.month.first:%B %Y}"))
        return self.url("month-detail", self.month.first)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            title=self.title.format(f"{self.month.first:%B %Y}"),
            cancel_url=self.url("month-detail", self.month.first),
            **kwargs,
        )


class SignView(MonthFormView[SignForm]):
    form_class = SignForm
    template_name = "compliance/month_sign.html"
    title, done = "Sign {}", "{} is signed, sealed and locked."

    @cached_property
    def results(self) -> list[SealedResult] | None:
        """None while they are being updated."""
        if signing.is_updating(Backlog(Catalogue(self.facility)), self.month):
            return None
        return seals.present(self.facility.pk, self.month)

    def get_initial(self) -> dict[str, Any]:
        return {"seen": seals.digest(self.results or [])}

    def act(self, editor: Editor, form: SignForm) -> None:
        try:
            signing.sign(editor, self.month, form.cleaned_data["remark"], form.cleaned_data["seen"])
        except ValidationError:
            # The page comes back with the results as they are now, to be agreed to afresh.
            form.resend(agreed="", **self.get_initial())
            raise

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        closing = self.facility.closed_months.get(self.month.first)
        updating = self.results is None
        return super().get_context_data(
            updating=updating,
            lines=overview.requirement_lines(self.results or []),
            restatements=seals.restatements(closing) if closing and not updating else [],
            **kwargs,
        )


class ReopenView(MonthFormView[ReopenForm]):
    form_class = ReopenForm
    template_name = "compliance/month_reopen.html"
    title, done = "Reopen {}", "{} is open again. Close it when its records are right."

    def act(self, editor: Editor, form: ReopenForm) -> None:
        signing.reopen(editor, self.month, form.cleaned_data["reason"])


class AcknowledgeView(MonthFormView[AcknowledgeForm]):
    form_class = AcknowledgeForm
    template_name = "compliance/month_acknowledge.html"
    title, done = "Acknowledge what is missing from {}", "Acknowledged for {}."

    def get_form_kwargs(self) -> dict[str, Any]:
        items = items_of(outstanding(gaps_in(Catalogue(self.facility), self.month)))
        topic = self.request.GET.get("topic")
        gaps = [gap for item in items if topic in (None, item.topic) for gap in item.gaps]
        return super().get_form_kwargs() | {"gaps": gaps}

    def act(self, editor: Editor, form: AcknowledgeForm) -> None:
        keys, reason = set(form.cleaned_data["gaps"]), form.cleaned_data["reason"]
        signing.acknowledge(editor, self.month, keys, reason)
