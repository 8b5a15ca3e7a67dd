"""A real Chromium, against a real `serve` with its worker."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.browser.watching import watching
from tests.plants import PASSWORD
from tests.stack import Installation, unavailable

NAMES = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]

LOAD_AND_ADD_PEOPLE = """
from django.contrib.auth.hashers import make_password
from coatledger.cli import main
from facilities.models import Facility, Membership, Role, User
main(["load", *{paths!r}], standalone_mode=False)
hashed = make_password({password!r})
for role in Role.values:
    user = User.objects.create(username=role, password=hashed)
    for facility in Facility.objects.all():
        Membership.objects.create(facility=facility, user=user, role=role)
"""


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        unavailable("Chromium is not on PATH. Install it, or name it in CHROMIUM.")
    expect.set_options(timeout=15_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def new_page(browser):
    """Opens pages that share nothing, and fails the test if a script or the page's policy does."""
    with watching(browser) as open_page:
        yield open_page


@pytest.fixture(scope="module")
def site(browser, record_sets, tmp_path_factory):
    """The module's `record_sets`, served, with a user for each role."""
    installation = Installation(tmp_path_factory.mktemp("home"))
    paths = [str(path) for path in record_sets]
    installation.shell(LOAD_AND_ADD_PEOPLE.format(paths=paths, password=PASSWORD))
    with installation.serving() as server:
        yield server


@pytest.fixture
def signed_in(site, new_page):
    def sign_in(role, **options):
        page = new_page(site.address, **options)
        page.goto("/")
        page.get_by_label("Username").fill(role)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        return page

    return sign_in


@pytest.fixture
def assert_accessible():
    """Fails the test if axe finds a serious or critical fault in a page as it now stands."""

    def check(page):
        page.wait_for_load_state()
        # Axe is evaluated through the debugging protocol, so the page's policy stays in force.
        violations = Axe().run(page).response["violations"]
        faults = [
            f"{violation['id']}: {node['html']}\n{node['failureSummary']}"
            for violation in violations
            if violation["impact"] in {"serious", "critical"}
            for node in violation["nodes"]
        ]
        assert not faults, "\n".join([page.url, *faults])

    return check
