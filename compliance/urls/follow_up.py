"""What is done about it: findings, month close and duties."""

from datetime import date

from django.urls import path, register_converter

from compliance.models import DutyDone, Finding
from compliance.urls.converters import DayConverter
from compliance.views import duties, findings, months
from facilities.models import Attachment
from facilities.views.attachments import attach_route


class MonthConverter(DayConverter):
    """A month, as its first day."""

    regex = "[0-9]{4}-[0-9]{2}"

    def to_python(self, value: str) -> date:
        return super().to_python(f"{value}-01")

    def to_url(self, value: date) -> str:
        return f"{value:%Y-%m}"


register_converter(MonthConverter, "calendar_month")

MONTH = "months/<calendar_month:calendar_month>"

facility_patterns = [
    path("findings/", findings.FindingListView.as_view(), name="finding-list"),
    path("findings/<int:pk>/", findings.FindingDetailView.as_view(), name="finding-detail"),
    path("findings/<int:pk>/notes/", findings.NotesView.as_view(), name="finding-notes"),
    path("findings/<int:pk>/comment/", findings.CommentView.as_view(), name="finding-comment"),
    path("findings/<int:pk>/close/", findings.CloseView.as_view(), name="finding-close"),
    path("findings/<int:pk>/reopen/", findings.ReopenView.as_view(), name="finding-reopen"),
    attach_route("findings", Finding, Attachment.Kind.OTHER),
    path("months/", months.MonthListView.as_view(), name="month-list"),
    path(f"{MONTH}/", months.MonthDetailView.as_view(), name="month-detail"),
    path(f"{MONTH}/acknowledge/", months.AcknowledgeView.as_view(), name="month-acknowledge"),
    path(f"{MONTH}/sign/", months.SignView.as_view(), name="month-sign"),
    path(f"{MONTH}/reopen/", months.ReopenView.as_view(), name="month-reopen"),
    path("months/signed/<int:pk>/", months.SealView.as_view(), name="closedmonth-detail"),
    path("duties/", duties.DutyListView.as_view(), name="duty-list"),
    path("duties/calendar.ics", duties.DutyCalendarView.as_view(), name="duty-calendar"),
    *duties.schedules.routes("duties/schedules"),
    *duties.planned_tests.routes("duties/planned-tests"),
    *duties.sent.routes("duties/sent"),
    attach_route("duties/sent", DutyDone, Attachment.Kind.OTHER),
]
