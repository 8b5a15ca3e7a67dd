import runpy
from datetime import timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from django.db import connections
from django.utils import timezone

import coatledger.settings.mail
from alerts import outbox
from alerts.models import Delivery
from coatledger.stack import StackError
from compliance.models import Finding
from facilities.locks import Lock
from tests import plants
from tests.alerts.servers import LOOPBACK
from tests.alerts.steps import exceed, withdraw_role, work

MINUTE = timedelta(minutes=1)


def test_an_email_says_what_happened_and_links_to_it(shop, boss, mail_server, settings, receiver):
    settings.PUBLIC_URL = receiver.address
    exceed(shop)
    [message] = mail_server.received
    assert (message["From"], message["To"]) == ("Coatledger <alerts@plant.test>", "boss@plant.test")
    assert message["Subject"] == "[SHOP] Exceedance: DAILY"
    assert message.get_content().splitlines() == [
        "Made-up shop, as things stood at 2025-03-03 12:00 CST",
        "",
        "Exceedance: DAILY",
        "DAILY is over its limit for 2025-02-03: 5 lb/gal against 3.5 lb/gal.",
        receiver.address + Finding.objects.get(kind="exceedance").get_absolute_url(),
        "",
        f"Sent by Coatledger. Choose what you get at {receiver.address}/alerts/choices/",
    ]


def test_a_server_that_is_down_delays_mail_and_loses_none(shop, boss, mail_server, clock):
    mail_server.down()
    exceed(shop, "2025-02-03")
    exceed(shop, "2025-02-05")
    pauses = []
    for _ in range(7):
        first, second = Delivery.objects.waiting()
        pauses.append((first.due_at - timezone.now()) / MINUTE)
        clock.move_to(first.due_at)
        work(shop)
    assert pauses == [1, 2, 4, 8, 15, 15, 15]
    assert second.reason == "The mail server cannot be used: Connection refused."

    mail_server.up()
    work(shop)
    assert mail_server.received == []
    for _ in range(2):
        clock.shift(15 * MINUTE)
        work(shop)
    assert [message["Message-ID"] for message in mail_server.received] == [
        f"<{each.message_id}@plant.test>" for each in (first, second)
    ]
    assert not Delivery.objects.waiting().exists()


def test_a_message_that_the_server_never_confirms_is_not_sent(shop, boss, mail_server, settings):
    settings.EMAIL_TIMEOUT = 0.5
    mail_server.answering.clear()
    exceed(shop)
    assert "no answer in time" in Delivery.objects.waiting().get().reason


def test_a_refused_address_holds_up_nobody_and_can_be_put_right(shop, boss, mail_server, clock):
    other = plants.member(shop, "manager")
    other.email = "manager@plant.test"
    other.save()
    mail_server.unknown = {boss.email}
    exceed(shop)
    assert [message["To"] for message in mail_server.received] == [other.email]
    assert "550 No such mailbox" in Delivery.objects.waiting().get().reason

    boss.email = "chief@plant.test"
    boss.save()
    clock.shift(MINUTE)
    work(shop)
    assert mail_server.received[1]["To"] == "chief@plant.test"


@pytest.mark.parametrize("change", ["role", "is_active", "email"])
def test_mail_is_withdrawn_if_its_reader_leaves_while_it_waits(shop, boss, mail_server, change):
    mail_server.down()
    exceed(shop)
    if change == "role":
        withdraw_role(shop, boss)
    else:
        setattr(boss, change, {"is_active": False, "email": ""}[change])
        boss.save()
    mail_server.up()
    outbox.hurry()
    work(shop)
    assert mail_server.received == []
    assert Delivery.objects.get().state == "withdrawn"


def test_what_users_typed_stays_text(shop, boss, mail_server):
    shop.code, shop.name = "A\r\nBcc: x@plant.test", "<b>Émail</b> & {{ site }}"
    shop.save()
    exceed(shop)
    [message] = mail_server.received
    assert message["Subject"] == "[A Bcc: x@plant.test] Exceedance: DAILY"
    assert (message["Bcc"], message.get_content_type()) == (None, "text/plain")
    assert message.get_content().startswith("<b>Émail</b> & {{ site }}, as things stood")


def test_a_second_worker_leaves_the_mail_to_the_first(shop, boss, mail_server):
    first_worker = connections.create_connection("default")
    try:
        first_worker.cursor().execute("SELECT pg_advisory_lock(%s, 0)", [int(Lock.MAILING)])
        exceed(shop)
        assert mail_server.received == []
        first_worker.cursor().execute("SELECT pg_advisory_unlock_all()")
    finally:
        first_worker.close()
    work(shop)
    assert len(mail_server.received) == 1


@pytest.mark.filterwarnings("ignore:Session.login_data")
def test_it_signs_in_over_tls_and_only_to_a_server_that_it_trusts(
    shop, boss, mail_server, settings, certificate, monkeypatch
):
    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=tuple(given) == (b"alerts", b"made up"), handled=False)

    context, trusted = certificate
    mail_server.down()
    mail_server.up(tls_context=context, auth_required=True, authenticator=check)
    settings.EMAIL_USE_TLS = True
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "alerts", "mistyped"
    exceed(shop)
    assert "certificate verify failed" in Delivery.objects.get().reason

    monkeypatch.setenv("SSL_CERT_FILE", trusted)
    outbox.hurry()
    work(shop)
    assert "535" in Delivery.objects.get().reason

    settings.EMAIL_HOST_PASSWORD = "made up"
    outbox.hurry()
    work(shop)
    assert len(mail_server.received) == 1


@pytest.fixture
def settings_from(monkeypatch):
    def read(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(f"COATLEDGER_{name}", value)
        return runpy.run_path(coatledger.settings.mail.__file__)

    return read


def test_there_is_no_server_by_default_and_the_port_follows_the_encryption(settings_from):
    names = "EMAIL_HOST", "EMAIL_PORT", "EMAIL_USE_TLS", "EMAIL_USE_SSL"
    assert list(map(settings_from().get, names)) == ["", 587, True, False]
    assert list(map(settings_from(SMTP_SECURITY="TLS").get, names)) == ["", 465, False, True]


@pytest.mark.parametrize(
    ("environment", "named"),
    [
        ({"SMTP_PORT": "smtp"}, "SMTP_PORT"),
        ({"SMTP_SECURITY": "yes"}, "SMTP_SECURITY"),
        ({"SMTP_HOST": LOOPBACK}, "MAIL_FROM"),
    ],
)
def test_a_bad_setting_is_named(settings_from, environment, named):
    with pytest.raises(StackError, match=f"COATLEDGER_{named} must be"):
        settings_from(**environment)
