import hashlib
import secrets
from datetime import timedelta

from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from facilities.history import keeps_history, never_erased
from facilities.models import Membership

# Lets a person, or a scanner of leaked secrets, tell what the text is.
PREFIX = "coatledger_"
LAST_USE_PRECISION = timedelta(minutes=1)


def digest_of(secret: str) -> str:
    # A secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()


@keeps_history(exclude=["digest", "last_used_at"])
class Token(models.Model):
    """Lets a program act as one person at one facility, for as long as they have a role there."""

    membership = models.ForeignKey(Membership, models.PROTECT, related_name="+")
    name = models.CharField(max_length=100)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(default=False)
    made_at = models.DateTimeField(default=timezone.now)
    last_used_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        verbose_name = "API token"
        triggers = never_erased()
        ordering = [models.F("revoked_at").desc(nulls_first=True), "-pk"]
        constraints = [
            models.UniqueConstraint(
                "membership",
                Lower("name"),
                condition=models.Q(revoked_at=None),
                name="token_unique_name",
            )
        ]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def issue(cls, membership: Membership, name: str, *, read_only: bool = False) -> str:
        """Make a token, and return its secret, which is stored nowhere."""
        secret = PREFIX + secrets.token_hex(32)
        cls.objects.create(
            membership=membership, name=name, read_only=read_only, digest=digest_of(secret)
        )
        return secret

    @property
    def why_dead(self) -> str:
        """Blank while it works."""
        if self.revoked_at:
            return "This token has been revoked."
        if not self.membership.user.is_active:
            return "This token's user has been deactivated."
        if self.membership.voided or self.membership.has_ended:
            return "This token's user has lost the role that it was made for."
        return ""

    def note_use(self) -> None:
        now = timezone.now()
        if self.last_used_at is None or now - self.last_used_at >= LAST_USE_PRECISION:
            self.last_used_at = now
            self.save(update_fields=["last_used_at"])

    def revoke(self) -> None:
        self.revoked_at = self.revoked_at or timezone.now()
        self.save(update_fields=["revoked_at"])


class Receipt(models.Model):
    """The answer to a write that came with an Idempotency-Key."""

    token = models.ForeignKey(Token, models.CASCADE, related_name="receipts", db_index=False)
    key = models.CharField(max_length=200)
    fingerprint = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    # As text, because jsonb would put the fields in another order.
    body = models.TextField()
    given_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["token", "given_at"], name="receipt_by_age")]
        constraints = [models.UniqueConstraint(fields=["token", "key"], name="key_answered_once")]

    def __str__(self) -> str:
        return self.key


class Tally(models.Model):
    """How often one caller has done something lately. Unlogged: a crash only starts it afresh."""

    key = models.TextField(primary_key=True)
    since = models.DateTimeField()
    count = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.key
