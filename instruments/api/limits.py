"""The question “what is the limit for this reading?” in the API, and its answer."""

from typing import Any

from rest_framework import serializers


def _amount(help_text: str, *, required: bool = False) -> serializers.CharField:
    return serializers.CharField(help_text=help_text, required=required, max_length=100)


class LimitQuestionSerializer(serializers.Serializer[Any]):
    value = _amount("The reading, such as `5` or `100 mV`. Its unit is that of the answer.", required=True)
    function = _amount("Such as `dc-voltage`; needed where the table has several.")
    accuracy_class = _amount("Such as `F1`, where the table has classes.")
    range = _amount("Absent: the lowest that holds the reading. For a gauge, the upper end of its scale.")
    lower = _amount("The lower end of a gauge's scale, if not zero.")
    frequency = _amount("In Hz, or with a unit.")
    days = _amount("Since calibration.")
    temperature = _amount("Of the room, in °C. Absent: within the row's band.")


class LimitTermSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    working = serializers.CharField()
    amount = serializers.FloatField()


class LimitWarningSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()


class LimitSerializer(serializers.Serializer[Any]):
    half_width = serializers.FloatField()
    unit = serializers.CharField(allow_blank=True)
    range = serializers.FloatField(allow_null=True)
    resolution = serializers.FloatField(allow_null=True)
    k = serializers.FloatField(allow_null=True)
    probability = serializers.FloatField(allow_null=True)
    description = serializers.CharField(help_text="The row that was used.")
    arithmetic = serializers.CharField()
    terms = LimitTermSerializer(many=True)
    warnings = LimitWarningSerializer(many=True)
