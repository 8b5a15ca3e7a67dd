"""An alert as a signed HTTP request, by the Standard Webhooks scheme."""

import base64
import hmac
import json
import socket
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import asdict
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit, urlunsplit

from django.utils import timezone

from alerts.failures import NotSentError, UnreachableError, cause_of
from alerts.models import Alert, Delivery

TIMEOUT_SECONDS = 10


def send(delivery: Delivery) -> None:
    assert delivery.webhook
    body = json.dumps(payload(delivery.alert)).encode()
    # The time is that of this try, so that a receiver can refuse an old one that is replayed.
    message_id, now = str(delivery.message_id), str(int(timezone.now().timestamp()))
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "Coatledger",
        "webhook-id": message_id,
        "webhook-timestamp": now,
        "webhook-signature": signature(delivery.webhook.key, message_id, now, body),
    }
    try:
        status = _post(delivery.webhook.address, body, headers)
    except (OSError, HTTPException) as error:
        raise UnreachableError(f"The receiver cannot be reached: {cause_of(error)}.") from error
    if not 200 <= status < 300:
        advice = " Redirects are not followed." if 300 <= status < 400 else ""
        raise NotSentError(f"The receiver answered with status {status}.{advice}")


def payload(alert: Alert) -> dict[str, object]:
    facility = alert.facility
    return {
        "type": alert.topic,
        "timestamp": alert.raised_at.isoformat(timespec="seconds"),
        "data": {
            "facility": facility and {"code": facility.code, "name": facility.name},
            "title": alert.title,
            "items": [asdict(item) | {"url": item.url} for item in alert.item_list],
            "more": alert.more,
        },
    }


def signature(key: bytes, message_id: str, timestamp: str, body: bytes) -> str:
    signed = f"{message_id}.{timestamp}.".encode() + body
    return "v1," + base64.b64encode(hmac.digest(key, signed, "sha256")).decode()


def _post(address: str, body: bytes, headers: dict[str, str]) -> int:
    """`http.client` follows no redirect and knows no other scheme. Only the status is read."""
    parts = urlsplit(address)
    kind = HTTPSConnection if parts.scheme == "https" else HTTPConnection
    target = urlunsplit(("", "", parts.path or "/", parts.query, ""))
    with closing(kind(parts.netloc, timeout=TIMEOUT_SECONDS)) as connection:
        connection.connect()
        with _deadline(connection.sock):
            connection.request("POST", target, body, headers)
            with connection.getresponse() as response:
                return response.status


@contextmanager
def _deadline(line: socket.socket) -> Iterator[None]:
    """A socket's timeout is for each read, so an answer that trickles in would never meet it."""
    is_late = threading.Event()

    def hang_up() -> None:
        is_late.set()
        with suppress(OSError):
            line.shutdown(socket.SHUT_RDWR)

    timer = threading.Timer(TIMEOUT_SECONDS, hang_up)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        if is_late.is_set():
            raise TimeoutError
