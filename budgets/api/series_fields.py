"""What is sent for a series, and what comes back."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from budgets.models.series import Series
from budgets.services.series_comparison import MOST_SERIES
from budgets.services.series_summary import spoken_warnings
from instruments.models.register import Instrument
from instruments.quantities.files import limits
from instruments.records.api import RECORD_FIELDS
from instruments.records.forms import validate_unit
from instruments.records.import_api import SettingSerializer, SourceSerializer, UploadSerializer

Serializer = serializers.Serializer[Any]
DESCRIPTION = ["name", "instrument", "taken_by", "taken_on", "notes"]


class SeriesWarningSerializer(Serializer):
    code = serializers.CharField(help_text="outlier, drift, autocorrelation or zero-spread")
    message = serializers.CharField()
    readings = serializers.ListField(child=serializers.IntegerField(), help_text="The numbers of the outliers.")


class LeftOutLineSerializer(Serializer):
    line = serializers.IntegerField()
    text = serializers.CharField()
    reason = serializers.CharField()


class LeftOutSerializer(Serializer):
    skipped = LeftOutLineSerializer(many=True, help_text="Overloads and unstable readings: the first 1000.")
    skipped_count = serializers.IntegerField()
    not_read = LeftOutLineSerializer(many=True, help_text="Summary rows and cells that are no number: the first 1000.")
    not_read_count = serializers.IntegerField()
    notes = serializers.ListField(child=serializers.CharField())


class SeriesSerializer(serializers.ModelSerializer[Series]):
    u = serializers.FloatField(source="summary.statistics.u", read_only=True, allow_null=True, help_text="s/√n")
    dof = serializers.IntegerField(source="summary.statistics.dof", read_only=True)
    min = serializers.FloatField(source="summary.statistics.min", read_only=True)
    median = serializers.FloatField(source="summary.statistics.median", read_only=True)
    max = serializers.FloatField(source="summary.statistics.max", read_only=True)
    warnings = serializers.SerializerMethodField()
    left_out = LeftOutSerializer(source="summary.left_out", read_only=True)
    upload = UploadSerializer(read_only=True)

    class Meta:
        model = Series
        read_only_fields = ["entered_by", "column", "count", "n", "mean", "s"]
        fields = [
            *(*RECORD_FIELDS, *DESCRIPTION, "unit", "retired", *read_only_fields),
            *("u", "dof", "min", "median", "max", "warnings", "left_out", "upload"),
        ]

    @extend_schema_field(SeriesWarningSerializer(many=True))
    def get_warnings(self, series: Series) -> list[dict[str, Any]]:
        return spoken_warnings(series.summary.warnings)


@extend_schema_field({"type": "array", "items": {"type": ["number", "string"]}, "minItems": 1})
class ReadingsField(serializers.Field[str, Any, Any, Any]):
    """A list, as the lines of a text. A million child fields would take too long."""

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, list) or not 0 < len(data) <= limits.MAX_READINGS:
            raise serializers.ValidationError(_("Give a list of readings, from one to a million."))
        lines = [str(each).strip() if type(each) in (int, float, str) else "" for each in data]
        for index, line in enumerate(lines):
            if len(line.splitlines()) != 1:
                raise serializers.ValidationError({str(index): [_("Give one number, or one number as a text.")]})
        return "\n".join(lines)


class NewSeriesSerializer(SourceSerializer):
    """One of `readings`, `text` and, in a multipart request, `file`."""

    sources = ("readings", "text", "file")

    readings = ReadingsField(required=False, help_text="As texts they keep their digits, and may carry a unit.")
    unit = serializers.CharField(
        max_length=50, default="", allow_blank=True, validators=[validate_unit], help_text="To convert them to."
    )
    name = serializers.CharField(max_length=200, required=False, help_text="By default that of the file.")
    instrument = serializers.PrimaryKeyRelatedField(queryset=Instrument.objects.all(), required=False, allow_null=True)
    taken_by = serializers.CharField(max_length=200, required=False, allow_blank=True)
    taken_on = serializers.DateField(required=False)
    notes = serializers.CharField(max_length=2000, required=False, allow_blank=True)


class SeriesReadingSerializer(Serializer):
    number = serializers.IntegerField(help_text="Its place in the series, from 1.")
    text = serializers.CharField(help_text="In the series' unit, with the digits as written.")
    line = serializers.IntegerField(help_text="In the original.")
    excluded = serializers.CharField(allow_blank=True, help_text="The reason, if it is.")


class SeriesReadingsSerializer(Serializer):
    next = serializers.URLField(allow_null=True)
    results = SeriesReadingSerializer(many=True)


class ReadingsQuerySerializer(Serializer):
    first = serializers.IntegerField(min_value=1, max_value=limits.MAX_READINGS, default=1)
    page_size = serializers.IntegerField(min_value=1, max_value=10_000, default=1000)


class SeriesPreviewSerializer(Serializer):
    column = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    count, n, dof = serializers.IntegerField(), serializers.IntegerField(), serializers.IntegerField()
    mean, min, median, max = (serializers.FloatField() for _field in range(4))
    s, u = serializers.FloatField(allow_null=True), serializers.FloatField(allow_null=True)
    warnings = SeriesWarningSerializer(many=True)
    left_out = LeftOutSerializer()
    sample = SeriesReadingSerializer(many=True, help_text="The first and the last few.")
    settings = SettingSerializer(many=True, help_text="How it was read.")


class ReadingNumberSerializer(Serializer):
    number = serializers.IntegerField(min_value=1, max_value=limits.MAX_READINGS)


class SeriesExclusionSerializer(ReadingNumberSerializer):
    reason = serializers.CharField(max_length=500)


class ComparisonQuerySerializer(Serializer):
    series = serializers.ListField(child=serializers.IntegerField(min_value=1), min_length=2, max_length=MOST_SERIES)


class ComparedSeriesSerializer(Serializer):
    id, n = serializers.IntegerField(), serializers.IntegerField()
    name, unit = serializers.CharField(), serializers.CharField(allow_blank=True)
    mean = serializers.FloatField()
    s, u = serializers.FloatField(allow_null=True), serializers.FloatField(allow_null=True)


class SeriesAnovaSerializer(Serializer):
    mean = serializers.FloatField(help_text="Of the series' means.")
    pooled_mean = serializers.FloatField(help_text="Of all the readings.")
    s_between = serializers.FloatField(help_text="The root of the mean square between series.")
    s_within = serializers.FloatField()
    dof_between, dof_within = serializers.IntegerField(), serializers.IntegerField()
    F, p = serializers.FloatField(allow_null=True), serializers.FloatField(allow_null=True)
    differ = serializers.BooleanField(help_text="Whether the means differ, at 5 %.")
    u_include = serializers.FloatField(help_text="Of `mean`, with an effect between series (GUM H.5.2.6).")
    u_pool = serializers.FloatField(help_text="Of `pooled_mean`, with none (GUM H.5.2.5).")


class SeriesCorrelationSerializer(Serializer):
    first, second = serializers.IntegerField(), serializers.IntegerField()
    n = serializers.IntegerField(help_text="Pairs in which neither reading is excluded.")
    r = serializers.FloatField(allow_null=True, help_text="Null if either does not vary.")


class SeriesComparisonSerializer(Serializer):
    unit = serializers.CharField(allow_blank=True, help_text="The first series', for `pooled_s` and `anova`.")
    series = ComparedSeriesSerializer(many=True)
    pooled_s = serializers.FloatField(allow_null=True)
    pooled_dof = serializers.IntegerField(allow_null=True)
    anova = SeriesAnovaSerializer(allow_null=True)
    correlations = SeriesCorrelationSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField(), help_text="Why a part is missing.")
