from collections.abc import Iterable
from typing import ClassVar

from django.contrib.auth import models as auth
from django.db import models
from django.db.models.functions import Lower

from facilities.history import keeps_history, never_erased
from facilities.models.base import Reach, Record, one_live_row


class UserManager(auth.UserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        # Tablets capitalize the first letter unasked.
        return self.get(username__iexact=username)


@keeps_history(exclude=["password", "last_login"])
class User(auth.AbstractUser):
    """Superusers are the administrators. That alone opens no facility's records to them."""

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        ordering = [Lower("username")]
        constraints = [models.UniqueConstraint(Lower("username"), name="user_unique_username")]
        triggers = never_erased()

    def __str__(self) -> str:
        name = self.get_full_name()
        return f"{name} ({self.username})" if name else self.username


class Role(models.TextChoices):
    STAFF = "staff"
    MANAGER = "manager"
    AUDITOR = "auditor"


@keeps_history()
class Membership(Record):
    """A person's role at a facility. It is withdrawn by voiding it."""

    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)

    identity = ("user",)

    class Meta(Record.Meta):
        verbose_name = "role"
        constraints = [one_live_row("one_role_per_facility", "user", "facility")]

    def __str__(self) -> str:
        return f"{self.user}: {self.role}"

    def reach(self) -> Iterable[Reach]:
        return []
