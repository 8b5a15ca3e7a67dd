"""The mail server for alerts, and the address that their links lead to."""

import os
import re
from email.utils import parseaddr

from coatledger.stack import StackError

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


def _read(name: str) -> str:
    return os.environ.get(f"COATLEDGER_{name}", "").strip()


def _require(is_sound: object, name: str, what: str) -> None:
    if not is_sound:
        raise StackError(f"COATLEDGER_{name} must be {what}, not “{_read(name)}”.")


_security = _read("SMTP_SECURITY").lower() or "starttls"
_require(_security in _USUAL_PORTS, "SMTP_SECURITY", "starttls, tls or none")
_port = _read("SMTP_PORT") or str(_USUAL_PORTS[_security])
_require(_port.isdecimal() and 0 < int(_port) < 2**16, "SMTP_PORT", "a port number")

# Blank means that there is no mail server. Django's own default is this machine.
EMAIL_HOST = _read("SMTP_HOST")
EMAIL_PORT = int(_port)
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
EMAIL_HOST_USER = _read("SMTP_USER")
EMAIL_HOST_PASSWORD = os.environ.get("COATLEDGER_SMTP_PASSWORD", "")
# Generous, since giving up on a server that then takes the message sends it twice.
EMAIL_TIMEOUT = 60

DEFAULT_FROM_EMAIL = _read("MAIL_FROM")
_require(
    not EMAIL_HOST or re.fullmatch(r"\S+@\S+", parseaddr(DEFAULT_FROM_EMAIL)[1]),
    "MAIL_FROM",
    "the email address that alerts come from",
)

PUBLIC_URL = _read("PUBLIC_URL").rstrip("/")
_require(
    not PUBLIC_URL or re.fullmatch(r"https?://[^\s/?#]+", PUBLIC_URL),
    "PUBLIC_URL",
    "http:// or https:// and a host, with no path",
)
