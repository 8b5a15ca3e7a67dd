"""What people, managers and administrators have asked for."""

import base64
import secrets
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse

from alerts.models.alerts import Topic
from facilities.history import keeps_history, never_erased
from facilities.models import Facility, User

SECRET_PREFIX = "whsec_"


class Channel(models.TextChoices):
    APP = "app", "In the app"
    EMAIL = "email", "By email"


class Preference(models.Model):
    """A person's own choice, which takes the place of what their role gets."""

    user = models.ForeignKey(User, models.PROTECT, related_name="+", db_index=False)
    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    topic = models.CharField(max_length=20, choices=Topic)
    channel = models.CharField(max_length=10, choices=Channel)
    is_wanted = models.BooleanField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["user", "facility", "topic", "channel"], name="one_preference_each"
            )
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.topic}, {self.channel}: {self.is_wanted}"


@keeps_history()
class Timing(models.Model):
    """When a facility's alerts are raised. Until a manager changes it, there is no row."""

    facility = models.OneToOneField(Facility, models.PROTECT, primary_key=True, related_name="+")
    near_pct = models.PositiveSmallIntegerField(
        "warn at, % of the limit",
        default=90,
        validators=[MinValueValidator(10), MaxValueValidator(100)],
        help_text="For every limit of this facility. It changes no result.",
    )
    digest_hour = models.PositiveSmallIntegerField(
        "send the daily digest at",
        default=7,
        choices=[(hour, f"{hour:02}:00") for hour in range(24)],
        help_text="On the facility's clock.",
    )
    changed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    changed_at = models.DateTimeField(auto_now=True)

    class Meta:
        verbose_name = "alert setting"
        triggers = never_erased()

    def __str__(self) -> str:
        return f"Alerts at {self.facility}"

    @classmethod
    def of(cls, facility: Facility) -> "Timing":
        return cls.objects.filter(facility=facility).first() or cls(facility=facility)


def new_secret() -> str:
    return SECRET_PREFIX + base64.b64encode(secrets.token_bytes(32)).decode()


def validate_address(address: str) -> None:
    """Django's own check refuses the one-word host names that plant networks use."""
    if not all("!" <= character <= "~" for character in address):
        raise ValidationError("An address has no spaces, accents or other such characters.")
    try:
        parts = urlsplit(address)
        is_whole = parts.hostname and parts.hostname.encode("idna") and parts.port != 0
    except ValueError:
        raise ValidationError("The host or the port cannot be read.") from None
    if parts.scheme not in {"http", "https"} or not is_whole:
        raise ValidationError("Begin with https:// or http://, and then the host.")
    if parts.username is not None:
        raise ValidationError("Leave out the name and password. Each message is signed instead.")


# Many receivers put a secret in the address, so history keeps only its host.
@keeps_history(exclude=["secret", "address"])
class Webhook(models.Model):
    name = models.CharField(max_length=100, help_text="What receives it, such as Maintenance desk.")
    address = models.CharField(
        max_length=2000,
        validators=[validate_address],
        help_text="Alerts are posted here as JSON. Redirects are not followed.",
    )
    host = models.CharField(max_length=2000, blank=True)
    facility = models.ForeignKey(Facility, models.PROTECT, related_name="+")
    topics = models.JSONField(default=list)
    secret = models.CharField(max_length=100, default=new_secret)
    is_active = models.BooleanField(
        "active",
        default=True,
        help_text="Unticked, it is sent nothing, not even what is waiting for it now.",
    )
    changed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    changed_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-is_active", "name", "pk"]
        triggers = never_erased()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("webhook-change", args=[self.pk])

    @property
    def key(self) -> bytes:
        return base64.b64decode(self.secret.removeprefix(SECRET_PREFIX))

    @property
    def topic_labels(self) -> list[str]:
        return [topic.label for topic in Topic if topic in self.topics]

    def get_topics_display(self) -> str:
        return ", ".join(self.topic_labels)
