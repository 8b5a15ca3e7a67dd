"""The API's routes take tokens, not sessions. `tests/api/test_access.py` walks them."""

from tests.routes.rules import ENTER, READ, SET_UP, SIGNED_IN

ALLOWED = {"token-list": SIGNED_IN}

_ENTERED = "usage idle supplies outages recovery temperatures calibrations viscosities"
_SET_UP = """
    operations operation-changes transfer materials analyses mixes recipes shared-supplies
    requirements unregulated-coats accounting-months devices controls
    tests test-runs test-streams test-usage
"""
NEVER_VOIDED = {"operations", "materials", "mixes", "shared-supplies", "devices"}
WRITERS = dict.fromkeys(_ENTERED.split(), ENTER) | dict.fromkeys(_SET_UP.split(), SET_UP)


def _table(name, writers):
    actions = {
        "list": {"GET": READ, "POST": writers},
        "bulk": {"POST": writers},
        "detail": {"GET": READ, "PATCH": writers},
        "history": {"GET": READ},
    }
    if name not in NEVER_VOIDED:
        actions["void"] = {"POST": writers}
    return {f"api-{name}-{action}": methods for action, methods in actions.items()}


# The roles that may use each method of each route of a facility.
METHODS = {
    **{route: who for table in WRITERS.items() for route, who in _table(*table).items()},
    **{
        f"api-{name}": {"GET": READ}
        for name in ("results", "working", "working-entries", "excursions", "findings", "finding")
    },
    "api-facility-detail": {"GET": READ, "PATCH": SET_UP},
    "api-facility-history": {"GET": READ},
}
OPEN = {"api-schema": 200, "api-reference": 200, "api-nowhere": 404}

WALKED_ELSEWHERE = {*METHODS, *OPEN, "api-caller", "token-revoke"}
