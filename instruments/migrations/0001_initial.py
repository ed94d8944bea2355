import uuid

import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Rights",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
            ],
            options={
                "permissions": [
                    ("read", "Can read every record"),
                    ("record", "Can record and submit"),
                    ("review", "Can approve, issue and withdraw"),
                    ("administer", "Can administer the laboratory"),
                ],
                "managed": False,
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="InstrumentModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                ("maker", models.CharField(blank=True, max_length=100, verbose_name="maker")),
                ("name", models.CharField(max_length=100, verbose_name="model")),
                (
                    "kind",
                    models.CharField(
                        blank=True, help_text="Such as “Digital multimeter”.", max_length=100, verbose_name="kind"
                    ),
                ),
                ("aliases", models.JSONField(blank=True, default=list, verbose_name="other names")),
                (
                    "accuracy_class",
                    models.CharField(
                        blank=True,
                        help_text="For a model without a table of its own: 1.5, F1, A thin-film, K 1 or EN 837 1.6.",
                        max_length=100,
                        verbose_name="class",
                    ),
                ),
                (
                    "source",
                    models.TextField(
                        blank=True,
                        help_text="The document and edition that the table is from.",
                        max_length=1000,
                        verbose_name="source",
                    ),
                ),
                ("checked", models.TextField(blank=True, max_length=1000, verbose_name="how far it was checked")),
                (
                    "caution",
                    models.TextField(
                        blank=True,
                        help_text="What the table leaves out. Every budget that uses it shows this as a warning.",
                        max_length=1000,
                        verbose_name="caution",
                    ),
                ),
                ("reach_low_c", models.FloatField(blank=True, null=True, verbose_name="coefficients reach from (°C)")),
                ("reach_high_c", models.FloatField(blank=True, null=True, verbose_name="coefficients reach to (°C)")),
                ("shipped", models.CharField(blank=True, editable=False, max_length=100, verbose_name="shipped as")),
                (
                    "shipped_digest",
                    models.CharField(blank=True, editable=False, max_length=16, verbose_name="shipped edition"),
                ),
            ],
            options={
                "verbose_name": "instrument model",
                "ordering": ["maker", "name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Customer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                (
                    "external_id",
                    models.CharField(
                        blank=True,
                        help_text="What your LIMS calls it, if you use one.",
                        max_length=100,
                        verbose_name="external id",
                    ),
                ),
                ("name", models.CharField(db_index=True, max_length=200, verbose_name="name")),
                (
                    "address",
                    models.TextField(
                        blank=True, help_text="As certificates print it.", max_length=500, verbose_name="address"
                    ),
                ),
                ("contact", models.CharField(blank=True, max_length=200, verbose_name="contact person")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
            ],
            options={
                "verbose_name": "customer",
                "ordering": ["name", "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("external_id", ""), _negated=True),
                        fields=("external_id",),
                        name="customer_unique_external_id",
                        violation_error_code="unique",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalCustomer",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                (
                    "external_id",
                    models.CharField(
                        blank=True,
                        help_text="What your LIMS calls it, if you use one.",
                        max_length=100,
                        verbose_name="external id",
                    ),
                ),
                ("name", models.CharField(db_index=True, max_length=200, verbose_name="name")),
                (
                    "address",
                    models.TextField(
                        blank=True, help_text="As certificates print it.", max_length=500, verbose_name="address"
                    ),
                ),
                ("contact", models.CharField(blank=True, max_length=200, verbose_name="contact person")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical customer",
                "verbose_name_plural": "historical customers",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalInstrumentModel",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                ("maker", models.CharField(blank=True, max_length=100, verbose_name="maker")),
                ("name", models.CharField(max_length=100, verbose_name="model")),
                (
                    "kind",
                    models.CharField(
                        blank=True, help_text="Such as “Digital multimeter”.", max_length=100, verbose_name="kind"
                    ),
                ),
                ("aliases", models.JSONField(blank=True, default=list, verbose_name="other names")),
                (
                    "accuracy_class",
                    models.CharField(
                        blank=True,
                        help_text="For a model without a table of its own: 1.5, F1, A thin-film, K 1 or EN 837 1.6.",
                        max_length=100,
                        verbose_name="class",
                    ),
                ),
                (
                    "source",
                    models.TextField(
                        blank=True,
                        help_text="The document and edition that the table is from.",
                        max_length=1000,
                        verbose_name="source",
                    ),
                ),
                ("checked", models.TextField(blank=True, max_length=1000, verbose_name="how far it was checked")),
                (
                    "caution",
                    models.TextField(
                        blank=True,
                        help_text="What the table leaves out. Every budget that uses it shows this as a warning.",
                        max_length=1000,
                        verbose_name="caution",
                    ),
                ),
                ("reach_low_c", models.FloatField(blank=True, null=True, verbose_name="coefficients reach from (°C)")),
                ("reach_high_c", models.FloatField(blank=True, null=True, verbose_name="coefficients reach to (°C)")),
                ("shipped", models.CharField(blank=True, editable=False, max_length=100, verbose_name="shipped as")),
                (
                    "shipped_digest",
                    models.CharField(blank=True, editable=False, max_length=16, verbose_name="shipped edition"),
                ),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical instrument model",
                "verbose_name_plural": "historical instrument models",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalAccuracyRow",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("function", models.CharField(blank=True, max_length=60, verbose_name="function")),
                ("accuracy_class", models.CharField(blank=True, max_length=60, verbose_name="class")),
                ("range", models.FloatField(blank=True, null=True, verbose_name="range")),
                ("unit", models.CharField(blank=True, max_length=100, verbose_name="unit")),
                ("min_value", models.FloatField(blank=True, null=True, verbose_name="lowest value")),
                ("max_value", models.FloatField(blank=True, null=True, verbose_name="highest value")),
                ("min_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="lowest frequency (Hz)")),
                ("max_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="highest frequency (Hz)")),
                ("max_volt_hertz", models.FloatField(blank=True, null=True, verbose_name="highest V·Hz product")),
                ("interval_days", models.PositiveIntegerField(blank=True, null=True, verbose_name="interval (days)")),
                ("percent_of_reading", models.FloatField(blank=True, null=True, verbose_name="percent of reading")),
                ("percent_of_range", models.FloatField(blank=True, null=True, verbose_name="percent of range")),
                ("percent_of_span", models.FloatField(blank=True, null=True, verbose_name="percent of span")),
                ("span", models.FloatField(blank=True, null=True, verbose_name="span")),
                ("class_index", models.FloatField(blank=True, null=True, verbose_name="class index")),
                ("floor", models.FloatField(blank=True, null=True, verbose_name="fixed part")),
                ("counts", models.FloatField(blank=True, null=True, verbose_name="digits")),
                ("resolution", models.FloatField(blank=True, null=True, verbose_name="resolution")),
                ("at_least", models.FloatField(blank=True, null=True, verbose_name="least limit")),
                ("extra_percent", models.FloatField(blank=True, null=True, verbose_name="footnote: percent")),
                ("extra_of", models.CharField(blank=True, max_length=20, verbose_name="footnote: of what")),
                ("extra_above", models.FloatField(blank=True, null=True, verbose_name="footnote: above")),
                ("band_low_c", models.FloatField(blank=True, null=True, verbose_name="temperature band from (°C)")),
                ("band_high_c", models.FloatField(blank=True, null=True, verbose_name="temperature band to (°C)")),
                (
                    "tc_percent_of_reading",
                    models.FloatField(blank=True, null=True, verbose_name="percent of reading per °C"),
                ),
                (
                    "tc_percent_of_range",
                    models.FloatField(blank=True, null=True, verbose_name="percent of range per °C"),
                ),
                ("tc_floor", models.FloatField(blank=True, null=True, verbose_name="fixed part per °C")),
                ("confidence", models.CharField(blank=True, max_length=20, verbose_name="confidence level")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.instrumentmodel",
                        verbose_name="model",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical accuracy row",
                "verbose_name_plural": "historical accuracy rows",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="AccuracyRow",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("function", models.CharField(blank=True, max_length=60, verbose_name="function")),
                ("accuracy_class", models.CharField(blank=True, max_length=60, verbose_name="class")),
                ("range", models.FloatField(blank=True, null=True, verbose_name="range")),
                ("unit", models.CharField(blank=True, max_length=100, verbose_name="unit")),
                ("min_value", models.FloatField(blank=True, null=True, verbose_name="lowest value")),
                ("max_value", models.FloatField(blank=True, null=True, verbose_name="highest value")),
                ("min_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="lowest frequency (Hz)")),
                ("max_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="highest frequency (Hz)")),
                ("max_volt_hertz", models.FloatField(blank=True, null=True, verbose_name="highest V·Hz product")),
                ("interval_days", models.PositiveIntegerField(blank=True, null=True, verbose_name="interval (days)")),
                ("percent_of_reading", models.FloatField(blank=True, null=True, verbose_name="percent of reading")),
                ("percent_of_range", models.FloatField(blank=True, null=True, verbose_name="percent of range")),
                ("percent_of_span", models.FloatField(blank=True, null=True, verbose_name="percent of span")),
                ("span", models.FloatField(blank=True, null=True, verbose_name="span")),
                ("class_index", models.FloatField(blank=True, null=True, verbose_name="class index")),
                ("floor", models.FloatField(blank=True, null=True, verbose_name="fixed part")),
                ("counts", models.FloatField(blank=True, null=True, verbose_name="digits")),
                ("resolution", models.FloatField(blank=True, null=True, verbose_name="resolution")),
                ("at_least", models.FloatField(blank=True, null=True, verbose_name="least limit")),
                ("extra_percent", models.FloatField(blank=True, null=True, verbose_name="footnote: percent")),
                ("extra_of", models.CharField(blank=True, max_length=20, verbose_name="footnote: of what")),
                ("extra_above", models.FloatField(blank=True, null=True, verbose_name="footnote: above")),
                ("band_low_c", models.FloatField(blank=True, null=True, verbose_name="temperature band from (°C)")),
                ("band_high_c", models.FloatField(blank=True, null=True, verbose_name="temperature band to (°C)")),
                (
                    "tc_percent_of_reading",
                    models.FloatField(blank=True, null=True, verbose_name="percent of reading per °C"),
                ),
                (
                    "tc_percent_of_range",
                    models.FloatField(blank=True, null=True, verbose_name="percent of range per °C"),
                ),
                ("tc_floor", models.FloatField(blank=True, null=True, verbose_name="fixed part per °C")),
                ("confidence", models.CharField(blank=True, max_length=20, verbose_name="confidence level")),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rows",
                        to="instruments.instrumentmodel",
                        verbose_name="model",
                    ),
                ),
            ],
            options={
                "verbose_name": "accuracy row",
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(auto_now_add=True, db_index=True)),
                ("title", models.CharField(max_length=300)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("progress", models.FloatField(default=0, help_text="From 0 to 1.")),
                (
                    "result",
                    models.JSONField(
                        blank=True, help_text="Its `url`, if it has one, is the page of the result.", null=True
                    ),
                ),
                ("errors", models.JSONField(blank=True, default=list)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ModelName",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=600, unique=True)),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="instruments.instrumentmodel"
                    ),
                ),
            ],
        ),
    ]
