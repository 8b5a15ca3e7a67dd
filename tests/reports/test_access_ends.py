"""An auditor's access ends by itself, on the facility's clock."""

from datetime import UTC, date, datetime

import pytest
from django.test import Client
from django.urls import reverse

from alerts.audience import audience
from api.models import Token
from facilities import history
from facilities.models import Membership, User
from tests import plants
from tests.api.calls import Caller
from tests.pages import Form, errors, text_of, url

# The last second of 30 June in Chicago, and the next.
LAST_MOMENT = datetime(2025, 7, 1, 4, 59, 59, tzinfo=UTC)
TOO_LATE = datetime(2025, 7, 1, 5, tzinfo=UTC)


@pytest.fixture
def administrator(db, time_machine):
    time_machine.move_to(LAST_MOMENT, tick=False)
    client = Client()
    client.force_login(
        User.objects.create_superuser("admin"), "django.contrib.auth.backends.ModelBackend"
    )
    return client


def set_access(administrator, facility, username, last_day, **role):
    address = reverse("user-change", args=[User.objects.get(username=username).pk])
    typed = {f"last_day_{facility.pk}": last_day} | {
        f"role_{facility.pk}": v for v in role.values()
    }
    return Form(administrator, address).submit(**typed)


def test_pages_tokens_and_alerts_end_at_the_facilitys_midnight(
    administrator, shop, auditor, time_machine
):
    role = Membership.objects.get()
    api = Caller(shop, Token.issue(role, "Agency"))

    def reach():
        page, call = auditor.get(url("export-list", shop)), api.client.get(api.base)
        return page.status_code, call.status_code, len(audience(shop))

    assert set_access(administrator, shop, "auditor", "2025-06-30").status_code == 302
    assert reach() == (200, 200, 1)
    assert "Auditor at SHOP (until 2025-06-30)" in text_of(
        administrator.get(reverse("administration"))
    )
    assert "Your access ends after 2025-06-30" in text_of(auditor.get(url("export-list", shop)))
    [change] = history.changes(Membership.objects.get())
    assert change.differences == [("Access ends", "", "after 2025-06-30")]

    time_machine.move_to(TOO_LATE, tick=False)
    assert reach() == (404, 401, 0)
    assert "(ended 2025-06-30)" in text_of(administrator.get(reverse("administration")))

    # Letting them back in revives no token.
    set_access(administrator, shop, "auditor", "2025-07-31")
    assert reach() == (200, 401, 1)
    assert Membership.objects.live().get().last_day == date(2025, 7, 31)


def test_only_an_auditors_access_has_an_end(administrator, shop):
    plants.member(shop, "manager")
    refusal = errors(set_access(administrator, shop, "manager", "2025-07-31"))
    assert "Only an auditor's" in refusal[f"last_day_{shop.pk}"]

    set_access(administrator, shop, "manager", "2025-07-31", role="auditor")
    assert (Membership.objects.get().role, Membership.objects.get().last_day) == (
        "auditor",
        date(2025, 7, 31),
    )
    set_access(administrator, shop, "manager", "", role="staff")
    assert Membership.objects.get().ends_at is None
