import django.db.models.deletion
import django.db.models.functions.text
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import budgets.models.procedures
import instruments.records.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("instruments", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Budget",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                ("title", models.CharField(db_index=True, max_length=200, verbose_name="title")),
                ("revision", models.PositiveIntegerField(default=1, verbose_name="revision")),
                ("statement", models.TextField(help_text="Of its first output.", verbose_name="result")),
            ],
            options={
                "verbose_name": "budget",
                "ordering": ["-updated_at", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="Series",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                ("name", models.CharField(db_index=True, max_length=200, verbose_name="name")),
                ("unit", models.CharField(blank=True, max_length=50, verbose_name="unit")),
                ("taken_by", models.CharField(blank=True, max_length=200, verbose_name="taken by")),
                ("taken_on", models.DateField(default=django.utils.timezone.localdate, verbose_name="taken on")),
                ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
                ("column", models.CharField(blank=True, max_length=200, verbose_name="column")),
                ("count", models.PositiveIntegerField(help_text="Excluded ones too.", verbose_name="readings")),
                ("n", models.PositiveIntegerField(help_text="The readings that are not excluded.", verbose_name="n")),
                ("mean", models.FloatField(verbose_name="mean")),
                (
                    "s",
                    models.FloatField(
                        blank=True, help_text="The experimental standard deviation.", null=True, verbose_name="s"
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
                    ),
                ),
                (
                    "instrument",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="series",
                        to="instruments.instrument",
                        verbose_name="instrument",
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="original",
                    ),
                ),
            ],
            options={
                "verbose_name": "series",
                "verbose_name_plural": "series",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="BudgetRevision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("note", models.CharField(blank=True, help_text="What changed.", max_length=200)),
                ("document", instruments.records.models.OrderedJSONField()),
                (
                    "resolved",
                    instruments.records.models.OrderedJSONField(
                        help_text="The document with its references looked up on that day."
                    ),
                ),
                ("result", instruments.records.models.OrderedJSONField()),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "budget",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="revisions", to="budgets.budget"
                    ),
                ),
                (
                    "job",
                    models.ForeignKey(
                        blank=True,
                        help_text="Its long Monte Carlo run.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="instruments.job",
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
            },
        ),
        migrations.CreateModel(
            name="BudgetPrintout",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("language", models.CharField(max_length=10)),
                ("content", models.BinaryField(default=b"")),
                (
                    "job",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="instruments.job",
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="printouts",
                        to="budgets.budgetrevision",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="HistoricalBudget",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                ("title", models.CharField(db_index=True, max_length=200, verbose_name="title")),
                ("revision", models.PositiveIntegerField(default=1, verbose_name="revision")),
                ("statement", models.TextField(help_text="Of its first output.", verbose_name="result")),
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
                "verbose_name": "historical budget",
                "verbose_name_plural": "historical budgets",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalProcedure",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                (
                    "code",
                    models.CharField(
                        help_text="What your quality manual calls it. Certificates print it.",
                        max_length=40,
                        verbose_name="code",
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("title_it", models.CharField(blank=True, max_length=200, verbose_name="title in Italian")),
                ("shipped", models.CharField(blank=True, editable=False, max_length=40, verbose_name="shipped as")),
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
                "verbose_name": "historical procedure",
                "verbose_name_plural": "historical procedures",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalSeries",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                ("name", models.CharField(db_index=True, max_length=200, verbose_name="name")),
                ("unit", models.CharField(blank=True, max_length=50, verbose_name="unit")),
                ("taken_by", models.CharField(blank=True, max_length=200, verbose_name="taken by")),
                ("taken_on", models.DateField(default=django.utils.timezone.localdate, verbose_name="taken on")),
                ("notes", models.TextField(blank=True, max_length=2000, verbose_name="notes")),
                ("column", models.CharField(blank=True, max_length=200, verbose_name="column")),
                ("count", models.PositiveIntegerField(help_text="Excluded ones too.", verbose_name="readings")),
                ("n", models.PositiveIntegerField(help_text="The readings that are not excluded.", verbose_name="n")),
                ("mean", models.FloatField(verbose_name="mean")),
                (
                    "s",
                    models.FloatField(
                        blank=True, help_text="The experimental standard deviation.", null=True, verbose_name="s"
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
                    "entered_by",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="entered by",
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
                    "upload",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="instruments.upload",
                        verbose_name="original",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical series",
                "verbose_name_plural": "historical series",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Procedure",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("retired", models.BooleanField(default=False, verbose_name="retired")),
                (
                    "code",
                    models.CharField(
                        help_text="What your quality manual calls it. Certificates print it.",
                        max_length=40,
                        verbose_name="code",
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="title")),
                ("title_it", models.CharField(blank=True, max_length=200, verbose_name="title in Italian")),
                ("shipped", models.CharField(blank=True, editable=False, max_length=40, verbose_name="shipped as")),
            ],
            options={
                "verbose_name": "procedure",
                "ordering": ["code", "pk"],
                "constraints": [
                    models.UniqueConstraint(django.db.models.functions.text.Upper("code"), name="procedure_unique_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalProcedureVersion",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                (
                    "status",
                    models.CharField(
                        choices=[("draft", "Draft"), ("approved", "Approved")],
                        default="draft",
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("definition", budgets.models.procedures.DefinitionField(editable=False, verbose_name="content")),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="what changed, and why")),
                ("approved_at", models.DateTimeField(blank=True, null=True, verbose_name="approved")),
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
                    "approved_by",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="approved by",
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
                    "procedure",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="budgets.procedure",
                        verbose_name="procedure",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical procedure version",
                "verbose_name_plural": "historical procedure versions",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="ProcedureVersion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                ("number", models.PositiveIntegerField(verbose_name="number")),
                (
                    "status",
                    models.CharField(
                        choices=[("draft", "Draft"), ("approved", "Approved")],
                        default="draft",
                        max_length=10,
                        verbose_name="status",
                    ),
                ),
                ("definition", budgets.models.procedures.DefinitionField(editable=False, verbose_name="content")),
                ("note", models.CharField(blank=True, max_length=500, verbose_name="what changed, and why")),
                ("approved_at", models.DateTimeField(blank=True, null=True, verbose_name="approved")),
                (
                    "shipped_digest",
                    models.CharField(blank=True, editable=False, max_length=16, verbose_name="shipped edition"),
                ),
                (
                    "approved_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="approved by",
                    ),
                ),
                (
                    "procedure",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="versions",
                        to="budgets.procedure",
                        verbose_name="procedure",
                    ),
                ),
            ],
            options={
                "verbose_name": "procedure version",
                "ordering": ["procedure_id", "-number"],
            },
        ),
        migrations.CreateModel(
            name="SeriesSummary",
            fields=[
                (
                    "series",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="summary",
                        serialize=False,
                        to="budgets.series",
                    ),
                ),
                ("statistics", models.JSONField()),
                ("warnings", models.JSONField(help_text="By language.")),
                ("outline", models.JSONField(help_text="What the run chart and the histogram draw.")),
                ("left_out", models.JSONField(help_text="What the original held beside the readings.")),
            ],
        ),
        migrations.CreateModel(
            name="HistoricalExclusion",
            fields=[
                ("id", models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID")),
                ("created_at", models.DateTimeField(blank=True, editable=False, verbose_name="created")),
                ("updated_at", models.DateTimeField(blank=True, db_index=True, editable=False, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "number",
                    models.PositiveIntegerField(help_text="Its place in the series, from 1.", verbose_name="reading"),
                ),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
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
                    "user",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="excluded by",
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="budgets.series",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical excluded reading",
                "verbose_name_plural": "historical excluded readings",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Exclusion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created")),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True, verbose_name="updated")),
                ("version", models.PositiveIntegerField(default=1, editable=False, verbose_name="version")),
                (
                    "number",
                    models.PositiveIntegerField(help_text="Its place in the series, from 1.", verbose_name="reading"),
                ),
                ("reason", models.CharField(max_length=500, verbose_name="reason")),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="excluded by",
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="exclusions", to="budgets.series"
                    ),
                ),
            ],
            options={
                "verbose_name": "excluded reading",
                "ordering": ["number"],
            },
        ),
        migrations.CreateModel(
            name="SeriesChunk",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("index", models.PositiveIntegerField()),
                ("texts", models.TextField(help_text="With the digits as written, parted by spaces.")),
                ("values", models.BinaryField(help_text="The same as little-endian 64-bit floats.")),
                (
                    "lines",
                    models.BinaryField(help_text="Each one's line in the original, as little-endian 32-bit integers."),
                ),
                (
                    "series",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="chunks", to="budgets.series"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ValidationRun",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(db_index=True)),
                ("job_key", models.UUIDField(help_text="A job that is run twice stores one record.", unique=True)),
                ("passed", models.BooleanField()),
                ("examples", models.PositiveIntegerField()),
                ("failed", models.PositiveIntegerField(help_text="How many of the examples failed.")),
                ("versions", instruments.records.models.OrderedJSONField()),
                ("report", instruments.records.models.OrderedJSONField()),
                ("pdf", models.BinaryField()),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="budgetrevision",
            constraint=models.UniqueConstraint(fields=("budget", "number"), name="one_revision_a_number"),
        ),
        migrations.AddConstraint(
            model_name="budgetprintout",
            constraint=models.UniqueConstraint(fields=("revision", "language"), name="one_printout_a_language"),
        ),
        migrations.AddIndex(
            model_name="historicalbudget",
            index=models.Index(fields=["history_user", "history_date"], name="budgets_his_history_712fca_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalbudget",
            index=models.Index(fields=["history_type", "history_date"], name="budgets_his_history_cc6031_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalprocedure",
            index=models.Index(fields=["history_user", "history_date"], name="budgets_his_history_77ebb8_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalprocedure",
            index=models.Index(fields=["history_type", "history_date"], name="budgets_his_history_6cc7b6_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalseries",
            index=models.Index(fields=["history_user", "history_date"], name="budgets_his_history_b23f5f_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalseries",
            index=models.Index(fields=["history_type", "history_date"], name="budgets_his_history_725713_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalprocedureversion",
            index=models.Index(fields=["history_user", "history_date"], name="budgets_his_history_f7ec95_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalprocedureversion",
            index=models.Index(fields=["history_type", "history_date"], name="budgets_his_history_39ff34_idx"),
        ),
        migrations.AddConstraint(
            model_name="procedureversion",
            constraint=models.UniqueConstraint(fields=("procedure", "number"), name="one_version_a_number"),
        ),
        migrations.AddConstraint(
            model_name="procedureversion",
            constraint=models.UniqueConstraint(
                condition=models.Q(("status", "draft")), fields=("procedure",), name="one_draft_a_procedure"
            ),
        ),
        migrations.AddConstraint(
            model_name="procedureversion",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("approved_at", None), ("status", "draft")),
                    models.Q(("approved_at__isnull", False), ("status", "approved")),
                    _connector="OR",
                ),
                name="approved_version_has_a_date",
            ),
        ),
        migrations.AddIndex(
            model_name="historicalexclusion",
            index=models.Index(fields=["history_user", "history_date"], name="budgets_his_history_b8f43d_idx"),
        ),
        migrations.AddIndex(
            model_name="historicalexclusion",
            index=models.Index(fields=["history_type", "history_date"], name="budgets_his_history_b59b82_idx"),
        ),
        migrations.AddConstraint(
            model_name="exclusion",
            constraint=models.UniqueConstraint(fields=("series", "number"), name="one_exclusion_a_reading"),
        ),
        migrations.AddConstraint(
            model_name="serieschunk",
            constraint=models.UniqueConstraint(fields=("series", "index"), name="one_chunk_an_index"),
        ),
    ]
