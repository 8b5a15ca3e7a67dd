import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import alerts.models.choices
from facilities.schema import CreateTables


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("compliance", "0001_initial"),
        ("facilities", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        CreateTables(
            [
                migrations.CreateModel(
                    name="Approach",
                    fields=[
                        (
                            "requirement",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="facilities.requirement",
                            ),
                        ),
                        (
                            "level",
                            models.PositiveSmallIntegerField(
                                choices=[(0, "Clear"), (1, "Near"), (2, "Over")]
                            ),
                        ),
                        ("end", models.DateField()),
                    ],
                ),
                migrations.CreateModel(
                    name="DigestDay",
                    fields=[
                        (
                            "facility",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="facilities.facility",
                            ),
                        ),
                        ("day", models.DateField()),
                    ],
                ),
                migrations.CreateModel(
                    name="SeenEvent",
                    fields=[
                        (
                            "event",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="compliance.findingevent",
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="Alert",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "topic",
                            models.CharField(
                                choices=[
                                    ("exceedance", "Exceedance"),
                                    ("nearing", "Nearing a limit"),
                                    ("finding", "Other finding"),
                                    ("digest", "Daily digest"),
                                    ("test", "Test"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("title", models.TextField()),
                        ("items", models.JSONField(default=list)),
                        ("more", models.PositiveIntegerField(default=0)),
                        ("raised_at", models.DateTimeField(default=django.utils.timezone.now)),
                        (
                            "facility",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="Timing",
                    fields=[
                        (
                            "facility",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.PROTECT,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "near_pct",
                            models.PositiveSmallIntegerField(
                                default=90,
                                help_text="For every limit of this facility. It changes no result.",
                                validators=[
                                    django.core.validators.MinValueValidator(10),
                                    django.core.validators.MaxValueValidator(100),
                                ],
                                verbose_name="warn at, % of the limit",
                            ),
                        ),
                        (
                            "digest_hour",
                            models.PositiveSmallIntegerField(
                                choices=[
                                    (0, "00:00"),
                                    (1, "01:00"),
                                    (2, "02:00"),
                                    (3, "03:00"),
                                    (4, "04:00"),
                                    (5, "05:00"),
                                    (6, "06:00"),
                                    (7, "07:00"),
                                    (8, "08:00"),
                                    (9, "09:00"),
                                    (10, "10:00"),
                                    (11, "11:00"),
                                    (12, "12:00"),
                                    (13, "13:00"),
                                    (14, "14:00"),
                                    (15, "15:00"),
                                    (16, "16:00"),
                                    (17, "17:00"),
                                    (18, "18:00"),
                                    (19, "19:00"),
                                    (20, "20:00"),
                                    (21, "21:00"),
                                    (22, "22:00"),
                                    (23, "23:00"),
                                ],
                                default=7,
                                help_text="On the facility's clock.",
                                verbose_name="send the daily digest at",
                            ),
                        ),
                        ("changed_at", models.DateTimeField(auto_now=True)),
                        (
                            "changed_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="Webhook",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "name",
                            models.CharField(
                                help_text="What receives it, such as Maintenance desk.",
                                max_length=100,
                            ),
                        ),
                        (
                            "address",
                            models.CharField(
                                help_text="Alerts are posted here as JSON. Redirects are not followed.",
                                max_length=2000,
                                validators=[alerts.models.choices.validate_address],
                            ),
                        ),
                        ("topics", models.JSONField(default=list)),
                        (
                            "secret",
                            models.CharField(
                                default=alerts.models.choices.new_secret, max_length=100
                            ),
                        ),
                        (
                            "is_active",
                            models.BooleanField(
                                default=True,
                                help_text="Unticked, it is sent nothing, not even what is waiting for it now.",
                                verbose_name="active",
                            ),
                        ),
                        ("changed_at", models.DateTimeField(auto_now=True)),
                        (
                            "changed_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-is_active", "name", "pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Notice",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("is_read", models.BooleanField(default=False)),
                        (
                            "alert",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="alerts.alert",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-alert_id"],
                        "indexes": [
                            models.Index(
                                condition=models.Q(("is_read", False)),
                                fields=["user"],
                                name="notice_unread",
                            )
                        ],
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("user", "alert"), name="one_notice_each"
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Preference",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        (
                            "topic",
                            models.CharField(
                                choices=[
                                    ("exceedance", "Exceedance"),
                                    ("nearing", "Nearing a limit"),
                                    ("finding", "Other finding"),
                                    ("digest", "Daily digest"),
                                ],
                                max_length=20,
                            ),
                        ),
                        (
                            "channel",
                            models.CharField(
                                choices=[("app", "In the app"), ("email", "By email")],
                                max_length=10,
                            ),
                        ),
                        ("is_wanted", models.BooleanField()),
                        (
                            "facility",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("user", "facility", "topic", "channel"),
                                name="one_preference_each",
                            )
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="Delivery",
                    fields=[
                        (
                            "id",
                            models.BigAutoField(
                                auto_created=True,
                                primary_key=True,
                                serialize=False,
                                verbose_name="ID",
                            ),
                        ),
                        ("message_id", models.UUIDField(default=uuid.uuid4)),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("waiting", "Waiting"),
                                    ("sent", "Sent"),
                                    ("withdrawn", "Withdrawn"),
                                ],
                                default="waiting",
                                max_length=10,
                            ),
                        ),
                        ("failures", models.PositiveIntegerField(default=0)),
                        ("due_at", models.DateTimeField(default=django.utils.timezone.now)),
                        ("reason", models.TextField(blank=True)),
                        ("ended_at", models.DateTimeField(null=True)),
                        (
                            "alert",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="alerts.alert",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "webhook",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="alerts.webhook",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["pk"],
                        "indexes": [
                            models.Index(
                                condition=models.Q(("state", "waiting")),
                                fields=["due_at"],
                                name="delivery_waiting",
                            )
                        ],
                        "constraints": [
                            models.CheckConstraint(
                                condition=models.Q(
                                    ("user__isnull", True),
                                    ("webhook__isnull", True),
                                    _connector="XOR",
                                ),
                                name="delivery_has_one_recipient",
                            )
                        ],
                    },
                ),
            ]
        )
    ]
