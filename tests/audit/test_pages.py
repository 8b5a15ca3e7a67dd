import html
import re
from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from alerts.models import Webhook
from api.models import Token
from audit import timeline
from compliance.models import Finding, FindingEvent
from facilities.editing import Author, editing
from facilities.models import ClosedMonth, StoredFile, User
from records.importing.undoing import undo
from reports.models import ExportLog
from tests import plants
from tests.importing.files import store
from tests.pages import Form, text_of, url


@pytest.fixture
def administrator(db):
    client = Client()
    client.force_login(
        User.objects.create_superuser("boss"), "django.contrib.auth.backends.ModelBackend"
    )
    return client


def told(client, shop, **filters):
    lines = client.get(url("trail", shop), filters).context["trail"].lines
    return sorted((line.event.action, line.event.name, line.event.by) for line in lines)


def follow(client, response, label):
    address = re.search(rf'href="([^"]*)">{label}<', response.content.decode())[1]
    return client.get(response.request["PATH_INFO"] + html.unescape(address))


def load_usage(shop, count):
    rows = "".join(f"2025-04-01,B1,PAINT,{number},gal\n" for number in range(1, count + 1))
    plants.load({"usage": "date,operation,material,quantity,unit\n" + rows})


def test_each_filter_narrows_the_trail(shop, staff, auditor):
    usage = plants.entry(shop, "2025-03-04", "B1", "PAINT", "40")
    with editing(shop, Author(User.objects.get(username="staff"), "api")) as editor:
        editor.add(usage)
        usage.quantity = Decimal(4)
        editor.correct(usage, "<b>Slipped</b>")
    with plants.edit(shop) as editor:
        editor.void(usage, "Twice")
    entered = ("entered", "40 gal of PAINT on B1, 2025-03-04", "staff")
    corrected = ("corrected", "4 gal of PAINT on B1, 2025-03-04", "staff")
    voided = ("voided", "4 gal of PAINT on B1, 2025-03-04", "the test command")

    assert told(auditor, shop, via="api") == [corrected, entered]
    assert told(auditor, shop, by=usage.entered_by_id) == [corrected, entered]
    assert told(auditor, shop, kind="void") == [voided]
    assert told(auditor, shop, kind="correction", first=shop.today()) == [corrected]
    assert told(auditor, shop, table="facilities.membership") == [
        ("granted", f"{name}: {name}", "the test command") for name in ("auditor", "staff")
    ]
    assert told(auditor, shop, last="2025-12-31") == []
    page = text_of(auditor.get(url("trail", shop), {"kind": "correction"}))
    assert "<b>Slipped</b> Quantity: from 40 to 4" in page


def test_a_filter_that_cannot_be_read_shows_and_exports_nothing(shop, auditor):
    backwards = {"first": "2025-02-01", "last": "2025-01-01"}
    response = auditor.get(url("trail", shop), backwards)
    assert "cannot be before the first" in text_of(response)
    assert not response.context["trail"].lines
    assert auditor.get(url("trail-csv", shop), backwards).status_code == 400
    assert auditor.get(url("trail", shop), {"before": "noon"}).status_code == 400


def test_pages_leave_nothing_out_and_a_load_opens_row_by_row(shop, auditor, monkeypatch):
    monkeypatch.setattr(timeline, "PAGE_SIZE", 4)
    load_usage(shop, 6)
    for quantity in "12345":
        plants.enter(shop, "2025-04-02", "B1", "PAINT", quantity)

    def quantities(response):
        return [line.event.record.quantity for line in response.context["trail"].lines]

    first = auditor.get(url("trail", shop), {"table": "records.usage"})
    assert quantities(first) == [5, 4, 3, 2]
    second = follow(auditor, first, "Earlier")
    assert [line.rows for line in second.context["trail"].lines] == [1, 6, 1, 1]
    assert "Earlier" not in text_of(second)
    load = follow(auditor, second, "6 usage entries")
    assert quantities(load) + quantities(follow(auditor, load, "Next")) == [1, 2, 3, 4, 5, 6]


def test_queries_do_not_grow_with_the_rows(shop, auditor):
    def queries_after(count):
        for _ in range(count):
            usage = plants.enter(shop, "2025-04-02", "B1", "PAINT", "1")
        with plants.edit(shop) as editor:
            editor.void(usage, "Twice")
        with CaptureQueriesContext(connection) as queries:
            auditor.get(url("trail", shop), {"table": "records.usage"})
        return len(queries)

    assert queries_after(1) == queries_after(4)


def test_an_import_and_its_undoing_are_told(shop, manager):
    stored = store(shop, "usage", "Date,Booth,Product,Gallons\n4/13/2025,B1,XYL,2")
    undo(stored, Author(User.objects.get(), "page"), "Wrong file")
    assert [each[:2] for each in told(manager, shop, table="records.import")] == [
        ("imported", stored.name),
        ("undone", stored.name),
    ]
    assert told(manager, shop, via="undo") == [
        ("undone", stored.name, "manager"),
        ("voided", "2 gal of XYL on B1, 2025-04-13", "manager"),
    ]


