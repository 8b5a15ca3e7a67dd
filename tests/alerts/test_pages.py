import json

import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from alerts.models import Delivery, Item, Notice, Timing, Webhook
from alerts.raising import announce
from compliance.models import Finding
from facilities.models import Membership, User
from tests import plants
from tests.alerts.steps import exceed, titles, told, withdraw_role, work
from tests.pages import Form, errors, text_of, url

INBOX, CHOICES, OUTBOX = "/alerts/", "/alerts/choices/", "/administration/alerts/"
NO_SERVER = "No mail server is set"


def person(name):
    return User.objects.get(username=name)


def bell(user):
    return render_to_string("alerts/_bell.html", {"user": user})


def test_opening_an_alert_leads_to_its_finding_and_marks_it_read_for_that_person(
    shop, manager, boss, django_assert_num_queries
):
    exceed(shop)
    assert "5 lb/gal against 3.5 lb/gal" in text_of(manager.get(INBOX))
    response = manager.get(told(boss)[0].get_absolute_url())
    assert response["Location"] == Finding.objects.get(kind="exceedance").get_absolute_url()
    assert "unread" not in bell(person("manager"))
    with django_assert_num_queries(1):
        assert "Alerts, 1 unread" in bell(boss)


def test_marking_all_as_read_spares_what_came_after_the_page(shop, manager):
    exceed(shop, "2025-02-03")
    newest = manager.get(INBOX).context["newest_unread"]
    exceed(shop, "2025-02-05")
    for sent in (newest, "", "9" * 30):
        manager.post(INBOX, {"newest": sent})
    assert [notice.is_read for notice in Notice.objects.all()] == [False, True]


def test_alerts_go_when_the_role_does(shop, manager):
    exceed(shop)
    [alert] = told(person("manager"))
    withdraw_role(shop, person("manager"))
    assert "DAILY" not in text_of(manager.get(INBOX))
    assert "unread" not in bell(person("manager"))
    assert manager.get(alert.get_absolute_url()).status_code == 404


def test_what_users_typed_stays_text(shop, manager):
    announce(shop, [Item("digest", "<i>Title</i>", "<i>Text</i>", INBOX)] * 2)
    for address in (INBOX, told(person("manager"))[0].get_absolute_url()):
        response = manager.get(address)
        assert "<i>Text</i>" in text_of(response)
        assert b"<i>" not in response.content


def test_the_list_takes_no_more_queries_as_it_grows(shop, manager):
    def queries_after(alerts):
        for _ in range(alerts):
            announce(shop, [Item("finding", "Title", "Text", INBOX)])
        with CaptureQueriesContext(connection) as queries:
            manager.get(INBOX)
        return len(queries)

    assert queries_after(1) == queries_after(8)


def test_staff_can_swap_the_app_for_email(shop, staff, mail_server):
    form = Form(staff, CHOICES)
    assert "email" in errors(form.submit(email="not an address"))
    boxes = {f"exceedance_email_{shop.pk}": "on", f"exceedance_app_{shop.pk}": None}
    assert form.submit(email="staff@plant.test", **boxes).status_code == 302
    exceed(shop)
    assert [message["To"] for message in mail_server.received] == ["staff@plant.test"]
    assert titles(person("staff")) == []
    assert f"exceedance_email_{shop.pk}" in Form(staff, CHOICES).values


def test_a_role_granted_while_the_page_was_open_keeps_its_usual_alerts(shop, manager):
    form = Form(manager, CHOICES)
    other = plants.load({"facility": "code,name,timezone\nOTHER,Other,UTC"})
    with plants.edit(other) as editor:
        editor.add(Membership(user=person("manager"), role="manager"))
    form.submit()
    assert f"exceedance_app_{other.pk}" in Form(manager, CHOICES).values


def test_a_manager_sets_the_threshold_and_sees_who_is_told(shop, manager, boss, mail_server):
    address = url("alert-timing", shop)
    form = Form(manager, address)
    assert (form.values["near_pct"], form.values["digest_hour"]) == ("90", "7")
    for bad in ("101", "0.9", ""):
        assert "near_pct" in errors(form.submit(near_pct=bad))
    form.submit(near_pct="80", digest_hour="15")
    assert (Timing.of(shop).near_pct, Timing.of(shop).digest_hour) == (80, 15)
    assert "Exceedance In the app: boss, manager By email: boss " in text_of(manager.get(address))


def test_with_no_mail_server_the_app_says_so(shop, manager, administrator):
    for address in (INBOX, CHOICES, url("alert-timing", shop)):
        assert NO_SERVER in text_of(manager.get(address))
    page = text_of(administrator.post(reverse("outbox-test"), follow=True))
    assert NO_SERVER in page
    assert "Nothing was sent" in page
    assert not Delivery.objects.exists()


def test_an_administrator_sends_a_test_message(shop, administrator, mail_server):
    administrator.post(reverse("outbox-test"))
    work(shop)
    assert mail_server.subjects == ["[Coatledger] Test message"]
    page = text_of(administrator.get(OUTBOX))
    assert "Sent 2025-03-03 18:00 UTC" in page
    assert NO_SERVER not in page


def test_an_administrator_sees_what_waits_and_why_but_not_what_it_says(
    shop, boss, administrator, mail_server
):
    mail_server.down()
    exceed(shop)
    page = text_of(administrator.get(OUTBOX))
    assert "Exceedance, SHOP boss@plant.test" in page
    assert "Connection refused. Tried 1 time." in page
    assert "DAILY" not in page

    mail_server.up()
    administrator.post(reverse("outbox-retry"))
    work(shop)
    assert "Nothing is waiting." in text_of(administrator.get(OUTBOX))


def test_an_administrator_adds_a_webhook_tests_it_and_renews_its_secret(
    shop, administrator, receiver
):
    form = Form(administrator, reverse("webhook-add"))
    assert form.values["address"] == ""
    saved = form.submit(name="Desk", facility="Made-up shop", address=receiver.address)
    webhook = Webhook.objects.get()
    page = administrator.get(saved["Location"])
    assert webhook.secret in page.content.decode()
    assert "no-store" in page["Cache-Control"]

    administrator.post(reverse("webhook-test", args=[webhook.pk]))
    work(shop)
    assert [json.loads(post.body)["type"] for post in receiver.received] == ["test"]

    Form(administrator, saved["Location"]).submit(name="Front desk")
    assert Webhook.objects.get(is_active=True).secret == webhook.secret
    Form(administrator, saved["Location"]).submit(renew="on")
    assert Webhook.objects.get().secret != webhook.secret


@pytest.mark.parametrize(
    ("address", "advice"),
    [
        ("ftp://{}/", "Begin with https://"),
        ("{}/in", "Begin with https://"),
        ("http:///in", "Begin with https://"),
        ("http://{}x/", "cannot be read"),
        ("http://{}/a b", "no spaces"),
        ("http://name:word@{}/", "Leave out the name"),
    ],
)
def test_an_address_that_cannot_be_used_is_refused(shop, administrator, receiver, address, advice):
    form = Form(administrator, reverse("webhook-add"))
    typed = address.format(receiver.address.removeprefix("http://"))
    assert advice in errors(form.submit(name="Desk", facility=shop.pk, address=typed))["address"]
    assert not Webhook.objects.exists()
