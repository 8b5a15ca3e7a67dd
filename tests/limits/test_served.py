"""Pages and the API of a real `serve`, whose web server and worker have little memory."""

import json
import re
import resource
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests import plants
from tests.api.calls import PAINT
from tests.limits import bad_files
from tests.limits.bad_files import BAD_NUMBERS, MB, MILLION_DIGITS
from tests.limits.capped import cap_memory
from tests.stack import Installation, wait_for

SHOP, API = "/facilities/1/", "/api/v1/facilities/SHOP/"
FORM = "application/x-www-form-urlencoded"
CSRF = "c" * 32
NUMBERS = BAD_NUMBERS | {f"{MILLION_DIGITS}x": "100 characters at most"}
# Of the processor time of all the server's processes.
QUICK = 3

# Everything begins and ends as far off as it may.
FAR = {
    name: text.replace("2025-01-01", "1900-01-01") for name, text in plants.CONTROLLED.items()
} | {
    "facility": plants.SHOP["facility"].replace("2025", "1990"),
    "operations": "code,start,end,workdays\nB1,1900-01-01,2199-12-31,mon\nTANK,1900-01-01,,",
    "usage": plants.SHOP["usage"] + "    1990-01-02,B1,PAINT,1,gal",
    "idle": "operation,from,to\nB1,2025-03-04,2199-12-31",
    "outages": "device,from,to,hours,reason\nRTO,1900-01-01,2199-12-31,2,Fan fault",
    "temperatures": "device,time,temperature,unit\nRTO,1900-01-02T06:00,1400,F",
}

PREPARE = """
from django.test import Client
from api.models import Tally, Token, digest_of
from coatledger.cli import main
from facilities.models import Facility, Membership
from tests import plants
main(["load", {path!r}], standalone_mode=False)
client = Client()
client.force_login(plants.member(Facility.objects.get(), "manager"), {backend!r})
tokens = [Token.issue(Membership.objects.get(), name) for name in ("Usual", "Busy")]
# Its minute lasts until the test has run, and has 10 calls left.
Tally.objects.create(key=f"calls {{digest_of(tokens[1])}}", since="2199-01-01T00:00Z", count=1190)
print(client.session.session_key, *tokens)
"""


class Answer(NamedTuple):
    status: int
    headers: dict
    text: str


class Site:
    def __init__(self, server, session, token, busy_token):
        self.server, self.session, self.token, self.busy_token = server, session, token, busy_token

    def send(self, path, body=None, kind=FORM, *, signed_in=True, **headers):
        cookies = {settings.CSRF_COOKIE_NAME: CSRF}
        cookies |= {settings.SESSION_COOKIE_NAME: self.session} if signed_in else {}
        usual = {
            "Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items()),
            "X-CSRFToken": CSRF,
            "Content-Type": kind,
            "Authorization": f"Bearer {self.token if signed_in else 'wrong'}",
        }
        with closing(HTTPConnection(urlsplit(self.server.address).netloc, timeout=60)) as line:
            line.request("GET" if body is None else "POST", path, body, usual | headers)
            answer = line.getresponse()
            return Answer(answer.status, answer.headers, answer.read().decode(errors="replace"))

    def upload(self, path, name, content, **options):
        fields = {"table": "usage", "file": SimpleUploadedFile(name, content)}
        return self.send(path, encode_multipart(BOUNDARY, fields), MULTIPART_CONTENT, **options)

    def outcome(self, answer, words):
        """The page that `answer` leads to, once its job has put `words` on it."""
        assert answer.status == 302, answer.text
        return wait_for(lambda: re.search(words, self.send(answer.headers["Location"]).text))

    @contextmanager
    def quickly(self):
        before = self.server.processor_seconds()
        yield
        assert self.server.processor_seconds() - before < QUICK


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("home"))
    path = plants.write(tmp_path_factory.mktemp("far"), FAR)
    backend = "django.contrib.auth.backends.ModelBackend"
    keys = installation.shell(PREPARE.format(path=str(path), backend=backend)).split()
    with installation.serving() as server:
        site = Site(server, *keys)
        wait_for(lambda: site.send("/healthz").status == 200)
        names = server.ask_descendants(lambda process: process.name())
        ours = [process for process, name in names.items() if "postgres" not in name]
        assert len(ours) >= 3
        for process in ours:
            cap_memory(process.pid)
            if "coatledger.wsgi" in " ".join(process.cmdline()):
                # So that spooling an upload would fail.
                process.rlimit(resource.RLIMIT_FSIZE, (4 * MB, 4 * MB))
        yield site


@pytest.mark.parametrize(
    ("path", "megabytes", "words"),
    [
        (f"{SHOP}imports/new/", 201, "larger than 200 MB"),
        (f"{SHOP}analyses/1/attach/", 26, "larger than 25 MB"),
        (f"{SHOP}usage/add/", 21, "larger than 20 MB"),
        (f"{API}usage/bulk/", 5, "5,000,000 bytes at most"),
    ],
)
def test_a_body_past_the_limit_is_refused_before_it_is_sent(site, path, megabytes, words):
    kind = "application/json" if API in path else MULTIPART_CONTENT
    answer = site.send(path, b"", kind, **{"Content-Length": megabytes * MB})
    assert answer.status == 413
    assert words in answer.text


