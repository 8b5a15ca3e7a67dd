import django.contrib.auth.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import django.utils.timezone
import pghistory.utils
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import facilities.fields
import facilities.models.facility
import facilities.models.people
import facilities.models.requirements
from facilities.schema import CreateTables


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
    ]

    operations = [
        CreateTables(
            [
                migrations.CreateModel(
                    name="StoredFile",
                    fields=[
                        (
                            "sha256",
                            models.CharField(max_length=64, primary_key=True, serialize=False),
                        ),
                        ("content", models.BinaryField()),
                    ],
                ),
                migrations.CreateModel(
                    name="Submission",
                    fields=[
                        (
                            "fingerprint",
                            models.CharField(max_length=64, primary_key=True, serialize=False),
                        ),
                        ("destination", models.TextField()),
                        (
                            "saved_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="Transfer",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "application",
                            facilities.fields.WordField(
                                max_length=64, verbose_name="application method"
                            ),
                        ),
                        (
                            "efficiency_pct",
                            facilities.fields.PercentField(verbose_name="transfer efficiency, %"),
                        ),
                        ("first_day", facilities.fields.DayField(verbose_name="from")),
                        (
                            "approval",
                            models.CharField(
                                help_text="The agency's letter or order.", max_length=200
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "transfer efficiency",
                        "verbose_name_plural": "transfer efficiencies",
                        "ordering": ["operation__code", "application", "-first_day"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="TransferEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "application",
                            facilities.fields.WordField(
                                max_length=64, verbose_name="application method"
                            ),
                        ),
                        (
                            "efficiency_pct",
                            facilities.fields.PercentField(verbose_name="transfer efficiency, %"),
                        ),
                        ("first_day", facilities.fields.DayField(verbose_name="from")),
                        (
                            "approval",
                            models.CharField(
                                help_text="The agency's letter or order.", max_length=200
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="UnregulatedCoat",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("coat", facilities.fields.WordField(max_length=64)),
                        (
                            "basis",
                            models.CharField(
                                max_length=500, verbose_name="why it is not regulated"
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["operation__code", "coat"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="UnregulatedCoatEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("coat", facilities.fields.WordField(max_length=64)),
                        (
                            "basis",
                            models.CharField(
                                max_length=500, verbose_name="why it is not regulated"
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="UserEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        (
                            "is_superuser",
                            models.BooleanField(
                                default=False,
                                help_text="Designates that this user has all permissions without explicitly assigning them.",
                                verbose_name="superuser status",
                            ),
                        ),
                        (
                            "username",
                            models.CharField(
                                error_messages={
                                    "unique": "A user with that username already exists."
                                },
                                help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                                max_length=150,
                                validators=[
                                    django.contrib.auth.validators.UnicodeUsernameValidator()
                                ],
                                verbose_name="username",
                            ),
                        ),
                        (
                            "first_name",
                            models.CharField(blank=True, max_length=150, verbose_name="first name"),
                        ),
                        (
                            "last_name",
                            models.CharField(blank=True, max_length=150, verbose_name="last name"),
                        ),
                        (
                            "email",
                            models.EmailField(
                                blank=True, max_length=254, verbose_name="email address"
                            ),
                        ),
                        (
                            "is_staff",
                            models.BooleanField(
                                default=False,
                                help_text="Designates whether the user can log into this admin site.",
                                verbose_name="staff status",
                            ),
                        ),
                        (
                            "is_active",
                            models.BooleanField(
                                default=True,
                                help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                                verbose_name="active",
                            ),
                        ),
                        (
                            "date_joined",
                            models.DateTimeField(
                                default=django.utils.timezone.now, verbose_name="date joined"
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="User",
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
                        ("password", models.CharField(max_length=128, verbose_name="password")),
                        (
                            "last_login",
                            models.DateTimeField(blank=True, null=True, verbose_name="last login"),
                        ),
                        (
                            "is_superuser",
                            models.BooleanField(
                                default=False,
                                help_text="Designates that this user has all permissions without explicitly assigning them.",
                                verbose_name="superuser status",
                            ),
                        ),
                        (
                            "username",
                            models.CharField(
                                error_messages={
                                    "unique": "A user with that username already exists."
                                },
                                help_text="Required. 150 characters or fewer. Letters, digits and @/./+/-/_ only.",
                                max_length=150,
                                unique=True,
                                validators=[
                                    django.contrib.auth.validators.UnicodeUsernameValidator()
                                ],
                                verbose_name="username",
                            ),
                        ),
                        (
                            "first_name",
                            models.CharField(blank=True, max_length=150, verbose_name="first name"),
                        ),
                        (
                            "last_name",
                            models.CharField(blank=True, max_length=150, verbose_name="last name"),
                        ),
                        (
                            "email",
                            models.EmailField(
                                blank=True, max_length=254, verbose_name="email address"
                            ),
                        ),
                        (
                            "is_staff",
                            models.BooleanField(
                                default=False,
                                help_text="Designates whether the user can log into this admin site.",
                                verbose_name="staff status",
                            ),
                        ),
                        (
                            "is_active",
                            models.BooleanField(
                                default=True,
                                help_text="Designates whether this user should be treated as active. Unselect this instead of deleting accounts.",
                                verbose_name="active",
                            ),
                        ),
                        (
                            "date_joined",
                            models.DateTimeField(
                                default=django.utils.timezone.now, verbose_name="date joined"
                            ),
                        ),
                        (
                            "groups",
                            models.ManyToManyField(
                                blank=True,
                                help_text="The groups this user belongs to. A user will get all permissions granted to each of their groups.",
                                related_name="user_set",
                                related_query_name="user",
                                to="auth.group",
                                verbose_name="groups",
                            ),
                        ),
                        (
                            "user_permissions",
                            models.ManyToManyField(
                                blank=True,
                                help_text="Specific permissions for this user.",
                                related_name="user_set",
                                related_query_name="user",
                                to="auth.permission",
                                verbose_name="user permissions",
                            ),
                        ),
                    ],
                    options={
                        "ordering": [django.db.models.functions.text.Lower("username")],
                    },
                    managers=[
                        ("objects", facilities.models.people.UserManager()),
                    ],
                ),
                migrations.CreateModel(
                    name="AccountingMonth",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("start", facilities.fields.DayField(verbose_name="first day")),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-start"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Attachment",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("subject_model", models.CharField(editable=False, max_length=100)),
                        ("subject_id", models.BigIntegerField(editable=False)),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("data-sheet", "Data sheet"),
                                    ("lab-report", "Lab report"),
                                    ("test-report", "Stack test report"),
                                    ("approval", "Approval letter"),
                                    ("other", "Other"),
                                ],
                                max_length=20,
                                verbose_name="what it is",
                            ),
                        ),
                        ("name", models.CharField(max_length=255, verbose_name="file name")),
                        ("size", models.PositiveIntegerField(verbose_name="size in bytes")),
                        (
                            "sha256",
                            models.CharField(max_length=64, verbose_name="SHA-256 checksum"),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ClosedMonth",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("month", facilities.fields.DayField()),
                        ("began", models.DateTimeField(editable=False)),
                        ("ended", models.DateTimeField(editable=False)),
                        ("signed_by", models.CharField(max_length=500)),
                        ("remark", models.TextField(blank=True, max_length=2000)),
                        (
                            "is_restatement",
                            models.BooleanField(default=False, verbose_name="signed again"),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-month", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Device",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "code",
                            models.CharField(help_text="A short name, such as RTO.", max_length=64),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("thermal", "Thermal oxidizer"),
                                    ("catalytic", "Catalytic oxidizer"),
                                    ("recovery", "Solvent recovery"),
                                ],
                                max_length=10,
                            ),
                        ),
                        (
                            "averaging",
                            models.CharField(
                                choices=[
                                    ("rolling", "Rolling, from every hour"),
                                    ("block", "In blocks, from midnight"),
                                ],
                                default="rolling",
                                max_length=10,
                                verbose_name="3-hour periods",
                            ),
                        ),
                        (
                            "interlocked",
                            models.BooleanField(
                                default=False,
                                help_text="The hood then needs no monitor of its own.",
                                verbose_name="the hood is interlocked with the oven",
                            ),
                        ),
                        (
                            "existing_recovery",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="What it recovered in a month before the regulated lines were connected.",
                                null=True,
                                verbose_name="existing facilities' share, a month",
                            ),
                        ),
                        (
                            "existing_recovery_unit",
                            models.CharField(
                                blank=True,
                                choices=[("kg", "kg"), ("lb", "lb")],
                                max_length=2,
                                verbose_name="unit of that share",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Facility",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        (
                            "code",
                            models.CharField(
                                help_text="A short name for files and commands, such as PLANT1.",
                                max_length=64,
                            ),
                        ),
                        ("name", models.CharField(max_length=200)),
                        (
                            "timezone",
                            models.CharField(
                                help_text="The rules count calendar days. They end at midnight in this zone.",
                                max_length=64,
                                validators=[facilities.models.facility.validate_time_zone],
                                verbose_name="time zone",
                            ),
                        ),
                        (
                            "units",
                            models.CharField(
                                choices=[("us", "US (gal, lb)"), ("metric", "Metric (l, kg)")],
                                default="us",
                                help_text="What forms offer first. Any entry can be in any unit.",
                                max_length=10,
                            ),
                        ),
                        (
                            "records_from",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="The first day from which all usage will be in Coatledger. A period that reaches back further cannot prove compliance. Left blank, it is the first of the month of the earliest usage.",
                                null=True,
                                verbose_name="records begin",
                            ),
                        ),
                        ("address", models.TextField(blank=True, max_length=500)),
                        (
                            "permit",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="permit number"
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name_plural": "facilities",
                        "ordering": ["name", "code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="DeviceEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "code",
                            models.CharField(help_text="A short name, such as RTO.", max_length=64),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("thermal", "Thermal oxidizer"),
                                    ("catalytic", "Catalytic oxidizer"),
                                    ("recovery", "Solvent recovery"),
                                ],
                                max_length=10,
                            ),
                        ),
                        (
                            "averaging",
                            models.CharField(
                                choices=[
                                    ("rolling", "Rolling, from every hour"),
                                    ("block", "In blocks, from midnight"),
                                ],
                                default="rolling",
                                max_length=10,
                                verbose_name="3-hour periods",
                            ),
                        ),
                        (
                            "interlocked",
                            models.BooleanField(
                                default=False,
                                help_text="The hood then needs no monitor of its own.",
                                verbose_name="the hood is interlocked with the oven",
                            ),
                        ),
                        (
                            "existing_recovery",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="What it recovered in a month before the regulated lines were connected.",
                                null=True,
                                verbose_name="existing facilities' share, a month",
                            ),
                        ),
                        (
                            "existing_recovery_unit",
                            models.CharField(
                                blank=True,
                                choices=[("kg", "kg"), ("lb", "lb")],
                                max_length=2,
                                verbose_name="unit of that share",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.device",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="device",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.CreateModel(
                    name="Control",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("first_day", facilities.fields.DayField(verbose_name="from")),
                        (
                            "last_day",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Blank while it is connected.",
                                null=True,
                                verbose_name="to",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="controls",
                                to="facilities.device",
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
                        "verbose_name": "device link",
                        "ordering": ["operation__code", "first_day"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ClosedMonthEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("month", facilities.fields.DayField()),
                        ("began", models.DateTimeField(editable=False)),
                        ("ended", models.DateTimeField(editable=False)),
                        ("signed_by", models.CharField(max_length=500)),
                        ("remark", models.TextField(blank=True, max_length=2000)),
                        (
                            "is_restatement",
                            models.BooleanField(default=False, verbose_name="signed again"),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.closedmonth",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="closedmonth",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.CreateModel(
                    name="AttachmentEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("subject_model", models.CharField(editable=False, max_length=100)),
                        ("subject_id", models.BigIntegerField(editable=False)),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("data-sheet", "Data sheet"),
                                    ("lab-report", "Lab report"),
                                    ("test-report", "Stack test report"),
                                    ("approval", "Approval letter"),
                                    ("other", "Other"),
                                ],
                                max_length=20,
                                verbose_name="what it is",
                            ),
                        ),
                        ("name", models.CharField(max_length=255, verbose_name="file name")),
                        ("size", models.PositiveIntegerField(verbose_name="size in bytes")),
                        (
                            "sha256",
                            models.CharField(max_length=64, verbose_name="SHA-256 checksum"),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.attachment",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="attachment",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.CreateModel(
                    name="AccountingMonthEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("start", facilities.fields.DayField(verbose_name="first day")),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.accountingmonth",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="accountingmonth",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.CreateModel(
                    name="FacilityEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        (
                            "code",
                            models.CharField(
                                help_text="A short name for files and commands, such as PLANT1.",
                                max_length=64,
                            ),
                        ),
                        ("name", models.CharField(max_length=200)),
                        (
                            "timezone",
                            models.CharField(
                                help_text="The rules count calendar days. They end at midnight in this zone.",
                                max_length=64,
                                validators=[facilities.models.facility.validate_time_zone],
                                verbose_name="time zone",
                            ),
                        ),
                        (
                            "units",
                            models.CharField(
                                choices=[("us", "US (gal, lb)"), ("metric", "Metric (l, kg)")],
                                default="us",
                                help_text="What forms offer first. Any entry can be in any unit.",
                                max_length=10,
                            ),
                        ),
                        (
                            "records_from",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="The first day from which all usage will be in Coatledger. A period that reaches back further cannot prove compliance. Left blank, it is the first of the month of the earliest usage.",
                                null=True,
                                verbose_name="records begin",
                            ),
                        ),
                        ("address", models.TextField(blank=True, max_length=500)),
                        (
                            "permit",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="permit number"
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Membership",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("staff", "Staff"),
                                    ("manager", "Manager"),
                                    ("auditor", "Auditor"),
                                ],
                                max_length=10,
                            ),
                        ),
                        (
                            "ends_at",
                            models.DateTimeField(blank=True, null=True, verbose_name="access ends"),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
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
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="memberships",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "role",
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="MembershipEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("staff", "Staff"),
                                    ("manager", "Manager"),
                                    ("auditor", "Auditor"),
                                ],
                                max_length=10,
                            ),
                        ),
                        (
                            "ends_at",
                            models.DateTimeField(blank=True, null=True, verbose_name="access ends"),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.membership",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Operation",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "code",
                            models.CharField(help_text="A short name, such as B1.", max_length=64),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "start",
                            facilities.fields.DayField(
                                help_text="When it first ran, however long ago.",
                                verbose_name="first day of operation",
                            ),
                        ),
                        (
                            "end",
                            facilities.fields.DayField(
                                blank=True, null=True, verbose_name="last day of operation"
                            ),
                        ),
                        (
                            "workdays",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="A workday with no usage and no “did not run” mark is shown as missing.",
                                max_length=64,
                                validators=[facilities.fields.validate_workdays],
                            ),
                        ),
                        (
                            "application",
                            facilities.fields.WordField(
                                blank=True, max_length=64, verbose_name="application method"
                            ),
                        ),
                        (
                            "can_operation",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("exterior-base", "Exterior base coat"),
                                    ("overvarnish", "Overvarnish"),
                                    ("inside-spray", "Inside spray"),
                                ],
                                max_length=20,
                                verbose_name="beverage can operation",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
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
                        "ordering": ["code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ControlEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("first_day", facilities.fields.DayField(verbose_name="from")),
                        (
                            "last_day",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Blank while it is connected.",
                                null=True,
                                verbose_name="to",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.control",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.device",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="control",
                    name="operation",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="controls",
                        to="facilities.operation",
                    ),
                ),
                migrations.CreateModel(
                    name="OperationChange",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "first_day",
                            facilities.fields.DayField(
                                help_text="Earlier days keep what held then.", verbose_name="from"
                            ),
                        ),
                        (
                            "workdays",
                            facilities.fields.WordField(
                                blank=True,
                                max_length=64,
                                validators=[facilities.fields.validate_workdays],
                            ),
                        ),
                        (
                            "application",
                            facilities.fields.WordField(
                                blank=True, max_length=64, verbose_name="application method"
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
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
                        (
                            "operation",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="changes",
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-first_day", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="OperationChangeEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "first_day",
                            facilities.fields.DayField(
                                help_text="Earlier days keep what held then.", verbose_name="from"
                            ),
                        ),
                        (
                            "workdays",
                            facilities.fields.WordField(
                                blank=True,
                                max_length=64,
                                validators=[facilities.fields.validate_workdays],
                            ),
                        ),
                        (
                            "application",
                            facilities.fields.WordField(
                                blank=True, max_length=64, verbose_name="application method"
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.operation",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.operationchange",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="OperationEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "code",
                            models.CharField(help_text="A short name, such as B1.", max_length=64),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "start",
                            facilities.fields.DayField(
                                help_text="When it first ran, however long ago.",
                                verbose_name="first day of operation",
                            ),
                        ),
                        (
                            "end",
                            facilities.fields.DayField(
                                blank=True, null=True, verbose_name="last day of operation"
                            ),
                        ),
                        (
                            "workdays",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="A workday with no usage and no “did not run” mark is shown as missing.",
                                max_length=64,
                                validators=[facilities.fields.validate_workdays],
                            ),
                        ),
                        (
                            "application",
                            facilities.fields.WordField(
                                blank=True, max_length=64, verbose_name="application method"
                            ),
                        ),
                        (
                            "can_operation",
                            models.CharField(
                                blank=True,
                                choices=[
                                    ("exterior-base", "Exterior base coat"),
                                    ("overvarnish", "Overvarnish"),
                                    ("inside-spray", "Inside spray"),
                                ],
                                max_length=20,
                                verbose_name="beverage can operation",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Outage",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("first_day", facilities.fields.DayField(verbose_name="from")),
                        ("last_day", facilities.fields.DayField(verbose_name="to")),
                        (
                            "hours",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Only if it was out for part of a day. Then mark what was used meanwhile as bypassed. Left blank, those days earn no credit at all.",
                                null=True,
                            ),
                        ),
                        (
                            "cause",
                            models.CharField(
                                blank=True, max_length=500, verbose_name="what happened"
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="Indiana only: the commissioner's letter, for November to March.",
                                max_length=200,
                                verbose_name="approval of a winter shutdown",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="outages",
                                to="facilities.device",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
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
                        "ordering": ["-first_day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="OutageEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        ("first_day", facilities.fields.DayField(verbose_name="from")),
                        ("last_day", facilities.fields.DayField(verbose_name="to")),
                        (
                            "hours",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Only if it was out for part of a day. Then mark what was used meanwhile as bypassed. Left blank, those days earn no credit at all.",
                                null=True,
                            ),
                        ),
                        (
                            "cause",
                            models.CharField(
                                blank=True, max_length=500, verbose_name="what happened"
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="Indiana only: the commissioner's letter, for November to March.",
                                max_length=200,
                                verbose_name="approval of a winter shutdown",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.device",
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.outage",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Requirement",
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
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "code",
                            models.CharField(
                                help_text="A short name, such as B1-DAILY.", max_length=64
                            ),
                        ),
                        (
                            "method",
                            models.CharField(
                                choices=facilities.models.requirements.method_choices, max_length=30
                            ),
                        ),
                        (
                            "period",
                            models.CharField(
                                choices=facilities.models.requirements.period_choices,
                                max_length=20,
                                verbose_name="averaging period",
                            ),
                        ),
                        (
                            "limit",
                            facilities.fields.AmountField(help_text="As the permit prints it."),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=facilities.models.requirements.limit_unit_choices,
                                max_length=10,
                            ),
                        ),
                        ("first_day", facilities.fields.DayField(verbose_name="applies from")),
                        (
                            "last_day",
                            facilities.fields.DayField(
                                blank=True, null=True, verbose_name="applies until"
                            ),
                        ),
                        (
                            "coat",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="Only if the limit is for one kind of coat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "rounding",
                            models.CharField(
                                choices=[
                                    ("none", "No rounding"),
                                    ("limit", "Round to the decimals of the limit"),
                                ],
                                default="none",
                                help_text="Round only if the permit or the agency says so.",
                                max_length=10,
                            ),
                        ),
                        (
                            "exempt_below_mg",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="Tape and label only. Results over the limit are excused until the line first takes more VOC than this.",
                                null=True,
                                verbose_name="exempt up to, Mg in 12 months",
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="The agency's letter. For plastic parts, a control device earns credit only with one.",
                                max_length=200,
                            ),
                        ),
                        (
                            "citation",
                            models.CharField(
                                blank=True,
                                help_text="The permit condition or the rule.",
                                max_length=200,
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_index=False,
                                editable=False,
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
                        (
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="RequirementEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        ("version", models.PositiveIntegerField(default=1, editable=False)),
                        (
                            "entered_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now(), editable=False
                            ),
                        ),
                        (
                            "entered_via",
                            models.CharField(default="", editable=False, max_length=20),
                        ),
                        ("voided", models.BooleanField(default=False, editable=False)),
                        (
                            "code",
                            models.CharField(
                                help_text="A short name, such as B1-DAILY.", max_length=64
                            ),
                        ),
                        (
                            "method",
                            models.CharField(
                                choices=facilities.models.requirements.method_choices, max_length=30
                            ),
                        ),
                        (
                            "period",
                            models.CharField(
                                choices=facilities.models.requirements.period_choices,
                                max_length=20,
                                verbose_name="averaging period",
                            ),
                        ),
                        (
                            "limit",
                            facilities.fields.AmountField(help_text="As the permit prints it."),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=facilities.models.requirements.limit_unit_choices,
                                max_length=10,
                            ),
                        ),
                        ("first_day", facilities.fields.DayField(verbose_name="applies from")),
                        (
                            "last_day",
                            facilities.fields.DayField(
                                blank=True, null=True, verbose_name="applies until"
                            ),
                        ),
                        (
                            "coat",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="Only if the limit is for one kind of coat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "rounding",
                            models.CharField(
                                choices=[
                                    ("none", "No rounding"),
                                    ("limit", "Round to the decimals of the limit"),
                                ],
                                default="none",
                                help_text="Round only if the permit or the agency says so.",
                                max_length=10,
                            ),
                        ),
                        (
                            "exempt_below_mg",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="Tape and label only. Results over the limit are excused until the line first takes more VOC than this.",
                                null=True,
                                verbose_name="exempt up to, Mg in 12 months",
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="The agency's letter. For plastic parts, a control device earns credit only with one.",
                                max_length=200,
                            ),
                        ),
                        (
                            "citation",
                            models.CharField(
                                blank=True,
                                help_text="The permit condition or the rule.",
                                max_length=200,
                            ),
                        ),
                        (
                            "entered_by",
                            models.ForeignKey(
                                db_constraint=False,
                                editable=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="facilities.operation",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="facilities.requirement",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="StaleMark",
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
                        ("first_day", models.DateField(null=True)),
                        ("last_day", models.DateField(null=True)),
                        ("cause", models.TextField()),
                        (
                            "marked_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.device",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.operation",
                            ),
                        ),
                        (
                            "requirement",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.requirement",
                            ),
                        ),
                    ],
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="storedfile",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="5e7870f71b8890b59ee5f3b1d9611ca7e5bc6c07",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_d171e",
                            table="facilities_storedfile",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddField(
                    model_name="transfer",
                    name="entered_by",
                    field=models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                migrations.AddField(
                    model_name="transfer",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.AddField(
                    model_name="transfer",
                    name="operation",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="transfers",
                        to="facilities.operation",
                    ),
                ),
                migrations.AddField(
                    model_name="transferevent",
                    name="entered_by",
                    field=models.ForeignKey(
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                migrations.AddField(
                    model_name="transferevent",
                    name="facility",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.AddField(
                    model_name="transferevent",
                    name="operation",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="facilities.operation",
                    ),
                ),
                migrations.AddField(
                    model_name="transferevent",
                    name="pgh_obj",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="events",
                        to="facilities.transfer",
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoat",
                    name="entered_by",
                    field=models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoat",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoat",
                    name="operation",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, to="facilities.operation"
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoatevent",
                    name="entered_by",
                    field=models.ForeignKey(
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoatevent",
                    name="facility",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoatevent",
                    name="operation",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        related_query_name="+",
                        to="facilities.operation",
                    ),
                ),
                migrations.AddField(
                    model_name="unregulatedcoatevent",
                    name="pgh_obj",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="events",
                        to="facilities.unregulatedcoat",
                    ),
                ),
                migrations.AddField(
                    model_name="userevent",
                    name="pgh_obj",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="events",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                migrations.AddConstraint(
                    model_name="user",
                    constraint=models.UniqueConstraint(
                        django.db.models.functions.text.Lower("username"),
                        name="user_unique_username",
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="user",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="a38d89072de6e335d9edfa84ccd39464495a9ee4",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_12fa1",
                            table="facilities_user",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="user",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            condition='WHEN (OLD."date_joined" IS DISTINCT FROM (NEW."date_joined") OR OLD."email" IS DISTINCT FROM (NEW."email") OR OLD."first_name" IS DISTINCT FROM (NEW."first_name") OR OLD."id" IS DISTINCT FROM (NEW."id") OR OLD."is_active" IS DISTINCT FROM (NEW."is_active") OR OLD."is_staff" IS DISTINCT FROM (NEW."is_staff") OR OLD."is_superuser" IS DISTINCT FROM (NEW."is_superuser") OR OLD."last_name" IS DISTINCT FROM (NEW."last_name") OR OLD."username" IS DISTINCT FROM (NEW."username"))',
                            func='INSERT INTO "facilities_userevent" ("date_joined", "email", "first_name", "id", "is_active", "is_staff", "is_superuser", "last_name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "username") VALUES (OLD."date_joined", OLD."email", OLD."first_name", OLD."id", OLD."is_active", OLD."is_staff", OLD."is_superuser", OLD."last_name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."username"); RETURN NULL;',
                            hash="a8d3f65dcbdd9c5c924e68f466721be44c6cd30b",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_c894b",
                            table="facilities_user",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="user",
                    trigger=pgtrigger.compiler.Trigger(
                        name="entered_insert",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_userevent" ("date_joined", "email", "first_name", "id", "is_active", "is_staff", "is_superuser", "last_name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "username") VALUES (NEW."date_joined", NEW."email", NEW."first_name", NEW."id", NEW."is_active", NEW."is_staff", NEW."is_superuser", NEW."last_name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'entered\', NEW."id", NEW."username"); RETURN NULL;',
                            hash="62bf320e0d757418c3755c3a1fdf0bf21580bf3b",
                            operation="INSERT",
                            pgid="pgtrigger_entered_insert_b01db",
                            table="facilities_user",
                            when="AFTER",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="facility",
                    constraint=models.UniqueConstraint(
                        django.db.models.functions.text.Lower("code"), name="facility_unique_code"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="facility",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="04b407b45c8de78cdfecc2b7e22f3983829ee763",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_c6037",
                            table="facilities_facility",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="facility",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="eddca79427c7929f580129b796824b1620c70607",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_f10cd",
                            table="facilities_facility",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="facility",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_facilityevent" ("address", "code", "entered_at", "entered_by_id", "entered_via", "id", "name", "permit", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "records_from", "timezone", "units", "version") VALUES (OLD."address", OLD."code", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."id", OLD."name", OLD."permit", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."records_from", OLD."timezone", OLD."units", OLD."version"); RETURN NULL;',
                            hash="1b85b7dc1b071ed8efde0b37883e69f8ebed004c",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_1a528",
                            table="facilities_facility",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="deviceevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="a49d1f61bd9e6d1b7b15f3624e6e94311b38605f",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_571d6",
                            table="facilities_deviceevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="device",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="device_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="device",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="2761cf6559884be99e26a4f4165a78f19593a5b2",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_6d5a9",
                            table="facilities_device",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="device",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="3cb22a011bd41e1cf7b4ac2957434be58baa4e5f",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_17834",
                            table="facilities_device",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="device",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_deviceevent" ("averaging", "code", "entered_at", "entered_by_id", "entered_via", "existing_recovery", "existing_recovery_unit", "facility_id", "id", "interlocked", "kind", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."averaging", OLD."code", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."existing_recovery", OLD."existing_recovery_unit", OLD."facility_id", OLD."id", OLD."interlocked", OLD."kind", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="ef64f055597a5dc955c6c2deaff5c0de2f06b9f7",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_dd12a",
                            table="facilities_device",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="closedmonthevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="b1c1a3543740e76deed9287647cc9fc6e28663cf",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_ec824",
                            table="facilities_closedmonthevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="closedmonth",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        models.F("month"),
                        condition=models.Q(("voided", False)),
                        name="month_closed_once",
                        nulls_distinct=False,
                    ),
                ),
                migrations.AddConstraint(
                    model_name="closedmonth",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("month__day", 1)), name="month_by_first_day"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="closedmonth",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="e7ec8789e6b66d7093446604c32440cc58b64176",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_225cc",
                            table="facilities_closedmonth",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="closedmonth",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="e9826a860be60682105c7d96c0efe9ba381d7fa1",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_66fc1",
                            table="facilities_closedmonth",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="closedmonth",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_closedmonthevent" ("began", "ended", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "is_restatement", "month", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "remark", "signed_by", "version", "voided") VALUES (OLD."began", OLD."ended", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."is_restatement", OLD."month", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."remark", OLD."signed_by", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="bcce9feacf228c4abe2f49585d0d9dbff2ff6e45",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_68d3b",
                            table="facilities_closedmonth",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="attachmentevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="49a53442f65074d57632228590d844fb4efcc730",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_c3e9e",
                            table="facilities_attachmentevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="attachment",
                    index=models.Index(
                        fields=["subject_model", "subject_id"], name="attachment_subject"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="attachment",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="1d3ce63f0f29a833446ab4562447d293cfd989bf",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_feed7",
                            table="facilities_attachment",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="attachment",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="e7df15e0296585c1f53eef4f62341706ebe6d04c",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_320ca",
                            table="facilities_attachment",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="attachment",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_attachmentevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "id", "kind", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "sha256", "size", "subject_id", "subject_model", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."kind", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."sha256", OLD."size", OLD."subject_id", OLD."subject_model", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="636d9e5f0031aacc972b50dac22c57e38260ceb4",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_cdab8",
                            table="facilities_attachment",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="accountingmonthevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="7d0a72398e787ddc29047cf40d3965f90619da7d",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_597bd",
                            table="facilities_accountingmonthevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="accountingmonth",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        models.F("start"),
                        condition=models.Q(("voided", False)),
                        name="accounting_month_once",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="accountingmonth",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="ed6dcc468b5c36dc5f5397fcb2ff8da7c79bf60f",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_7763c",
                            table="facilities_accountingmonth",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="accountingmonth",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="d34dc12d883c659e681e4f3d4b5602e4c7b99ea4",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_1eccc",
                            table="facilities_accountingmonth",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="accountingmonth",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_accountingmonthevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "start", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."start", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="059db1443356296d1fae95569dd2f2c015ca4f0f",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_c82ac",
                            table="facilities_accountingmonth",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="facilityevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="d59139aa575b21b2b55bee11f8e4506561e659d9",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_1a71a",
                            table="facilities_facilityevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="membership",
                    constraint=models.UniqueConstraint(
                        models.F("user"),
                        models.F("facility"),
                        condition=models.Q(("voided", False)),
                        name="one_role_per_facility",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="membership",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="04b1b762d9a4a876c580555608bca877ee5123d5",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_9dc90",
                            table="facilities_membership",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="membership",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="a9752a32f6cac098ca084f1661df88edb37925f2",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_cdf14",
                            table="facilities_membership",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="membership",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_membershipevent" ("ends_at", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "role", "user_id", "version", "voided") VALUES (OLD."ends_at", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."role", OLD."user_id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="e983ed4a7cbcfb40cc905d001ff72f37c9f38906",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_4826d",
                            table="facilities_membership",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="membershipevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="1b4c6f28f2bd0e73cde2d866e40db0f6bbabe95f",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_38b71",
                            table="facilities_membershipevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="operation",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="operation_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operation",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="9e403c775422697b014ab4fc639f65f7da3e2af2",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_c2578",
                            table="facilities_operation",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operation",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="697adfed9f2ad40ffcb6c03c62d310cb39a52a9e",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_fde5d",
                            table="facilities_operation",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operation",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_operationevent" ("application", "can_operation", "code", "end", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "start", "version", "voided", "workdays") VALUES (OLD."application", OLD."can_operation", OLD."code", OLD."end", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."start", OLD."version", OLD."voided", OLD."workdays"); RETURN NULL;',
                            hash="c0c34dd9037c3a51f6d49ea28c22b65c693628d3",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_86a0f",
                            table="facilities_operation",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="controlevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="70c66e2f14a3067e3787ae5c8edd1861e35e6577",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_9ea4d",
                            table="facilities_controlevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="control",
                    constraint=models.UniqueConstraint(
                        models.F("operation"),
                        models.F("first_day"),
                        condition=models.Q(("voided", False)),
                        name="one_link_from_a_day",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="control",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="1dda6f678bea0b09f7c2be53afc4a4098d45817f",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_88b13",
                            table="facilities_control",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="control",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="61d029b3dba7e6bf4f2c19abc527198d5a53a161",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_97b8a",
                            table="facilities_control",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="control",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_controlevent" ("device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "last_day", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."last_day", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="76848827f7df01c134bda1b3ed2df1f15c01a38e",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_5e3e3",
                            table="facilities_control",
                            when="AFTER",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="operationchange",
                    constraint=models.UniqueConstraint(
                        models.F("operation"),
                        models.F("first_day"),
                        condition=models.Q(("voided", False)),
                        name="one_change_per_day",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operationchange",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="c70200e9525dc4d5ffd3f33d524c5a1ee914d981",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_46b50",
                            table="facilities_operationchange",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operationchange",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="06ade32d53f158509e09a2b975308e987b694cb8",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_a2f5a",
                            table="facilities_operationchange",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operationchange",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_operationchangeevent" ("application", "entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided", "workdays") VALUES (OLD."application", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided", OLD."workdays"); RETURN NULL;',
                            hash="45f4fc2b6de6fc32fb96c3091d58872d1c7f82c2",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_32fb3",
                            table="facilities_operationchange",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operationchangeevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="3356cb4246dba4d0ed246dd6d1652b6c656a5bf4",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_9946c",
                            table="facilities_operationchangeevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="operationevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="95c7aef4ac167f20bcf32e70eb8951751ac60da2",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_5df07",
                            table="facilities_operationevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="outage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="1b2a27ebec7ede256d7380b7f5a0d5a513dedb3d",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_d43f4",
                            table="facilities_outage",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="outage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="2a1c563ff1f6a5bed114b7e92c40a931864a4b77",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_30d4f",
                            table="facilities_outage",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="outage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="month_lock_insert",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE facility bigint; closed datemultirange;",
                            func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                            hash="a7e6d4148f95aeaac410a1941278ae799ababc4e",
                            level="STATEMENT",
                            operation="INSERT",
                            pgid="pgtrigger_month_lock_insert_5dae7",
                            referencing="REFERENCING NEW TABLE AS new_rows ",
                            table="facilities_outage",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="outage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="month_lock_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            declare="DECLARE facility bigint; closed datemultirange;",
                            func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                            hash="5d92303489dfe11109cc31bdca2b92e4b4005583",
                            level="STATEMENT",
                            operation="UPDATE",
                            pgid="pgtrigger_month_lock_update_8b231",
                            referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                            table="facilities_outage",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="outage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_outageevent" ("approval", "cause", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "hours", "id", "last_day", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."approval", OLD."cause", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."hours", OLD."id", OLD."last_day", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="511adfe11a577f4e34d1aaf76455025dd95c2591",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_a588b",
                            table="facilities_outage",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="outageevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="3f34781a5aa10b7963aec2f70341639d446b5e88",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_dcef7",
                            table="facilities_outageevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="requirement",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="requirement_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="requirement",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="457d9725ebde01e7f03f1da50490c502fd02df53",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_9eb6c",
                            table="facilities_requirement",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="requirement",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="f8c83002c359568a82e0ebf75f3457302f364863",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_a88bd",
                            table="facilities_requirement",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="requirement",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_requirementevent" ("approval", "citation", "coat", "code", "entered_at", "entered_by_id", "entered_via", "exempt_below_mg", "facility_id", "first_day", "id", "last_day", "limit", "method", "operation_id", "period", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "rounding", "unit", "version", "voided") VALUES (OLD."approval", OLD."citation", OLD."coat", OLD."code", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."exempt_below_mg", OLD."facility_id", OLD."first_day", OLD."id", OLD."last_day", OLD."limit", OLD."method", OLD."operation_id", OLD."period", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."rounding", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="5bdd97992e69dd9f5a33469f4dc6ca3a5ea142b5",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_a283e",
                            table="facilities_requirement",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="requirementevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="9bff74386b084530e092408cba94131776442ccd",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_00f0f",
                            table="facilities_requirementevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="transfer",
                    constraint=models.UniqueConstraint(
                        models.F("operation"),
                        models.F("application"),
                        models.F("first_day"),
                        condition=models.Q(("voided", False)),
                        name="one_transfer_from_a_day",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="transfer",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="f0578a1302d97fc8fc96a4f302f0cbd2df20524c",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_b659a",
                            table="facilities_transfer",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="transfer",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="5dcac11b586aec2cf9bdfed778baab6c5bd5e375",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_a284d",
                            table="facilities_transfer",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="transfer",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_transferevent" ("application", "approval", "efficiency_pct", "entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."application", OLD."approval", OLD."efficiency_pct", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="8017790324ec79a255c257a11316e53bd2e12410",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_4de63",
                            table="facilities_transfer",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="transferevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="3603d35f653d49ee072e5365e07cefae6039d734",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_6910f",
                            table="facilities_transferevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="unregulatedcoat",
                    constraint=models.UniqueConstraint(
                        models.F("operation"),
                        models.F("coat"),
                        condition=models.Q(("voided", False)),
                        name="coat_unregulated_once",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="unregulatedcoat",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="0428156375ac474cd3cc1a30ff9436b4e713a0c8",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_e2efa",
                            table="facilities_unregulatedcoat",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="unregulatedcoat",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="952d317fe649ede4b5224fdbca2419344f423711",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_b2383",
                            table="facilities_unregulatedcoat",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="unregulatedcoat",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "facilities_unregulatedcoatevent" ("basis", "coat", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."basis", OLD."coat", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="87d19d31c5f7c9220272ee546b02c8041a855c2f",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_940b8",
                            table="facilities_unregulatedcoat",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="unregulatedcoatevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="a0da1d0a1348749e46520eb990fed340242e9edb",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_b63fb",
                            table="facilities_unregulatedcoatevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="userevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="ef3e559afb4020ac90bb1e166cc0817c3c879dad",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_48f6e",
                            table="facilities_userevent",
                            when="BEFORE",
                        ),
                    ),
                ),
            ]
        )
    ]
