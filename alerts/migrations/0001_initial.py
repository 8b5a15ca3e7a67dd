import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import pghistory.utils
import pgtrigger.compiler
import pgtrigger.migrations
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
                    options={
                        "verbose_name": "alert setting",
                    },
                ),
                migrations.CreateModel(
                    name="TimingEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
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
                                db_constraint=False,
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
                                serialize=False,
                                to="facilities.facility",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="alerts.timing",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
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
                        ("host", models.CharField(blank=True, max_length=2000)),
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
                    },
                ),
                migrations.CreateModel(
                    name="WebhookEvent",
                    fields=[
                        ("pgh_id", models.AutoField(primary_key=True, serialize=False)),
                        ("pgh_created_at", models.DateTimeField(auto_now_add=True)),
                        ("pgh_label", models.TextField(help_text="The event label.")),
                        ("pgh_context", pghistory.utils.JSONField(null=True)),
                        ("pgh_context_id", models.UUIDField(null=True)),
                        ("id", models.BigIntegerField()),
                        (
                            "name",
                            models.CharField(
                                help_text="What receives it, such as Maintenance desk.",
                                max_length=100,
                            ),
                        ),
                        ("host", models.CharField(blank=True, max_length=2000)),
                        ("topics", models.JSONField(default=list)),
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
                                db_constraint=False,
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
                                to="alerts.webhook",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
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
                pgtrigger.migrations.AddTrigger(
                    model_name="timing",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="1e78728f528a61766356208b8f941281b3ead6e6",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_1e88a",
                            table="alerts_timing",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="timing",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "alerts_timingevent" ("changed_at", "changed_by_id", "digest_hour", "facility_id", "near_pct", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id") VALUES (OLD."changed_at", OLD."changed_by_id", OLD."digest_hour", OLD."facility_id", OLD."near_pct", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."facility_id"); RETURN NULL;',
                            hash="62cc57bd1c0ab4122226057b061e69a9ab2b2523",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_ad72f",
                            table="alerts_timing",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="timing",
                    trigger=pgtrigger.compiler.Trigger(
                        name="entered_insert",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "alerts_timingevent" ("changed_at", "changed_by_id", "digest_hour", "facility_id", "near_pct", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id") VALUES (NEW."changed_at", NEW."changed_by_id", NEW."digest_hour", NEW."facility_id", NEW."near_pct", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'entered\', NEW."facility_id"); RETURN NULL;',
                            hash="61c283533f2d143516db400f16fbeb931e53b8e0",
                            operation="INSERT",
                            pgid="pgtrigger_entered_insert_acb6e",
                            table="alerts_timing",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="timingevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="763116caf5f44a95b91b9a2f8e2010ade0e94e71",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_3dbfe",
                            table="alerts_timingevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="webhook",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="9609040c73be410b3e40b8d2c20226c4d129c838",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_61ea1",
                            table="alerts_webhook",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="webhook",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            condition='WHEN (OLD."changed_at" IS DISTINCT FROM (NEW."changed_at") OR OLD."changed_by_id" IS DISTINCT FROM (NEW."changed_by_id") OR OLD."facility_id" IS DISTINCT FROM (NEW."facility_id") OR OLD."host" IS DISTINCT FROM (NEW."host") OR OLD."id" IS DISTINCT FROM (NEW."id") OR OLD."is_active" IS DISTINCT FROM (NEW."is_active") OR OLD."name" IS DISTINCT FROM (NEW."name") OR OLD."topics" IS DISTINCT FROM (NEW."topics"))',
                            func='INSERT INTO "alerts_webhookevent" ("changed_at", "changed_by_id", "facility_id", "host", "id", "is_active", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "topics") VALUES (OLD."changed_at", OLD."changed_by_id", OLD."facility_id", OLD."host", OLD."id", OLD."is_active", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."topics"); RETURN NULL;',
                            hash="1e19635e3fec838e649bc06d9c294e5e8647c237",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_e7fb4",
                            table="alerts_webhook",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="webhook",
                    trigger=pgtrigger.compiler.Trigger(
                        name="entered_insert",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "alerts_webhookevent" ("changed_at", "changed_by_id", "facility_id", "host", "id", "is_active", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "topics") VALUES (NEW."changed_at", NEW."changed_by_id", NEW."facility_id", NEW."host", NEW."id", NEW."is_active", NEW."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'entered\', NEW."id", NEW."topics"); RETURN NULL;',
                            hash="2e1773485458e2a7d4e83197eb30bb636ed2c4ca",
                            operation="INSERT",
                            pgid="pgtrigger_entered_insert_aa394",
                            table="alerts_webhook",
                            when="AFTER",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="delivery",
                    index=models.Index(
                        condition=models.Q(("state", "waiting")),
                        fields=["due_at"],
                        name="delivery_waiting",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="delivery",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("user__isnull", True), ("webhook__isnull", True), _connector="XOR"
                        ),
                        name="delivery_has_one_recipient",
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="webhookevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="4bd0b5591b2cc736ad0bd0173ef076e3065eecc1",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_a0dbb",
                            table="alerts_webhookevent",
                            when="BEFORE",
                        ),
                    ),
                ),
            ]
        )
    ]
