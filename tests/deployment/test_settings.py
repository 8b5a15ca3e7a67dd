"""The settings: what an https:// address brings, and what is said of a bad one."""

import re
import runpy
import socket
import struct
import threading

import pytest
from click.testing import CliRunner
from django.test import Client

import coatledger.settings.address
from coatledger import connections
from coatledger.cli.services import service
from coatledger.stack import StackError
from tests import plants
from tests.stack import ROOT, Installation

PUBLIC = "https://coatledger.test"
BY_PROXY = {"Host": "coatledger.test", "X-Forwarded-Proto": "https"}


@pytest.fixture
def address_from(monkeypatch):
    def read(**environment):
        for name, value in environment.items():
            monkeypatch.setenv(f"COATLEDGER_{name}", value)
        return runpy.run_path(coatledger.settings.address.__file__)

    return read


@pytest.fixture
def behind_https(settings, address_from):
    for name, value in address_from(PUBLIC_URL=PUBLIC).items():
        if re.fullmatch(r"[A-Z][A-Z_]+", name):
            setattr(settings, name, value)


def test_check_deploy_is_clean_behind_https(settings):
    site = Installation(settings.DATA_FOLDER, COATLEDGER_PUBLIC_URL=PUBLIC)
    said = site.manage("check", "--deploy", "--fail-level=DEBUG").stdout
    assert said == "System check identified no issues (2 silenced).\n"
    assert settings.SILENCED_SYSTEM_CHECKS == ["axes.W006", "security.W021"]


def test_behind_https_only_healthz_answers_plain_http(behind_https, db):
    plain = Client(headers={"Host": "localhost"})
    assert plain.get("/sign-in/?next=/").headers["Location"] == f"{PUBLIC}/sign-in/?next=/"
    assert plain.get("/healthz").json()["status"] == "failing"
    assert Client(headers=BY_PROXY | {"Host": "other.test"}).get("/sign-in/").status_code == 400


def test_behind_https_a_sign_in_gets_secure_cookies_and_counts_as_its_client(behind_https, shop):
    plants.member(shop, "staff")
    forwarded = {"Origin": PUBLIC, "X-Forwarded-For": "192.0.2.1, 192.0.2.7"}
    client = Client(enforce_csrf_checks=True, headers=BY_PROXY | forwarded)
    token = client.get("/sign-in/").cookies["csrftoken"].value
    typed = {"username": "staff", "password": plants.PASSWORD, "csrfmiddlewaretoken": token}

    response = client.post("/sign-in/", typed)

    assert response.cookies["coatledger"]["secure"]
    assert response.cookies["csrftoken"]["secure"]
    assert response.headers["Strict-Transport-Security"] == "max-age=31536000; includeSubDomains"
    assert response.wsgi_request.META["REMOTE_ADDR"] == "192.0.2.7"


def test_with_no_proxy_nobody_can_choose_their_address(db):
    response = Client(headers={"X-Forwarded-For": "192.0.2.7"}).get("/sign-in/")
    assert response.wsgi_request.META["REMOTE_ADDR"] == "127.0.0.1"


@pytest.mark.parametrize(
    ("given", "origin", "host"),
    [
        ("HTTPS://Plant.test:443/", "https://plant.test", "plant.test"),
        ("https://plant.test:8443", "https://plant.test:8443", "plant.test"),
        ("http://[2001:db8::1]:8000", "http://[2001:db8::1]:8000", "[2001:db8::1]"),
    ],
)
def test_the_public_address_is_trusted_as_a_browser_writes_it(address_from, given, origin, host):
    found = address_from(PUBLIC_URL=given)
    assert (found["CSRF_TRUSTED_ORIGINS"], found["ALLOWED_HOSTS"][-1]) == ([origin], host)
    assert found.get("SECURE_SSL_REDIRECT", False) == origin.startswith("https")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PUBLIC_URL", "plant.test"),
        ("PUBLIC_URL", "https://plant.test/coatledger"),
        ("PUBLIC_URL", "https://plant.test:port"),
        ("ALLOWED_HOSTS", "plant.test,http://other.test"),
        ("ALLOWED_HOSTS", "plant.test:8000"),
    ],
)
def test_a_bad_address_is_named(address_from, name, value):
    with pytest.raises(StackError, match=f"COATLEDGER_{name} must be"):
        address_from(**{name: value})


