from collections.abc import Iterable, Iterator
from datetime import date, datetime, time
from typing import ClassVar, Self

from django.contrib.auth import models as auth
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from facilities.history import keeps_history, never_erased
from facilities.models.base import Problem, Reach, Record, RecordQuerySet, one_live_row
from voc_engine.spans import ONE_DAY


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


class MembershipQuerySet(RecordQuerySet["Membership"]):
    def live(self) -> Self:
        """A role whose time is up opens as little as one that was withdrawn."""
        return super().live().exclude(ends_at__lte=timezone.now())


@keeps_history()
class Membership(Record):
    """A person's role at a facility. It is withdrawn by voiding it."""

    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(max_length=10, choices=Role)
    # A moment rather than a day, so that the database needs no time zones of its own.
    ends_at = models.DateTimeField("access ends", null=True, blank=True)

    objects = MembershipQuerySet.as_manager()  # type: ignore[misc]

    identity = ("user",)

    class Meta(Record.Meta):
        verbose_name = "role"
        constraints = [one_live_row("one_role_per_facility", "user", "facility")]

    def __str__(self) -> str:
        return f"{self.user}: {self.role}"

    def reach(self) -> Iterable[Reach]:
        return []

    @property
    def last_day(self) -> date | None:
        """The last day of access, on the facility's clock."""
        return self.ends_at and self.ends_at.astimezone(self.facility.zone).date() - ONE_DAY

    @last_day.setter
    def last_day(self, day: date | None) -> None:
        self.ends_at = day and datetime.combine(day + ONE_DAY, time.min, self.facility.zone)

    @property
    def has_ended(self) -> bool:
        return self.ends_at is not None and self.ends_at <= timezone.now()

    def get_ends_at_display(self) -> str:
        return f"after {self.last_day}" if self.ends_at else ""

    def problems(self) -> Iterator[Problem]:
        if self.ends_at and self.role != Role.AUDITOR:
            yield Problem("ends_at", "Only an auditor's access has an end date.")
