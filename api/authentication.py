"""Who is calling, and how often they may. A session cookie opens nothing here."""

from typing import Any, cast

from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request
from rest_framework.throttling import SimpleRateThrottle

from api.models import Token, digest_of
from facilities.models import User


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token]:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise AuthenticationFailed("Send a token in the header “Authorization: Bearer TOKEN”.")
        tokens = Token.objects.select_related("membership__user", "membership__facility")
        token = tokens.filter(digest=digest_of(secret.strip())).first()
        if token is None:
            raise AuthenticationFailed("There is no such token.")
        if token.why_dead:
            raise AuthenticationFailed(token.why_dead)
        token.note_use()
        return token.membership.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenThrottle(SimpleRateThrottle):
    """Stops a program that is stuck in a loop. Each server process counts for itself."""

    scope = "token"

    def get_cache_key(self, request: Request, view: Any) -> str:
        return f"requests-{cast('Token', request.auth).digest}"