@pytest.mark.parametrize(
    ("name", "url"),
    [
        ("DATABASE_URL", "localhost/plant"),
        ("DATABASE_URL", "mysql://plant:hidden@localhost/plant"),
        ("DATABASE_URL", "postgresql://plant:hidden@localhost"),
        ("DATABASE_URL", "postgresql://plant:hidden/1@localhost/plant"),
        ("CELERY_BROKER_URL", "localhost:6379"),
        ("CELERY_BROKER_URL", "reddis://localhost"),
        ("CELERY_BROKER_URL", "redis://:hidden#1@localhost/0"),
    ],
)
def test_a_malformed_server_is_named_without_its_password(monkeypatch, tmp_path, name, url):
    monkeypatch.setenv(name, url)
    with pytest.raises(StackError, match=f"{name} must have the form") as refusal:
        connections.broker(connections.database(tmp_path))
    assert "hidden" not in str(refusal.value)


def test_a_server_that_does_not_answer_gets_a_plain_message(tmp_path):
    site = Installation(tmp_path, DATABASE_URL=f"postgresql:///plant?host={tmp_path}")
    said = site.run("recompute", status=1).stderr
    assert said.startswith("Error: The database that DATABASE_URL names cannot be used")


def _greet_as_postgresql(listener, **status):
    """The server's side of a connection that needs no password."""
    told = [(b"S", f"{name}\0{value}\0".encode()) for name, value in status.items()]
    with listener.accept()[0] as client:
        client.recv(1024)
        for kind, body in [(b"R", bytes(4)), *told, (b"Z", b"I")]:
            client.sendall(kind + struct.pack("!I", len(body) + 4) + body)
        client.recv(1024)


@pytest.mark.parametrize(
    ("version", "encoding", "message"),
    [("14.12", "UTF8", "PostgreSQL 14. Coatledger needs 15"), ("15.0", "LATIN1", "is in LATIN1")],
)
def test_an_unfit_server_is_refused(monkeypatch, version, encoding, message):
    status = {"server_version": version, "server_encoding": encoding, "client_encoding": "UTF8"}
    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(
            target=_greet_as_postgresql, args=[listener], kwargs=status, daemon=True
        ).start()
        where = f"127.0.0.1:{listener.getsockname()[1]}"
        monkeypatch.setenv(
            "DATABASE_URL", f"postgresql://{where}/plant?sslmode=disable&gssencmode=disable"
        )
        with pytest.raises(StackError, match=message), connections.database_running():
            pass


@pytest.mark.parametrize("name", ["web", "worker", "scheduler"])
def test_a_service_needs_what_containers_must_share(name):
    outcome = CliRunner().invoke(service, [name])
    assert outcome.exit_code == 1
    assert "Set DATABASE_URL and COATLEDGER_SECRET_KEY" in outcome.output


def test_a_short_secret_key_is_refused(settings):
    site = Installation(settings.DATA_FOLDER, COATLEDGER_SECRET_KEY="change me")
    said = site.run("recompute", status=1).stderr
    assert said == "Error: COATLEDGER_SECRET_KEY must be 50 random characters or more.\n"


def test_every_setting_is_in_the_manual():
    sources = "".join(path.read_text() for path in (ROOT / "coatledger").rglob("*.py"))
    names = {f"COATLEDGER_{name}" for name in re.findall(r'\b(?:read|flag)\("(\w+)"\)', sources)}
    names |= set(re.findall(r'environ\.get\("(\w+)"', sources))
    listed = set(re.findall(r"`([A-Z_]+)`", (ROOT / "docs" / "settings.md").read_text()))
    # One is the system's, and the demo command sets the other for its own processes.
    assert names - listed == {"HOME", "COATLEDGER_DEMO"}
