from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from alerts import raising
from alerts.models import Delivery, Preference, SeenEvent
from alerts.raising import raise_alerts
from compliance.models import Finding, FindingEvent
from tests import plants
from tests.alerts.steps import exceed, titles, told, use, withdraw_role, work

USAGE = "date,operation,material,quantity,unit\n"
LAB_RESULT = {
    "analyses": "material,source,lot,density,density_unit,volatile_wt_pct,solids_vol_pct\n"
    "PAINT,method24,L9,10,lb/gal,30,50"
}


def days_over(days):
    rows = (f"{day},B1,{material},10,gal\n" for day in days for material in ("PAINT", "XYL"))
    return {"usage": USAGE + "".join(rows)}


def test_an_exceedance_is_told_once_however_often_the_task_runs(shop, boss):
    exceed(shop)
    work(shop)
    [alert] = told(boss)
    [item] = alert.item_list
    assert alert.title == "Exceedance: DAILY"
    assert item.text == "DAILY is over its limit for 2025-02-03: 5 lb/gal against 3.5 lb/gal."
    assert item.path == Finding.objects.get(kind="exceedance").get_absolute_url()


def test_another_day_of_the_same_run_is_not_news_but_another_run_is(shop, boss):
    exceed(shop, "2025-02-03")
    exceed(shop, "2025-02-04")
    assert len(told(boss)) == 1
    exceed(shop, "2025-02-06")
    assert len(told(boss)) == 2


def test_an_exceedance_that_comes_back_is_told_again(shop, boss):
    thinner = exceed(shop)
    with plants.edit(shop) as editor:
        editor.void(thinner, "Wrong booth.")
    use(shop, "2025-02-03", XYL=10)
    assert titles(boss) == ["Exceedance: DAILY", "Exceedance reopened: DAILY"]


def test_a_slip_that_was_corrected_before_anyone_was_told_is_not_told(shop, boss):
    plants.enter(shop, "2025-02-03", "B1", "PAINT", 10)
    slip = plants.enter(shop, "2025-02-03", "B1", "XYL", 10)
    with plants.edit(shop) as editor:
        editor.void(slip, "Wrong booth.")
    work(shop)
    assert Finding.objects.filter(kind="exceedance").exists()
    assert told(boss) == []


def test_an_event_that_is_committed_after_a_later_one_is_not_passed_over(shop, boss):
    exceed(shop)
    late = Finding.objects.create(facility=shop, kind="exceedance", summary="Committed late.")
    earlier_id = SeenEvent.objects.earliest("pk").pk - 1
    FindingEvent.objects.create(pk=earlier_id, finding=late, step="opened")
    raise_alerts(shop.pk)
    assert told(boss)[-1].item_list[0].text == "Committed late."


def test_a_task_that_dies_half_way_leaves_the_news_for_the_next(shop, boss, monkeypatch):
    plants.load(days_over(["2025-02-03"]))
    with monkeypatch.context() as patch:
        patch.setattr(raising, "announce_digest", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            raise_alerts(shop.pk)
    assert told(boss) == []
    raise_alerts(shop.pk)
    assert titles(boss) == ["Exceedance: DAILY"]


def test_five_years_of_history_send_one_summary(shop, boss, mail_server, webhook, receiver):
    mondays = [date(2025, 2, 24) - timedelta(weeks=weeks) for weeks in range(260)]
    old = {
        "facility": "code,name,timezone,records_from\nOLD,Old works,America/Chicago,2020-01-01",
        "operations": "code,name,start,workdays\nB1,Booth 1,2020-01-01,mon-fri",
        "requirements": "code,operation,method,period,limit,unit,from\n"
        "DAILY,B1,less-water,day,3.5,lb/gal,2020-01-01",
    }
    works = plants.load(plants.SHOP | old | days_over(mondays))
    manager = plants.member(works, "manager")
    manager.email = "manager@plant.test"
    manager.save()
    webhook.facility = works
    webhook.save()

    with CaptureQueriesContext(connection) as queries:
        raise_alerts(works.pk)
    work(works)

    assert len(queries) < 50
    assert len(told(manager)) == len(receiver.received) == 1
    [message] = mail_server.received
    assert (message["To"], message["Subject"]) == ("manager@plant.test", "[OLD] 260 exceedances")
    text = message.get_content()
    assert text.count("is over its limit") == 10
    assert "for 2025-02-24" in text
    assert "And 250 more" in text
    assert told(boss) == []


def test_each_gets_one_message_with_only_what_they_want(shop, boss, mail_server):
    staff, auditor = plants.member(shop, "staff"), plants.member(shop, "auditor")
    curious = plants.member(shop, "auditor", "curious")
    Preference.objects.create(
        user=curious, facility=shop, topic="finding", channel="app", is_wanted=True
    )
    plants.load(days_over(["2025-02-03", "2025-02-05"]) | LAB_RESULT)
    work(shop)
    assert titles(boss) == ["2 exceedances, 1 other finding"]
    assert mail_server.subjects == ["[SHOP] 2 exceedances"]
    assert titles(staff) == ["2 exceedances"]
    assert titles(curious) == ["Lab result for an unused lot"]
    assert titles(auditor) == []


def test_nothing_is_queued_for_someone_who_has_left(shop, boss, mail_server):
    gone = plants.member(shop, "manager")
    gone.email, gone.is_active = "gone@plant.test", False
    gone.save()
    withdraw_role(shop, boss)
    exceed(shop)
    assert not Delivery.objects.exists()
    assert told(gone) == []


def test_with_no_mail_server_no_email_piles_up(shop, boss):
    exceed(shop)
    assert len(told(boss)) == 1
    assert not Delivery.objects.exists()
