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
import records.models.usage


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("facilities", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Analysis",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entered_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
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
                        blank=True, help_text="Only if it is for one lot or batch.", max_length=64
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
                        blank=True, null=True, verbose_name="lab's precision for volatiles, %"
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
            name="Idle",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entered_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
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
                        on_delete=django.db.models.deletion.PROTECT, to="facilities.operation"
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
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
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
            name="Material",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entered_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
                ("voided", models.BooleanField(default=False, editable=False)),
                (
                    "code",
                    models.CharField(
                        help_text="The product number, or what the crew calls it.", max_length=64
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="It leaves the pick-lists, and keeps its history."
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
                        blank=True, choices=records.models.materials.measure_choices, max_length=10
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
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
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
                        blank=True, help_text="Only if it is for one lot or batch.", max_length=64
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
                        blank=True, null=True, verbose_name="lab's precision for volatiles, %"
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
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
                ("voided", models.BooleanField(default=False, editable=False)),
                (
                    "code",
                    models.CharField(
                        help_text="The product number, or what the crew calls it.", max_length=64
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="It leaves the pick-lists, and keeps its history."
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
                        blank=True, choices=records.models.materials.measure_choices, max_length=10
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
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entered_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
                ("voided", models.BooleanField(default=False, editable=False)),
                (
                    "code",
                    models.CharField(
                        help_text="The product number, or what the crew calls it.", max_length=64
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="It leaves the pick-lists, and keeps its history."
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
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
                ("voided", models.BooleanField(default=False, editable=False)),
                (
                    "code",
                    models.CharField(
                        help_text="The product number, or what the crew calls it.", max_length=64
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "retired",
                    models.BooleanField(
                        default=False, help_text="It leaves the pick-lists, and keeps its history."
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
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entered_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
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
                    models.JSONField(blank=True, default=list, verbose_name="parts by volume"),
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
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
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
                    models.JSONField(blank=True, default=list, verbose_name="parts by volume"),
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
            name="Usage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "entered_at",
                    models.DateTimeField(
                        db_default=django.db.models.functions.datetime.Now(), editable=False
                    ),
                ),
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
                ("voided", models.BooleanField(default=False, editable=False)),
                ("day", facilities.fields.DayField(verbose_name="date")),
                ("is_month_total", models.BooleanField(default=False, verbose_name="month total")),
                ("quantity", facilities.fields.AmountField()),
                (
                    "unit",
                    models.CharField(
                        choices=records.models.usage.usage_unit_choices, max_length=10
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
                    "reference",
                    models.CharField(blank=True, max_length=200, verbose_name="sender's reference"),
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
                (
                    "operation",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="facilities.operation",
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
                ("entered_via", models.CharField(default="", editable=False, max_length=20)),
                ("voided", models.BooleanField(default=False, editable=False)),
                ("day", facilities.fields.DayField(verbose_name="date")),
                ("is_month_total", models.BooleanField(default=False, verbose_name="month total")),
                ("quantity", facilities.fields.AmountField()),
                (
                    "unit",
                    models.CharField(
                        choices=records.models.usage.usage_unit_choices, max_length=10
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
                    "reference",
                    models.CharField(blank=True, max_length=200, verbose_name="sender's reference"),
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
                        to="records.usage",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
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
                name="replaced_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func='INSERT INTO "records_idleevent" ("entered_at", "entered_by_id", "entered_via", "facility_id", "first_day", "id", "last_day", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."first_day", OLD."id", OLD."last_day", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                    hash="1c25a6eea393ac73f29963795101fb8a4a9364d7",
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
                    func='INSERT INTO "records_materialevent" ("aliases", "coat", "code", "container_size", "container_unit", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "kind", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "retired", "supplier", "version", "voided") VALUES (OLD."aliases", OLD."coat", OLD."code", OLD."container_size", OLD."container_unit", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."kind", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."retired", OLD."supplier", OLD."version", OLD."voided"); RETURN NULL;',
                    hash="659ed1246f7859a048af3fa40dcf0a2367337c2f",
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
                    func='INSERT INTO "records_analysisevent" ("approval", "content_unit", "density", "density_unit", "effective", "entered_at", "entered_by_id", "entered_via", "exempt_density", "exempt_vol_pct", "exempt_wt_pct", "facility_id", "id", "lot", "material_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "reformulated", "solids_vol_pct", "solids_wt_pct", "source", "version", "voc_actual", "voc_density", "voc_less_water", "voc_wt_pct", "voided", "volatile_precision_pct", "volatile_wt_pct", "water_precision_pct", "water_vol_pct", "water_wt_pct") VALUES (OLD."approval", OLD."content_unit", OLD."density", OLD."density_unit", OLD."effective", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."exempt_density", OLD."exempt_vol_pct", OLD."exempt_wt_pct", OLD."facility_id", OLD."id", OLD."lot", OLD."material_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."reformulated", OLD."solids_vol_pct", OLD."solids_wt_pct", OLD."source", OLD."version", OLD."voc_actual", OLD."voc_density", OLD."voc_less_water", OLD."voc_wt_pct", OLD."voided", OLD."volatile_precision_pct", OLD."volatile_wt_pct", OLD."water_precision_pct", OLD."water_vol_pct", OLD."water_wt_pct"); RETURN NULL;',
                    hash="186120c31e22684ed236b7f4cbeb67e42e7348f4",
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
                    func='INSERT INTO "records_mixevent" ("code", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "name", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "retired", "version", "voided") VALUES (OLD."code", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."name", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."retired", OLD."version", OLD."voided"); RETURN NULL;',
                    hash="92bc192356dce160a3b7628e69f0e2cf2863d7e4",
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
                    func='INSERT INTO "records_recipeevent" ("components", "effective", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "mix_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "version", "voided") VALUES (OLD."components", OLD."effective", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."mix_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."version", OLD."voided"); RETURN NULL;',
                    hash="2ca19a7474efe1b1b051dcf870449748205d964e",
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
                models.F("material"),
                django.db.models.functions.text.Upper("lot"),
                name="usage_by_lot",
            ),
        ),
        migrations.AddIndex(
            model_name="usage",
            index=models.Index(
                condition=models.Q(("mix__isnull", False)), fields=["mix"], name="usage_by_mix"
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
                    models.Q(("material__isnull", True), ("mix__isnull", False)),
                    models.Q(("material__isnull", False), ("mix__isnull", True)),
                    _connector="OR",
                ),
                name="usage_of_material_or_mix",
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
                name="replaced_update",
                sql=pgtrigger.compiler.UpsertTriggerSql(
                    func='INSERT INTO "records_usageevent" ("application", "bypassed", "coat", "day", "entered_at", "entered_by_id", "entered_via", "facility_id", "id", "is_month_total", "lot", "material_id", "mix_id", "note", "operation_id", "pgh_context", "pgh_context_id", "pgh_created_at", "pgh_label", "pgh_obj_id", "quantity", "reference", "unit", "version", "voided") VALUES (OLD."application", OLD."bypassed", OLD."coat", OLD."day", OLD."entered_at", OLD."entered_by_id", OLD."entered_via", OLD."facility_id", OLD."id", OLD."is_month_total", OLD."lot", OLD."material_id", OLD."mix_id", OLD."note", OLD."operation_id", COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_metadata\', TRUE), \'\'), NULL)::JSONB, COALESCE(NULLIF(CURRENT_SETTING(\'pghistory.context_id\', TRUE), \'\'), NULL)::UUID, NOW(), \'replaced\', OLD."id", OLD."quantity", OLD."reference", OLD."unit", OLD."version", OLD."voided"); RETURN NULL;',
                    hash="a5d01eabc282173b49dc4e018d8394b551ed73de",
                    operation="UPDATE",
                    pgid="pgtrigger_replaced_update_cfdac",
                    table="records_usage",
                    when="AFTER",
                ),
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
    ]
