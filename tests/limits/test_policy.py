"""The Content-Security-Policy: no template breaks it, and a browser test would notice."""

import re

import pytest

from coatledger.middleware import CONTENT_SECURITY_POLICY
from tests.browser.conftest import browser  # noqa: F401
from tests.browser.watching import watching
from tests.stack import ROOT

REFUSED_MARKUP = re.compile(
    r"<style|<script(?![^>]*\ssrc=)|\s(style|on[a-z]+|hx-on[\w:-]*)=[\"'{]|[\"'](javascript|js|data):"
    r"|<(script|link|img|iframe)[^>]*=[\"'](https?:)?//"
)


def test_no_template_has_what_the_policy_refuses():
    """Browser tests do not reach every branch of every page."""
    templates = list((ROOT / "templates").rglob("*.html"))
    assert templates
    assert [path.name for path in templates if REFUSED_MARKUP.search(path.read_text())] == []


def test_the_policy_allows_nothing_unsafe_and_is_on_every_answer(client, db):
    for path in ("/sign-in/", "/nowhere/", "/api/v1/", "/api/v1/reference/"):
        policy = client.get(path)["Content-Security-Policy"]
        assert policy.startswith("default-src 'self';"), path
        assert not re.search(r"unsafe|\*|https?:", policy), path


def visit(browser, markup, script):  # noqa: F811
    def answer(route):
        if route.request.url.endswith("/page.js"):
            route.fulfill(body=script, content_type="text/javascript")
        elif route.request.is_navigation_request():
            headers = {"Content-Security-Policy": CONTENT_SECURITY_POLICY}
            page = f"{markup}<script src='/page.js'></script>"
            route.fulfill(body=page, content_type="text/html", headers=headers)
        else:
            route.fulfill(status=404)

    with watching(browser) as open_page:
        page = open_page("http://localhost")
        # Every request is answered here, and none leaves the browser.
        page.route("**/*", answer)
        page.goto("/")
        page.evaluate("new Promise(requestAnimationFrame)")


def test_a_page_that_keeps_to_the_policy_passes(browser):  # noqa: F811
    visit(browser, "<p>Text</p>", "document.querySelector('p').style.color = 'red'")


@pytest.mark.parametrize(
    ("markup", "script", "fault"),
    [
        ("<p style='color: red'>Text</p>", "", "style-src-attr refused inline"),
        ("<script>1</script>", "", "script-src-elem refused inline"),
        ("", "try { eval('1') } catch {}", "script-src refused eval"),
        ("", "missing()", "Script error: missing is not defined"),
        ("<script src='/gone.js'></script>", "", "Missing: .*gone.js"),
    ],
)
def test_a_page_that_does_not_fails_its_test(browser, markup, script, fault):  # noqa: F811
    with pytest.raises(AssertionError, match=fault):
        visit(browser, markup, script)
