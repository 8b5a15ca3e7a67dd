from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import ValidationError
from icalendar import Calendar

from compliance.duties import due_soon, to_do
from compliance.models import DutyDone, PlannedTest, ReportSchedule
from facilities.models import Device
from records.catalogue import Catalogue
from tests import plants
from tests.pages import Form, text_of, url
from tests.plants import coded, edit, enter

OXIDIZER = {
    "devices": "code,kind\nRTO,thermal",
    "controls": "operation,device,from\nB1,RTO,2025-01-01",
    "tests": "code,device,date,valid_to,destruction_pct,capture_pct\n"
    "T1,RTO,2025-01-10,2025-09-30,98,80",
    "calibrations": "device,instrument,date,reference,reading,unit,next_due\n"
    "RTO,TE-1,2025-01-09,800,801,C,2025-07-09",
}


@pytest.fixture(autouse=True)
def _on_10_july(time_machine):
    time_machine.move_to(datetime(2025, 7, 10, 18, tzinfo=UTC), tick=False)


def add(facility, record):
    with edit(facility) as editor:
        editor.add(record)
    return record


def schedule(facility, kind="exceedance-report", first_day=date(2025, 1, 1), months=3, **more):
    return add(facility, ReportSchedule(kind=kind, first_day=first_day, months=months, **more))


def calendar(facility, before="2025-12-31"):
    duties = ((str(duty.due), duty.title) for duty in to_do(Catalogue(facility)))
    return [duty for duty in duties if duty[0] < before]


def test_with_no_exceedance_one_statement_covers_the_half_year(shop):
    schedule(shop)
    assert calendar(shop) == [
        ("2025-07-30", "Statement of no exceedance, 2025-01-01 to 2025-06-30")
    ]


def test_a_quarter_with_an_exceedance_has_a_report_and_the_other_a_statement(shop):
    schedule(shop)
    enter(shop, "2025-03-03", "B1", "XYL", 10)
    assert calendar(shop) == [
        ("2025-04-30", "Quarterly exceedance report, 2025-01-01 to 2025-03-31"),
        ("2025-07-30", "Statement of no exceedance, 2025-04-01 to 2025-06-30"),
    ]
    assert [duty.is_overdue for duty in due_soon(shop)] == [True, False]


def test_a_statement_warns_of_incomplete_results(shop):
    schedule(shop)
    enter(shop, "2025-05-05", "B1", "NODATA", 1)
    assert "incomplete" in due_soon(shop)[0].detail


def test_a_sent_statement_does_not_stand_for_an_exceedance_found_later(shop, manager):
    schedule(shop)
    [(_, action), *_] = dict(manager.get(url("duty-list", shop)).context["groups"])["July 2025"]
    assert Form(manager, action.url).submit()["Location"] == url("duty-list", shop)
    assert (calendar(shop), DutyDone.objects.get().day) == ([], date(2025, 7, 10))

    enter(shop, "2025-03-03", "B1", "XYL", 10)
    assert calendar(shop) == [
        ("2025-04-30", "Quarterly exceedance report, 2025-01-01 to 2025-03-31")
    ]
    with edit(shop) as editor:
        editor.void(DutyDone.objects.get(), "It was never posted")
    assert len(calendar(shop)) == 2


def test_periods_run_from_the_schedules_own_day_and_an_initial_report_is_due_once(shop):
    schedule(shop, "other-report", date(2024, 11, 30), days_allowed=10, name="CEDRI")
    schedule(shop, "initial-report", date(2025, 1, 1), months=1, days_allowed=0)
    assert calendar(shop, before="2025-10-01") == [
        ("2025-01-31", "Initial report, 2025-01"),
        ("2025-03-09", "CEDRI, 2024-11-30 to 2025-02-27"),
        ("2025-06-08", "CEDRI, 2025-02-28 to 2025-05-29"),
        ("2025-09-08", "CEDRI, 2025-05-30 to 2025-08-29"),
    ]


