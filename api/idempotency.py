"""Answering a write that is sent again with the answer that it got the first time."""

import hashlib
import json
import re
from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django.utils import timezone
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.response import Response

from api.errors import Fault, InvalidError
from api.models import Token

HEADER = "Idempotency-Key"
REPLAYED_HEADER = "Idempotent-Replayed"
KEY_PATTERN = "^[ -~]{1,200}$"
KEPT_FOR = timedelta(days=30)


class KeyReusedError(APIException):
    status_code = 422
    default_code = "key_reused"
    default_detail = f"This {HEADER} came before with another request. Nothing was stored."


def once(request: Request, token: Token, body: Any, write: Callable[[], Response]) -> Response:
    """Call it inside `editing`, whose lock makes the second of two at once wait for the first.

    A refusal leaves no receipt, so a mended request can be sent with the same key.
    """
    key = request.headers.get(HEADER)
    if key is None:
        return write()
    if not re.fullmatch(KEY_PATTERN, key):
        raise InvalidError([Fault("Use 1 to 200 printable ASCII characters.", HEADER)])

    token.receipts.filter(given_at__lt=timezone.now() - KEPT_FOR).delete()
    content = json.dumps([request.method, request.path, body], sort_keys=True)
    fingerprint = hashlib.sha256(content.encode()).hexdigest()
    if first := token.receipts.filter(key=key).first():
        if first.fingerprint != fingerprint:
            raise KeyReusedError
        return Response(json.loads(first.body), first.status, headers={REPLAYED_HEADER: "true"})

    response = write()
    token.receipts.create(
        key=key,
        fingerprint=fingerprint,
        status=response.status_code,
        body=json.dumps(response.data),
    )
    return response
