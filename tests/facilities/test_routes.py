"""Walks every route, and proves what each kind of person gets there."""

from datetime import date

import pytest
from django.apps import apps
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from compliance.models import Finding
from facilities.models import Requirement, User
from tests import plants

EVERYONE = {"stranger", "outsider", "administrator", "auditor", "staff", "manager"}
SIGNED_IN = EVERYONE - {"stranger"}
ADMINISTRATOR = {"administrator"}
READ, ENTER, SET_UP = {"auditor", "staff", "manager"}, {"staff", "manager"}, {"manager"}

TAKE_ATTACHMENTS = ("analysis", "requirement", "transfer", "outage", "stacktest", "calibration")


def table(name, writers, actions="add correct void"):
    reading = {f"{name}-list": READ, f"{name}-detail": READ}
    return reading | {f"{name}-{action}": writers for action in actions.split()}


def tables(names, writers):
    return {route: who for name in names.split() for route, who in table(name, writers).items()}


def each_of(names, allowed):
    return dict.fromkeys(names.split(), allowed)


ALLOWED = {
    **each_of("sign-in password-set healthz", EVERYONE),
    **each_of("home sign-out password-change", SIGNED_IN),
    **each_of("administration facility-add user-add user-change user-password-link", ADMINISTRATOR),
    **each_of("dashboard standings facility-detail missing-list", READ),
    **each_of("result-list result-detail finding-list finding-detail result-csv usage-csv", READ),
    **each_of("guide facility-correct facility-records-begin analysis-preview", SET_UP),
    **table("operation", SET_UP, "add correct"),
    **table("operationchange", SET_UP),
    **table("requirement", SET_UP),
    **table("unregulatedcoat", SET_UP),
    **table("material", SET_UP, "add correct retire"),
    **table("analysis", SET_UP),
    **table("mix", SET_UP, "add correct retire"),
    **table("recipe", SET_UP),
    **table("usage", ENTER, "add correct void"),
    **each_of("device-chart stacktest-results attachment-file excursion-csv", READ),
    **each_of("presets", SET_UP),
    **table("device", SET_UP, "add correct"),
    **table("supply", SET_UP, "add correct"),
    **table("attachment", SET_UP, "correct void"),
    **tables("control transfer accountingmonth stacktest run gasstream runusage", SET_UP),
    **tables("idle outage recovery supplyshare temperature calibration viscosity", ENTER),
    **{f"{name}-attach": ENTER for name in TAKE_ATTACHMENTS},
}


def routes(patterns=None, inherited=()):
    """Each route's name, with the names of its arguments."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        arguments = (*inherited, *pattern.pattern.converters)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, arguments)
        else:
            yield pattern.name, arguments


ROUTES = dict(routes())


def address(name, facility, owner=None):
    """The route in `facility`, for a record of `owner`, which is the same unless given."""
    models = {model._meta.model_name: model for model in apps.get_models()}
    model = {**models, "result": Requirement, "finding": Finding}.get(name.split("-")[0])
    values = {"facility_id": facility.pk, "end": date(2025, 3, 3), "uidb64": "x", "token": "y"}
    if "pk" in ROUTES[name]:
        scope = {} if model is User else {"facility": owner or facility}
        values["pk"] = model.objects.filter(**scope).latest("pk").pk
    return reverse(name, kwargs={argument: values[argument] for argument in ROUTES[name]})


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        ours = plants.load(plants.EVERY_TABLE)
        theirs = plants.load(
            plants.EVERY_TABLE | {"facility": "code,name,timezone\nOTHER,Rival,UTC"}
        )
        for facility in (ours, theirs):
            plants.attach(facility)
        people = {role: plants.member(ours, role) for role in READ}
        people["outsider"] = plants.member(theirs, "manager", "outsider")
        people["administrator"] = User.objects.create_superuser("administrator")
        yield ours, theirs, people
        transaction.set_rollback(True)


def client_of(user):
    client = Client()
    if user:
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def test_every_route_has_its_rule_here():
    assert set(ROUTES) == set(ALLOWED)


@pytest.mark.django_db
@pytest.mark.parametrize("name", ROUTES)
def test_who_gets_in(world, name):
    ours, _, people = world
    where = address(name, ours)
    for who in sorted(EVERYONE):
        answers = [getattr(client_of(people.get(who)), verb)(where) for verb in ("get", "post")]
        statuses = {answer.status_code for answer in answers}
        if who in ALLOWED[name]:
            assert statuses - {405}, who
            assert statuses <= {200, 302, 405, 503}, who
            if name != "sign-out":
                assert not any("sign-in" in each.get("Location", "") for each in answers), who
        elif who == "stranger":
            assert {each["Location"] for each in answers} == {f"/sign-in/?next={where}"}
        elif "facility_id" in ROUTES[name] and who not in READ:
            assert statuses == {404}, who
        else:
            assert statuses == {403}, who


@pytest.mark.django_db
@pytest.mark.parametrize(
    "name", [name for name in ROUTES if {"facility_id", "pk"} <= set(ROUTES[name])]
)
def test_another_facilitys_record_is_not_found_through_ones_own(world, name):
    ours, theirs, people = world
    client, where = client_of(people["outsider"]), address(name, theirs, owner=ours)
    assert {client.get(where).status_code, client.post(where).status_code} - {405} == {404}


@pytest.mark.django_db
@pytest.mark.parametrize("name", [name for name in ROUTES if ROUTES[name] == ("facility_id",)])
def test_no_list_or_pick_list_holds_another_facilitys_records(world, name):
    ours, _, people = world
    response = client_of(people["manager"]).get(address(name, ours))
    context = response.context or {}
    forms = [context[key] for key in ("form",) if key in context]
    forms += [context[key].form for key in ("filters",) if key in context]
    offered = [
        row
        for form in forms
        for field in form.fields.values()
        for row in getattr(field, "queryset", ())
    ]
    listed = list(context["page"]) if "page" in context else []
    assert {getattr(row, "facility_id", ours.pk) for row in [*offered, *listed]} <= {ours.pk}
