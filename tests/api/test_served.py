"""Against a real `serve`: the manual's examples, requests at once, and the pages in a browser."""

import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from playwright.sync_api import expect

from tests import plants
from tests.api.calls import PAINT
from tests.browser.conftest import browser, new_page, site  # noqa: F401
from tests.browser.watching import watching
from tests.stack import ROOT, unavailable, wait_for

BLOCK = r"```(\w+)\n(.*?)```"
PROGRAMS = {"sh": ["sh", "-c"], "python": [sys.executable, "-c"]}
USAGE = "/api/v1/facilities/SHOP/usage/"


@pytest.fixture(scope="module")
def record_sets(tmp_path_factory):
    return [plants.write(tmp_path_factory.mktemp("shop"), plants.CONTROLLED)]


@pytest.fixture
def server(site):  # noqa: F811
    return site


@pytest.fixture(scope="module")
def token(browser, site):  # noqa: F811
    """Made as a person would make it."""
    with watching(browser) as open_page:
        page = open_page(site.address)
        page.goto("/tokens/")
        page.get_by_label("Username").fill("staff")
        page.get_by_label("Password").fill(plants.PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        page.get_by_label("Name", exact=True).fill("Mixing station")
        page.get_by_role("button", name="Make token").click()
        return page.get_by_label("Token", exact=True).input_value()


def holds(printed, promised):
    """Whether the answer has all that the manual shows of it."""
    if isinstance(promised, dict):
        return all(name in printed and holds(printed[name], it) for name, it in promised.items())
    if isinstance(promised, list):
        return len(printed) == len(promised) and all(map(holds, printed, promised))
    return printed == promised


def test_each_example_in_the_manual_prints_what_the_manual_says(server, token):
    if not shutil.which("curl"):
        unavailable("curl is not on PATH.")
    environment = os.environ | {"COATLEDGER": server.address, "TOKEN": token, "no_proxy": "*"}
    blocks = re.findall(BLOCK, (ROOT / "docs" / "api.md").read_text(), re.DOTALL)
    assert [language for language, _ in blocks[::2]] == ["sh", "sh", "python", "sh", "sh"]

    for (language, code), (kind, promised) in zip(blocks[::2], blocks[1::2], strict=True):

        def run(command=(*PROGRAMS[language], code)):
            return subprocess.check_output(command, env=environment, text=True, timeout=60)

        if "/results/" in code:
            wait_for(lambda: not json.loads(run())["updating"])
        printed = run()
        if kind == "json":
            assert holds(json.loads(printed), json.loads(promised)), printed
        else:
            assert printed == promised
        if "Idempotency-Key" in code:
            assert run() == printed


def test_requests_with_one_key_at_once_store_once(server, token):
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    opener, together = build_opener(ProxyHandler({})), Barrier(4)
    # Enough rows for the first request to be at work still when the others arrive.
    body = json.dumps([PAINT | {"lot": "RACE"}] * 40).encode()

    def post(_):
        request = Request(f"{server.address}{USAGE}bulk/", body, headers | {"Idempotency-Key": "k"})
        together.wait()
        with opener.open(request, timeout=60) as response:
            return response.read(), response.headers["Idempotent-Replayed"]

    with ThreadPoolExecutor(together.parties) as pool:
        answers, replayed = zip(*pool.map(post, range(together.parties)), strict=True)

    assert len(set(answers)) == 1
    assert sorted(replayed, key=bool) == [None, "true", "true", "true"]
    listing = Request(f"{server.address}{USAGE}?lot=RACE&page_size=1000", headers=headers)
    with opener.open(listing, timeout=60) as response:
        assert len(json.load(response)["results"]) == 40


def test_a_body_can_come_in_chunks(server, token):
    headers = {
        "Authorization": f"Bearer {token}",
        "Content-Type": "application/json; charset=utf-8",
    }
    body = json.dumps(PAINT | {"quantity": "1.250"}).encode()
    request = Request(server.address + USAGE, iter([body[:20], body[20:]]), headers)
    with build_opener(ProxyHandler({})).open(request, timeout=60) as response:
        assert json.load(response)["quantity"] == "1.250"
    assert request.get_header("Transfer-encoding") == "chunked"


def test_the_reference_sends_a_request_under_the_pages_policy(server, token, new_page):  # noqa: F811
    page, asked = new_page(server.address), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/api/v1/reference/")
    page.get_by_role("button", name="Authorize").click()
    page.locator(".modal-ux input").fill(token)
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".close-modal").click()

    page.locator("#operations-tag-devices").click()
    page.locator("#operations-devices-devices_list .opblock-summary-control").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_placeholder("facility").fill("SHOP")
    page.get_by_role("button", name="Execute").click()

    expect(page.locator(".live-responses-table")).to_contain_text('"code": "RTO"')
    assert [url for url in asked if server.address not in url] == []
