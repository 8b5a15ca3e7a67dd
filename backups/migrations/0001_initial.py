import django.utils.timezone
from django.db import migrations, models

from facilities.schema import CreateTables


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        CreateTables(
            [
                migrations.CreateModel(
                    name="NightlyBackup",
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
                        ("began_at", models.DateTimeField(default=django.utils.timezone.now)),
                        ("path", models.TextField()),
                        ("size", models.PositiveBigIntegerField(null=True)),
                        ("failure", models.TextField(blank=True)),
                        ("is_removed", models.BooleanField(default=False)),
                    ],
                    options={
                        "ordering": ["-pk"],
                    },
                ),
            ]
        )
    ]
