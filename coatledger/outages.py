"""What pages and the API answer while the database is down, the disk full or this release old."""

import sys
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.log import log_response
from django.views import defaults

from facilities.outages import Outage, outage_behind

RETRY_AFTER_SECONDS = 10


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`, which unlike a middleware hears of failures outside the view too."""
    error = sys.exception()
    if (outage := outage_behind(error)) is None:
        return defaults.server_error(request)
    response = _answer(request, outage)
    # One line, in place of a traceback for each request.
    cause = str(error).partition("\n")[0]
    log_response("%s %s: %s", outage.value, request.path, cause, response=response, request=request)
    return response


def _answer(request: HttpRequest, outage: Outage) -> HttpResponse:
    status, headers = HTTPStatus.SERVICE_UNAVAILABLE, {"Retry-After": str(RETRY_AFTER_SECONDS)}
    if request.path_info == reverse("healthz"):
        return JsonResponse({"status": "failing", "problem": outage.value}, status=status)
    if request.path_info.startswith("/api/"):
        detail = f"{outage.value} Nothing was half stored. Send this again later."
        refusal = {"code": outage.code, "detail": detail, "errors": []}
        return JsonResponse(refusal, status=status, headers=headers)
    # Without the request, whose user is in the database.
    context = {"outage": outage, "was_saving": request.method == "POST"}
    return HttpResponse(render_to_string("503.html", context), status=status, headers=headers)
