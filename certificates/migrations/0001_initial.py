import django.core.validators
import django.db.models.deletion
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import certificates.models.laboratory


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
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
                ("is_demo", models.BooleanField(default=False, editable=False)),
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
                ("is_demo", models.BooleanField(default=False, editable=False)),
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
    ]
