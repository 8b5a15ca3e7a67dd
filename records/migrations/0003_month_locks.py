import pgtrigger.compiler
import pgtrigger.migrations
from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("facilities", "0002_closed_months"),
        ("records", "0002_imports"),
    ]

    operations = [
        pgtrigger.migrations.AddTrigger(
            model_name="calibration",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="c44416a3b96ddf9d13da7a5323ecfc5f2c32e1d4",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_008fa",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_calibration",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="calibration",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="b1bfa878ad0aab565fb3f01751ec78acfddd2b44",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_1dc2e",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_calibration",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="idle",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="721ebdb835138bc73eadc7e7efd9cdb830e3509b",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_0f8c2",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_idle",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="idle",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version', 'first_day', 'last_day'])::text, multirange(daterange(first_day, last_day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(first_day, last_day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="a212b18053cd6bba6bb7b19e0879d289b5b6990a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_2aed0",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_idle",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="recovery",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="898277a18d8d419294ead4857e3094bfa4fc994a",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_4c3ac",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_recovery",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="recovery",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="ed3c678d16e92340d78885d354e4c8427b104a83",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_473c9",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_recovery",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplyshare",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="1644cbafb7f5c4c77b4ec26b22329a1657a97705",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_0e012",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_supplyshare",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="supplyshare",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="93741f8fbdcd72861550eeedd2da973313e748a1",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_d3dc1",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_supplyshare",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="temperature",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed tstzmultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(tstzrange(began, ended)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND tstzrange(r.time, r.time, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="e3aabbb72d53c111cd32b0f332453a7614f2f125",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_9cf24",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_temperature",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="temperature",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed tstzmultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(tstzrange(began, ended)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(tstzrange(r.time, r.time, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND tstzrange(r.time, r.time, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(tstzrange(r.time, r.time, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND tstzrange(r.time, r.time, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(tstzrange(r.time, r.time, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND tstzrange(r.time, r.time, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(tstzrange(r.time, r.time, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND tstzrange(r.time, r.time, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="b051d5eecec300ccb2b0009624bf6f8aa4eb4d7a",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_74c4f",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_temperature",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="usage",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="1147cbe2e8caf1636f91c86ceafeca77e122d356",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_715e4",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_usage",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="usage",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="c6ac9d0bebd74d611931b2386179081cf43b896d",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_bda94",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_usage",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="viscosity",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_insert",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS (SELECT FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="07793982ae21c5a10482b5561d90be29bb71beee",
                    level="STATEMENT",
                    operation="INSERT",
                    pgid="pgtrigger_month_lock_insert_fd4ed",
                    referencing="REFERENCING NEW TABLE AS new_rows ",
                    table="records_viscosity",
                    when="AFTER",
                ),
            ),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name="viscosity",
            trigger=pgtrigger.compiler.Trigger(
                name="month_lock_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    declare="DECLARE facility bigint; closed datemultirange;",
                    func="\n    FOR facility IN SELECT DISTINCT facility_id FROM old_rows UNION SELECT DISTINCT facility_id FROM new_rows ORDER BY 1 LOOP\n        PERFORM pg_advisory_xact_lock_shared(1, facility::int);\n        SELECT range_agg(daterange(month, (month + interval '1 month')::date)) INTO closed FROM facilities_closedmonth\n            WHERE facility_id = facility AND NOT voided;\n        IF closed IS NOT NULL AND EXISTS ((SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed) UNION ALL (SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM new_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed EXCEPT SELECT (to_jsonb(r) - ARRAY['version'])::text, multirange(daterange(day, day, '[]')) * closed FROM old_rows r WHERE facility_id = facility AND daterange(day, day, '[]') && closed)) THEN\n            RAISE check_violation USING MESSAGE =\n                TG_OP || ' on ' || TG_TABLE_NAME || ' would change a closed month';\n        END IF;\n    END LOOP;\n    RETURN NULL;\n",
                    hash="006629102cba7fb6d02364f30d1468bce4db1f57",
                    level="STATEMENT",
                    operation="UPDATE",
                    pgid="pgtrigger_month_lock_update_d4fb8",
                    referencing="REFERENCING OLD TABLE AS old_rows  NEW TABLE AS new_rows ",
                    table="records_viscosity",
                    when="AFTER",
                ),
            ),
        ),
    ]
