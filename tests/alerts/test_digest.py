from datetime import UTC, date, datetime

import pytest

from alerts.models import Notice, Timing
from alerts.news.digest import outstanding
from alerts.raising import raise_alerts
from compliance.models import Acknowledgement, DayFlag, DutyKind, ReportSchedule
from tests import plants
from tests.alerts.steps import LIMITS, told, use, work


def digests(user):
    return [alert for alert in told(user) if alert.topic == "digest"]


def utc(day, hour, minute=0):
    return datetime(2025, 3, day, hour, minute, tzinfo=UTC)


@pytest.fixture
def gaps(shop):
    """B1 works on weekdays from Thursday 2025-02-27, and has no usage."""
    plants.load({"operation-changes": "operation,from,workdays\nB1,2025-02-27,mon-fri"})


def test_it_goes_once_at_seven_on_the_facilitys_clock(shop, boss, gaps, clock, mail_server):
    clock.move_to(utc(4, 12, 59))
    work(shop)
    assert digests(boss) == []
    for moment in (utc(4, 13), utc(4, 13, 1), utc(5, 5, 59)):
        clock.move_to(moment)
        work(shop)
        assert len(digests(boss)) == 1
    [message] = mail_server.received
    assert "Missing record: B1" in message.get_content()
    assert "3 days, 2025-02-27 to 2025-03-03." in message.get_content()


def test_the_hour_can_be_changed_and_follows_summer_time(shop, boss, gaps, clock):
    Timing.objects.create(facility=shop, digest_hour=15)
    clock.move_to(utc(10, 19, 59))
    work(shop)
    assert digests(boss) == []
    clock.move_to(utc(10, 20))
    work(shop)
    assert len(digests(boss)) == 1


def test_an_empty_digest_is_not_sent(shop, boss, clock, mail_server):
    clock.move_to(utc(4, 13))
    work(shop)
    assert (told(boss), mail_server.received) == ([], [])


def test_it_waits_for_results_and_is_sent_late_rather_than_never(shop, boss, gaps, clock):
    clock.move_to(utc(7, 22))
    raise_alerts(shop.pk)
    assert digests(boss) == []
    work(shop)
    assert len(digests(boss)) == 1


def test_only_the_latest_digest_counts_as_unread(shop, boss, gaps, clock):
    for day in (4, 5):
        clock.move_to(utc(day, 13))
        work(shop)
    unread = Notice.objects.unread().filter(alert__topic="digest")
    assert [notice.alert for notice in unread] == digests(boss)[1:]


def test_it_lists_duties_and_the_latest_gap_of_each_limit(shop, boss, clock):
    with plants.edit(shop) as editor:
        editor.add(
            ReportSchedule(
                kind=DutyKind.TEMPERATURE_REPORT,
                name="Log",
                first_day=date(2025, 1, 1),
                months=1,
                days_allowed=10,
            )
        )
    use(shop, "2025-02-24", NODATA=1)
    use(shop, "2025-02-25", PAINT=1)
    use(shop, "2025-02-26", NODATA=1)
    assert told(boss) == []
    clock.move_to(utc(4, 13))
    work(shop)
    [alert] = told(boss)
    january, february, gap = alert.item_list
    assert alert.title == "3 things missing or due"
    assert (january.title, january.text) == ("Log, 2025-01", "Overdue: it was due on 2025-02-10.")
    assert (february.title, february.text) == ("Log, 2025-02", "Due on 2025-03-10.")
    assert gap.text.startswith("DAILY cannot be judged for 2025-02-26.")
    assert gap.text.endswith("It has 1 earlier gap too.")


def test_a_gap_is_listed_until_all_of_it_is_acknowledged(shop, boss, gaps):
    for flag in DayFlag.missing().filter(facility=shop):
        assert len(outstanding(shop)) == 1
        Acknowledgement.objects.create(
            facility=shop, key=flag.gap_key, day=flag.day, reason="The sheet is lost.", by=boss
        )
    assert outstanding(shop) == []


def test_a_month_that_cannot_be_judged_is_listed_while_it_is_still_open(shop):
    plants.load({"requirements": LIMITS + "MONTH,TANK,voc-input,month,1,ton,2025-01-01"})
    use(shop, "2025-03-02", "TANK", NODATA=1)
    [item] = outstanding(shop)
    assert item.title == "Incomplete so far: MONTH"
    assert "NODATA" in item.text
