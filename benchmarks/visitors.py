"""People who use the running server, over HTTP."""

import secrets
import time
from collections.abc import Mapping
from contextlib import closing
from http.client import HTTPConnection
from typing import NamedTuple
from urllib.parse import urlencode

from django.conf import settings
from django.test import Client

from facilities.editing import Author, editing
from facilities.models import Facility, Membership, Role, User


class Answer(NamedTuple):
    status: int
    seconds: float


class Visitor:
    def __init__(self, facility: Facility, role: Role, port: int) -> None:
        self.user = User.objects.create_user(f"{role}-{secrets.token_hex(4)}")
        with editing(facility, Author(None, "benchmark"), wake=False) as editor:
            editor.add(Membership(user=self.user, role=role))
        # Makes the session, and runs a page in this process so that its queries can be counted.
        self.client = Client(SERVER_NAME="localhost")
        self.client.force_login(self.user, "django.contrib.auth.backends.ModelBackend")
        session, token = self.client.cookies[settings.SESSION_COOKIE_NAME], secrets.token_hex(16)
        self._port = port
        self._headers = {
            "Cookie": f"{session.key}={session.value}; {settings.CSRF_COOKIE_NAME}={token}",
            "X-CSRFToken": token,
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def ask(self, path: str, form: Mapping[str, object] | None = None) -> Answer:
        """Gets the page, or posts the form, and reads the whole answer."""
        method, body = ("GET", None) if form is None else ("POST", urlencode(form, doseq=True))
        began = time.perf_counter()
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=120)) as connection:
            connection.request(method, path, body, self._headers)
            response = connection.getresponse()
            response.read()
        return Answer(response.status, time.perf_counter() - began)
