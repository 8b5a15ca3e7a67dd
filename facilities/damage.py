"""A stored file that fails its checksum is never handed out, and its reader is told why."""

import logging

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

logger = logging.getLogger(__name__)


class DamagedFileError(Exception):
    def __init__(self, checksum: str) -> None:
        super().__init__(
            "A stored file is damaged or missing: the database no longer holds the bytes whose "
            f"SHA-256 checksum is {checksum}."
        )


class DamagedFileMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, DamagedFileError):
            return None
        logger.error("%s", exception)
        return render(request, "facilities/damaged_file.html", {"fault": exception}, status=500)
