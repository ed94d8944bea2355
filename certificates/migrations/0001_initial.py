import django.core.validators
import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import certificates.models.laboratory


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("budgets", "0001_initial"),
        ("instruments", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Certificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("serial", models.PositiveBigIntegerField(help_text="The count inside the number.", unique=True)),
                ("number", models.CharField(max_length=80, unique=True, verbose_name="number")),
                (
                    "token",
                    models.CharField(
                        help_text="The unguessable part of the verification link.", max_length=32, unique=True
                    ),
                ),
                ("issued_at", models.DateTimeField(db_index=True, verbose_name="issued")),
                ("customer_name", models.TextField(verbose_name="customer")),
                ("item", models.TextField(verbose_name="item")),
                ("serial_number", models.TextField(blank=True, verbose_name="serial number")),
                (
                    "decision",
                    models.CharField(
                        blank=True,
                        help_text="As left; empty if none is stated.",
                        max_length=16,
                        verbose_name="decision",
                    ),
                ),
                (
                    "due_on",
                    models.DateField(
                        blank=True, help_text="Only where the customer agreed to one.", null=True, verbose_name="due"
                    ),
                ),
            ],
            options={
                "verbose_name": "certificate",
                "ordering": ["-serial"],
            },
        ),
        migrations.CreateModel(
            name="Cmc",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "function",
                    models.CharField(
                        blank=True,
                        help_text="The function as your procedures name it, such as DC voltage. Empty: all that is in this unit.",
                        max_length=60,
                        verbose_name="quantity",
                    ),
                ),
                ("unit", models.CharField(max_length=100, verbose_name="unit")),
                ("low", models.FloatField(verbose_name="from")),
                ("high", models.FloatField(verbose_name="to")),
                (
                    "either_sign",
                    models.BooleanField(default=False, verbose_name="holds for negative values of the same size too"),
                ),
                ("low_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="lowest frequency")),
                ("high_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="highest frequency")),
                ("absolute", models.FloatField(blank=True, null=True, verbose_name="absolute part")),
                ("percent_of_value", models.FloatField(blank=True, null=True, verbose_name="relative part (%)")),
                (
                    "combination",
                    models.CharField(
                        choices=[("sum", "Added"), ("quadrature", "In quadrature"), ("larger", "Whichever is greater")],
                        default="sum",
                        max_length=10,
                        verbose_name="how the two parts combine",
                    ),
                ),
                ("remark", models.CharField(blank=True, max_length=200, verbose_name="remark")),
            ],
            options={
                "verbose_name": "CMC",
                "ordering": ["function", "pk"],
            },
        ),
        migrations.CreateModel(
            name="Preview",
            fields=[
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="instruments.job",
                    ),
                ),
                ("snapshot", models.TextField(blank=True, help_text="Emptied once it is rendered.")),
                ("pdf", models.BinaryField(default=bytes)),
            ],
        ),
        migrations.CreateModel(
            name="Calibration",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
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
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("returned", "Returned"),
                            ("submitted", "Submitted"),
                            ("issued", "Issued"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                (
                    "comment",
                    models.TextField(
                        blank=True,
                        help_text="Why it was returned or cancelled.",
                        max_length=2000,
                        verbose_name="comment",
                    ),
                ),
                (
                    "order_number",
                    models.CharField(blank=True, db_index=True, max_length=100, verbose_name="customer's order number"),
                ),
                ("received_on", models.DateField(blank=True, null=True, verbose_name="received on")),
                ("condition", models.CharField(blank=True, max_length=500, verbose_name="condition on receipt")),
                ("accessories", models.CharField(blank=True, max_length=500, verbose_name="accessories")),
                (
                    "location",
                    models.CharField(
                        blank=True,
                        help_text="Leave it empty for work in the laboratory.",
                        max_length=300,
                        verbose_name="on-site location",
                    ),
                ),
                ("measured_on", models.DateField(verbose_name="measured on")),
                (
                    "temperature_start",
                    models.FloatField(blank=True, null=True, verbose_name="initial temperature (°C)"),
                ),
                ("humidity_start", models.FloatField(blank=True, null=True, verbose_name="initial humidity (%RH)")),
                ("pressure_start", models.FloatField(blank=True, null=True, verbose_name="initial air pressure (hPa)")),
                ("temperature_end", models.FloatField(blank=True, null=True, verbose_name="final temperature (°C)")),
                ("humidity_end", models.FloatField(blank=True, null=True, verbose_name="final humidity (%RH)")),
                ("pressure_end", models.FloatField(blank=True, null=True, verbose_name="final air pressure (hPa)")),
                ("span", models.JSONField(blank=True, editable=False, null=True, verbose_name="range")),
                (
                    "deviations",
                    models.TextField(blank=True, max_length=2000, verbose_name="deviations from the method"),
                ),
                (
                    "external_results",
                    models.TextField(
                        blank=True,
                        help_text="Which results, and from whom.",
                        max_length=2000,
                        verbose_name="results from external providers",
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=2000, verbose_name="remarks")),
                ("changes", models.TextField(blank=True, max_length=2000, verbose_name="what changed, and why")),
                (
                    "as_found",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pass", "Pass"),
                            ("conditional-pass", "Conditional pass"),
                            ("conditional-fail", "Conditional fail"),
                            ("fail", "Fail"),
                        ],
                        max_length=20,
                        verbose_name="as found",
                    ),
                ),
                (
                    "as_left",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pass", "Pass"),
                            ("conditional-pass", "Conditional pass"),
                            ("conditional-fail", "Conditional fail"),
                            ("fail", "Fail"),
                        ],
                        max_length=20,
                        verbose_name="as left",
                    ),
                ),
                ("limited", models.BooleanField(default=False, verbose_name="limited calibration")),
                (
                    "customer",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calibrations",
                        to="instruments.customer",
                        verbose_name="customer",
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calibrations",
                        to="instruments.instrument",
                        verbose_name="instrument",
                    ),
                ),
                (
                    "procedure_version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calibrations",
                        to="budgets.procedureversion",
                        verbose_name="procedure",
                    ),
                ),
                (
                    "replaces",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replacements",
                        to="certificates.calibration",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "technician",
                    models.ForeignKey(
                        help_text="Who started it or, once it is submitted, who submitted it.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="technician",
                    ),
                ),
            ],
            options={
                "verbose_name": "calibration",
                "ordering": ["-pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="CalibrationStandard",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("role", models.CharField(max_length=40, verbose_name="role")),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="standards",
                        to="certificates.calibration",
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="uses",
                        to="instruments.instrument",
                        verbose_name="standard",
                    ),
                ),
            ],
            options={
                "verbose_name": "standard in a calibration",
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="CertificateFile",
            fields=[
                (
                    "certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="file",
                        serialize=False,
                        to="certificates.certificate",
                    ),
                ),
                ("stored_at", models.DateTimeField(db_index=True)),
                ("sha256", models.CharField(db_index=True, max_length=64)),
                ("dcc", models.BinaryField()),
                ("pdf", models.BinaryField()),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CertificateSnapshot",
            fields=[
                (
                    "certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="certificates.certificate",
                    ),
                ),
                (
                    "json",
                    models.TextField(
                        help_text="Text, since PostgreSQL's jsonb would rewrite its numbers and reorder its keys."
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="RenderFailure",
            fields=[
                (
                    "certificate",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="failure",
                        serialize=False,
                        to="certificates.certificate",
                    ),
                ),
                ("message", models.TextField()),
            ],
        ),
        migrations.AddField(
            model_name="certificate",
            name="calibration",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="certificate", to="certificates.calibration"
            ),
        ),
        migrations.AddField(
            model_name="certificate",
            name="issued_by",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="certificate",
            name="replaces",
            field=models.OneToOneField(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="replacement",
                to="certificates.certificate",
            ),
        ),
        migrations.CreateModel(
            name="HistoricalCalibration",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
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
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("returned", "Returned"),
                            ("submitted", "Submitted"),
                            ("issued", "Issued"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                (
                    "comment",
                    models.TextField(
                        blank=True,
                        help_text="Why it was returned or cancelled.",
                        max_length=2000,
                        verbose_name="comment",
                    ),
                ),
                (
                    "order_number",
                    models.CharField(blank=True, db_index=True, max_length=100, verbose_name="customer's order number"),
                ),
                ("received_on", models.DateField(blank=True, null=True, verbose_name="received on")),
                ("condition", models.CharField(blank=True, max_length=500, verbose_name="condition on receipt")),
                ("accessories", models.CharField(blank=True, max_length=500, verbose_name="accessories")),
                (
                    "location",
                    models.CharField(
                        blank=True,
                        help_text="Leave it empty for work in the laboratory.",
                        max_length=300,
                        verbose_name="on-site location",
                    ),
                ),
                ("measured_on", models.DateField(verbose_name="measured on")),
                (
                    "temperature_start",
                    models.FloatField(blank=True, null=True, verbose_name="initial temperature (°C)"),
                ),
                ("humidity_start", models.FloatField(blank=True, null=True, verbose_name="initial humidity (%RH)")),
                ("pressure_start", models.FloatField(blank=True, null=True, verbose_name="initial air pressure (hPa)")),
                ("temperature_end", models.FloatField(blank=True, null=True, verbose_name="final temperature (°C)")),
                ("humidity_end", models.FloatField(blank=True, null=True, verbose_name="final humidity (%RH)")),
                ("pressure_end", models.FloatField(blank=True, null=True, verbose_name="final air pressure (hPa)")),
                ("span", models.JSONField(blank=True, editable=False, null=True, verbose_name="range")),
                (
                    "deviations",
                    models.TextField(blank=True, max_length=2000, verbose_name="deviations from the method"),
                ),
                (
                    "external_results",
                    models.TextField(
                        blank=True,
                        help_text="Which results, and from whom.",
                        max_length=2000,
                        verbose_name="results from external providers",
                    ),
                ),
                ("remarks", models.TextField(blank=True, max_length=2000, verbose_name="remarks")),
                ("changes", models.TextField(blank=True, max_length=2000, verbose_name="what changed, and why")),
                (
                    "as_found",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pass", "Pass"),
                            ("conditional-pass", "Conditional pass"),
                            ("conditional-fail", "Conditional fail"),
                            ("fail", "Fail"),
                        ],
                        max_length=20,
                        verbose_name="as found",
                    ),
                ),
                (
                    "as_left",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pass", "Pass"),
                            ("conditional-pass", "Conditional pass"),
                            ("conditional-fail", "Conditional fail"),
                            ("fail", "Fail"),
                        ],
                        max_length=20,
                        verbose_name="as left",
                    ),
                ),
                ("limited", models.BooleanField(default=False, verbose_name="limited calibration")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "customer",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.customer",
                        verbose_name="customer",
                    ),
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
                    "instrument",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.instrument",
                        verbose_name="instrument",
                    ),
                ),
                (
                    "procedure_version",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="budgets.procedureversion",
                        verbose_name="procedure",
                    ),
                ),
                (
                    "replaces",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="certificates.calibration",
                        verbose_name="replaces",
                    ),
                ),
                (
                    "technician",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        help_text="Who started it or, once it is submitted, who submitted it.",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="technician",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical calibration",
                "verbose_name_plural": "historical calibrations",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalCalibrationStandard",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("role", models.CharField(max_length=40, verbose_name="role")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "calibration",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="certificates.calibration",
                    ),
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
                    "instrument",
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
            ],
            options={
                "verbose_name": "historical standard in a calibration",
                "verbose_name_plural": "historical standard in a calibrations",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalCmc",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "function",
                    models.CharField(
                        blank=True,
                        help_text="The function as your procedures name it, such as DC voltage. Empty: all that is in this unit.",
                        max_length=60,
                        verbose_name="quantity",
                    ),
                ),
                ("unit", models.CharField(max_length=100, verbose_name="unit")),
                ("low", models.FloatField(verbose_name="from")),
                ("high", models.FloatField(verbose_name="to")),
                (
                    "either_sign",
                    models.BooleanField(default=False, verbose_name="holds for negative values of the same size too"),
                ),
                ("low_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="lowest frequency")),
                ("high_frequency_hz", models.FloatField(blank=True, null=True, verbose_name="highest frequency")),
                ("absolute", models.FloatField(blank=True, null=True, verbose_name="absolute part")),
                ("percent_of_value", models.FloatField(blank=True, null=True, verbose_name="relative part (%)")),
                (
                    "combination",
                    models.CharField(
                        choices=[("sum", "Added"), ("quadrature", "In quadrature"), ("larger", "Whichever is greater")],
                        default="sum",
                        max_length=10,
                        verbose_name="how the two parts combine",
                    ),
                ),
                ("remark", models.CharField(blank=True, max_length=200, verbose_name="remark")),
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
                "verbose_name": "historical CMC",
                "verbose_name_plural": "historical CMCs",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalIntervention",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "kind",
                    models.CharField(
                        choices=[("adjustment", "Adjustment"), ("repair", "Repair")],
                        default="adjustment",
                        max_length=10,
                        verbose_name="kind",
                    ),
                ),
                ("description", models.TextField(max_length=1000, verbose_name="what was done")),
                ("done_on", models.DateField(verbose_name="done on")),
                ("done_by", models.CharField(blank=True, max_length=200, verbose_name="done by")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "calibration",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="certificates.calibration",
                    ),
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
                "verbose_name": "historical adjustment or repair",
                "verbose_name_plural": "historical adjustment or repairs",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalLaboratory",
            fields=[
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("id", models.PositiveSmallIntegerField(db_index=True, default=1, editable=False)),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("address", models.TextField(max_length=500, verbose_name="address")),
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
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                ("phone", models.CharField(blank=True, max_length=50, verbose_name="telephone")),
                ("website", models.CharField(blank=True, max_length=100, verbose_name="web site")),
                (
                    "time_zone",
                    models.CharField(
                        default="UTC",
                        max_length=64,
                        validators=[certificates.models.laboratory.validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                ("is_demo", models.BooleanField(default=False, editable=False, verbose_name="demonstration")),
                (
                    "self_approval",
                    models.BooleanField(
                        default=False,
                        help_text="For a lab of one person. Turn it off once a colleague can review.",
                        verbose_name="reviewers may approve their own readings",
                    ),
                ),
                (
                    "number_pattern",
                    models.CharField(
                        default="{year}-{number:4}",
                        help_text="{year}-{number:4} gives 2026-0001. The count runs on from one year to the next.",
                        max_length=40,
                        validators=[certificates.models.laboratory.validate_number_pattern],
                        verbose_name="number pattern",
                    ),
                ),
                (
                    "first_number",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000000),
                        ],
                        verbose_name="first certificate number",
                    ),
                ),
                (
                    "languages",
                    models.CharField(
                        choices=[("en", "English"), ("it", "Italian"), ("it+en", "Italian and English")],
                        default="en",
                        max_length=5,
                        verbose_name="language of certificates",
                    ),
                ),
                (
                    "decimal_mark",
                    models.CharField(
                        choices=[(".", "Point"), (",", "Comma")], default=".", max_length=1, verbose_name="decimal mark"
                    ),
                ),
                (
                    "logo",
                    models.BinaryField(
                        blank=True, default=bytes, help_text="PNG, as we encoded it.", verbose_name="logo"
                    ),
                ),
                (
                    "accreditation_mark",
                    models.BinaryField(blank=True, default=bytes, verbose_name="accreditation mark"),
                ),
                (
                    "accreditation",
                    models.TextField(
                        blank=True,
                        help_text="The body, your number, and its statement.",
                        max_length=1000,
                        verbose_name="accreditation",
                    ),
                ),
                (
                    "accreditation_it",
                    models.TextField(blank=True, max_length=1000, verbose_name="accreditation, in Italian"),
                ),
                (
                    "introduction",
                    models.TextField(
                        blank=True, help_text="Printed on the first page.", max_length=2000, verbose_name="introduction"
                    ),
                ),
                (
                    "introduction_it",
                    models.TextField(blank=True, max_length=2000, verbose_name="introduction, in Italian"),
                ),
                (
                    "traceability",
                    models.TextField(
                        blank=True,
                        help_text="In place of the standard sentence.",
                        max_length=2000,
                        verbose_name="traceability",
                    ),
                ),
                (
                    "traceability_it",
                    models.TextField(blank=True, max_length=2000, verbose_name="traceability, in Italian"),
                ),
                (
                    "footer",
                    models.CharField(
                        blank=True, help_text="Printed on every page.", max_length=300, verbose_name="footer"
                    ),
                ),
                ("footer_it", models.CharField(blank=True, max_length=300, verbose_name="footer, in Italian")),
                (
                    "print_budgets",
                    models.BooleanField(default=False, verbose_name="print each point's budget and risk as an annex"),
                ),
                (
                    "embed_budgets",
                    models.BooleanField(
                        default=True,
                        help_text="With them, anyone can recompute the results.",
                        verbose_name="embed the budgets in the PDF",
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
                "verbose_name": "historical laboratory",
                "verbose_name_plural": "historical laboratorys",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalPointEntry",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "run",
                    models.CharField(
                        choices=[("as-found", "As found"), ("as-left", "As left")], max_length=10, verbose_name="run"
                    ),
                ),
                ("point", models.CharField(max_length=40, verbose_name="point")),
                ("readings", models.JSONField(blank=True, default=dict, verbose_name="readings")),
                ("passed", models.BooleanField(blank=True, null=True, verbose_name="passed")),
                ("skipped", models.CharField(blank=True, max_length=500, verbose_name="skipped because")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "calibration",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="certificates.calibration",
                    ),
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
                "verbose_name": "historical test point",
                "verbose_name_plural": "historical test points",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalRecall",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("measured_from", models.DateField(verbose_name="used from")),
                ("measured_until", models.DateField(verbose_name="used until")),
                ("reason", models.TextField(blank=True, max_length=2000, verbose_name="what was found")),
                (
                    "given",
                    models.CharField(
                        blank=True,
                        choices=[
                            (
                                "error",
                                "Errors: what the standard shows, is set to or is marked with, minus the true value",
                            ),
                            (
                                "deviation",
                                "Deviations or corrections: the true value minus what it shows or is marked with",
                            ),
                            (
                                "excess",
                                "Errors beyond its certificate: the corrected value that we used, minus the true value",
                            ),
                        ],
                        max_length=10,
                        verbose_name="the figures are",
                    ),
                ),
                ("errors", models.JSONField(blank=True, default=list, verbose_name="errors found")),
                ("finished_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1),
                ),
                (
                    "found_on",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.standardcertificate",
                        verbose_name="certificate",
                    ),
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
                    "job",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.job",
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
                    "started_by",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="started by",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical recall",
                "verbose_name_plural": "historical recalls",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Intervention",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "kind",
                    models.CharField(
                        choices=[("adjustment", "Adjustment"), ("repair", "Repair")],
                        default="adjustment",
                        max_length=10,
                        verbose_name="kind",
                    ),
                ),
                ("description", models.TextField(max_length=1000, verbose_name="what was done")),
                ("done_on", models.DateField(verbose_name="done on")),
                ("done_by", models.CharField(blank=True, max_length=200, verbose_name="done by")),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="interventions",
                        to="certificates.calibration",
                    ),
                ),
            ],
            options={
                "verbose_name": "adjustment or repair",
                "ordering": ["done_on", "pk"],
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Laboratory",
            fields=[
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("id", models.PositiveSmallIntegerField(default=1, editable=False, primary_key=True, serialize=False)),
                ("name", models.CharField(max_length=200, verbose_name="name")),
                ("address", models.TextField(max_length=500, verbose_name="address")),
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
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                ("phone", models.CharField(blank=True, max_length=50, verbose_name="telephone")),
                ("website", models.CharField(blank=True, max_length=100, verbose_name="web site")),
                (
                    "time_zone",
                    models.CharField(
                        default="UTC",
                        max_length=64,
                        validators=[certificates.models.laboratory.validate_time_zone],
                        verbose_name="time zone",
                    ),
                ),
                ("is_demo", models.BooleanField(default=False, editable=False, verbose_name="demonstration")),
                (
                    "self_approval",
                    models.BooleanField(
                        default=False,
                        help_text="For a lab of one person. Turn it off once a colleague can review.",
                        verbose_name="reviewers may approve their own readings",
                    ),
                ),
                (
                    "number_pattern",
                    models.CharField(
                        default="{year}-{number:4}",
                        help_text="{year}-{number:4} gives 2026-0001. The count runs on from one year to the next.",
                        max_length=40,
                        validators=[certificates.models.laboratory.validate_number_pattern],
                        verbose_name="number pattern",
                    ),
                ),
                (
                    "first_number",
                    models.PositiveIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000000),
                        ],
                        verbose_name="first certificate number",
                    ),
                ),
                (
                    "languages",
                    models.CharField(
                        choices=[("en", "English"), ("it", "Italian"), ("it+en", "Italian and English")],
                        default="en",
                        max_length=5,
                        verbose_name="language of certificates",
                    ),
                ),
                (
                    "decimal_mark",
                    models.CharField(
                        choices=[(".", "Point"), (",", "Comma")], default=".", max_length=1, verbose_name="decimal mark"
                    ),
                ),
                (
                    "logo",
                    models.BinaryField(
                        blank=True, default=bytes, help_text="PNG, as we encoded it.", verbose_name="logo"
                    ),
                ),
                (
                    "accreditation_mark",
                    models.BinaryField(blank=True, default=bytes, verbose_name="accreditation mark"),
                ),
                (
                    "accreditation",
                    models.TextField(
                        blank=True,
                        help_text="The body, your number, and its statement.",
                        max_length=1000,
                        verbose_name="accreditation",
                    ),
                ),
                (
                    "accreditation_it",
                    models.TextField(blank=True, max_length=1000, verbose_name="accreditation, in Italian"),
                ),
                (
                    "introduction",
                    models.TextField(
                        blank=True, help_text="Printed on the first page.", max_length=2000, verbose_name="introduction"
                    ),
                ),
                (
                    "introduction_it",
                    models.TextField(blank=True, max_length=2000, verbose_name="introduction, in Italian"),
                ),
                (
                    "traceability",
                    models.TextField(
                        blank=True,
                        help_text="In place of the standard sentence.",
                        max_length=2000,
                        verbose_name="traceability",
                    ),
                ),
                (
                    "traceability_it",
                    models.TextField(blank=True, max_length=2000, verbose_name="traceability, in Italian"),
                ),
                (
                    "footer",
                    models.CharField(
                        blank=True, help_text="Printed on every page.", max_length=300, verbose_name="footer"
                    ),
                ),
                ("footer_it", models.CharField(blank=True, max_length=300, verbose_name="footer, in Italian")),
                (
                    "print_budgets",
                    models.BooleanField(default=False, verbose_name="print each point's budget and risk as an annex"),
                ),
                (
                    "embed_budgets",
                    models.BooleanField(
                        default=True,
                        help_text="With them, anyone can recompute the results.",
                        verbose_name="embed the budgets in the PDF",
                    ),
                ),
            ],
            options={
                "verbose_name": "laboratory",
                "constraints": [models.CheckConstraint(condition=models.Q(("id", 1)), name="one_laboratory")],
            },
        ),
        migrations.CreateModel(
            name="PointEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "run",
                    models.CharField(
                        choices=[("as-found", "As found"), ("as-left", "As left")], max_length=10, verbose_name="run"
                    ),
                ),
                ("point", models.CharField(max_length=40, verbose_name="point")),
                ("readings", models.JSONField(blank=True, default=dict, verbose_name="readings")),
                ("passed", models.BooleanField(blank=True, null=True, verbose_name="passed")),
                ("skipped", models.CharField(blank=True, max_length=500, verbose_name="skipped because")),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="entries",
                        to="certificates.calibration",
                    ),
                ),
            ],
            options={
                "verbose_name": "test point",
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="ReadingsFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("run", models.CharField(choices=[("as-found", "As found"), ("as-left", "As left")], max_length=10)),
                (
                    "calibration",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="readings_files",
                        to="certificates.calibration",
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="instruments.upload"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Recall",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("measured_from", models.DateField(verbose_name="used from")),
                ("measured_until", models.DateField(verbose_name="used until")),
                ("reason", models.TextField(blank=True, max_length=2000, verbose_name="what was found")),
                (
                    "given",
                    models.CharField(
                        blank=True,
                        choices=[
                            (
                                "error",
                                "Errors: what the standard shows, is set to or is marked with, minus the true value",
                            ),
                            (
                                "deviation",
                                "Deviations or corrections: the true value minus what it shows or is marked with",
                            ),
                            (
                                "excess",
                                "Errors beyond its certificate: the corrected value that we used, minus the true value",
                            ),
                        ],
                        max_length=10,
                        verbose_name="the figures are",
                    ),
                ),
                ("errors", models.JSONField(blank=True, default=list, verbose_name="errors found")),
                ("finished_at", models.DateTimeField(blank=True, editable=False, null=True)),
                (
                    "found_on",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="instruments.standardcertificate",
                        verbose_name="certificate",
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        blank=True,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="instruments.job",
                    ),
                ),
                (
                    "standard",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="recalls",
                        to="instruments.instrument",
                        verbose_name="standard",
                    ),
                ),
                (
                    "started_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="started by",
                    ),
                ),
            ],
            options={
                "verbose_name": "recall",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="RecalledCertificate",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "depth",
                    models.PositiveIntegerField(
                        help_text="1 if it used the standard itself, 2 through one of ours, and so on."
                    ),
                ),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("changed", "A decision changes"),
                            ("unknown", "To assess by hand"),
                            ("moved", "A result moves by more than U"),
                            ("stands", "No decision changes"),
                            ("listed", "Not recomputed"),
                        ],
                        max_length=10,
                    ),
                ),
                ("runs", models.JSONField(default=list)),
                ("points", models.JSONField(default=list)),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="certificates.certificate"
                    ),
                ),
                (
                    "recall",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="certificates",
                        to="certificates.recall",
                    ),
                ),
                (
                    "through",
                    models.ForeignKey(
                        help_text="Our certificate one link up.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="certificates.certificate",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SealKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="installed")),
                ("is_generated", models.BooleanField(help_text="Made by Taratura, not uploaded.")),
                ("name", models.TextField(verbose_name="name")),
                ("issuer", models.TextField(verbose_name="issuer")),
                ("is_self_signed", models.BooleanField(verbose_name="self-signed")),
                ("valid_until", models.DateTimeField(verbose_name="valid until")),
                (
                    "fingerprint",
                    models.CharField(
                        help_text="SHA-256 of the X.509 certificate.", max_length=64, verbose_name="fingerprint"
                    ),
                ),
                ("pem", models.TextField(help_text="The X.509 certificate: the public half.")),
                (
                    "locked",
                    models.BinaryField(default=bytes, help_text="PKCS#12, encrypted with the installation's secret."),
                ),
                (
                    "installed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "seal key",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="StatusEvent",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "status",
                    models.CharField(choices=[("replaced", "Replaced"), ("withdrawn", "Withdrawn")], max_length=10),
                ),
                ("at", models.DateTimeField(db_index=True)),
                ("reason", models.TextField(verbose_name="reason")),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "certificate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="events",
                        to="certificates.certificate",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.AddIndex(
            model_name="calibration",
            index=models.Index(fields=["status", "id"], name="calibration_by_status"),
        ),
        migrations.AddIndex(
            model_name="calibration",
            index=models.Index(fields=["measured_on", "id"], name="calibration_by_day"),
        ),
        migrations.AddIndex(
            model_name="calibration",
            index=models.Index(fields=["as_found", "id"], name="calibration_by_decision"),
        ),
        migrations.AddIndex(
            model_name="calibration",
            index=models.Index(fields=["as_left", "id"], name="calibration_by_last_decision"),
        ),
        migrations.AddConstraint(
            model_name="calibration",
            constraint=models.UniqueConstraint(
                condition=models.Q(("external_id", ""), _negated=True),
                fields=("external_id",),
                name="calibration_unique_external_id",
                violation_error_code="unique",
            ),
        ),
        migrations.AddConstraint(
            model_name="calibration",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "cancelled"), _negated=True),
                fields=("replaces",),
                name="one_replacement_a_calibration",
            ),
        ),
        migrations.AddConstraint(
            model_name="calibrationstandard",
            constraint=models.UniqueConstraint(fields=("calibration", "role"), name="one_standard_a_role"),
        ),
        migrations.AddField(
            model_name="certificatefile",
            name="seal_key",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="certificates.sealkey"
            ),
        ),
        migrations.AddIndex(
            model_name="certificate",
            index=models.Index(fields=["issued_by", "issued_at"], name="certificate_by_reviewer"),
        ),
        migrations.AddIndex(
            model_name="historicalcalibration",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_87d392_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalcalibration",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_526548_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalcalibrationstandard",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_b09dab_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalcalibrationstandard",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_1902a2_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalcmc",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_1fae02_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalcmc",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_8341f8_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalintervention",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_6ebe18_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalintervention",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_7402a5_idx"),
        ),
        migrations.AddIndex(
            model_name="historicallaboratory",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_a25354_idx"),
        ),
        migrations.AddIndex(
            model_name="historicallaboratory",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_63ea7c_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalpointentry",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_53597d_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalpointentry",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_00d93f_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalrecall",
            index=models.Index(fields=["history_user", "history_date"], name="certificate_history_bf73f9_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalrecall",
            index=models.Index(fields=["history_type", "history_date"], name="certificate_history_7e8eea_idx"),
        ),
        migrations.AddConstraint(
            model_name="pointentry",
            constraint=models.UniqueConstraint(fields=("calibration", "run", "point"), name="one_entry_a_point"),
        ),
        migrations.AddConstraint(
            model_name="recalledcertificate",
            constraint=models.UniqueConstraint(fields=("recall", "certificate"), name="one_finding_a_certificate"),
        ),
        migrations.AddIndex(
            model_name="statusevent",
            index=models.Index(fields=["status", "at"], name="status_event_by_status"),
        ),
        migrations.AddIndex(
            model_name="statusevent",
            index=models.Index(fields=["by", "at"], name="status_event_by_reviewer"),
        ),
        migrations.AddConstraint(
            model_name="statusevent",
            constraint=models.UniqueConstraint(fields=("certificate", "status"), name="one_event_of_each_status"),
        ),
    ]
