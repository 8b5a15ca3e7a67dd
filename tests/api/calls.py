"""Calling the API through Django's test client, as a program with a token would."""

import json
from urllib.parse import quote

from django.test import Client

from api.models import Token
from facilities.models import Membership
from tests import plants

PAINT = {
    "date": "2025-03-04",
    "operation": "B1",
    "material": "PAINT",
    "quantity": "2",
    "unit": "gal",
}


def token_for(facility, role, username=None, **options):
    """The secret of a new user's token."""
    user = plants.member(facility, role, username)
    return Token.issue(Membership.objects.get(user=user), "Test", **options)


def faults(response):
    """The refusal's messages, by row and column."""
    assert response.status_code == 400, response.content
    return {(each["row"], each["column"]): each["message"] for each in response.json()["errors"]}


def reading(hour, temperature="1500", **more):
    time = f"2025-03-04T{hour:02}:00:00-06:00"
    return {"device": "RTO", "time": time, "temperature": temperature, "unit": "F"} | more


class Caller:
    def __init__(self, facility, secret):
        self.facility, self.secret = facility, secret
        self.base = f"/api/v1/facilities/{quote(facility.code)}/"
        self.client = Client(
            enforce_csrf_checks=True,
            headers={"Authorization": f"Bearer {secret}"} if secret else {},
        )

    @classmethod
    def with_role(cls, facility, role, username=None, **options):
        return cls(facility, token_for(facility, role, username, **options))

    def send(self, method, address, body=None, key=None):
        """A body of bytes goes as it is."""
        if not address.startswith(("/", "http")):
            address = self.base + address
        content = body if isinstance(body, bytes) else b"" if body is None else json.dumps(body)
        headers = {} if key is None else {"Idempotency-Key": key}
        return self.client.generic(method, address, content, "application/json", headers=headers)

    def get(self, address):
        return self.send("GET", address)

    def post(self, address, body, key=None):
        return self.send("POST", address, body, key)

    def correct(self, address, **body):
        return self.send("PATCH", address, {"change_reason": "Misread"} | body)

    def void(self, address, **body):
        return self.post(f"{address}void/", {"change_reason": "Not ours"} | body)

    def read(self, address):
        response = self.get(address)
        assert response.status_code == 200, response.content
        return response.json()

    def add(self, table, row):
        """The address of the new row."""
        response = self.post(f"{table}/", row)
        assert response.status_code == 201, response.content
        return f"{table}/{response.json()['key']}/"

    def rows(self, address):
        """Those of every page."""
        rows = []
        while address:
            page = self.read(address)
            rows, address = rows + page["results"], page["next"]
        return rows

    def column(self, address, name):
        return [row[name] for row in self.rows(address)]
