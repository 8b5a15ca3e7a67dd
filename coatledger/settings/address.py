"""Where people reach Coatledger. An address with https:// is all that it takes to require HTTPS."""

import re

from coatledger.settings.environment import read, require

_HOST = r"[a-z0-9.-]+|\[[0-9a-f:.]+\]"
_USUAL_PORTS = {"http": "80", "https": "443"}


def _public_address() -> tuple[str, str]:
    """The address as a browser writes it in `Origin`, and its host."""
    given = read("PUBLIC_URL").lower()
    parts = re.fullmatch(rf"(https?)://({_HOST})(?::([0-9]{{1,5}}))?/*", given)
    require(parts or not given, "PUBLIC_URL", "http:// or https:// and a host, with no path")
    if not parts:
        return "", ""
    scheme, host, port = parts.groups()
    suffix = "" if port in {None, _USUAL_PORTS[scheme]} else f":{port}"
    return f"{scheme}://{host}{suffix}", host


PUBLIC_URL, _public_host = _public_address()
_is_https = PUBLIC_URL.startswith("https:")

_named = read("ALLOWED_HOSTS").lower().replace(",", " ").split()
require(
    all(re.fullmatch(rf"\*|{_HOST}", host) for host in _named),
    "ALLOWED_HOSTS",
    "host names with no scheme or port, and commas between them",
)
# Loopback always, for health checks.
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *_named, *filter(None, [_public_host])]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []

if _is_https:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
