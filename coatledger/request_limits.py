"""Middleware that turns a request away before its body is read, or its password is tried."""

import time
from contextlib import suppress
from http import HTTPStatus

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import Resolver404, ResolverMatch, resolve, reverse

from api.rates import WRONG_PASSWORDS, address_of
from coatledger.middleware import Handler
from facilities.forms import attachments
from records.importing.reading import grid

# Ample for signing in and choosing a password, and for the fields beside a file.
SMALL_BODY = 64 * 1024
LINGER_SECONDS = 5


def bounded_bodies(get_response: Handler) -> Handler:
    """Django spools a form's files, of any size, before it asks who sent them."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = _length_of(request)
        if length > SMALL_BODY and (refusal := _refusal(request, length)):
            return _Lingering(request, refusal)
        return get_response(request)

    return middleware


def paced_sign_ins(get_response: Handler) -> Handler:
    """An account locks by itself. This slows down guessing across many accounts."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or request.path != reverse("sign-in"):
            return get_response(request)
        address = address_of(request)
        if wait := WRONG_PASSWORDS.wait(address):
            response = render(request, "limits/too_many_sign_ins.html", {"wait": wait}, status=429)
            response["Retry-After"] = wait
            return response
        response = get_response(request)
        # The form came back. A locked account and a stale form have had no password tried.
        if response.status_code == HTTPStatus.OK:
            WRONG_PASSWORDS.count(address)
        return response

    return middleware


def _length_of(request: HttpRequest) -> int:
    try:
        return int(request.META.get("CONTENT_LENGTH") or 0)
    except ValueError:
        return 0


def _refusal(request: HttpRequest, length: int) -> HttpResponse | None:
    route = request.resolver_match = _route_of(request)
    # The API reads a body itself, once it knows the token, and only so much of it.
    if route and getattr(route.func, "csrf_exempt", False):
        return None
    if request.user.is_authenticated:
        most_mb = _most_mb(route)
        if length <= most_mb * grid.MB + SMALL_BODY:
            return None
        return render(request, "limits/too_large.html", {"most_mb": most_mb}, status=413)
    if route and getattr(route.func, "login_required", True):
        return redirect_to_login(request.get_full_path())
    return render(request, "limits/too_large.html", status=413)


def _route_of(request: HttpRequest) -> ResolverMatch | None:
    try:
        return resolve(request.path_info)
    except Resolver404:
        return None


def _most_mb(route: ResolverMatch | None) -> int:
    name = route.view_name if route else ""
    if name == "upload-add":
        return grid.LARGEST_MB
    if name.endswith("-attach"):
        return attachments.LARGEST_MB
    return settings.DATA_UPLOAD_MAX_MEMORY_SIZE // grid.MB


class _Lingering(HttpResponse):
    """Once sent, it discards the body for a while. Cut off, a browser may not show the answer."""

    def __init__(self, request: HttpRequest, answer: HttpResponse) -> None:
        super().__init__(answer.content, status=answer.status_code, headers=answer.headers)
        self["Content-Length"] = len(answer.content)
        self._request = request

    def close(self) -> None:
        super().close()
        deadline = time.monotonic() + LINGER_SECONDS
        with suppress(OSError):
            while time.monotonic() < deadline and self._request.read(SMALL_BODY):
                pass
