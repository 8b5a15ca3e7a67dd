import django.core.validators
import django.db.models.deletion
import django.db.models.functions.datetime
import pghistory.utils
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import compliance.models.results
import facilities.fields
from facilities.schema import CreateTables


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("facilities", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        CreateTables(
            [
                migrations.CreateModel(
                    name="Checkpoint",
                    fields=[
                        (
                            "facility",
                            models.OneToOneField(
                                on_delete=django.db.models.deletion.CASCADE,
                                primary_key=True,
                                related_name="+",
                                serialize=False,
                                to="facilities.facility",
                            ),
                        ),
                        ("today", models.DateField()),
                        ("records_from", models.DateField(null=True)),
                    ],
                ),
                migrations.CreateModel(
                    name="Heartbeat",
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
                        ("at", models.DateTimeField()),
                    ],
                ),
                migrations.CreateModel(
                    name="DayFlag",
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
                        ("day", models.DateField()),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("missing-workday", "No usage, and not marked “did not run”"),
                                    ("missing-recovery", "No recovery record"),
                                    ("missing-temperature", "No temperature record"),
                                    (
                                        "missing-bypass",
                                        "Part-day outage, and no usage marked bypassed",
                                    ),
                                    ("uncounted-coat", "Uncounted Coat"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("subject", models.CharField(blank=True, max_length=64)),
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
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["day", "pk"],
                    },
                ),
                migrations.CreateModel(
                    name="DutyDone",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("exceedance-report", "Quarterly exceedance report"),
                                    ("no-exceedance", "Statement of no exceedance"),
                                    ("temperature-report", "Temperature report"),
                                    ("initial-report", "Initial report"),
                                    ("other-report", "Other report"),
                                    ("test-notice", "Notice of a test"),
                                ],
                                max_length=20,
                                verbose_name="what was sent",
                            ),
                        ),
                        ("first_day", facilities.fields.DayField(verbose_name="covers from")),
                        ("last_day", facilities.fields.DayField(verbose_name="covers to")),
                        ("day", facilities.fields.DayField(verbose_name="sent on")),
                        (
                            "note",
                            models.TextField(
                                blank=True,
                                help_text="Such as how it was sent, or the receipt's number.",
                                max_length=2000,
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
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
                        "verbose_name": "report or notice sent",
                        "verbose_name_plural": "reports and notices sent",
                        "ordering": ["-day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Excursion",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("low-temperature", "Low temperature"),
                                    ("low-rise", "Low rise across the bed"),
                                    ("hood-off", "Hood off"),
                                    ("no-data", "No valid reading"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("start", models.DateTimeField()),
                        ("end", models.DateTimeField()),
                        ("worst", facilities.fields.NumberField(null=True)),
                        ("threshold", facilities.fields.NumberField(null=True)),
                        ("unit", models.CharField(blank=True, max_length=1)),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="excursions",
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
                    ],
                    options={
                        "ordering": ["start", "kind"],
                    },
                ),
                migrations.CreateModel(
                    name="Finding",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("exceedance", "Exceedance"),
                                    ("incomplete", "Incomplete result"),
                                    ("missing-record", "Missing record"),
                                    ("unused-lot", "Lab result for an unused lot"),
                                    ("uncounted-coat", "Coat with no limit"),
                                    ("excursion", "Temperature excursion"),
                                    ("no-baseline", "Readings with no baseline"),
                                    ("failed-test", "Failed performance test"),
                                    ("lapsed-test", "Lapsed performance test"),
                                    ("failed-calibration", "Failed calibration check"),
                                    ("overdue-calibration", "Overdue calibration check"),
                                    ("viscosity", "Viscosity log"),
                                    ("accounting-months", "Accounting month not listed"),
                                    ("restated-month", "Month to sign again"),
                                ],
                                max_length=30,
                            ),
                        ),
                        ("subject", models.CharField(max_length=200)),
                        ("first_day", models.DateField(null=True)),
                        ("last_day", models.DateField(null=True)),
                        ("began", models.DateTimeField(null=True)),
                        ("ended", models.DateTimeField(null=True)),
                        ("summary", models.TextField()),
                        ("severity", models.JSONField(default=dict)),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("open", "Open"),
                                    ("closed", "Closed"),
                                    ("resolved", "Resolved"),
                                ],
                                default="open",
                                max_length=10,
                            ),
                        ),
                        (
                            "opened_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        ("cause", models.TextField(blank=True)),
                        ("corrective_action", models.TextField(blank=True)),
                        ("closed_at", models.DateTimeField(null=True)),
                        (
                            "closed_by",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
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
                        (
                            "merged_into",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="absorbed",
                                to="compliance.finding",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.operation",
                            ),
                        ),
                        (
                            "owner",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "requirement",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.requirement",
                            ),
                        ),
                    ],
                    options={
                        "ordering": [
                            models.Case(models.When(state="open", then=0), default=1),
                            models.OrderBy(models.F("last_day"), descending=True, nulls_last=True),
                            "-pk",
                        ],
                    },
                ),
                migrations.CreateModel(
                    name="FindingEvent",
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
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "step",
                            models.CharField(
                                choices=[
                                    ("opened", "Opened"),
                                    ("restated", "Restated"),
                                    ("resolved", "Resolved"),
                                    ("reopened", "Reopened"),
                                    ("merged", "Merged"),
                                    ("noted", "Noted"),
                                    ("commented", "Commented"),
                                    ("closed", "Closed"),
                                ],
                                max_length=12,
                            ),
                        ),
                        ("text", models.TextField()),
                        ("cause", models.TextField(blank=True)),
                        (
                            "by",
                            models.ForeignKey(
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "finding",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="events",
                                to="compliance.finding",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="HourlyAverage",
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
                        ("start", models.DateTimeField()),
                        ("day", models.DateField()),
                        ("temperature", facilities.fields.NumberField(null=True)),
                        ("rise", facilities.fields.NumberField(null=True)),
                        ("hood_was_off", models.BooleanField()),
                        (
                            "device",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="hours",
                                to="facilities.device",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["start"],
                    },
                ),
                migrations.CreateModel(
                    name="LoggedDay",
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
                        ("day", models.DateField()),
                        (
                            "device",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.device",
                            ),
                        ),
                    ],
                ),
                migrations.CreateModel(
                    name="PlannedTest",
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
                        ("day", facilities.fields.DayField(verbose_name="planned for")),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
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
                        "ordering": ["-day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="PlannedTestEvent",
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
                        ("day", facilities.fields.DayField(verbose_name="planned for")),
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
                                to="compliance.plannedtest",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ReportSchedule",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("exceedance-report", "Quarterly exceedance report"),
                                    ("temperature-report", "Temperature report"),
                                    ("initial-report", "Initial report"),
                                    ("other-report", "Other report"),
                                ],
                                help_text="Quarters with no exceedance get a semiannual statement instead. The initial report is due once.",
                                max_length=20,
                                verbose_name="report",
                            ),
                        ),
                        (
                            "name",
                            models.CharField(
                                blank=True, help_text="What the permit calls it.", max_length=200
                            ),
                        ),
                        (
                            "first_day",
                            facilities.fields.DayField(
                                help_text="The first period whose report is still to be sent.",
                                verbose_name="first period begins",
                            ),
                        ),
                        (
                            "months",
                            models.PositiveSmallIntegerField(
                                choices=[
                                    (1, "A month"),
                                    (3, "A quarter"),
                                    (6, "A half-year"),
                                    (12, "A year"),
                                ],
                                verbose_name="each period is",
                            ),
                        ),
                        (
                            "days_allowed",
                            models.PositiveSmallIntegerField(
                                default=30,
                                help_text="Confirm this against the permit.",
                                validators=[django.core.validators.MaxValueValidator(366)],
                                verbose_name="due, days after the period",
                            ),
                        ),
                        (
                            "last_day",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Blank while the permit asks for it.",
                                null=True,
                                verbose_name="applies until",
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
                    ],
                    options={
                        "ordering": ["kind", "first_day", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="DutyDoneEvent",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("exceedance-report", "Quarterly exceedance report"),
                                    ("no-exceedance", "Statement of no exceedance"),
                                    ("temperature-report", "Temperature report"),
                                    ("initial-report", "Initial report"),
                                    ("other-report", "Other report"),
                                    ("test-notice", "Notice of a test"),
                                ],
                                max_length=20,
                                verbose_name="what was sent",
                            ),
                        ),
                        ("first_day", facilities.fields.DayField(verbose_name="covers from")),
                        ("last_day", facilities.fields.DayField(verbose_name="covers to")),
                        ("day", facilities.fields.DayField(verbose_name="sent on")),
                        (
                            "note",
                            models.TextField(
                                blank=True,
                                help_text="Such as how it was sent, or the receipt's number.",
                                max_length=2000,
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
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
                                to="compliance.dutydone",
                            ),
                        ),
                        (
                            "schedule",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="compliance.reportschedule",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="dutydone",
                    name="schedule",
                    field=models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="compliance.reportschedule",
                    ),
                ),
                migrations.CreateModel(
                    name="ReportScheduleEvent",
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
                            "kind",
                            models.CharField(
                                choices=[
                                    ("exceedance-report", "Quarterly exceedance report"),
                                    ("temperature-report", "Temperature report"),
                                    ("initial-report", "Initial report"),
                                    ("other-report", "Other report"),
                                ],
                                help_text="Quarters with no exceedance get a semiannual statement instead. The initial report is due once.",
                                max_length=20,
                                verbose_name="report",
                            ),
                        ),
                        (
                            "name",
                            models.CharField(
                                blank=True, help_text="What the permit calls it.", max_length=200
                            ),
                        ),
                        (
                            "first_day",
                            facilities.fields.DayField(
                                help_text="The first period whose report is still to be sent.",
                                verbose_name="first period begins",
                            ),
                        ),
                        (
                            "months",
                            models.PositiveSmallIntegerField(
                                choices=[
                                    (1, "A month"),
                                    (3, "A quarter"),
                                    (6, "A half-year"),
                                    (12, "A year"),
                                ],
                                verbose_name="each period is",
                            ),
                        ),
                        (
                            "days_allowed",
                            models.PositiveSmallIntegerField(
                                default=30,
                                help_text="Confirm this against the permit.",
                                validators=[django.core.validators.MaxValueValidator(366)],
                                verbose_name="due, days after the period",
                            ),
                        ),
                        (
                            "last_day",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Blank while the permit asks for it.",
                                null=True,
                                verbose_name="applies until",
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
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="compliance.reportschedule",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Result",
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
                        ("start", models.DateField()),
                        ("end", models.DateField()),
                        (
                            "status",
                            models.CharField(
                                choices=compliance.models.results.status_choices, max_length=12
                            ),
                        ),
                        ("value", facilities.fields.NumberField(null=True)),
                        ("provisional", models.BooleanField()),
                        ("is_exceedance", models.BooleanField()),
                        ("reduction_pct", facilities.fields.NumberField(null=True)),
                        ("required_reduction_pct", facilities.fields.NumberField(null=True)),
                        ("tests", models.JSONField(default=list)),
                        ("notes", models.JSONField(default=list)),
                        (
                            "facility",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "requirement",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.CASCADE,
                                related_name="results",
                                to="facilities.requirement",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-end", "requirement__code"],
                    },
                ),
                migrations.CreateModel(
                    name="SealedResult",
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
                        ("code", models.CharField(max_length=64)),
                        ("operation_code", models.CharField(blank=True, max_length=64)),
                        ("start", models.DateField()),
                        ("end", models.DateField()),
                        (
                            "status",
                            models.CharField(
                                choices=compliance.models.results.status_choices, max_length=12
                            ),
                        ),
                        ("value", facilities.fields.NumberField(null=True)),
                        ("limit", facilities.fields.NumberField()),
                        ("unit", models.CharField(max_length=10)),
                        ("limit_text", models.CharField(max_length=100)),
                        ("rounds", models.BooleanField()),
                        ("provisional", models.BooleanField()),
                        ("is_exceedance", models.BooleanField()),
                        ("reduction_pct", facilities.fields.NumberField(null=True)),
                        ("required_reduction_pct", facilities.fields.NumberField(null=True)),
                        ("note", models.TextField(blank=True)),
                        (
                            "closing",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="results",
                                to="facilities.closedmonth",
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "requirement",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.requirement",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["code", "end"],
                    },
                ),
                migrations.CreateModel(
                    name="Acknowledgement",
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
                        ("key", models.CharField(max_length=200)),
                        ("day", models.DateField()),
                        ("what", models.TextField()),
                        ("reason", models.TextField()),
                        (
                            "at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
                            ),
                        ),
                        (
                            "by",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                        (
                            "facility",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.facility",
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["day", "pk"],
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("facility", "key"), name="gap_acknowledged_once"
                            )
                        ],
                    },
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="acknowledgement",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="67c688b83fe6c601b51ea18c92d857e48c4900bc",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_18811",
                            table="compliance_acknowledgement",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="dayflag",
                    constraint=models.UniqueConstraint(
                        fields=("operation", "day", "kind", "subject"), name="day_flagged_once"
                    ),
                ),
                migrations.AddIndex(
                    model_name="finding",
                    index=models.Index(
                        fields=["facility", "kind", "subject"], name="finding_by_subject"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="finding",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="418f73a92dc47a5c0417acfa2640568847d3488c",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_8f5ff",
                            table="compliance_finding",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="findingevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="8dfa76fa1d8224cc4fec8f5985de87f3102c7138",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_a994a",
                            table="compliance_findingevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="hourlyaverage",
                    index=models.Index(fields=["device", "day"], name="hours_by_day"),
                ),
                migrations.AddConstraint(
                    model_name="hourlyaverage",
                    constraint=models.UniqueConstraint(
                        fields=("device", "start"), name="hour_averaged_once"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="loggedday",
                    constraint=models.UniqueConstraint(
                        fields=("device", "day"), name="day_logged_once"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="plannedtest",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="8c6228d0fe5ae1442a00cd9f4fdf8fcfccf204b2",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_8e1aa",
                            table="compliance_plannedtest",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="plannedtest",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="d18fe68bf955cc6fd9570e2c51efd7badfcf7b7c",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_4a594",
                            table="compliance_plannedtest",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="plannedtest",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "compliance_plannedtestevent" ("day", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."day", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="4b72d61200a171f20fac170c58c4badd049772a4",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_52a45",
                            table="compliance_plannedtest",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="plannedtestevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="0cd40a832de0a63f3a2dc01914a064ec9cb79031",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_b005d",
                            table="compliance_plannedtestevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="reportschedule",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="c8fa05b06cd12d456aeb72eff64eab85390a849f",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_24a6b",
                            table="compliance_reportschedule",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="reportschedule",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="114fe1f06f955ec1acbc6243d3560fecac765284",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_bbbf3",
                            table="compliance_reportschedule",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="reportschedule",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "compliance_reportscheduleevent" ("citation", "days_allowed", "entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "kind", "last_day", "months", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."citation", OLD."days_allowed", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."kind", OLD."last_day", OLD."months", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="af068133f841c54a6745fef0b6e221823273cd13",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_6a27d",
                            table="compliance_reportschedule",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="dutydoneevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="74f8a763850545258d45d0d128a30b071a40efed",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_bffc1",
                            table="compliance_dutydoneevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="dutydone",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="3b052dc75d756ad40a3f584d2db1befe1be40ff7",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_ba680",
                            table="compliance_dutydone",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="dutydone",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="f6a84fa98c9a9c4d07378408aff6c72babc7d525",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_3cceb",
                            table="compliance_dutydone",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="dutydone",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "compliance_dutydoneevent" ("day", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "kind", "last_day", "note", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "schedule_id", "version", "voided") VALUES (OLD."day", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."kind", OLD."last_day", OLD."note", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."schedule_id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="a4ae7f2fe1e28c7a6a6fe70289028f75f4b43752",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_e954a",
                            table="compliance_dutydone",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="reportscheduleevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="b3ee2761f634b4f9cb3f44926d8d0110f5f3538b",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_7f393",
                            table="compliance_reportscheduleevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="result",
                    index=models.Index(fields=["facility", "end"], name="result_by_day"),
                ),
                migrations.AddIndex(
                    model_name="result",
                    index=models.Index(
                        condition=models.Q(("status", "complies"), _negated=True),
                        fields=["requirement", "end"],
                        name="result_needing_attention",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="result",
                    constraint=models.UniqueConstraint(
                        fields=("requirement", "end"), name="one_result_per_period"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="sealedresult",
                    constraint=models.UniqueConstraint(
                        fields=("closing", "requirement", "end"), name="result_sealed_once"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="sealedresult",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="8f686f2556992744bb7b1ced7ce874722b2f089b",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_cd26b",
                            table="compliance_sealedresult",
                            when="BEFORE",
                        ),
                    ),
                ),
            ]
        )
    ]
