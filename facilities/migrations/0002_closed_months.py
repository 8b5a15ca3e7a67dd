import django.db.models.deletion
import django.db.models.functions.datetime
import pghistory.utils
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import facilities.fields
from facilities.schema import CreateTables


class Migration(migrations.Migration):
    dependencies = [
        ("facilities", "0001_initial"),
    ]

    operations = [
        CreateTables(
            [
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
                    ],
                    options={
                        "ordering": ["-month", "-pk"],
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
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="closedmonth",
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
                    model_name="closedmonth",
                    name="facility",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="facilities.facility",
                    ),
                ),
                migrations.AddField(
                    model_name="closedmonthevent",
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
                    model_name="closedmonthevent",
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
                    model_name="closedmonthevent",
                    name="pgh_obj",
                    field=models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="events",
                        to="facilities.closedmonth",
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
                            func='INSERT INTO "facilities_closedmonthevent" ("began", "ended", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "is_restatement", "month", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "remark", "signed_by", "version", "voided") VALUES (OLD."began", OLD."ended", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."is_restatement", OLD."month", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."remark", OLD."signed_by", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="75cbf028fa357de77817a107c60f85981ef78876",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_68d3b",
                            table="facilities_closedmonth",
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
            ]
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
    ]
