from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_cache_control

from facilities.releases import refuse_newer_database

Handler = Callable[[HttpRequest], HttpResponse]

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)


def protective_headers(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        # A cached page could show an old "complies".
        patch_cache_control(response, private=True, no_cache=True)
        return response

    return middleware


def fragments_sign_in_again(get_response: Handler) -> Handler:
    """Keep the sign-in page from being swapped into a part of another page."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.headers.get("HX-Request") and not request.user.is_authenticated:
            return HttpResponse("Sign in again.", status=401)
        return get_response(request)

    return middleware


def no_writes_to_a_newer_database(get_response: Handler) -> Handler:
    """For a server that is still running when a newer release migrates the database."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method not in {"GET", "HEAD", "OPTIONS"}:
            refuse_newer_database()
        return get_response(request)

    return middleware
