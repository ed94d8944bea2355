"""An import in the API: the same reading, questions and preview as on its page."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, TypeVar, cast

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.models.uploads import Upload
from instruments.quantities.files import Choices
from instruments.records.downloads import TABLE_TYPES
from instruments.records.uploads import Source, refusing

Plan = TypeVar("Plan")
Saved = TypeVar("Saved")

TABLE_RESPONSES = {(200, media_type): OpenApiTypes.BINARY for media_type in TABLE_TYPES.values()}


class UploadSerializer(serializers.ModelSerializer[Upload]):
    file = serializers.HyperlinkedIdentityField("api:upload-file", help_text="Where to download it.")

    class Meta:
        model = Upload
        fields = ["id", "name", "size", "sha256", "pasted", "created_at", "file"]


class SourceSerializer(serializers.Serializer[Any]):
    sources: ClassVar[tuple[str, ...]] = ("file", "text")

    file = serializers.FileField(required=False, allow_empty_file=True, help_text="Up to 50 MB.")
    text = serializers.CharField(required=False, trim_whitespace=False)
    choices = serializers.DictField(
        child=serializers.CharField(max_length=300, allow_blank=True, trim_whitespace=False),
        required=False,
        help_text="Answers to the reader's questions, by key. In a multipart request: `choices.decimal=,`.",
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if sum(name in attrs for name in self.sources) != 1:
            message = _("Send exactly one of: %(fields)s.") % {"fields": ", ".join(self.sources)}
            raise serializers.ValidationError({self.sources[0]: message}, code="required")
        return attrs


class ImportSerializer(SourceSerializer):
    """A table: either `file`, in a multipart request, or `text`."""

    preview = serializers.BooleanField(default=False, help_text="Say what would come of it, and store nothing.")


class SettingSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(help_text="Its name in `choices`.")
    value = serializers.CharField(allow_blank=True)
    options = serializers.DictField(child=serializers.CharField(), help_text="Each value, with its meaning.")


class ImportedSerializer(serializers.Serializer[Any]):
    """What every import answers. An importer's own answer extends it."""

    saved = serializers.BooleanField()
    upload = UploadSerializer(allow_null=True, help_text="The original, once it is saved.")
    settings = SettingSerializer(many=True, help_text="How it was read.")


def source_of(values: Mapping[str, Any]) -> Source:
    answers = values.get("choices")
    return Source.of_file(values["file"], answers) if "file" in values else Source(values["text"], "", Choices(answers))


def settings_of(source: Source) -> list[dict[str, Any]]:
    return [{"key": one.key, "value": one.value, "options": dict(one.options)} for one in source.choices.settings]


def import_response(
    request: Request,
    values: Mapping[str, Any],
    *,
    read: Callable[[Source], Plan],
    save: Callable[[Plan, Upload], Saved],
    describe: Callable[[Plan, Saved | None], Mapping[str, Any]],
) -> Response:
    """`values` were checked by an `ImportSerializer`; `read` and `save` are those of the page.

    `describe` gives the importer's part of the answer, from the plan and what `save` returned (None in a preview).
    A question is a 400 with the code `question`, whose `attr` names the choice that answers it.
    """
    source, upload, saved = source_of(values), None, None
    with refusing("text" if source.pasted else "file"):
        plan = read(source)
        if not values["preview"]:
            if errors := getattr(plan, "errors", None):
                raise ValidationError([ValidationError(str(error), code="unreadable") for error in errors[:100]])
            with transaction.atomic():
                upload = source.keep(user=cast(User, request.user))
                saved = save(plan, upload)
    common = {"saved": bool(upload), "upload": upload, "settings": settings_of(source)}
    return Response({**ImportedSerializer(common, context={"request": request}).data, **describe(plan, saved)})
