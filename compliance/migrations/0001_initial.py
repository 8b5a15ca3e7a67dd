import django.db.models.deletion
import django.db.models.functions.datetime
import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations, models

import compliance.models.results
import facilities.fields
from facilities.schema import CreateTables


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("facilities", "0001_initial"),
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
                                    ("unused-lot", "Lab result for an unused lot"),
                                    ("uncounted-coat", "Coat with no limit"),
                                    ("excursion", "Temperature excursion"),
                                    ("no-baseline", "Readings with no baseline"),
                                    ("failed-test", "Failed performance test"),
                                    ("failed-calibration", "Failed calibration check"),
                                    ("viscosity", "Viscosity log"),
                                    ("accounting-months", "Accounting month not listed"),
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
                        (
                            "state",
                            models.CharField(
                                choices=[("open", "Open"), ("resolved", "Resolved")],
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
                            "operation",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="facilities.operation",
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
                            "state",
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
                                ],
                                max_length=12,
                            ),
                        ),
                        ("text", models.TextField()),
                        ("cause", models.TextField(blank=True)),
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
                        "constraints": [
                            models.UniqueConstraint(
                                fields=("operation", "day", "kind", "subject"),
                                name="day_flagged_once",
                            )
                        ],
                    },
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
            ]
        )
    ]
