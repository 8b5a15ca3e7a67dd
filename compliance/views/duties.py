"""The calendar of duties, and the tables that it is told from."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from compliance.display import Link
from compliance.duties import Duty, to_do
from compliance.duties.ical import calendar_file
from compliance.duties.suggestions import suggested_schedules
from compliance.forms.duties import DutyDoneForm, PlannedTestForm, ReportScheduleForm
from compliance.models import DutyDone, DutyKind, PlannedTest, ReportSchedule
from compliance.views.base import ResultsView
from facilities.access import FacilityView, Right
from facilities.views.registers import Column, Register
from records.catalogue import Catalogue

DONE_SHOWN = 5
SUGGESTED = ("kind", "first_day", "months", "days_allowed", "citation")


class DutyListView(ResultsView):
    template_name = "compliance/duty_list.html"
    section = "duties"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        groups: dict[str, list[tuple[Duty, Link | None]]] = {}
        for duty in to_do(self.catalogue):
            heading = "Overdue" if duty.is_overdue else f"{duty.due:%B %Y}"
            groups.setdefault(heading, []).append((duty, self._action(duty)))
        suggestions = [
            (each, self._form("reportschedule-add", {key: getattr(each, key) for key in SUGGESTED}))
            for each in suggested_schedules(self.catalogue)
        ]
        return super().get_context_data(
            groups=groups.items(),
            suggestions=suggestions,
            has_oxidizer=any(not device.recovers for device in self.catalogue.devices.values()),
            done=sent.rows(self.catalogue.live(DutyDone))[:DONE_SHOWN],
            **kwargs,
        )

    def _action(self, duty: Duty) -> Link | None:
        if not self.may(Right.ENTER if duty.kind == DutyKind.CALIBRATION else Right.SET_UP):
            return None
        if duty.can_be_sent:
            return Link("Mark as sent", self._form("dutydone-add", duty.as_done()))
        return duty.form

    def _form(self, route: str, values: dict[str, Any]) -> str:
        given = {name.removesuffix("_id"): str(value) for name, value in values.items() if value}
        return reverse(route, args=[self.facility.pk], query=given | {"next": self.request.path})


class DutyCalendarView(FacilityView):
    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        origin = request.build_absolute_uri("/").removesuffix("/")
        content = calendar_file(self.facility, to_do(Catalogue(self.facility)), origin)
        disposition = content_disposition_header(True, f"{slugify(self.facility.code)}-duties.ics")
        return HttpResponse(
            content, "text/calendar; charset=utf-8", headers={"Content-Disposition": disposition}
        )


schedules = Register[ReportSchedule](
    ReportSchedule,
    ReportScheduleForm,
    "Report schedules",
    "The reports that the permit asks for. Each period of a schedule becomes a duty.",
    columns=(
        Column("Report", str),
        Column("From", lambda schedule: schedule.first_day),
        Column("Each period is", lambda schedule: schedule.get_months_display()),
        Column("Due after", lambda schedule: f"{schedule.days_allowed} days", is_number=True),
        Column("Citation", lambda schedule: schedule.citation),
    ),
    section="duties",
)

planned_tests = Register[PlannedTest](
    PlannedTest,
    PlannedTestForm,
    "Planned tests",
    "Give a performance test its date, and the calendar counts the 30 days' notice back from it.",
    columns=(
        Column("Planned for", lambda plan: plan.day),
        Column("Device", lambda plan: plan.device),
    ),
    rows=lambda plans: plans.select_related("device"),
    section="duties",
)

sent = Register[DutyDone](
    DutyDone,
    DutyDoneForm,
    "Reports and notices sent",
    "Each ticks off its duty. Void one, and the duty is back on the calendar.",
    columns=(
        Column("What", str),
        Column("Sent on", lambda done: done.day),
        Column("Note", lambda done: done.note),
    ),
    rows=lambda done: done.select_related("schedule", "device"),
    section="duties",
)
