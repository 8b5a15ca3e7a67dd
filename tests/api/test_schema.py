"""The schema is sound, and requests made from it meet no crash and no answer that it lacks."""

import os

import pytest
import schemathesis
from django.core.wsgi import get_wsgi_application
from django.db import connection, transaction
from django.test import Client
from drf_spectacular.drainage import GENERATOR_STATS
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from api.resources import READ_ONLY_COLUMNS, RESOURCES
from api.views.reference import openapi_schema
from tests.routes.api import METHODS

# For each operation. The tables share their code, so few go a long way.
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "2"))
SEED = int(os.environ.get("FUZZ_SEED", "1"))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
COLUMNS = {each.name: {*each.table.headings} - {*READ_ONLY_COLUMNS} for each in RESOURCES}
TOPICS = ["token", "facility", "results", "excursions", "findings", *COLUMNS]


def operations(document):
    return [operation for methods in document["paths"].values() for operation in methods.values()]


def test_the_schema_needs_no_login_and_is_made_with_no_warning():
    document = Client().get("/api/v1/schema/").json()

    assert not GENERATOR_STATS
    # Every method of the walk, and the root.
    assert len(operations(document)) == sum(map(len, METHODS.values())) + 1
    assert {each["tags"][0] for each in operations(document)} == set(TOPICS)
    assert '"number"' not in str(document["components"]).replace("'", '"')
    usage = document["components"]["schemas"]["NewUsageRow"]
    assert set(usage["required"]) == {"date", "operation", "material", "quantity", "unit"}


@pytest.fixture(scope="module")
def schema():
    schema = schemathesis.openapi.from_dict(openapi_schema())
    schema.app = get_wsgi_application()
    return schema


@pytest.fixture
def _unhindered(monkeypatch, rate_limit):
    rate_limit(100_000)
    # Django would close the connection after each request, and so end the test's transaction.
    monkeypatch.setattr(connection, "close_if_unusable_or_obsolete", lambda: None)


def make_plausible(case, topic, stored, kept):
    """Made-up codes and keys are turned away at the door, so put in those of a stored row.

    Of the generated columns, only every `kept`-th is left in.
    """

    def mixed(row, sound):
        return sound | dict(list(row.items())[::kept]) if isinstance(row, dict) else row

    if "key" in case.path_parameters:
        case.path_parameters["key"] = stored["key"]
    if case.method == "GET":
        period = {"requirement": "ROLLING", "end": "2025-03-05"} if "working" in case.path else {}
        case.query = mixed(case.query or {}, {}) | period
    elif case.method == "PATCH" or "void" in case.path:
        case.body = mixed(case.body, {"change_reason": "Fuzzed"})
    else:
        sound = {name: stored[name] for name in COLUMNS[topic]}
        is_many = isinstance(case.body, list)
        case.body = [mixed(row, sound) for row in case.body] if is_many else mixed(case.body, sound)


@pytest.mark.usefixtures("_unhindered")
@pytest.mark.parametrize("topic", TOPICS)
def test_generated_requests_get_only_the_answers_in_the_schema(schema, api, topic):
    stored = api.rows(f"{topic}/")[0] if topic not in {"token", "facility"} else {}
    statuses = set()

    def fuzz(operation):
        modes = [
            operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode
        ]

        @seed(SEED)
        @settings(
            max_examples=EXAMPLES, suppress_health_check=list(HealthCheck), phases=[Phase.generate]
        )
        @given(st.one_of(modes), st.sampled_from([2, 3, 7, 1, 0]))
        def attempt(case, kept):
            if "{facility}" in case.path:
                case.path_parameters["facility"] = "SHOP"
                if kept:
                    make_plausible(case, topic, stored, kept)
            with transaction.atomic():
                response = case.call(headers={"Authorization": f"Bearer {api.secret}"})
                transaction.set_rollback(True)
            statuses.add(response.status_code)
            case.validate_response(response, checks=CHECKS)

        attempt()

    for each in schema.include(tag=topic).get_all_operations():
        fuzz(each.ok())
    assert 200 in statuses
