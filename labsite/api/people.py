"""People, and the caller's own account, in the API."""

from typing import Any, cast

from django.contrib.auth.models import User
from django.db.models import QuerySet
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.records.access import Access
from instruments.records.api import RECORD_FIELDS, ReadOnlyRecordViewSet, RecordFilters
from instruments.records.api_spelling import refuse_unknown_fields
from labsite.models.people import Person
from labsite.roles import person_of
from labsite.services.people import add_person, change_password, change_person, reset_password


def password_field() -> serializers.CharField:
    return serializers.CharField(write_only=True, trim_whitespace=False, max_length=200)


class UserSerializer(serializers.ModelSerializer[Person]):
    id = serializers.IntegerField(source="pk", read_only=True)

    class Meta:
        model = Person
        fields = [*RECORD_FIELDS, "username", "full_name", "email", "role", "active"]


class NewUserSerializer(UserSerializer):
    password = password_field()

    class Meta(UserSerializer.Meta):
        fields = [*UserSerializer.Meta.fields, "password"]


class PasswordResetSerializer(serializers.Serializer[Any]):
    password = password_field()


class PasswordChangeSerializer(PasswordResetSerializer):
    current_password = password_field()


class UserFilters(RecordFilters):
    class Meta:
        model = Person
        fields = ["username", "role", "active"]


class UserViewSet(mixins.UpdateModelMixin, ReadOnlyRecordViewSet[Person]):
    """The people who may log in. Nobody is deleted: set `active` to false."""

    access = Access.ADMINISTER
    serializer_class = UserSerializer
    filterset_class = UserFilters

    def get_queryset(self) -> QuerySet[Person]:
        """With a `queryset` attribute, the schema would call the id in the path `user`."""
        return Person.objects.all()

    @extend_schema(
        request=NewUserSerializer,
        responses={201: UserSerializer},
        examples=[
            OpenApiExample(
                "An account for a LIMS",
                {"username": "lims", "full_name": "LIMS", "role": "technician", "password": "a long temporary one"},
                request_only=True,
            )
        ],
    )
    def create(self, request: Request) -> Response:
        values = self.valid(NewUserSerializer)
        person = add_person(user=self.user, password=values.pop("password"), values=values)
        return Response(UserSerializer(person).data, status=201)

    def perform_update(self, serializer: serializers.BaseSerializer[Any]) -> None:
        serializer.instance = change_person(
            user=self.user,
            person=cast(Person, serializer.instance),
            values=serializer.validated_data,
            version=self.seen_version,
        )

    @extend_schema(request=PasswordResetSerializer)
    @action(detail=True, methods=["post"])
    def password(self, request: Request, pk: str) -> Response:
        """Sets a temporary password, and ends this person's sessions and any lock-out."""
        person = reset_password(user=self.user, person=self.get_object(), **self.valid(PasswordResetSerializer))
        return Response(UserSerializer(person).data)


class AccountViewSet(viewsets.GenericViewSet[Person]):
    access = Access.READ
    changes_own_account = True
    serializer_class = UserSerializer

    def retrieve(self, request: Request) -> Response:
        """Whom your token acts as."""
        return Response(UserSerializer(person_of(cast(User, request.user))).data)

    @extend_schema(request=PasswordChangeSerializer, responses={204: None})
    def password(self, request: Request) -> Response:
        """Changes your password. Your tokens stay in force."""
        change = PasswordChangeSerializer(data=request.data)
        refuse_unknown_fields(change, request.data)
        change.is_valid(raise_exception=True)
        change_password(user=cast(User, request.user), **change.validated_data)
        return Response(status=204)