def test_a_sender_that_does_not_stop_to_listen_still_gets_the_answer(site):
    answer = site.upload(f"{SHOP}analyses/1/attach/", "sheet.pdf", bytes(30 * MB))
    assert "larger than 25 MB" in answer.text


@pytest.mark.parametrize(
    ("path", "status"),
    [(f"{SHOP}imports/new/", 302), ("/sign-in/", 413), ("/nowhere/", 413), (f"{API}usage/", 401)],
)
def test_a_strangers_upload_is_never_read(site, path, status):
    answer = site.send(path, b"", MULTIPART_CONTENT, signed_in=False, **{"Content-Length": MB})
    assert answer.status == status


def test_a_form_with_too_many_fields_says_so(site):
    answer = site.send(f"{SHOP}day/", "a=1&" * 10_001)
    assert answer.status == 400
    assert "more fields than a form can" in answer.text


def test_the_import_page_refuses_bad_files_at_once_or_in_its_job(site):
    files = [each for each in bad_files.workbooks() if re.match("bomb|lying.x|entities.o", each[0])]
    files.append(("line.csv", bad_files.HEADINGS + b"," * 2 * MB, "more than 1,000,000 characters"))
    for name, content, words in files:
        with site.quickly():
            site.outcome(site.upload(f"{SHOP}imports/new/", name, content), words)


@pytest.mark.parametrize("number", NUMBERS, ids=lambda number: f"{number[:9]}-{len(number)}")
def test_a_bad_number_is_refused_by_a_form_the_day_sheet_and_the_api(site, number):
    row = {"row": "n0", "n0-product": "material-1", "n0-unit": "gal", "n0-quantity": number}
    with site.quickly():
        answers = [
            site.send(f"{SHOP}usage/add/", urlencode({"quantity": number})),
            site.send(f"{SHOP}day/?day=2025-03-03", urlencode(row)),
            site.send(f"{API}usage/", json.dumps(PAINT | {"quantity": number}), "application/json"),
        ]
    assert [(each.status, NUMBERS[number] in each.text) for each in answers] == [
        (200, True),
        (200, True),
        (400, True),
    ]


@pytest.mark.parametrize(
    ("path", "body", "status", "words"),
    [
        (f"{SHOP}requirements/add/", "first_day=0001-01-01", 200, "must be 1900 to 2199"),
        (f"{SHOP}exports/?first=0001-01-01", None, 200, "must be 1900 to 2199"),
        (f"{SHOP}reports/draft/?kind=exceedances&first=1900-01-01", None, 200, "a year at most"),
        (f"{SHOP}results/1/0001-01-01/", None, 404, ""),
        (f"{SHOP}months/9999-12/", None, 404, ""),
        (f"{API}results/?to=9999-12-31", None, 400, "must be 1900 to 2199"),
        (f"{API}usage/", PAINT | {"date": "1925-03-04"}, 400, "cannot begin before 1990"),
        (f"{API}usage/", PAINT | {"note": "x" * MB}, 400, "2000 characters at most"),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_date_or_a_text_past_the_limits_is_refused(site, path, body, status, words):
    sent = (json.dumps(body), "application/json") if isinstance(body, dict) else (body,)
    answer = site.send(path, *sent)
    assert answer.status == status
    assert words in answer.text


@pytest.mark.parametrize(
    "page",
    [
        *("", "outlook/", "operations/1/overview/", "operations/1/breakdown/", "devices/1/chart/"),
        *("missing/", "months/", "months/1900-01/", "months/2199-12/", "exports/", "results.csv"),
        *("day/?day=1900-01-01", "month/?month=1900-01"),
    ],
)
def test_a_page_over_300_years_stays_quick_and_small(site, page):
    with site.quickly():
        answer = site.send(
            SHOP + page + ("" if "?" in page else "?first=1900-01-01&last=2199-12-31")
        )
    assert answer.status == 200
    assert len(answer.text) < MB / 4


@pytest.mark.parametrize("kind", ["records", "workbook"])
def test_an_export_over_300_years_is_made_quickly(site, kind):
    with site.quickly():
        begun = site.send(f"{SHOP}exports/", f"kind={kind}&first=1900-01-01&last=2199-12-31")
        site.outcome(begun, r"/file/")


def test_calls_at_once_share_one_count_whichever_process_answers(site):
    def call(_):
        return site.send("/api/v1/", Authorization=f"Bearer {site.busy_token}")

    with ThreadPoolExecutor(8) as pool:
        answers = sorted(pool.map(call, range(24)), key=lambda answer: answer.status)
    assert [each.status for each in answers] == [200] * 10 + [429] * 14
    assert answers[-1].headers["Retry-After"] == "60"
