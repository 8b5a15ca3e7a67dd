"""Password links, which an administrator hands over in person. They need no mail server."""

import secrets

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.encoding import force_bytes
from django.utils.http import urlsafe_base64_encode

from facilities.locks import Lock, hold_until_commit
from facilities.models import User


def password_path(user: User) -> str:
    """Where `user` can choose a password. It works once, and only until they next sign in."""
    token = default_token_generator.make_token(user)
    return reverse("password-set", args=[urlsafe_base64_encode(force_bytes(user.pk)), token])


@transaction.atomic
def first_administrator() -> User | None:
    """The administrator who has yet to choose a password, created on the first start.

    None once any administrator can sign in.
    """
    # Two servers may start at once.
    hold_until_commit(Lock.MIGRATING)
    administrators = User.objects.filter(is_superuser=True, is_active=True).order_by("pk")
    if any(administrator.has_usable_password() for administrator in administrators):
        return None
    if waiting := administrators.first():
        return waiting
    is_taken = User.objects.filter(username__iexact="admin").exists()
    return User.objects.create_superuser(f"admin-{secrets.token_hex(2)}" if is_taken else "admin")


def lockout_name(request: HttpRequest, credentials: dict[str, str] | None) -> str:
    """The name that failed sign-ins count against, however it was capitalized."""
    return ((credentials or request.POST).get("username") or "").strip().lower()
