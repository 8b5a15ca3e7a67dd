"""Alerts through the real worker, to a real mail server and a real receiver."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests import plants
from tests.alerts.servers import LOOPBACK, MailServer, Receiver, reserve
from tests.alerts.steps import PLANT
from tests.browser.conftest import LOAD_AND_ADD_PEOPLE
from tests.stack import Installation, wait_for

SET_UP = """
User.objects.filter(username="auditor").update(is_superuser=True)
User.objects.filter(username="manager").update(email="manager@plant.test")

# Four workers find the loaded exceedances at the same moment.
from concurrent.futures import ThreadPoolExecutor
from alerts.raising import raise_alerts
with ThreadPoolExecutor(4) as workers:
    list(workers.map(raise_alerts, [Facility.objects.get().pk] * 4))
"""
HISTORY = """
    date,operation,material,quantity,unit
    2025-02-03,B1,PAINT,10,gal
    2025-02-03,B1,XYL,10,gal
    2025-02-05,B1,PAINT,10,gal
    2025-02-05,B1,XYL,10,gal
    2025-02-10,B1,PAINT,10,gal
    2025-02-17,B1,PAINT,10,gal
    2025-02-24,B1,PAINT,10,gal
"""


@pytest.fixture(scope="module")
def mail_server():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="module")
def site(browser, mail_server, tmp_path_factory):
    """As the usual one, but it knows its own address and has a mail server."""
    with reserve() as held:
        port = held.getsockname()[1]
        installation = Installation(
            tmp_path_factory.mktemp("home"),
            COATLEDGER_PUBLIC_URL=f"http://{LOOPBACK}:{port}",
            COATLEDGER_SMTP_HOST=LOOPBACK,
            COATLEDGER_SMTP_PORT=str(mail_server.port),
            COATLEDGER_SMTP_SECURITY="none",
            COATLEDGER_MAIL_FROM="alerts@plant.test",
        )
        paths = [str(plants.write(tmp_path_factory.mktemp("shop"), PLANT | {"usage": HISTORY}))]
        people = LOAD_AND_ADD_PEOPLE.format(paths=paths, password=plants.PASSWORD)
        installation.shell(people + SET_UP)
    with installation.serving("serve", f"--port={port}") as server:
        wait_for(lambda: mail_server.received)
        yield server


def mails_about(mail_server, day):
    return [text for each in mail_server.received if f"for {day}" in (text := each.get_content())]


def add_thinner(page, day, gallons):
    page.goto("/facilities/1/usage/add/")
    page.get_by_label("Operation").select_option(label="B1 · Booth 1")
    page.get_by_label("Date").fill(day)
    page.get_by_label("Material or mix").select_option(label="XYL")
    page.get_by_label("Quantity").fill(gallons)
    page.get_by_role("button", name="Save").first.click()


def test_a_finding_goes_from_its_alert_to_closed(signed_in, mail_server, assert_accessible):
    manager = signed_in("manager")
    manager.get_by_role("link", name="Alerts, 1 unread").click()
    assert len(mails_about(mail_server, "2025-02-03")) == 1
    manager.get_by_role("link", name="2 exceedances").click()
    assert_accessible(manager)
    manager.get_by_role("link", name="All alerts").click()

    add_thinner(signed_in("staff"), "2025-02-10", "10")
    [text] = wait_for(lambda: mails_about(mail_server, "2025-02-10"), seconds=20)

    manager.reload()
    expect(manager.get_by_role("link", name="Alerts, 1 unread")).to_be_visible()
    assert_accessible(manager)
    manager.get_by_role("article").filter(has_text="2025-02-10").get_by_role("link").click()
    expect(manager).to_have_url(re.search(r"http://\S+", text)[0])
    # (10 gal × 3 lb + 10 gal × 7 lb) / 20 gal.
    expect(manager.get_by_role("main")).to_contain_text("5 lb/gal against 3.5 lb/gal")
    expect(manager.get_by_role("link", name="Alerts", exact=True)).to_be_visible()

    manager.get_by_role("link", name="Close the finding").click()
    manager.get_by_label("Cause").fill("Too much xylene on a cold morning.")
    manager.get_by_label("Corrective action").fill("The paint is now kept warm.")
    manager.get_by_role("button", name="Close the finding").click()
    expect(manager.get_by_role("heading", level=1)).to_contain_text("Closed")
    expect(manager.get_by_role("row", name="2025-02-10")).to_contain_text("Exceeds")

    for path in ("/alerts/choices/", "/facilities/1/alerts/timing/"):
        manager.goto(path)
        assert_accessible(manager)


def test_servers_that_are_down_or_slow_lose_nothing_and_hold_up_no_result(
    signed_in, mail_server, assert_accessible
):
    administrator, staff = signed_in("auditor"), signed_in("staff")
    deliveries = administrator.locator("#deliveries")
    with Receiver() as receiver:
        administrator.goto("/administration/alerts/")
        administrator.get_by_role("link", name="Add webhook").click()
        administrator.get_by_label("Name").fill("Desk")
        administrator.get_by_label("Facility").select_option(label="Made-up shop")
        administrator.get_by_label("Address").fill(receiver.address)
        administrator.get_by_role("button", name="Save").click()
        expect(administrator.get_by_label("Signing secret")).to_have_value(re.compile("^whsec_"))
        assert_accessible(administrator)

        receiver.down()
        mail_server.down()
        add_thinner(staff, "2025-02-17", "10")
        wait_for(lambda: administrator.goto("/administration/alerts/").text().count("refused") == 2)
        assert_accessible(administrator)

        receiver.up()
        mail_server.answering.clear()
        mail_server.up()
        # More often than the worker has threads.
        for _ in range(5):
            administrator.get_by_role("button", name="Try again now").click()
        wait_for(lambda: mail_server.is_stalling)

        # (10 gal × 3 lb + 30 gal × 7 lb) / 40 gal.
        add_thinner(staff, "2025-02-24", "30")
        wait_for(lambda: len(receiver.received) == 2, seconds=20)
        assert "6 lb/gal" in json.loads(receiver.received[1].body)["data"]["items"][0]["text"]
        assert mails_about(mail_server, "2025-02-17") == []

        mail_server.answering.set()
        expect(deliveries).to_contain_text("Nothing is waiting.")
        assert [len(mails_about(mail_server, f"2025-02-{day}")) for day in (17, 24)] == [1, 1]
        assert len(receiver.received) == 2
