from tests.routes.rules import READ, each_of

ALLOWED = each_of("finding-list finding-detail", READ)
