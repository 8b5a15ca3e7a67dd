"""The mail server for alerts."""

import os
import re
from email.utils import parseaddr

from coatledger.settings.environment import read, require

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}

_security = read("SMTP_SECURITY").lower() or "starttls"
require(_security in _USUAL_PORTS, "SMTP_SECURITY", "starttls, tls or none")
_port = read("SMTP_PORT") or str(_USUAL_PORTS[_security])
require(_port.isdecimal() and 0 < int(_port) < 2**16, "SMTP_PORT", "a port number")

# Blank means that there is no mail server. Django's own default is this machine.
EMAIL_HOST = read("SMTP_HOST")
EMAIL_PORT = int(_port)
EMAIL_USE_TLS = _security == "starttls"
EMAIL_USE_SSL = _security == "tls"
EMAIL_HOST_USER = read("SMTP_USER")
EMAIL_HOST_PASSWORD = os.environ.get("COATLEDGER_SMTP_PASSWORD", "")
# Generous, since giving up on a server that then takes the message sends it twice.
EMAIL_TIMEOUT = 60

DEFAULT_FROM_EMAIL = read("MAIL_FROM")
require(
    not EMAIL_HOST or re.fullmatch(r"\S+@\S+", parseaddr(DEFAULT_FROM_EMAIL)[1]),
    "MAIL_FROM",
    "the email address that alerts come from",
)
