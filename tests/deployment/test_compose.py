"""The services of docker-compose.yml, on Debian's PostgreSQL and Redis. No image is built."""

import re
import shutil

import psutil
import pytest
import requests

from api.models import Token
from backups.backing_up import back_up
from facilities.models import Membership
from tests import plants
from tests.deployment.compose import DOCKERFILE, Compose, UnsetError, example_env, services
from tests.postgres_server import debian_programs
from tests.stack import ROOT, still_running, unavailable, wait_for

SECRETS = {
    "COATLEDGER_SECRET_KEY": "made up, and long enough to pass for a key: 0123456789",
    "POSTGRES_PASSWORD": 'made up: @/#?%41&$"é',
    "REDIS_PASSWORD": 'made up too: @/#?%41&$"é',
}
PUBLIC = "https://coatledger.test"
OURS = ("web", "worker", "scheduler")


@pytest.mark.parametrize("secret", SECRETS)
def test_a_secret_has_no_default(secret):
    others = {name: value for name, value in SECRETS.items() if name != secret}
    with pytest.raises(UnsetError, match=secret):
        services(example_env() | others)


def test_nothing_is_open_to_the_network_or_run_as_root_and_no_secret_enters_the_image():
    given = services(example_env() | SECRETS)
    assert [port for each in given.values() for port in each.get("ports", [])] == [
        "127.0.0.1:8000:8000"
    ]
    assert re.findall(r"^USER (\S+)", DOCKERFILE, re.MULTILINE) == ["coatledger"]
    assert not any("user" in each for each in given.values())
    assert ".env*" in (ROOT / ".dockerignore").read_text().splitlines()


@pytest.fixture
def compose(wheel):
    if not (debian_programs() and shutil.which("redis-server")):
        unavailable("It needs Debian's postgresql and redis-server.")
    with Compose(wheel, example_env() | SECRETS | {"COATLEDGER_PUBLIC_URL": PUBLIC}) as compose:
        yield compose


@pytest.fixture
def api(shop, compose):
    """A mixing station's calls, as the HTTPS proxy passes them on."""
    token = Token.issue(Membership.objects.get(user=plants.member(shop, "staff")), "Station")
    with requests.Session() as session:
        session.trust_env = False
        session.headers.update({"Host": "coatledger.test", "X-Forwarded-Proto": "https"})
        session.headers["Authorization"] = f"Bearer {token}"

        def call(method, path, **options):
            address = f"{compose.address}/api/v1/facilities/SHOP/{path}"
            response = session.request(method, address, allow_redirects=False, **options)
            assert response.status_code in {200, 201}, response.text
            return response.json()

        yield call


def test_a_plant_moves_in_from_the_embedded_database_and_an_entry_is_flagged(wheel, compose, api):
    assert all(compose.check(name).returncode for name in (*OURS, "postgres", "redis"))

    compose.up("web")
    wait_for(lambda: "is starting" in compose.logs("web"), 90)
    assert f"  {PUBLIC}/password/" in compose.logs("web")
    backup = compose.data / "plant.zip"
    back_up(backup)
    wheel.hand_over(backup)
    assert "Restored SHOP" in compose.exec("web", "coatledger", "restore", backup).stderr
    assert "/healthz answers 503" in compose.check("web").stderr

    compose.up("worker", "scheduler")
    # The first sweep finds that no backup has been made here.
    wait_for(lambda: list(compose.data.glob("backups/*.zip")), 90)
    for name in OURS:
        compose.wait_until_healthy(name)

    # (9 × 3 + 3 × 7) lb in 12 gal is 4 lb/gal, against 3.5.
    entry = {"date": "2025-03-10", "operation": "B1", "unit": "gal"}
    used = [
        entry | {"material": "PAINT", "quantity": 9},
        entry | {"material": "XYL", "quantity": 3},
    ]
    api("POST", "usage/bulk/", json=used)
    [finding] = wait_for(lambda: api("GET", "findings/?kind=exceedance")["results"])
    assert (finding["requirement"], finding["start"]) == ("DAILY", "2025-03-10")
    results = api("GET", "results/?requirement=DAILY")["results"]
    assert [(each["value"], each["status"]) for each in results] == [
        ("3", "complies"),
        ("4", "exceeds"),
    ]
    assert api("GET", "usage/?page_size=1")["next"].startswith(f"{PUBLIC}/api/v1/")
    assert not any("Traceback" in compose.logs(name) for name in OURS)

    compose.stop("redis")
    wait_for(lambda: compose.check("worker").returncode)

    parents = [psutil.Process(compose.processes[name].pid) for name in OURS]
    children = [child for parent in parents for child in parent.children(recursive=True)]
    assert [compose.stop(name) for name in OURS] == [0, 0, 0]
    assert still_running(children) == []
    assert compose.check("scheduler").returncode == 1
