import uuid

import django.core.validators
import django.db.models.deletion
import django.db.models.functions.comparison
import django.db.models.functions.text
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
            name="Upload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("name", models.CharField(max_length=200)),
                ("size", models.PositiveIntegerField(help_text="In bytes.")),
                ("sha256", models.CharField(max_length=64)),
                ("pasted", models.BooleanField(default=False, help_text="Typed or pasted text, kept as UTF-8.")),
                ("draft", models.BooleanField(default=False)),
                ("choices", models.JSONField(blank=True, default=dict, help_text="How it was read.")),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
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
                        db_index=True,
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
                (
                    "country",
                    models.CharField(
                        blank=True,
                        help_text="Two letters, such as IT or GB, for the digital certificate.",
                        max_length=2,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{2}$", "Write the two capital letters of the country, such as IT or GB."
                            )
                        ],
                        verbose_name="country",
                    ),
                ),
                ("contact", models.CharField(blank=True, max_length=200, verbose_name="contact person")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                (
                    "languages",
                    models.CharField(
                        blank=True,
                        choices=[("en", "English"), ("it", "Italian"), ("it+en", "Italian and English")],
                        max_length=5,
                        verbose_name="language of certificates",
                    ),
                ),
                ("decision_rule", models.JSONField(blank=True, null=True, verbose_name="agreed decision rule")),
                (
                    "due_date_agreed",
                    models.BooleanField(
                        default=False,
                        help_text="ISO/IEC 17025 (7.8.4.3) allows one only where the customer has agreed.",
                        verbose_name="agreed to a due date on certificates and labels",
                    ),
                ),
                (
                    "interval_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="For their instruments that have no interval of their own.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="agreed interval (months)",
                    ),
                ),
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
            name="Instrument",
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
                        db_index=True,
                        help_text="What your LIMS calls it, if you use one.",
                        max_length=100,
                        verbose_name="external id",
                    ),
                ),
                (
                    "description",
                    models.CharField(
                        blank=True,
                        help_text="Needed only if it has no model in the catalogue.",
                        max_length=200,
                        verbose_name="description",
                    ),
                ),
                ("serial_number", models.CharField(blank=True, max_length=100, verbose_name="serial number")),
                ("asset_tag", models.CharField(blank=True, max_length=100, verbose_name="asset tag")),
                (
                    "accuracy_class",
                    models.CharField(
                        blank=True,
                        help_text="Unless its model has a table: 1.5, F1, EN 837 1.6, or a limit such as 0.25 % of span.",
                        max_length=100,
                        verbose_name="class",
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        blank=True, help_text="Of its range and resolution.", max_length=40, verbose_name="unit"
                    ),
                ),
                ("range_low", models.FloatField(blank=True, null=True, verbose_name="range from")),
                ("range_high", models.FloatField(blank=True, null=True, verbose_name="range to")),
                ("resolution", models.FloatField(blank=True, null=True, verbose_name="resolution")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("in-service", "In service"),
                            ("in-calibration", "In calibration"),
                            ("in-repair", "In repair"),
                            ("out-of-service", "Out of service"),
                            ("lost", "Lost"),
                        ],
                        default="in-service",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                ("location", models.CharField(blank=True, max_length=200, verbose_name="location")),
                (
                    "interval_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="interval (months)",
                    ),
                ),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="due")),
                ("is_standard", models.BooleanField(default=False, verbose_name="reference standard")),
                (
                    "drift_limit",
                    models.CharField(
                        blank=True,
                        help_text="For a standard: 0.05 mg between calibrations is “0.05 mg”; a rate is “5 ppm per year”.",
                        max_length=100,
                        verbose_name="drift limit",
                    ),
                ),
                ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
                (
                    "owner",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="instruments",
                        to="instruments.customer",
                        verbose_name="owner",
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="instruments",
                        to="instruments.instrumentmodel",
                        verbose_name="model",
                    ),
                ),
            ],
            options={
                "verbose_name": "instrument",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalInstrument",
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
                        db_index=True,
                        help_text="What your LIMS calls it, if you use one.",
                        max_length=100,
                        verbose_name="external id",
                    ),
                ),
                (
                    "description",
                    models.CharField(
                        blank=True,
                        help_text="Needed only if it has no model in the catalogue.",
                        max_length=200,
                        verbose_name="description",
                    ),
                ),
                ("serial_number", models.CharField(blank=True, max_length=100, verbose_name="serial number")),
                ("asset_tag", models.CharField(blank=True, max_length=100, verbose_name="asset tag")),
                (
                    "accuracy_class",
                    models.CharField(
                        blank=True,
                        help_text="Unless its model has a table: 1.5, F1, EN 837 1.6, or a limit such as 0.25 % of span.",
                        max_length=100,
                        verbose_name="class",
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        blank=True, help_text="Of its range and resolution.", max_length=40, verbose_name="unit"
                    ),
                ),
                ("range_low", models.FloatField(blank=True, null=True, verbose_name="range from")),
                ("range_high", models.FloatField(blank=True, null=True, verbose_name="range to")),
                ("resolution", models.FloatField(blank=True, null=True, verbose_name="resolution")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("in-service", "In service"),
                            ("in-calibration", "In calibration"),
                            ("in-repair", "In repair"),
                            ("out-of-service", "Out of service"),
                            ("lost", "Lost"),
                        ],
                        default="in-service",
                        max_length=20,
                        verbose_name="status",
                    ),
                ),
                ("location", models.CharField(blank=True, max_length=200, verbose_name="location")),
                (
                    "interval_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="interval (months)",
                    ),
                ),
                ("due_on", models.DateField(blank=True, null=True, verbose_name="due")),
                ("is_standard", models.BooleanField(default=False, verbose_name="reference standard")),
                (
                    "drift_limit",
                    models.CharField(
                        blank=True,
                        help_text="For a standard: 0.05 mg between calibrations is “0.05 mg”; a rate is “5 ppm per year”.",
                        max_length=100,
                        verbose_name="drift limit",
                    ),
                ),
                ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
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
                    "owner",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.customer",
                        verbose_name="owner",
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
                "verbose_name": "historical instrument",
                "verbose_name_plural": "historical instruments",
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
                ("starts", models.PositiveSmallIntegerField(default=0)),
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
        migrations.CreateModel(
            name="SearchKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("key", models.CharField(max_length=60)),
                (
                    "instrument",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="instruments.instrument",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="UploadContent",
            fields=[
                (
                    "upload",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="instruments.upload",
                    ),
                ),
                ("data", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="StandardCertificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("issuer", models.CharField(max_length=200, verbose_name="issued by")),
                ("number", models.CharField(db_index=True, max_length=100, verbose_name="certificate number")),
                (
                    "accreditation",
                    models.CharField(
                        blank=True,
                        help_text="The body and the number, if it has one.",
                        max_length=200,
                        verbose_name="issuer's accreditation",
                    ),
                ),
                ("calibrated_on", models.DateField(verbose_name="calibrated on")),
                (
                    "due_on",
                    models.DateField(
                        blank=True,
                        help_text="If left empty, the standard's interval sets it.",
                        null=True,
                        verbose_name="valid until",
                    ),
                ),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("linear", "Interpolated between neighbouring points"),
                            ("fit", "From a curve fitted to the points"),
                            ("exact", "Only at the points themselves"),
                        ],
                        default="linear",
                        max_length=10,
                        verbose_name="corrections are taken",
                    ),
                ),
                (
                    "degree",
                    models.PositiveSmallIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(5),
                        ],
                        verbose_name="degree of the curve",
                    ),
                ),
                ("adjusted", models.BooleanField(default=False, verbose_name="the standard was adjusted or repaired")),
                ("points", models.JSONField(blank=True, default=list, verbose_name="points")),
                ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
                (
                    "issued_certificate_id",
                    models.BigIntegerField(blank=True, null=True, unique=True, verbose_name="our certificate"),
                ),
                ("void_reason", models.CharField(blank=True, max_length=500, verbose_name="void because")),
                (
                    "standard",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="certificates",
                        to="instruments.instrument",
                        verbose_name="standard",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="file",
                    ),
                ),
                (
                    "points_file",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="points read from",
                    ),
                ),
            ],
            options={
                "verbose_name": "standard's certificate",
                "ordering": ["-calibrated_on", "-pk"],
            },
        ),
        migrations.AddField(
            model_name="instrumentmodel",
            name="imported_from",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="instruments.upload",
                verbose_name="imported from",
            ),
        ),
        migrations.CreateModel(
            name="HistoricalStandardCertificate",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("issuer", models.CharField(max_length=200, verbose_name="issued by")),
                ("number", models.CharField(db_index=True, max_length=100, verbose_name="certificate number")),
                (
                    "accreditation",
                    models.CharField(
                        blank=True,
                        help_text="The body and the number, if it has one.",
                        max_length=200,
                        verbose_name="issuer's accreditation",
                    ),
                ),
                ("calibrated_on", models.DateField(verbose_name="calibrated on")),
                (
                    "due_on",
                    models.DateField(
                        blank=True,
                        help_text="If left empty, the standard's interval sets it.",
                        null=True,
                        verbose_name="valid until",
                    ),
                ),
                (
                    "method",
                    models.CharField(
                        choices=[
                            ("linear", "Interpolated between neighbouring points"),
                            ("fit", "From a curve fitted to the points"),
                            ("exact", "Only at the points themselves"),
                        ],
                        default="linear",
                        max_length=10,
                        verbose_name="corrections are taken",
                    ),
                ),
                (
                    "degree",
                    models.PositiveSmallIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(5),
                        ],
                        verbose_name="degree of the curve",
                    ),
                ),
                ("adjusted", models.BooleanField(default=False, verbose_name="the standard was adjusted or repaired")),
                ("points", models.JSONField(blank=True, default=list, verbose_name="points")),
                ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
                (
                    "issued_certificate_id",
                    models.BigIntegerField(blank=True, db_index=True, null=True, verbose_name="our certificate"),
                ),
                ("void_reason", models.CharField(blank=True, max_length=500, verbose_name="void because")),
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
                    "standard",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.instrument",
                        verbose_name="standard",
                    ),
                ),
                (
                    "file",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="file",
                    ),
                ),
                (
                    "points_file",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="points read from",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical standard's certificate",
                "verbose_name_plural": "historical standard's certificates",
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
                (
                    "imported_from",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="imported from",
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
                        db_index=True,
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
                (
                    "country",
                    models.CharField(
                        blank=True,
                        help_text="Two letters, such as IT or GB, for the digital certificate.",
                        max_length=2,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[A-Z]{2}$", "Write the two capital letters of the country, such as IT or GB."
                            )
                        ],
                        verbose_name="country",
                    ),
                ),
                ("contact", models.CharField(blank=True, max_length=200, verbose_name="contact person")),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                (
                    "languages",
                    models.CharField(
                        blank=True,
                        choices=[("en", "English"), ("it", "Italian"), ("it+en", "Italian and English")],
                        max_length=5,
                        verbose_name="language of certificates",
                    ),
                ),
                ("decision_rule", models.JSONField(blank=True, null=True, verbose_name="agreed decision rule")),
                (
                    "due_date_agreed",
                    models.BooleanField(
                        default=False,
                        help_text="ISO/IEC 17025 (7.8.4.3) allows one only where the customer has agreed.",
                        verbose_name="agreed to a due date on certificates and labels",
                    ),
                ),
                (
                    "interval_months",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="For their instruments that have no interval of their own.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(600),
                        ],
                        verbose_name="agreed interval (months)",
                    ),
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
                "verbose_name": "historical customer",
                "verbose_name_plural": "historical customers",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
                "indexes": [
                    models.Index(fields=["history_user", "history_date"], name="instruments_history_df8881_idx"),
                    models.Index(fields=["history_type", "history_date"], name="instruments_history_6ca832_idx"),
                ],
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(
                django.db.models.functions.text.Upper("asset_tag"), models.F("id"), name="instrument_by_asset_tag"
            ),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(
                django.db.models.functions.text.Upper("serial_number"), models.F("id"), name="instrument_by_serial"
            ),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(
                django.db.models.functions.text.Upper("location"), models.F("id"), name="instrument_by_location"
            ),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(fields=["status", "id"], name="instrument_by_status"),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(fields=["due_on", "id"], name="instrument_by_due_date"),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(
                models.Func(
                    "due_on", output_field=models.DateField(), template="COALESCE(%(expressions)s, '9999-12-31')"
                ),
                models.F("id"),
                name="instrument_by_due_date_order",
            ),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(
                condition=models.Q(("is_standard", True)), fields=["due_on", "id"], name="standard_by_due_date"
            ),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(condition=models.Q(("is_standard", True)), fields=["id"], name="standards"),
        ),
        migrations.AddIndex(
            model_name="instrument",
            index=models.Index(condition=models.Q(("retired", True)), fields=["id"], name="retired_instruments"),
        ),
        migrations.AddConstraint(
            model_name="instrument",
            constraint=models.UniqueConstraint(
                condition=models.Q(("external_id", ""), _negated=True),
                fields=("external_id",),
                name="instrument_unique_external_id",
                violation_error_code="unique",
            ),
        ),
        migrations.AddConstraint(
            model_name="instrument",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Upper("asset_tag"),
                django.db.models.functions.comparison.Coalesce("owner", 0, output_field=models.BigIntegerField()),
                condition=models.Q(("asset_tag", ""), _negated=True),
                name="instrument_unique_asset_tag",
            ),
        ),
        migrations.AddConstraint(
            model_name="instrument",
            constraint=models.UniqueConstraint(
                django.db.models.functions.text.Upper("serial_number"),
                models.F("model"),
                django.db.models.functions.comparison.Coalesce("owner", 0, output_field=models.BigIntegerField()),
                condition=models.Q(("serial_number", ""), _negated=True),
                name="instrument_unique_serial",
            ),
        ),
        migrations.AddConstraint(
            model_name="instrument",
            constraint=models.CheckConstraint(
                condition=models.Q(("is_standard", False), ("owner", None), _connector="OR"),
                name="standard_is_the_labs_own",
            ),
        ),
        migrations.AddIndex(
            model_name="historicalinstrument",
            index=models.Index(fields=["history_user", "history_date"], name="instruments_history_05f8db_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalinstrument",
            index=models.Index(fields=["history_type", "history_date"], name="instruments_history_edf678_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalaccuracyrow",
            index=models.Index(fields=["history_user", "history_date"], name="instruments_history_e3a595_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalaccuracyrow",
            index=models.Index(fields=["history_type", "history_date"], name="instruments_history_e2f7cd_idx"),
        ),
        migrations.AddIndex(
            model_name="searchkey",
            index=models.Index(fields=["key", "instrument"], name="instrument_by_search_key"),
        ),
        migrations.AddIndex(
            model_name="searchkey",
            index=models.Index(fields=["instrument", "key"], name="search_key_by_instrument"),
        ),
        migrations.AddIndex(
            model_name="upload",
            index=models.Index(condition=models.Q(("draft", True)), fields=["created_at"], name="draft_uploads"),
        ),
        migrations.AddConstraint(
            model_name="standardcertificate",
            constraint=models.UniqueConstraint(
                condition=models.Q(("void_reason", "")),
                fields=("standard", "issuer", "number"),
                name="one_valid_certificate_a_number",
            ),
        ),
        migrations.AddIndex(
            model_name="historicalstandardcertificate",
            index=models.Index(fields=["history_user", "history_date"], name="instruments_history_621763_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalstandardcertificate",
            index=models.Index(fields=["history_type", "history_date"], name="instruments_history_3348c7_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalinstrumentmodel",
            index=models.Index(fields=["history_user", "history_date"], name="instruments_history_47162f_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalinstrumentmodel",
            index=models.Index(fields=["history_type", "history_date"], name="instruments_history_1a228c_idx"),
        ),
    ]
