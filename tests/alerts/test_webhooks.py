import json
import re
from datetime import timedelta

import pytest

from alerts import outbox, webhooks
from alerts.models import Delivery, Webhook
from alerts.models.choices import new_secret
from compliance.models import Finding
from tests import plants
from tests.alerts.servers import Receiver
from tests.alerts.steps import exceed, use, work
from tests.stack import ROOT


def example(language):
    """The manual's code, so that what it tells people to do is known to work."""
    manual = (ROOT / "docs" / "alerts.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", manual, re.DOTALL)[1]


@pytest.fixture
def is_genuine():
    names = {}
    exec(example("python"), names)
    return names["is_genuine"]


def test_the_payload_is_the_manuals(shop, webhook, receiver):
    exceed(shop)
    [post] = receiver.received
    finding = Finding.objects.get(kind="exceedance")
    expected = json.loads(example("json"))
    expected["data"]["items"][0] |= {
        "finding": finding.pk,
        "path": f"/facilities/{shop.pk}/findings/{finding.pk}/",
        "url": None,
    }
    assert json.loads(post.body) == expected
    assert (post.path, post.headers["Content-Type"]) == ("/in?from=shop", "application/json")


def test_the_manuals_check_accepts_only_what_was_sent(shop, webhook, receiver, is_genuine, clock):
    exceed(shop)
    [(_, headers, body)] = receiver.received
    assert is_genuine(webhook.secret, headers, body)
    assert not is_genuine(new_secret(), headers, body)
    assert not is_genuine(webhook.secret, headers, body.replace(b"5 lb", b"3 lb"))
    assert not is_genuine(webhook.secret, dict(headers) | {"webhook-id": "another"}, body)
    clock.shift(timedelta(minutes=6))
    assert not is_genuine(webhook.secret, headers, body)


def test_a_receiver_that_is_down_and_then_failing_gets_it_in_the_end(
    shop, webhook, receiver, is_genuine, clock
):
    receiver.down()
    exceed(shop)
    assert Delivery.objects.get().reason == "The receiver cannot be reached: Connection refused."

    receiver.up()
    for receiver.status in (500, 200, 200):
        clock.shift(timedelta(minutes=10))
        work(shop)
    refused, taken = receiver.received
    assert (refused.headers["webhook-id"], refused.body) == (
        taken.headers["webhook-id"],
        taken.body,
    )
    # Half an hour after the alert, and ten minutes after the try that was taken.
    clock.shift(timedelta(minutes=-10))
    assert is_genuine(webhook.secret, taken.headers, taken.body)
    assert Delivery.objects.get().state == "sent"


def test_one_receiver_that_is_down_holds_up_no_other(shop, webhook, receiver, boss, mail_server):
    receiver.down()
    with Receiver() as other:
        Webhook.objects.create(
            name="Office", facility=shop, address=other.address, topics=["exceedance"]
        )
        exceed(shop)
    assert len(other.received) == len(mail_server.received) == 1
    assert Delivery.objects.waiting().get().webhook == webhook


@pytest.mark.parametrize("status", [302, 307])
def test_a_redirect_is_not_followed(shop, webhook, receiver, status):
    with Receiver() as elsewhere:
        receiver.status, receiver.headers = status, {"Location": elsewhere.address}
        exceed(shop)
    assert elsewhere.received == []
    assert "Redirects are not followed" in Delivery.objects.waiting().get().reason


def test_an_answer_that_never_ends_times_out(shop, webhook, receiver, monkeypatch):
    monkeypatch.setattr(webhooks, "TIMEOUT_SECONDS", 0.3)
    receiver.answering.clear()
    exceed(shop)
    assert "no answer in time" in Delivery.objects.waiting().get().reason


def test_https_needs_a_certificate_that_is_trusted(
    shop, webhook, receiver, certificate, monkeypatch
):
    context, trusted = certificate
    receiver.down()
    receiver.up(tls=context)
    webhook.address = receiver.address.replace("http:", "https:")
    webhook.save()
    exceed(shop)
    assert "certificate verify failed" in Delivery.objects.waiting().get().reason
    monkeypatch.setenv("SSL_CERT_FILE", trusted)
    outbox.hurry()
    work(shop)
    assert len(receiver.received) == 1


def test_it_is_sent_only_its_topics(shop, webhook, receiver):
    use(shop, "2025-03-03", THINNED=10)
    exceed(shop)
    assert [json.loads(post.body)["type"] for post in receiver.received] == ["exceedance"]


@pytest.mark.parametrize("change", ["is_active", "facility"])
def test_what_waits_is_withdrawn_if_the_webhook_is_no_longer_for_it(
    shop, webhook, receiver, change
):
    receiver.down()
    exceed(shop)
    if change == "facility":
        webhook.facility = plants.load({"facility": "code,name,timezone\nOTHER,Other,UTC"})
    else:
        webhook.is_active = False
    webhook.save()
    receiver.up()
    outbox.hurry()
    exceed(shop, "2025-02-10")
    assert receiver.received == []
    assert Delivery.objects.get().state == "withdrawn"
