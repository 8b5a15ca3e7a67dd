from tests.routes.rules import ADMINISTRATOR, READ, each_of

ALLOWED = each_of("trail trail-csv", READ) | each_of(
    "administration-trail administration-trail-csv", ADMINISTRATOR
)
