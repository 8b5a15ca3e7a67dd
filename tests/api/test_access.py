"""Walks every route of the API, and proves what each kind of caller gets there."""

import pytest
from django.test import Client
from django.urls import reverse

from api.models import Token, digest_of
from api.resources import RESOURCES
from api.urls import urlpatterns, version_1
from compliance.models import Finding
from facilities.models import Facility
from records.models import Usage
from tests import plants
from tests.api.calls import PAINT, Caller, faults
from tests.routes import api as rules
from tests.routes.rules import READ
from tests.routes.test_walk import routes

ROUTES = dict(routes(version_1))
MODELS = {f"api-{each.name}": each.model for each in RESOURCES} | {"api": Finding}
PERIOD = "?requirement=DAILY&end=2025-03-03"
VERBS = ("GET", "POST", "PUT", "PATCH", "DELETE")


@pytest.fixture(scope="module")
def world(_loaded, django_db_blocker):
    with django_db_blocker.unblock():
        ours = Facility.objects.get(pk=_loaded)
        theirs = plants.load(
            plants.EVERY_TABLE | {"facility": "code,name,timezone\nOTHER,Rival,UTC"}
        )
        callers = {role: Caller.with_role(ours, role, f"our-{role}") for role in READ} | {
            "read-only": Caller.with_role(ours, "manager", "reader", read_only=True),
            "revoked": Caller.with_role(ours, "manager", "leaver"),
            "outsider": Caller.with_role(theirs, "manager", "outsider"),
            "stranger": Caller(ours, None),
        }
        Token.objects.get(digest=digest_of(callers["revoked"].secret)).revoke()
    return ours, theirs, callers


@pytest.fixture(autouse=True)
def _unhurried(db, rate_limit):
    rate_limit(100_000)


def address(name, facility, owner=None):
    """The route in `facility`, for a row of `owner`, which is the same unless given."""
    arguments = {"facility": facility.code}
    if "key" in ROUTES[name]:
        rows = MODELS[name.rpartition("-")[0]].objects.filter(facility=owner or facility)
        arguments["key"] = rows.latest("pk").pk
    return reverse(name, kwargs=arguments) + (PERIOD if "working" in name else "")


def expected(who, verb, methods):
    if who in {"stranger", "revoked"}:
        return 401
    if who == "outsider":
        return 404
    if verb not in methods:
        return 405
    if verb == "GET":
        return 200
    # The body that is sent is empty, so one who is let in is told what it lacks.
    return 400 if who in methods[verb] else 403


def test_no_route_is_left_out_of_the_walk():
    assert {name for name, _ in routes(urlpatterns)} == {*rules.WALKED_ELSEWHERE, *rules.ALLOWED}
    assert set(ROUTES) == {*rules.METHODS, *rules.OPEN, "api-caller"}
    assert len(ROUTES) == len(version_1)


@pytest.mark.parametrize("name", rules.METHODS)
def test_who_gets_in(world, name):
    ours, _, callers = world
    where, methods = address(name, ours), rules.METHODS[name]
    # What the most trusted caller cannot do, nobody can.
    tries = [(who, verb) for who in callers for verb in (VERBS if who == "manager" else methods)]
    got = {(who, verb): callers[who].send(verb, where, {}).status_code for who, verb in tries}
    assert got == {(who, verb): expected(who, verb, methods) for who, verb in tries}


def test_another_facilitys_row_is_not_found_through_ones_own(world):
    ours, theirs, callers = world
    statuses = {
        callers["outsider"]
        .send(verb, address(name, theirs, ours), {"change_reason": "Mine"})
        .status_code
        for name, methods in rules.METHODS.items()
        if "key" in ROUTES[name]
        for verb in methods
    }
    assert statuses == {404}


def test_no_list_holds_another_facilitys_rows(world):
    ours, _, callers = world
    for name, model in {each.name: each.model for each in RESOURCES}.items():
        own = model.objects.filter(facility=ours).order_by("pk").values_list("pk", flat=True)
        assert callers["auditor"].column(f"{name}/", "key") == list(own) != []
    assert len(callers["auditor"].rows("results/?page_size=1000")) == len(plants.exported(ours))
    assert len(callers["auditor"].rows("excursions/")) == 1
    findings = Finding.objects.filter(facility=ours).values_list("pk", flat=True)
    assert set(callers["auditor"].column("findings/", "key")) == set(findings)


def test_a_code_of_another_facility_is_unknown(world):
    callers = world[2]
    callers["outsider"].add("materials", {"code": "THEIRS", "kind": "coating"})
    refusal = callers["manager"].post("usage/", PAINT | {"material": "THEIRS"})
    assert "no material or mix with the code" in faults(refusal)[None, "material"]


def test_the_root_says_whose_token_it_is(world):
    answers = {who: caller.get("/api/v1/") for who, caller in world[2].items()}
    assert {who for who in answers if answers[who].status_code == 401} == {"stranger", "revoked"}
    assert answers["stranger"]["WWW-Authenticate"] == "Bearer"
    assert answers["outsider"].json()["facility"] == "OTHER"
    assert answers["read-only"].json() == {
        "token": "Test",
        "user": "reader",
        "facility": "SHOP",
        "role": "manager",
        "read_only": True,
    }


@pytest.mark.parametrize(("name", "status"), rules.OPEN.items())
def test_the_open_routes_are_the_same_for_all(world, name, status):
    where = reverse(name) + ("lost%0Aline/" if status == 404 else "")
    assert {caller.get(where).status_code for caller in world[2].values()} == {status}


def test_a_signed_in_browser_is_a_stranger(plant):
    client = Client()
    client.force_login(plants.member(plant, "manager"), "django.contrib.auth.backends.ModelBackend")
    assert client.get("/api/v1/facilities/SHOP/usage/").status_code == 401


def test_a_post_with_no_final_slash_is_refused_and_not_redirected(api):
    before = Usage.objects.count()
    answer = api.post("usage", PAINT)
    assert (answer.status_code, Usage.objects.count()) == (404, before)
    assert "slash" in answer.json()["detail"]


def test_a_facility_is_known_by_any_code_that_it_has_had(api):
    assert api.correct("", code="North/Line 2").json()["code"] == "North/Line 2"
    for code in ("North%2FLine%202", "north/line%202", "SHOP"):
        assert len(api.rows(f"/api/v1/facilities/{code}/devices/")) == 2
    assert api.get("/api/v1/facilities/North/devices/").status_code == 404


def test_a_token_that_calls_too_often_is_told_to_wait(api, plant, rate_limit):
    rate_limit(3)
    answers = [api.get("") for _ in range(4)]
    assert [each.status_code for each in answers] == [200, 200, 200, 429]
    assert 0 < int(answers[-1]["Retry-After"]) <= 60
    assert Caller.with_role(plant, "staff").get("").status_code == 200
