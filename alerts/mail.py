"""An alert as an email. It is plain text, so nothing that a user typed can act as markup."""

import smtplib
from contextlib import suppress
from email.utils import format_datetime, parseaddr

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.template.loader import render_to_string

from alerts.failures import NotSentError, UnreachableError, cause_of
from alerts.models import Delivery


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def send(delivery: Delivery) -> None:
    if not is_set_up():
        raise UnreachableError("No mail server is set.")
    connection = get_connection()
    try:
        try:
            connection.open()
        except (OSError, ValueError) as error:
            raise UnreachableError(f"The mail server cannot be used: {_said(error)}.") from error
        try:
            connection.send_messages([_message(delivery)])
        except (OSError, ValueError) as error:
            raise NotSentError(f"The mail server did not take it: {_said(error)}.") from error
    finally:
        # A message that has been taken is sent, however the server says goodbye.
        with suppress(OSError):
            connection.close()


def _message(delivery: Delivery) -> EmailMessage:
    assert delivery.user
    alert = delivery.alert
    subject = f"[{alert.facility.code if alert.facility else 'Coatledger'}] {alert.title}"
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
    return EmailMessage(
        subject=" ".join(subject.split()),
        body=render_to_string("alerts/email.txt", {"alert": alert, "site": settings.PUBLIC_URL}),
        to=[delivery.user.email],
        headers={
            "Message-ID": f"<{delivery.message_id}@{domain}>",
            "Date": format_datetime(alert.local_time),
            # Keeps out-of-office replies away.
            "Auto-Submitted": "auto-generated",
        },
    )


def _said(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if isinstance(error, smtplib.SMTPResponseException):
        words = error.smtp_error
        text = words.decode(errors="replace") if isinstance(words, bytes) else words
        return f"{error.smtp_code} {text}".rstrip(".")
    return cause_of(error)
