"""The made-up shop, a week after its first usage."""

from datetime import UTC, datetime

from django.urls import reverse

from facilities.models import Operation
from tests.pages import text_of
from tests.plants import coded

TODAY = "2025-03-10"
NOON = datetime(2025, 3, 10, 18, tzinfo=UTC)


def said(client, route, facility, operation=None, **query):
    if operation:
        query["operation"] = coded(Operation, facility, operation).pk
    response = client.get(reverse(route, args=[facility.pk]), query)
    assert response.status_code == 200
    return text_of(response)
