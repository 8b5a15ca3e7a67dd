"""Walks every route, and proves what each kind of person gets there."""

import pkgutil
from importlib import import_module

import pytest
from django.apps import apps
from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

import tests.routes
from facilities.models import User
from tests import plants
from tests.routes.rules import EVERYONE, READ

PARTS = [
    import_module(f"tests.routes.{name}")
    for _, name, _ in pkgutil.iter_modules(tests.routes.__path__)
    if not name.startswith("test_")
]


def gathered(name):
    return {key: value for part in PARTS for key, value in getattr(part, name, {}).items()}


ALLOWED, MODELS, ARGUMENTS = map(gathered, ("ALLOWED", "MODELS", "ARGUMENTS"))
WALKED_ELSEWHERE = {name for part in PARTS for name in getattr(part, "WALKED_ELSEWHERE", ())}


def routes(patterns=None, inherited=()):
    """Each route's name, with the names of its arguments."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        arguments = (*inherited, *pattern.pattern.converters)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, arguments)
        else:
            yield pattern.name, arguments


ROUTES = {name: arguments for name, arguments in routes() if name not in WALKED_ELSEWHERE}


def address(name, facility, owner=None):
    """The route in `facility`, for a record of `owner`, which is the same unless given."""
    models = {model._meta.model_name: model for model in apps.get_models()}
    model = (models | MODELS).get(name.split("-")[0])
    values = {"facility_id": facility.pk, **ARGUMENTS}
    if "pk" in ROUTES[name]:
        scope = {"facility": owner or facility} if "facility_id" in ROUTES[name] else {}
        values["pk"] = model.objects.filter(**scope).latest("pk").pk
    return reverse(name, kwargs={argument: values[argument] for argument in ROUTES[name]})


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        ours = plants.load(plants.EVERY_TABLE)
        theirs = plants.load(
            plants.EVERY_TABLE | {"facility": "code,name,timezone\nOTHER,Rival,UTC"}
        )
        people = {role: plants.member(ours, role) for role in READ}
        people["outsider"] = plants.member(theirs, "manager", "outsider")
        people["administrator"] = User.objects.create_superuser("administrator")
        for prepare in (part.prepare for part in PARTS if hasattr(part, "prepare")):
            prepare(ours)
            prepare(theirs)
        yield ours, theirs, {who: session_of(user) for who, user in people.items()}
        transaction.set_rollback(True)


def session_of(user):
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client.session.session_key


def client_of(session):
    """A test that signs out is rolled back, so each person signs in once for the whole walk."""
    client = Client()
    if session:
        client.cookies[settings.SESSION_COOKIE_NAME] = session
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
