"""What the pages of one line share: choosing the line, and sending what was typed."""

from datetime import date, timedelta
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.views.generic import TemplateView

from daysheet.batch import Batch
from daysheet.usual import Line
from facilities.access import FacilityView, Right
from facilities.models import Operation
from records.forms.fields import key_of, lines
from records.models import Usage

# A button that shows the page again with what was typed, and saves nothing.
REDRAW = "redraw"
RECENT = timedelta(days=30)
LISTED_ENTRIES = 6


class LineView(FacilityView, TemplateView):
    """A page for the operation or shared supply that `?operation=` names, or the last one used."""

    section = "enter"
    # Why the day or the month that was asked for cannot be shown.
    date_problem = ""

    @cached_property
    def lines(self) -> dict[str, Line]:
        return {key_of(each): each for group in lines(self.facility).values() for each in group}

    @cached_property
    def line(self) -> Line | None:
        key = self.request.GET.get("operation") or self._last_used()
        if key and key not in self.lines:
            raise Http404
        line = self.lines.get(key)
        if line:
            line.facility = self.facility
        return line

    def get(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if self.line and request.session.get(self._memory) != key_of(self.line):
            request.session[self._memory] = key_of(self.line)
        return super().get(request, *args, **kwargs)

    def address(self, route: str, **query: object) -> str:
        query = {"operation": key_of(self.line) if self.line else "", **query}
        given = {name: str(value) for name, value in query.items() if value}
        return reverse(route, args=[self.facility.pk], query=given)

    def asked_date(self, name: str, field: forms.DateField) -> date | None:
        """The date in the query, if there is one that has come."""
        field.required = False
        try:
            day: date | None = field.clean(self.request.GET.get(name))
        except ValidationError as error:
            self.date_problem = " ".join(error.messages)
            return None
        if day and day > (today := self.facility.today()):
            self.date_problem = f"That is in the future. At {self.facility.code} it is {today}."
            return None
        return day

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        context = super().get_context_data(
            lines=self.lines,
            line=self.line,
            line_key=key_of(self.line) if self.line else "",
            date_problem=self.date_problem,
            **kwargs,
        )
        section = self.section if self.may(Right.ENTER) else "usage"
        return context | {"today": self.facility.today(), "section": section}

    @property
    def _memory(self) -> str:
        return f"line-at-{self.facility.pk}"

    def _last_used(self) -> str:
        if (key := self.request.session.get(self._memory)) in self.lines:
            return str(key)
        today = self.facility.today()
        recent = Usage.objects.of(self.facility).filter(day__gte=today - RECENT)
        if last := recent.filter(entered_by=self.user).order_by("-pk").first():
            return key_of(last.line)
        running = (
            key
            for key, each in self.lines.items()
            if isinstance(each, Operation) and (each.end or today) >= today
        )
        return next(running, next(iter(self.lines), ""))


class BatchView(LineView):
    """Saves a batch, or shows it again with what was typed."""

    def batch(self) -> Batch | None:
        raise NotImplementedError

    def here(self) -> str:
        """The page's address, with nothing left to a default."""
        raise NotImplementedError

    def send(self, request: HttpRequest) -> HttpResponse:
        batch = self.batch()
        if batch is None:
            return self.render_to_response(self.get_context_data())
        if REDRAW in request.POST:
            batch.read_receipts()
            is_done = bool(batch.filled) and not batch.unsent and request.POST[REDRAW] != "add"
        else:
            is_done = batch.save(self.author)
        if not is_done:
            return self.render_to_response(self.get_context_data(was_sent=True))

        if batch.unsent:
            messages.success(request, f"Saved: {_listed(batch)}.")
        if len(batch.unsent) < len(batch.filled):
            messages.success(request, "What you sent before did arrive, and is stored once.")
        return HttpResponseRedirect(self.here())


def _listed(batch: Batch) -> str:
    records = [part.instance for part in batch.unsent]
    if len(records) > LISTED_ENTRIES:
        return f"{len(records)} entries on {batch.line.code}"
    return "; ".join(
        f"{each.amount} of {each.product.code}" if isinstance(each, Usage) else str(each)
        for each in records
    )