def test_signing_again_is_not_told_as_a_reopening(shop, auditor):
    def closing(**more):
        span = {"began": "2025-01-01 06:00Z", "ended": "2025-02-01 06:00Z"}
        return ClosedMonth(month=date(2025, 1, 1), signed_by="M", **span, **more)

    first, second = closing(), closing(is_restatement=True)
    with plants.edit(shop) as editor:
        for each in (first, second):
            editor.add(each)
            editor.void(each, "Why")
    actions = [action for action, *_ in told(auditor, shop, table="facilities.closedmonth")]
    assert actions == ["closed", "reopened", "signed again", "superseded"]


def test_a_findings_steps_are_told(shop, manager):
    plants.enter(shop, "2025-03-03", "B1", "XYL", "10")
    by, finding = User.objects.get(), Finding.objects.get()
    FindingEvent.objects.create(finding=finding, step="commented", by=by, text="Asked the lab")
    assert told(manager, shop, by=by.pk) == [("commented", f"Exceedance {finding.pk}", "manager")]
    assert "Asked the lab" in text_of(manager.get(url("trail", shop), {"kind": "step"}))


def test_a_download_is_filtered_logged_and_then_in_the_trail(shop, auditor):
    response = auditor.get(url("trail-csv", shop), {"table": "records.usage"})
    assert len(plants.rows_of(response.getvalue().decode())) == 2
    assert told(auditor, shop, table="reports.exportlog") == [
        ("exported", "Audit trail: What: records.usage", "auditor")
    ]


def test_tokens_and_alert_settings_are_told_without_secrets(shop, manager):
    manager.post(
        reverse("token-list"),
        {"name": "Scale", "membership": User.objects.get().memberships.get().pk},
    )
    token = Token.objects.get()
    token.note_use()
    manager.post(reverse("token-revoke", args=[token.pk]))
    for threshold in (80, 70):
        Form(manager, url("alert-timing", shop)).submit(near_pct=threshold)

    revoked = ("revoked", "Scale", "manager")
    assert told(manager, shop, table="api.token") == [("created", "Scale", "manager"), revoked]
    assert told(manager, shop, kind="void") == [revoked]
    text = manager.get(url("trail-csv", shop)).getvalue().decode()
    assert '"Warn at, % of the limit: 80","Warn at, % of the limit: 70"' in text
    assert token.digest not in text


def test_the_administrator_sees_users_roles_and_webhooks_and_no_records(shop, administrator):
    Form(administrator, reverse("user-add")).submit(
        username="sprayer", **{f"role_{shop.pk}": "staff"}
    )
    sprayer = User.objects.get(username="sprayer")
    sprayer.set_password(plants.PASSWORD)
    sprayer.save()
    Form(administrator, reverse("user-change", args=[sprayer.pk])).submit(is_superuser="on")
    hook = {"name": "Desk", "facility": shop.pk, "address": "https://desk.invalid/hush-1"}
    Form(administrator, reverse("webhook-add")).submit(**hook)
    webhook = Webhook.objects.get()
    Form(administrator, webhook.get_absolute_url()).submit(
        address="https://desk.invalid/hush-2", renew="on"
    )

    text = administrator.get(reverse("administration-trail-csv")).getvalue().decode()
    by_boss = {
        (row["action"], row["record"]): row for row in plants.rows_of(text) if row["by"] == "boss"
    }
    assert set(by_boss) == {
        ("created", "sprayer"),
        ("granted", "sprayer: staff, at SHOP"),
        ("changed", "sprayer"),
        ("created", "Desk, at SHOP"),
        ("changed", "Desk, at SHOP"),
    }
    assert "Host: desk.invalid" in by_boss["created", "Desk, at SHOP"]["after"]
    assert "address was changed. A new secret" in by_boss["changed", "Desk, at SHOP"]["reason"]
    shown = text + text_of(administrator.get(reverse("administration-trail")))
    secrets = ["hush", "whsec_", sprayer.password, "PAINT"]
    assert [each for each in secrets if each in shown] == []
    assert ExportLog.objects.get().facility == shop


def test_a_damaged_file_is_named_as_such_and_not_sent(shop, auditor):
    attachment = plants.attach(shop, b"As it was")
    StoredFile.objects.create(sha256="0" * 64, content=b"Rotted")
    type(attachment).objects.update(sha256="0" * 64)
    response = auditor.get(url("attachment-file", shop, attachment.pk))
    assert response.status_code == 500
    assert "The file is damaged" in text_of(response)
    assert b"Rotted" not in response.content
