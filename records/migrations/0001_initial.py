import django.db.models.deletion
import django.db.models.functions.datetime
import django.db.models.functions.text
import pghistory.utils
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models

import facilities.fields
import records.models.analyses
import records.models.materials
import records.models.readings
import records.models.stack_tests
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
                    name="Analysis",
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
                            "source",
                            models.CharField(
                                choices=[
                                    ("formulation", "Supplier's data sheet"),
                                    ("method24", "Method 24 lab result"),
                                ],
                                default="formulation",
                                max_length=12,
                            ),
                        ),
                        (
                            "lot",
                            models.CharField(
                                blank=True,
                                help_text="Only if it is for one lot or batch.",
                                max_length=64,
                            ),
                        ),
                        (
                            "effective",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Leave it blank if it holds for all earlier use too.",
                                null=True,
                                verbose_name="effective date",
                            ),
                        ),
                        (
                            "reformulated",
                            models.BooleanField(
                                default=False,
                                help_text="Earlier lab results then stop governing. A sheet that is only reissued is not.",
                                verbose_name="the product was reformulated",
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="The agency's approval of these figures, if any.",
                                max_length=200,
                            ),
                        ),
                        (
                            "estimate",
                            models.BooleanField(
                                default=False,
                                help_text="The sheet gives ranges or ceilings, and these are their worse ends.",
                                verbose_name="the figures are an estimate",
                            ),
                        ),
                        ("density", facilities.fields.PositiveField(blank=True, null=True)),
                        (
                            "density_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.analyses.density_unit_choices,
                                max_length=10,
                            ),
                        ),
                        (
                            "voc_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="VOC, % by weight"
                            ),
                        ),
                        (
                            "volatile_wt_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="VOC, water and exempt solvent together.",
                                null=True,
                                verbose_name="total volatiles, % by weight",
                            ),
                        ),
                        (
                            "water_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="water, % by weight"
                            ),
                        ),
                        (
                            "exempt_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="exempt solvent, % by weight"
                            ),
                        ),
                        (
                            "solids_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="solids, % by weight"
                            ),
                        ),
                        (
                            "solids_vol_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="solids, % by volume"
                            ),
                        ),
                        (
                            "water_vol_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="water, % by volume"
                            ),
                        ),
                        (
                            "exempt_vol_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="exempt solvent, % by volume"
                            ),
                        ),
                        (
                            "voc_actual",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="Per gallon or liter as it comes, water and all. Printed as “VOC actual” or “VOC including water”. Of two figures, the lower.",
                                null=True,
                                verbose_name="material VOC",
                            ),
                        ),
                        (
                            "voc_less_water",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="With water and exempt solvent taken out. Printed as “coating VOC”, “regulatory VOC” or “excluding water”. Of two figures, the higher.",
                                null=True,
                                verbose_name="VOC less water",
                            ),
                        ),
                        (
                            "voc_density",
                            facilities.fields.PositiveField(
                                blank=True, null=True, verbose_name="density of the VOC"
                            ),
                        ),
                        (
                            "exempt_density",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Acetone is 6.59 lb/gal, or 0.79 kg/l.",
                                null=True,
                                verbose_name="density of the exempt solvent",
                            ),
                        ),
                        (
                            "content_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.analyses.density_unit_choices,
                                max_length=10,
                                verbose_name="unit of the VOC figures",
                            ),
                        ),
                        (
                            "volatile_precision_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                null=True,
                                verbose_name="lab's precision for volatiles, %",
                            ),
                        ),
                        (
                            "water_precision_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="lab's precision for water, %"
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
                        "verbose_name_plural": "analyses",
                        "ordering": [
                            "material__code",
                            models.OrderBy(models.F("effective"), descending=True, nulls_last=True),
                            "lot",
                            "pk",
                        ],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Calibration",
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
                            "instrument",
                            models.CharField(help_text="Its tag, such as TE-1.", max_length=64),
                        ),
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "reference_value",
                            facilities.fields.NumberField(verbose_name="reference"),
                        ),
                        (
                            "reading",
                            facilities.fields.NumberField(verbose_name="the instrument's reading"),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.readings.calibration_unit_choices,
                                max_length=10,
                            ),
                        ),
                        (
                            "next_due",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="By the permit or the maker's manual.",
                                null=True,
                                verbose_name="next check due",
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=2000)),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="calibrations",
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
                        "verbose_name": "calibration check",
                        "ordering": ["-day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="CalibrationEvent",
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
                            "instrument",
                            models.CharField(help_text="Its tag, such as TE-1.", max_length=64),
                        ),
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "reference_value",
                            facilities.fields.NumberField(verbose_name="reference"),
                        ),
                        (
                            "reading",
                            facilities.fields.NumberField(verbose_name="the instrument's reading"),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.readings.calibration_unit_choices,
                                max_length=10,
                            ),
                        ),
                        (
                            "next_due",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="By the permit or the maker's manual.",
                                null=True,
                                verbose_name="next check due",
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=2000)),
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
                                to="records.calibration",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="GasStream",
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
                            "run",
                            facilities.fields.WordField(
                                help_text="Its number in the report.", max_length=64
                            ),
                        ),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("inlet", "Inlet"),
                                    ("inlet-existing", "Inlet from existing facilities"),
                                    ("outlet", "Outlet"),
                                    ("fugitive", "Fugitive"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("flow", facilities.fields.AmountField()),
                        (
                            "flow_unit",
                            models.CharField(
                                choices=[("dscm/h", "dscm/h"), ("dscfm", "dscfm")], max_length=10
                            ),
                        ),
                        ("ppm", facilities.fields.AmountField(verbose_name="VOC, ppm as carbon")),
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
                        "ordering": ["test__code", "run", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Idle",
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
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "“did not run” mark",
                        "ordering": ["-first_day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="IdleEvent",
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
                                to="records.idle",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Import",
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
                        ("table", models.CharField(max_length=40)),
                        ("name", models.CharField(max_length=255, verbose_name="file name")),
                        ("size", models.PositiveIntegerField(verbose_name="size in bytes")),
                        (
                            "sha256",
                            models.CharField(max_length=64, verbose_name="SHA-256 checksum"),
                        ),
                        ("shape", models.CharField(editable=False, max_length=64)),
                        ("answers", models.JSONField(default=dict, editable=False)),
                        ("summary", models.JSONField(default=list, editable=False)),
                        ("footprint", models.JSONField(default=dict, editable=False)),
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
                        "ordering": ["-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ImportEvent",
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
                        ("table", models.CharField(max_length=40)),
                        ("name", models.CharField(max_length=255, verbose_name="file name")),
                        ("size", models.PositiveIntegerField(verbose_name="size in bytes")),
                        (
                            "sha256",
                            models.CharField(max_length=64, verbose_name="SHA-256 checksum"),
                        ),
                        ("shape", models.CharField(editable=False, max_length=64)),
                        ("answers", models.JSONField(default=dict, editable=False)),
                        ("summary", models.JSONField(default=list, editable=False)),
                        ("footprint", models.JSONField(default=dict, editable=False)),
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
                                to="records.import",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Material",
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
                                help_text="The product number, or what the crew calls it.",
                                max_length=64,
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "retired",
                            models.BooleanField(
                                default=False,
                                help_text="It leaves the pick-lists, and keeps its history.",
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("coating", "Coating"),
                                    ("thinner", "Thinner"),
                                    ("cleanup", "Cleanup solvent"),
                                ],
                                max_length=10,
                            ),
                        ),
                        (
                            "coat",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="Its usual kind of coat, if the permit has limits by coat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "container_size",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Lets staff count cans, pails or drums. Changing it restates past counts, so give a new size a material of its own.",
                                null=True,
                            ),
                        ),
                        (
                            "container_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.materials.measure_choices,
                                max_length=10,
                            ),
                        ),
                        ("supplier", models.CharField(blank=True, max_length=200)),
                        (
                            "aliases",
                            models.CharField(
                                blank=True,
                                help_text="Other names or barcodes, with ; between them.",
                                max_length=1000,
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
                    name="AnalysisEvent",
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
                            "source",
                            models.CharField(
                                choices=[
                                    ("formulation", "Supplier's data sheet"),
                                    ("method24", "Method 24 lab result"),
                                ],
                                default="formulation",
                                max_length=12,
                            ),
                        ),
                        (
                            "lot",
                            models.CharField(
                                blank=True,
                                help_text="Only if it is for one lot or batch.",
                                max_length=64,
                            ),
                        ),
                        (
                            "effective",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Leave it blank if it holds for all earlier use too.",
                                null=True,
                                verbose_name="effective date",
                            ),
                        ),
                        (
                            "reformulated",
                            models.BooleanField(
                                default=False,
                                help_text="Earlier lab results then stop governing. A sheet that is only reissued is not.",
                                verbose_name="the product was reformulated",
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="The agency's approval of these figures, if any.",
                                max_length=200,
                            ),
                        ),
                        (
                            "estimate",
                            models.BooleanField(
                                default=False,
                                help_text="The sheet gives ranges or ceilings, and these are their worse ends.",
                                verbose_name="the figures are an estimate",
                            ),
                        ),
                        ("density", facilities.fields.PositiveField(blank=True, null=True)),
                        (
                            "density_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.analyses.density_unit_choices,
                                max_length=10,
                            ),
                        ),
                        (
                            "voc_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="VOC, % by weight"
                            ),
                        ),
                        (
                            "volatile_wt_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="VOC, water and exempt solvent together.",
                                null=True,
                                verbose_name="total volatiles, % by weight",
                            ),
                        ),
                        (
                            "water_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="water, % by weight"
                            ),
                        ),
                        (
                            "exempt_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="exempt solvent, % by weight"
                            ),
                        ),
                        (
                            "solids_wt_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="solids, % by weight"
                            ),
                        ),
                        (
                            "solids_vol_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="solids, % by volume"
                            ),
                        ),
                        (
                            "water_vol_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="water, % by volume"
                            ),
                        ),
                        (
                            "exempt_vol_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="exempt solvent, % by volume"
                            ),
                        ),
                        (
                            "voc_actual",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="Per gallon or liter as it comes, water and all. Printed as “VOC actual” or “VOC including water”. Of two figures, the lower.",
                                null=True,
                                verbose_name="material VOC",
                            ),
                        ),
                        (
                            "voc_less_water",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="With water and exempt solvent taken out. Printed as “coating VOC”, “regulatory VOC” or “excluding water”. Of two figures, the higher.",
                                null=True,
                                verbose_name="VOC less water",
                            ),
                        ),
                        (
                            "voc_density",
                            facilities.fields.PositiveField(
                                blank=True, null=True, verbose_name="density of the VOC"
                            ),
                        ),
                        (
                            "exempt_density",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Acetone is 6.59 lb/gal, or 0.79 kg/l.",
                                null=True,
                                verbose_name="density of the exempt solvent",
                            ),
                        ),
                        (
                            "content_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.analyses.density_unit_choices,
                                max_length=10,
                                verbose_name="unit of the VOC figures",
                            ),
                        ),
                        (
                            "volatile_precision_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                null=True,
                                verbose_name="lab's precision for volatiles, %",
                            ),
                        ),
                        (
                            "water_precision_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="lab's precision for water, %"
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
                                to="records.analysis",
                            ),
                        ),
                        (
                            "material",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.material",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="analysis",
                    name="material",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="analyses",
                        to="records.material",
                    ),
                ),
                migrations.CreateModel(
                    name="MaterialEvent",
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
                                help_text="The product number, or what the crew calls it.",
                                max_length=64,
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "retired",
                            models.BooleanField(
                                default=False,
                                help_text="It leaves the pick-lists, and keeps its history.",
                            ),
                        ),
                        (
                            "kind",
                            models.CharField(
                                choices=[
                                    ("coating", "Coating"),
                                    ("thinner", "Thinner"),
                                    ("cleanup", "Cleanup solvent"),
                                ],
                                max_length=10,
                            ),
                        ),
                        (
                            "coat",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="Its usual kind of coat, if the permit has limits by coat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "container_size",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Lets staff count cans, pails or drums. Changing it restates past counts, so give a new size a material of its own.",
                                null=True,
                            ),
                        ),
                        (
                            "container_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.materials.measure_choices,
                                max_length=10,
                            ),
                        ),
                        ("supplier", models.CharField(blank=True, max_length=200)),
                        (
                            "aliases",
                            models.CharField(
                                blank=True,
                                help_text="Other names or barcodes, with ; between them.",
                                max_length=1000,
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
                                to="records.material",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Mix",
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
                                help_text="The product number, or what the crew calls it.",
                                max_length=64,
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "retired",
                            models.BooleanField(
                                default=False,
                                help_text="It leaves the pick-lists, and keeps its history.",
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
                        "verbose_name_plural": "mixes",
                        "ordering": ["code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="MixEvent",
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
                                help_text="The product number, or what the crew calls it.",
                                max_length=64,
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
                        (
                            "retired",
                            models.BooleanField(
                                default=False,
                                help_text="It leaves the pick-lists, and keeps its history.",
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
                                to="records.mix",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Recipe",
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
                            "effective",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Blank for the first recipe. Earlier days keep the recipe they had.",
                                null=True,
                                verbose_name="in use from",
                            ),
                        ),
                        (
                            "components",
                            models.JSONField(
                                blank=True, default=list, verbose_name="parts by volume"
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
                            "mix",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="recipes",
                                to="records.mix",
                            ),
                        ),
                    ],
                    options={
                        "ordering": [
                            "mix__code",
                            models.OrderBy(models.F("effective"), descending=True, nulls_last=True),
                        ],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="RecipeEvent",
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
                            "effective",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="Blank for the first recipe. Earlier days keep the recipe they had.",
                                null=True,
                                verbose_name="in use from",
                            ),
                        ),
                        (
                            "components",
                            models.JSONField(
                                blank=True, default=list, verbose_name="parts by volume"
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
                            "mix",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.mix",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="records.recipe",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Recovery",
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
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "is_month_total",
                            models.BooleanField(default=False, verbose_name="month total"),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="sender's reference"
                            ),
                        ),
                        (
                            "quantity",
                            facilities.fields.AmountField(verbose_name="amount recovered"),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.materials.measure_choices, max_length=10
                            ),
                        ),
                        (
                            "density",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Needed if it is a volume.",
                                null=True,
                                verbose_name="density of the solvent",
                            ),
                        ),
                        (
                            "density_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.analyses.density_unit_choices,
                                max_length=10,
                            ),
                        ),
                        (
                            "meter_reading",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="meter reading now"
                            ),
                        ),
                        (
                            "meter_previous",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="previous reading"
                            ),
                        ),
                        (
                            "meter_before_reset",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="last reading before the reset"
                            ),
                        ),
                        (
                            "meter_after_reset",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="first reading after it"
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="recoveries",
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
                        "verbose_name": "recovery entry",
                        "verbose_name_plural": "recovery entries",
                        "ordering": ["-day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="RecoveryEvent",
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
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "is_month_total",
                            models.BooleanField(default=False, verbose_name="month total"),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="sender's reference"
                            ),
                        ),
                        (
                            "quantity",
                            facilities.fields.AmountField(verbose_name="amount recovered"),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.materials.measure_choices, max_length=10
                            ),
                        ),
                        (
                            "density",
                            facilities.fields.PositiveField(
                                blank=True,
                                help_text="Needed if it is a volume.",
                                null=True,
                                verbose_name="density of the solvent",
                            ),
                        ),
                        (
                            "density_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.analyses.density_unit_choices,
                                max_length=10,
                            ),
                        ),
                        (
                            "meter_reading",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="meter reading now"
                            ),
                        ),
                        (
                            "meter_previous",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="previous reading"
                            ),
                        ),
                        (
                            "meter_before_reset",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="last reading before the reset"
                            ),
                        ),
                        (
                            "meter_after_reset",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="first reading after it"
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
                                to="records.recovery",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Run",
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
                            "run",
                            facilities.fields.WordField(
                                help_text="Its number in the report.", max_length=64
                            ),
                        ),
                        (
                            "minutes",
                            facilities.fields.PositiveField(verbose_name="length, minutes"),
                        ),
                        (
                            "sample_dscm",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="sample volume, dscm"
                            ),
                        ),
                        (
                            "temperature",
                            facilities.fields.TemperatureField(
                                blank=True,
                                null=True,
                                verbose_name="firebox or bed inlet temperature",
                            ),
                        ),
                        (
                            "outlet_temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="bed outlet temperature"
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
                        "verbose_name": "test run",
                        "ordering": ["test__code", "run", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="RunUsage",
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
                        ("quantity", facilities.fields.AmountField()),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.materials.usage_unit_choices, max_length=10
                            ),
                        ),
                        (
                            "run",
                            facilities.fields.WordField(
                                help_text="Its number in the report.", max_length=64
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
                            "material",
                            models.ForeignKey(
                                blank=True,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.material",
                            ),
                        ),
                        (
                            "mix",
                            models.ForeignKey(
                                blank=True,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.mix",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "coating used in a run",
                        "verbose_name_plural": "coatings used in runs",
                        "ordering": ["test__code", "run", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="StackTest",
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
                                help_text="Such as the report's number.", max_length=64
                            ),
                        ),
                        ("day", facilities.fields.DayField(verbose_name="date of the test")),
                        (
                            "valid_to",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="When a retest falls due, or when conditions changed.",
                                null=True,
                                verbose_name="valid until",
                            ),
                        ),
                        (
                            "notice_date",
                            facilities.fields.DayField(
                                blank=True, null=True, verbose_name="agency notified on"
                            ),
                        ),
                        (
                            "destruction_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="The tester's summary. Gas streams, if given, come first.",
                                null=True,
                                verbose_name="destruction efficiency, %",
                            ),
                        ),
                        (
                            "capture_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="An Appendix G result, or 100 for a permanent total enclosure.",
                                null=True,
                                verbose_name="capture efficiency, %",
                            ),
                        ),
                        (
                            "hood_capture_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="capture at the coater, %"
                            ),
                        ),
                        (
                            "oven_capture_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="capture at the oven, %"
                            ),
                        ),
                        (
                            "coater_share_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="Blank is the rule's 75, or 80 for inside spray.",
                                null=True,
                                verbose_name="share of the VOC at the coater, %",
                            ),
                        ),
                        (
                            "temperature_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.stack_tests.temperature_unit_choices,
                                max_length=1,
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="The agency's approval of fewer or shorter runs.",
                                max_length=200,
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="tests",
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
                        (
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                help_text="Only if the test is of one line's capture, and not for all on the device.",
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "performance test",
                        "ordering": ["-day", "code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="RunUsageEvent",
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
                        ("quantity", facilities.fields.AmountField()),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.materials.usage_unit_choices, max_length=10
                            ),
                        ),
                        (
                            "run",
                            facilities.fields.WordField(
                                help_text="Its number in the report.", max_length=64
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
                            "material",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.material",
                            ),
                        ),
                        (
                            "mix",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.mix",
                            ),
                        ),
                        (
                            "pgh_obj",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="events",
                                to="records.runusage",
                            ),
                        ),
                        (
                            "test",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.stacktest",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="runusage",
                    name="test",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="coatings",
                        to="records.stacktest",
                    ),
                ),
                migrations.CreateModel(
                    name="RunEvent",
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
                            "run",
                            facilities.fields.WordField(
                                help_text="Its number in the report.", max_length=64
                            ),
                        ),
                        (
                            "minutes",
                            facilities.fields.PositiveField(verbose_name="length, minutes"),
                        ),
                        (
                            "sample_dscm",
                            facilities.fields.AmountField(
                                blank=True, null=True, verbose_name="sample volume, dscm"
                            ),
                        ),
                        (
                            "temperature",
                            facilities.fields.TemperatureField(
                                blank=True,
                                null=True,
                                verbose_name="firebox or bed inlet temperature",
                            ),
                        ),
                        (
                            "outlet_temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="bed outlet temperature"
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
                                to="records.run",
                            ),
                        ),
                        (
                            "test",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.stacktest",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="run",
                    name="test",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="runs",
                        to="records.stacktest",
                    ),
                ),
                migrations.CreateModel(
                    name="GasStreamEvent",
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
                            "run",
                            facilities.fields.WordField(
                                help_text="Its number in the report.", max_length=64
                            ),
                        ),
                        (
                            "role",
                            models.CharField(
                                choices=[
                                    ("inlet", "Inlet"),
                                    ("inlet-existing", "Inlet from existing facilities"),
                                    ("outlet", "Outlet"),
                                    ("fugitive", "Fugitive"),
                                ],
                                max_length=20,
                            ),
                        ),
                        ("flow", facilities.fields.AmountField()),
                        (
                            "flow_unit",
                            models.CharField(
                                choices=[("dscm/h", "dscm/h"), ("dscfm", "dscfm")], max_length=10
                            ),
                        ),
                        ("ppm", facilities.fields.AmountField(verbose_name="VOC, ppm as carbon")),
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
                                to="records.gasstream",
                            ),
                        ),
                        (
                            "test",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.stacktest",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.AddField(
                    model_name="gasstream",
                    name="test",
                    field=models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="streams",
                        to="records.stacktest",
                    ),
                ),
                migrations.CreateModel(
                    name="StackTestEvent",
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
                                help_text="Such as the report's number.", max_length=64
                            ),
                        ),
                        ("day", facilities.fields.DayField(verbose_name="date of the test")),
                        (
                            "valid_to",
                            facilities.fields.DayField(
                                blank=True,
                                help_text="When a retest falls due, or when conditions changed.",
                                null=True,
                                verbose_name="valid until",
                            ),
                        ),
                        (
                            "notice_date",
                            facilities.fields.DayField(
                                blank=True, null=True, verbose_name="agency notified on"
                            ),
                        ),
                        (
                            "destruction_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="The tester's summary. Gas streams, if given, come first.",
                                null=True,
                                verbose_name="destruction efficiency, %",
                            ),
                        ),
                        (
                            "capture_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="An Appendix G result, or 100 for a permanent total enclosure.",
                                null=True,
                                verbose_name="capture efficiency, %",
                            ),
                        ),
                        (
                            "hood_capture_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="capture at the coater, %"
                            ),
                        ),
                        (
                            "oven_capture_pct",
                            facilities.fields.PercentField(
                                blank=True, null=True, verbose_name="capture at the oven, %"
                            ),
                        ),
                        (
                            "coater_share_pct",
                            facilities.fields.PercentField(
                                blank=True,
                                help_text="Blank is the rule's 75, or 80 for inside spray.",
                                null=True,
                                verbose_name="share of the VOC at the coater, %",
                            ),
                        ),
                        (
                            "temperature_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.stack_tests.temperature_unit_choices,
                                max_length=1,
                            ),
                        ),
                        (
                            "approval",
                            models.CharField(
                                blank=True,
                                help_text="The agency's approval of fewer or shorter runs.",
                                max_length=200,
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
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                help_text="Only if the test is of one line's capture, and not for all on the device.",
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
                                to="records.stacktest",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Supply",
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
                                help_text="A short name, such as MAIN.", max_length=64
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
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
                        "verbose_name": "shared supply",
                        "verbose_name_plural": "shared supplies",
                        "ordering": ["code"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="SupplyEvent",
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
                                help_text="A short name, such as MAIN.", max_length=64
                            ),
                        ),
                        ("name", models.CharField(blank=True, max_length=200)),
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
                                to="records.supply",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="SupplyShare",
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
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "is_month_total",
                            models.BooleanField(default=False, verbose_name="month total"),
                        ),
                        (
                            "dry_weight",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="In any unit, the same for every line. Blank counts as 1.",
                                null=True,
                                verbose_name="dry coating weight",
                            ),
                        ),
                        (
                            "area",
                            facilities.fields.AmountField(
                                help_text="Or another measure that the agency has approved.",
                                verbose_name="area coated",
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
                        (
                            "supply",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="shares",
                                to="records.supply",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "share of a supply",
                        "verbose_name_plural": "shares of supplies",
                        "ordering": ["-day", "pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="SupplyShareEvent",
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
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "is_month_total",
                            models.BooleanField(default=False, verbose_name="month total"),
                        ),
                        (
                            "dry_weight",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="In any unit, the same for every line. Blank counts as 1.",
                                null=True,
                                verbose_name="dry coating weight",
                            ),
                        ),
                        (
                            "area",
                            facilities.fields.AmountField(
                                help_text="Or another measure that the agency has approved.",
                                verbose_name="area coated",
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
                                to="records.supplyshare",
                            ),
                        ),
                        (
                            "supply",
                            models.ForeignKey(
                                db_constraint=False,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.supply",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Temperature",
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
                        ("time", models.DateTimeField()),
                        (
                            "temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="firebox or bed inlet"
                            ),
                        ),
                        (
                            "outlet_temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="bed outlet"
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.stack_tests.temperature_unit_choices,
                                max_length=1,
                            ),
                        ),
                        (
                            "coating",
                            models.BooleanField(default=True, verbose_name="the line was coating"),
                        ),
                        (
                            "hood",
                            models.BooleanField(
                                blank=True, null=True, verbose_name="the hood was running"
                            ),
                        ),
                        (
                            "logged_as",
                            models.CharField(
                                blank=True,
                                max_length=64,
                                verbose_name="what the logger wrote instead",
                            ),
                        ),
                        (
                            "device",
                            models.ForeignKey(
                                db_index=False,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="readings",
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
                        "verbose_name": "temperature reading",
                        "ordering": ["-time", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="TemperatureEvent",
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
                        ("time", models.DateTimeField()),
                        (
                            "temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="firebox or bed inlet"
                            ),
                        ),
                        (
                            "outlet_temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="bed outlet"
                            ),
                        ),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.stack_tests.temperature_unit_choices,
                                max_length=1,
                            ),
                        ),
                        (
                            "coating",
                            models.BooleanField(default=True, verbose_name="the line was coating"),
                        ),
                        (
                            "hood",
                            models.BooleanField(
                                blank=True, null=True, verbose_name="the hood was running"
                            ),
                        ),
                        (
                            "logged_as",
                            models.CharField(
                                blank=True,
                                max_length=64,
                                verbose_name="what the logger wrote instead",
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
                                to="records.temperature",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Upload",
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
                        ("table", models.CharField(max_length=40)),
                        ("name", models.CharField(max_length=255)),
                        ("size", models.PositiveIntegerField()),
                        ("content", models.BinaryField()),
                        ("answers", models.JSONField(default=dict)),
                        ("preview", models.JSONField(default=dict)),
                        ("revision", models.PositiveIntegerField(default=0)),
                        (
                            "state",
                            models.CharField(
                                choices=[
                                    ("reading", "Reading"),
                                    ("previewed", "Previewed"),
                                    ("storing", "Storing"),
                                    ("stored", "Stored"),
                                ],
                                default="reading",
                                max_length=10,
                            ),
                        ),
                        ("percent_read", models.PositiveSmallIntegerField(default=0)),
                        (
                            "touched_at",
                            models.DateTimeField(
                                db_default=django.db.models.functions.datetime.Now()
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
                            "stored_as",
                            models.ForeignKey(
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to="records.import",
                            ),
                        ),
                        (
                            "user",
                            models.ForeignKey(
                                on_delete=django.db.models.deletion.PROTECT,
                                related_name="+",
                                to=settings.AUTH_USER_MODEL,
                            ),
                        ),
                    ],
                    options={
                        "ordering": ["-pk"],
                    },
                ),
                migrations.CreateModel(
                    name="Usage",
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
                        ("quantity", facilities.fields.AmountField()),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.materials.usage_unit_choices, max_length=10
                            ),
                        ),
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "is_month_total",
                            models.BooleanField(default=False, verbose_name="month total"),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="sender's reference"
                            ),
                        ),
                        (
                            "lot",
                            models.CharField(
                                blank=True,
                                help_text="Ties the entry to that lot's lab result.",
                                max_length=64,
                            ),
                        ),
                        (
                            "coat",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="If it is not the material's usual coat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "application",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="If it is not the operation's usual one.",
                                max_length=64,
                                verbose_name="application method",
                            ),
                        ),
                        (
                            "bypassed",
                            models.BooleanField(
                                default=False, verbose_name="the control device was bypassed"
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=2000)),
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
                            "material",
                            models.ForeignKey(
                                blank=True,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.material",
                            ),
                        ),
                        (
                            "mix",
                            models.ForeignKey(
                                blank=True,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.mix",
                            ),
                        ),
                        (
                            "operation",
                            models.ForeignKey(
                                blank=True,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="facilities.operation",
                            ),
                        ),
                        (
                            "supply",
                            models.ForeignKey(
                                blank=True,
                                db_index=False,
                                null=True,
                                on_delete=django.db.models.deletion.PROTECT,
                                to="records.supply",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "usage entry",
                        "verbose_name_plural": "usage entries",
                        "ordering": ["-day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="UsageEvent",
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
                        ("quantity", facilities.fields.AmountField()),
                        (
                            "unit",
                            models.CharField(
                                choices=records.models.materials.usage_unit_choices, max_length=10
                            ),
                        ),
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        (
                            "is_month_total",
                            models.BooleanField(default=False, verbose_name="month total"),
                        ),
                        (
                            "reference",
                            models.CharField(
                                blank=True, max_length=200, verbose_name="sender's reference"
                            ),
                        ),
                        (
                            "lot",
                            models.CharField(
                                blank=True,
                                help_text="Ties the entry to that lot's lab result.",
                                max_length=64,
                            ),
                        ),
                        (
                            "coat",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="If it is not the material's usual coat.",
                                max_length=64,
                            ),
                        ),
                        (
                            "application",
                            facilities.fields.WordField(
                                blank=True,
                                help_text="If it is not the operation's usual one.",
                                max_length=64,
                                verbose_name="application method",
                            ),
                        ),
                        (
                            "bypassed",
                            models.BooleanField(
                                default=False, verbose_name="the control device was bypassed"
                            ),
                        ),
                        ("note", models.TextField(blank=True, max_length=2000)),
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
                            "material",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.material",
                            ),
                        ),
                        (
                            "mix",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.mix",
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
                                to="records.usage",
                            ),
                        ),
                        (
                            "supply",
                            models.ForeignKey(
                                blank=True,
                                db_constraint=False,
                                null=True,
                                on_delete=django.db.models.deletion.DO_NOTHING,
                                related_name="+",
                                related_query_name="+",
                                to="records.supply",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="Viscosity",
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
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        ("viscosity", facilities.fields.AmountField()),
                        (
                            "unit",
                            models.CharField(help_text="Such as s Zahn 2, or cP.", max_length=64),
                        ),
                        (
                            "temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="temperature of the coating"
                            ),
                        ),
                        (
                            "temperature_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.stack_tests.temperature_unit_choices,
                                max_length=1,
                            ),
                        ),
                        (
                            "corrected",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="For temperature and the thinner's density. If given, this is what is compared.",
                                null=True,
                                verbose_name="corrected viscosity",
                            ),
                        ),
                        (
                            "initial",
                            models.BooleanField(
                                default=False, verbose_name="the first reading of a new fill"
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
                                to="facilities.operation",
                            ),
                        ),
                    ],
                    options={
                        "verbose_name": "viscosity reading",
                        "ordering": ["-day", "-pk"],
                        "abstract": False,
                    },
                ),
                migrations.CreateModel(
                    name="ViscosityEvent",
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
                        ("day", facilities.fields.DayField(verbose_name="date")),
                        ("viscosity", facilities.fields.AmountField()),
                        (
                            "unit",
                            models.CharField(help_text="Such as s Zahn 2, or cP.", max_length=64),
                        ),
                        (
                            "temperature",
                            facilities.fields.TemperatureField(
                                blank=True, null=True, verbose_name="temperature of the coating"
                            ),
                        ),
                        (
                            "temperature_unit",
                            models.CharField(
                                blank=True,
                                choices=records.models.stack_tests.temperature_unit_choices,
                                max_length=1,
                            ),
                        ),
                        (
                            "corrected",
                            facilities.fields.AmountField(
                                blank=True,
                                help_text="For temperature and the thinner's density. If given, this is what is compared.",
                                null=True,
                                verbose_name="corrected viscosity",
                            ),
                        ),
                        (
                            "initial",
                            models.BooleanField(
                                default=False, verbose_name="the first reading of a new fill"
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
                                to="records.viscosity",
                            ),
                        ),
                    ],
                    options={
                        "abstract": False,
                    },
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="calibration",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="02c428fb602b4de7f853345ce22a6587722f9db0",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_7f745",
                            table="records_calibration",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="calibration",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="5cd6f8348f97846af296436bdb9bc25448c92fb8",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_863a3",
                            table="records_calibration",
                            when="BEFORE",
                        ),
                    ),
                ),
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
                    model_name="calibration",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_calibrationevent" ("day", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "instrument", "next_due", "note", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "reading", "reference_value", "unit", "version", "voided") VALUES (OLD."day", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."instrument", OLD."next_due", OLD."note", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."reading", OLD."reference_value", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="f0e315d6df2f6132803f17f60e90bc437663cfe2",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_c522f",
                            table="records_calibration",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="calibrationevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="b2a21355a6c1cfc2da24056c9c6a9ca83fe62deb",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_7ce0a",
                            table="records_calibrationevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="idle",
                    constraint=models.UniqueConstraint(
                        models.F("operation"),
                        models.F("first_day"),
                        models.F("last_day"),
                        condition=models.Q(("voided", False)),
                        name="idle_marked_once",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="idle",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="7546e25652a529b75f781ac25fc0fad52a490585",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_c9984",
                            table="records_idle",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="idle",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="65a3e7df3d96cbb65765b8cf2c2568bbad9760b3",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_38546",
                            table="records_idle",
                            when="BEFORE",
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
                    model_name="idle",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_idleevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "last_day", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."last_day", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="d8bc6cf3fc657575a47e51f691eac5c9e0d55d79",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_5c97e",
                            table="records_idle",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="idleevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="6f5fa9e30537f39b340be900c5791355fd0457c0",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_c6fdc",
                            table="records_idleevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="import",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="40fb62bd4e1a2ab507b82a1d74f18599cc1970cb",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_737de",
                            table="records_import",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="import",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="83136b7eb8df8ebe9319507645484235b443ba54",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_c9cb5",
                            table="records_import",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="import",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_importevent" ("answers", "entered_at", "entered_by_id", "entered_via", "facility_id", "footprint", "id", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "sha256", "shape", "size", "summary", "table", "version", "voided") VALUES (OLD."answers", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."footprint", OLD."id", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."sha256", OLD."shape", OLD."size", OLD."summary", OLD."table", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="5e23b5e57b186d785c9d28f5f3f1bad966125e6d",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_02402",
                            table="records_import",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="importevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="a4bf854a84cc9dbbae5cfb8f954a026e12460cde",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_4aac3",
                            table="records_importevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="material",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="material_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="material",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="345fe6826fe0f6872a41887b1447d49a25391572",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_38024",
                            table="records_material",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="material",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="5f8c91e5eddd71d17ac67090fa113435173ef5be",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_fe27b",
                            table="records_material",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="material",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_materialevent" ("aliases", "coat", "code", "container_size", "container_unit", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "kind", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "retired", "supplier", "version", "voided") VALUES (OLD."aliases", OLD."coat", OLD."code", OLD."container_size", OLD."container_unit", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."kind", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."retired", OLD."supplier", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="69630cc287f07b91772037fd5ffb79aae323279d",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_adcb9",
                            table="records_material",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="analysisevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="3dbd9e0f85dd2e30ba315088d4d33461ece5c001",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_36b5c",
                            table="records_analysisevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="analysis",
                    constraint=models.UniqueConstraint(
                        models.F("material"),
                        models.F("source"),
                        django.db.models.functions.text.Lower("lot"),
                        models.F("effective"),
                        condition=models.Q(("voided", False)),
                        name="one_analysis_per_day",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="analysis",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="37798934b05803fe2f66e5c9fee7b1094a7388f7",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_1e671",
                            table="records_analysis",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="analysis",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="43672c90758e9940d2f829c59cce05066c08b503",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_35ea0",
                            table="records_analysis",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="analysis",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_analysisevent" ("approval", "content_unit", "density", "density_unit", "effective", "entered_at", "entered_by_id", "entered_via", "estimate", "exempt_density", "exempt_vol_pct", "exempt_wt_pct", "facility_id", "id", "lot", "material_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "reformulated", "solids_vol_pct", "solids_wt_pct", "source", "version", "voc_actual", "voc_density", "voc_less_water", "voc_wt_pct", "voided", "volatile_precision_pct", "volatile_wt_pct", "water_precision_pct", "water_vol_pct", "water_wt_pct") VALUES (OLD."approval", OLD."content_unit", OLD."density", OLD."density_unit", OLD."effective", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."estimate", OLD."exempt_density", OLD."exempt_vol_pct", OLD."exempt_wt_pct", OLD."facility_id", OLD."id", OLD."lot", OLD."material_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."reformulated", OLD."solids_vol_pct", OLD."solids_wt_pct", OLD."source", OLD."version", OLD."voc_actual", OLD."voc_density", OLD."voc_less_water", OLD."voc_wt_pct", OLD."voided", OLD."volatile_precision_pct", OLD."volatile_wt_pct", OLD."water_precision_pct", OLD."water_vol_pct", OLD."water_wt_pct"); RETURN NULL;',
                            hash="d385d21c9ef98d58ddcd4a8247eb8ca3b7944c9e",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_ff881",
                            table="records_analysis",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="materialevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="b96d73e59db9cae59a2aa9b6c5dc8d4ada29d5d6",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_78bbf",
                            table="records_materialevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="mix",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="mix_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="mix",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="f502ea1bf01e1b9a0323f1ab70df47a3ae3f97fa",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_d9df3",
                            table="records_mix",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="mix",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="0478028e84c2e062e4daf73b33310081e51aaada",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_b1685",
                            table="records_mix",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="mix",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_mixevent" ("code", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "retired", "version", "voided") VALUES (OLD."code", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."retired", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="03964de9506ddf4085e1cd9785564b6ff3d26ff7",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_c8d0d",
                            table="records_mix",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="mixevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="ea4afb86182a7ba21da36cd853c4e8e5eba815dd",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_524b1",
                            table="records_mixevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="recipe",
                    constraint=models.UniqueConstraint(
                        models.F("mix"),
                        models.F("effective"),
                        condition=models.Q(("voided", False)),
                        name="one_recipe_per_day",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recipe",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="b280d0553a87b2b6f1aea2cd1f622502a7780a06",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_54910",
                            table="records_recipe",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recipe",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="bccfd88ab146d16f8be859bfdaffab1945944769",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_944be",
                            table="records_recipe",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recipe",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_recipeevent" ("components", "effective", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "mix_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."components", OLD."effective", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."mix_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="9a9309d25fdb1be723cb525e13c991614f0cbb1b",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_2ae48",
                            table="records_recipe",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recipeevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="73639a6125447967796af64dacfce6479fd373e7",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_d8051",
                            table="records_recipeevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="recovery",
                    index=models.Index(fields=["device", "day"], name="recovery_by_device"),
                ),
                migrations.AddConstraint(
                    model_name="recovery",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("reference", ""), _negated=True),
                        fields=("facility", "reference"),
                        name="recovery_unique_reference",
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recovery",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="77a16d59ce5b02468ac485c0594e8d1c239a2b2a",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_234eb",
                            table="records_recovery",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recovery",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="20f23091b63c21d365c0e1e6d6662be69375bdc0",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_235d2",
                            table="records_recovery",
                            when="BEFORE",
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
                    model_name="recovery",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_recoveryevent" ("day", "density", "density_unit", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "is_month_total", "meter_after_reset", "meter_before_reset", "meter_previous", "meter_reading", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "quantity", "reference", "unit", "version", "voided") VALUES (OLD."day", OLD."density", OLD."density_unit", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."is_month_total", OLD."meter_after_reset", OLD."meter_before_reset", OLD."meter_previous", OLD."meter_reading", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."quantity", OLD."reference", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="205e562368cf0db3c06bc20af59674ff156bac75",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_4b3a5",
                            table="records_recovery",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="recoveryevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="b4e22491a0c04aefef2c83b16ba633f1d3bf58eb",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_b90a8",
                            table="records_recoveryevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="stacktest",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="stacktest_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="stacktest",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="8b5be8925c80754ceea0c935aceb54ec70f4bc6a",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_b8dce",
                            table="records_stacktest",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="stacktest",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="53ea3aff49ef588f4e6dad372b36d922df2b261a",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_38bfd",
                            table="records_stacktest",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="stacktest",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_stacktestevent" ("approval", "capture_pct", "coater_share_pct", "code", "day", "destruction_pct", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "hood_capture_pct", "id", "notice_date", "operation_id", "oven_capture_pct", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "temperature_unit", "valid_to", "version", "voided") VALUES (OLD."approval", OLD."capture_pct", OLD."coater_share_pct", OLD."code", OLD."day", OLD."destruction_pct", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."hood_capture_pct", OLD."id", OLD."notice_date", OLD."operation_id", OLD."oven_capture_pct", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."temperature_unit", OLD."valid_to", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="f6bb991781ce6ab26069da3c7683f6e73279b5d9",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_f07f9",
                            table="records_stacktest",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="runusageevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="60c87b548d9210caf745d4461d762c40ee5358f8",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_7306d",
                            table="records_runusageevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="runusage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="c41594fcdeca45742ce46681c7855aaf5f953790",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_a073b",
                            table="records_runusage",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="runusage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="c1196dc8fd8bc4380e6946556ab51a50a9993ac0",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_4afb1",
                            table="records_runusage",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="runusage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_runusageevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "id", "material_id", "mix_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "quantity", "run", "test_id", "unit", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."material_id", OLD."mix_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."quantity", OLD."run", OLD."test_id", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="ae5a894153722d5833c464993464aa574d80a179",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_56373",
                            table="records_runusage",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="runevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="99c069c1554eb83828c3d1db3a95f7a0dfb8cdc7",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_b5f53",
                            table="records_runevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="run",
                    constraint=models.UniqueConstraint(
                        models.F("test"),
                        models.F("run"),
                        condition=models.Q(("voided", False)),
                        name="run_listed_once",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="run",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="96749131d9207db05bc84dc34ff35cb68d39aa5e",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_1aecd",
                            table="records_run",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="run",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="fb39aa4575306806dcdbdb5bf8db44d74e2dd585",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_d8adc",
                            table="records_run",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="run",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_runevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "id", "minutes", "outlet_temperature", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "run", "sample_dscm", "temperature", "test_id", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."minutes", OLD."outlet_temperature", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."run", OLD."sample_dscm", OLD."temperature", OLD."test_id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="4bfec47d5e8813919ee89f47c9bc029ade51b65f",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_c045d",
                            table="records_run",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="gasstreamevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="ea770d3864bfdaf544eeaf21b2d04294a0a7dd39",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_03302",
                            table="records_gasstreamevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="gasstream",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="2795c2dcfdf09e6cd609524eabbe74e5d96a60d3",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_69060",
                            table="records_gasstream",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="gasstream",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="838fbca17bd2625e05cd44c48889532dad381ed9",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_9c2f1",
                            table="records_gasstream",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="gasstream",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_gasstreamevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "flow", "flow_unit", "id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "ppm", "role", "run", "test_id", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."flow", OLD."flow_unit", OLD."id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."ppm", OLD."role", OLD."run", OLD."test_id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="cbde23465c71f0b6c2e022fd2a033805ad8371c4",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_d1532",
                            table="records_gasstream",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="stacktestevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="4267d8be0b84f4425008837b0235a18ca72dc43e",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_6faa6",
                            table="records_stacktestevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddConstraint(
                    model_name="supply",
                    constraint=models.UniqueConstraint(
                        models.F("facility"),
                        django.db.models.functions.text.Lower("code"),
                        condition=models.Q(("voided", False)),
                        name="supply_unique_code",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supply",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="a72bcc765005a84074e41a3743813ec7137a3948",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_78477",
                            table="records_supply",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supply",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="7471af661fb54974a6fb111c554ec40565b2260e",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_57334",
                            table="records_supply",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supply",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_supplyevent" ("code", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."code", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="8aee238f3151bb1c94321c4f404569d99759f452",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_b4584",
                            table="records_supply",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supplyevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="81570ef3dc2403cf53d8a1d910ef1cfb56b82337",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_91388",
                            table="records_supplyevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="supplyshare",
                    index=models.Index(fields=["supply", "day"], name="share_by_day"),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supplyshare",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="ebc3aad112107bb9f36855a96ebbed8669165630",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_d31b0",
                            table="records_supplyshare",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supplyshare",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="1ba2261c4ea5d4ca2052b81df8cd13ff1750e4ca",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_9b165",
                            table="records_supplyshare",
                            when="BEFORE",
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
                    model_name="supplyshare",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_supplyshareevent" ("area", "day", "dry_weight", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "is_month_total", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "supply_id", "version", "voided") VALUES (OLD."area", OLD."day", OLD."dry_weight", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."is_month_total", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."supply_id", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="33e3978ba0109b9235cf51a7fabd3c2294105737",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_65a41",
                            table="records_supplyshare",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="supplyshareevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="e4ee77a98da68460b50406bdee7ab79fa4cab97b",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_fa7b8",
                            table="records_supplyshareevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="temperature",
                    index=models.Index(fields=["facility", "time"], name="temperature_by_time"),
                ),
                migrations.AddIndex(
                    model_name="temperature",
                    index=models.Index(
                        fields=["facility", "entered_at", "entered_by", "entered_via"],
                        name="temperature_by_entry",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="temperature",
                    constraint=models.UniqueConstraint(
                        models.F("device"),
                        models.F("time"),
                        condition=models.Q(("voided", False)),
                        name="one_reading_at_a_time",
                        nulls_distinct=False,
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="temperature",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="5922459756b78e73c4322816819b49e13a374c9b",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_d67ab",
                            table="records_temperature",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="temperature",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="d83c1e9c83113dbcd5ef17b71b8574370d34dfc3",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_db3f8",
                            table="records_temperature",
                            when="BEFORE",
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
                    model_name="temperature",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_temperatureevent" ("coating", "device_id", "entered_at", "entered_by_id", "entered_via", "facility_id", "hood", "id", "logged_as", "outlet_temperature", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "temperature", "time", "unit", "version", "voided") VALUES (OLD."coating", OLD."device_id", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."hood", OLD."id", OLD."logged_as", OLD."outlet_temperature", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."temperature", OLD."time", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="5721d727622c021858dd9a64aee7468d3918bc1d",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_a6c1c",
                            table="records_temperature",
                            when="AFTER",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="temperatureevent",
                    index=models.Index(
                        fields=["facility", "pgh_created_at"], name="temperature_by_change"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="temperatureevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="1425a9748d2768fb2e05328a1090a3856509e5cb",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_2d636",
                            table="records_temperatureevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="usage",
                    index=models.Index(
                        fields=["facility", "entered_at", "entered_by", "entered_via"],
                        name="usage_by_entry",
                    ),
                ),
                migrations.AddIndex(
                    model_name="usage",
                    index=models.Index(fields=["facility", "day", "id"], name="usage_by_day"),
                ),
                migrations.AddIndex(
                    model_name="usage",
                    index=models.Index(fields=["operation", "day"], name="usage_by_operation"),
                ),
                migrations.AddIndex(
                    model_name="usage",
                    index=models.Index(
                        condition=models.Q(("supply__isnull", False)),
                        fields=["supply", "day"],
                        name="usage_by_supply",
                    ),
                ),
                migrations.AddIndex(
                    model_name="usage",
                    index=models.Index(
                        models.F("material"),
                        django.db.models.functions.text.Upper("lot"),
                        name="usage_by_lot",
                    ),
                ),
                migrations.AddIndex(
                    model_name="usage",
                    index=models.Index(
                        condition=models.Q(("mix__isnull", False)),
                        fields=["mix"],
                        name="usage_by_mix",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="usage",
                    constraint=models.CheckConstraint(
                        condition=models.Q(("quantity__gte", 0)), name="usage_not_negative"
                    ),
                ),
                migrations.AddConstraint(
                    model_name="usage",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("material__isnull", True), ("mix__isnull", True), _connector="XOR"
                        ),
                        name="usage_of_material_or_mix",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="usage",
                    constraint=models.CheckConstraint(
                        condition=models.Q(
                            ("operation__isnull", True), ("supply__isnull", True), _connector="XOR"
                        ),
                        name="usage_of_operation_or_supply",
                    ),
                ),
                migrations.AddConstraint(
                    model_name="usage",
                    constraint=models.UniqueConstraint(
                        condition=models.Q(("reference", ""), _negated=True),
                        fields=("facility", "reference"),
                        name="usage_unique_reference",
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="usage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="0d493687013e4581c9093367b0190bc2c85c3b78",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_93e25",
                            table="records_usage",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="usage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="416c6eaee5a2658cabcf3f8da98e898bd29da633",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_9a6d4",
                            table="records_usage",
                            when="BEFORE",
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
                    model_name="usage",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_usageevent" ("application", "bypassed", "coat", "day", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "is_month_total", "lot", "material_id", "mix_id", "note", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "quantity", "reference", "supply_id", "unit", "version", "voided") VALUES (OLD."application", OLD."bypassed", OLD."coat", OLD."day", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."is_month_total", OLD."lot", OLD."material_id", OLD."mix_id", OLD."note", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."quantity", OLD."reference", OLD."supply_id", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                            hash="48294fefb85473c5de236e717f65288ff014fe3d",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_cfdac",
                            table="records_usage",
                            when="AFTER",
                        ),
                    ),
                ),
                migrations.AddIndex(
                    model_name="usageevent",
                    index=models.Index(
                        fields=["facility", "pgh_created_at"], name="usage_by_change"
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="usageevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="45a05816a3cdde44c0acd91c7441041fac5ea424",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_f7cf5",
                            table="records_usageevent",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="viscosity",
                    trigger=pgtrigger.compiler.Trigger(
                        name="never_erased",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="df50000ffde39625a5ba35eb83c16c1dd74603e6",
                            level="STATEMENT",
                            operation="DELETE OR TRUNCATE",
                            pgid="pgtrigger_never_erased_73af7",
                            table="records_viscosity",
                            when="BEFORE",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="viscosity",
                    trigger=pgtrigger.compiler.Trigger(
                        name="next_version",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="NEW.version = OLD.version + 1; RETURN NEW;",
                            hash="c6392cd48c19ba25f18d98d3bd7a839ea5814983",
                            operation="UPDATE",
                            pgid="pgtrigger_next_version_92b7a",
                            table="records_viscosity",
                            when="BEFORE",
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
                pgtrigger.migrations.AddTrigger(
                    model_name="viscosity",
                    trigger=pgtrigger.compiler.Trigger(
                        name="replaced_update",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func='INSERT INTO "records_viscosityevent" ("corrected", "day", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "initial", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "temperature", "temperature_unit", "unit", "version", "viscosity", "voided") VALUES (OLD."corrected", OLD."day", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."initial", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, STATEMENT_TIMESTAMP(), \'replaced\', OLD."id", OLD."temperature", OLD."temperature_unit", OLD."unit", OLD."version", OLD."viscosity", OLD."voided"); RETURN NULL;',
                            hash="4b60b18a480e3e7485954561359b92bd69f682b9",
                            operation="UPDATE",
                            pgid="pgtrigger_replaced_update_6ab30",
                            table="records_viscosity",
                            when="AFTER",
                        ),
                    ),
                ),
                pgtrigger.migrations.AddTrigger(
                    model_name="viscosityevent",
                    trigger=pgtrigger.compiler.Trigger(
                        name="append_only",
                        sql=pgtrigger.compiler.UpsertTriggerSql(
                            func="RAISE EXCEPTION USING MESSAGE = TG_OP || ' is not allowed on ' || TG_TABLE_NAME;",
                            hash="98b543390a6ebdba6eb2fc7223735aec413bb30f",
                            level="STATEMENT",
                            operation="UPDATE OR DELETE OR TRUNCATE",
                            pgid="pgtrigger_append_only_de7e3",
                            table="records_viscosityevent",
                            when="BEFORE",
                        ),
                    ),
                ),
            ]
        )
    ]