def test_a_schedule_that_ends_has_a_last_short_period(shop):
    schedule(shop, "temperature-report", months=6, last_day=date(2025, 7, 31))
    assert [due for due, _ in calendar(shop, before="2027")] == ["2025-07-30", "2025-08-30"]


def test_only_a_report_over_the_whole_period_ticks_it_off(shop):
    schedule(shop, "temperature-report", months=6)

    def send(first_day, last_day):
        sent = {"first_day": first_day, "last_day": last_day, "day": date(2025, 7, 10)}
        add(shop, DutyDone(kind="temperature-report", **sent))

    send(date(2025, 1, 2), date(2025, 6, 30))
    assert len(calendar(shop)) == 1
    send(date(2025, 1, 1), date(2025, 6, 30))
    assert calendar(shop) == []
    with pytest.raises(ValidationError, match="before its period ends"):
        send(date(2025, 7, 1), date(2025, 12, 31))


def test_tests_their_notices_and_calibrations(shop):
    plants.load(OXIDIZER)
    assert calendar(shop) == [
        ("2025-07-09", "Calibration check of TE-1 on RTO"),
        ("2025-08-31", "30-day notice of a test of RTO"),
        ("2025-09-30", "Retest of RTO: T1 runs out"),
    ]
    assert [duty.countdown for duty in due_soon(shop)] == ["1 day overdue"]

    add(shop, PlannedTest(device=coded(Device, shop, "RTO"), day=date(2025, 9, 8)))
    # 30 days from today, and so the last day that counts as soon.
    notice = due_soon(shop)[-1]
    assert (notice.kind, notice.due) == ("test-notice", date(2025, 8, 9))
    add(shop, DutyDone(day=date(2025, 7, 10), **notice.as_done()))
    assert [title for _, title in calendar(shop)][1:] == [
        "Planned test of RTO",
        "Retest of RTO: T1 runs out",
    ]


@pytest.mark.parametrize("planned", [date(2025, 9, 8), date(2025, 9, 25)])
def test_a_new_test_does_the_plan_and_the_retest_late_or_early(shop, time_machine, planned):
    plants.load(OXIDIZER)
    oxidizer = coded(Device, shop, "RTO")
    add(shop, PlannedTest(device=oxidizer, day=planned, entered_at=datetime.now(UTC)))
    time_machine.move_to(datetime(2025, 9, 20, 18, tzinfo=UTC))
    plants.load({"tests": "code,device,date,destruction_pct,capture_pct\nT2,RTO,2025-09-09,98,80"})
    assert [duty.kind for duty in to_do(Catalogue(shop))] == ["calibration"]


def test_a_device_that_is_no_longer_used_has_no_duties(shop):
    plants.load(OXIDIZER | {"controls": "operation,device,from,to\nB1,RTO,2025-01-01,2025-06-30"})
    assert calendar(shop) == []


def test_a_suggested_report_is_scheduled_with_one_form(shop, manager):
    [(_, address)] = manager.get(url("duty-list", shop)).context["suggestions"]
    Form(manager, address).submit()
    page = manager.get(url("duty-list", shop))
    assert page.context["suggestions"] == []
    assert "Fri 2026-01-30 Statement of no exceedance, 2025-07-01 to 2025-12-31" in text_of(page)


def test_the_icalendar_file_has_an_all_day_event_for_each_duty_with_a_lasting_id(shop, auditor):
    def events():
        response = auditor.get(url("duty-calendar", shop))
        assert response["Content-Type"] == "text/calendar; charset=utf-8"
        return Calendar.from_ical(response.content).walk("VEVENT")

    report = schedule(shop, "other-report", months=12, name="Fees; tons, too")
    [event] = events()
    assert event["summary"] == "SHOP: Fees; tons, too, 2025-01-01 to 2025-12-31"
    assert (event["dtstart"].dt, event["dtend"].dt) == (date(2026, 1, 30), date(2026, 1, 31))

    report.days_allowed = 60
    with edit(shop) as editor:
        editor.correct(report, "As on the permit")
    [later] = events()
    assert (later["uid"], later["dtstart"].dt) == (event["uid"], date(2026, 3, 1))
