from datetime import date

from compliance.closing import signing
from compliance.models import DutyDone, PlannedTest, ReportSchedule
from facilities.editing import Author
from facilities.models import Device, User
from tests import plants
from tests.routes.rules import ENTER, READ, SET_UP, each_of, tables
from voc_engine.spans import month_of

ALLOWED = (
    each_of("finding-list finding-detail month-list month-detail closedmonth-detail", READ)
    | each_of("duty-list duty-calendar", READ)
    | each_of("finding-notes finding-comment finding-attach dutydone-attach", ENTER)
    | each_of("finding-close finding-reopen month-acknowledge month-sign month-reopen", SET_UP)
    | tables("reportschedule plannedtest dutydone", SET_UP)
)
ARGUMENTS = {"calendar_month": date(2025, 3, 1)}


def prepare(facility):
    # Before any records, so that it locks nothing that another part's rows need.
    month = month_of(date(2024, 1, 1))
    signer, _ = User.objects.get_or_create(username="signer")
    with plants.edit(facility) as editor:
        editor.add(ReportSchedule(kind="temperature-report", first_day=month.first, months=6))
        editor.add(PlannedTest(device=plants.coded(Device, facility, "RTO"), day=date(2026, 1, 5)))
        sent = {"first_day": month.first, "last_day": date(2024, 6, 30), "day": date(2024, 7, 9)}
        editor.add(DutyDone(kind="temperature-report", **sent))
        editor.author = Author(signer, "test")
        signing.sign(editor, month)
