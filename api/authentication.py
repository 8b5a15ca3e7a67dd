"""Who is calling, and how often they may. A session cookie opens nothing here."""

from typing import Any, cast

from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from api.models import Token, digest_of
from api.rates import CALLS, WRONG_TOKENS, address_of
from facilities.models import User


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token]:
        try:
            token = _token_in(request.headers.get("Authorization", ""))
        except AuthenticationFailed as refusal:
            # Only refusals wait, so one station with a dead token stops no other at its address.
            if wait := WRONG_TOKENS.count(address_of(request)):
                raise Throttled(wait, str(refusal.detail)) from None
            raise
        token.note_use()
        return token.membership.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenThrottle(BaseThrottle):
    """Stops a program that is stuck in a loop."""

    def allow_request(self, request: Request, view: Any) -> bool:
        self._wait = CALLS.count(cast("Token", request.auth).digest)
        return not self._wait

    def wait(self) -> int:
        return self._wait


def _token_in(header: str) -> Token:
    scheme, _, secret = header.partition(" ")
    if scheme.lower() != "bearer":
        raise AuthenticationFailed("Send a token in the header “Authorization: Bearer TOKEN”.")
    tokens = Token.objects.select_related("membership__user", "membership__facility")
    token = tokens.filter(digest=digest_of(secret.strip())).first()
    if token is None:
        raise AuthenticationFailed("There is no such token.")
    if token.why_dead:
        raise AuthenticationFailed(token.why_dead)
    return token
