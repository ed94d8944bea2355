"""Tokens in the API."""

import django_filters
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from instruments.records.access import Access, may
from instruments.records.api import RECORD_FIELDS, ReadOnlyRecordViewSet, RecordFilters
from instruments.records.errors import Refusal
from labsite.api.idempotency import ShownOnce
from labsite.models.tokens import Token
from labsite.services.tokens import create_token, revoke_token


class TokenSerializer(serializers.ModelSerializer[Token]):
    username = serializers.CharField(source="user.username", read_only=True)

    class Meta:
        model = Token
        fields = [
            *(*RECORD_FIELDS, "user", "username", "name", "prefix"),
            *("read_only", "expires_at", "revoked_at", "last_used_on"),
        ]
        read_only_fields = ["user"]


class NewTokenSerializer(TokenSerializer):
    token = serializers.CharField(read_only=True, allow_null=True, help_text="Shown once: a repeat has null here.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]


class TokenFilters(RecordFilters):
    username = django_filters.CharFilter("user__username")


class TokenViewSet(ReadOnlyRecordViewSet[Token]):
    """Your tokens. A manager sees everyone's, and may revoke them."""

    access = Access.READ
    changes_own_account = True
    queryset = Token.objects.all()
    serializer_class = TokenSerializer
    filterset_class = TokenFilters

    def get_queryset(self) -> QuerySet[Token]:
        tokens = Token.objects.select_related("user")
        return tokens if may(self.user, Access.ADMINISTER) else tokens.filter(user=self.user.pk)

    @extend_schema(
        responses={201: NewTokenSerializer},
        examples=[OpenApiExample("For reports", {"name": "Reports", "read_only": True}, request_only=True)],
    )
    def create(self, request: Request) -> Response:
        """Makes a token that acts as you. It cannot outlive the token that asks for it."""
        values = self.valid(TokenSerializer)
        latest = request.auth.expires_at if isinstance(request.auth, Token) else None
        if latest and not (values.get("expires_at") and values["expires_at"] <= latest):
            raise Refusal(_("A token cannot outlive the one that asks for it."), field="expires_at")
        token, secret = create_token(user=self.user, **values)
        return ShownOnce({**TokenSerializer(token).data, "token": secret}, 201, headers={"Cache-Control": "no-store"})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def revoke(self, request: Request, pk: str) -> Response:
        """Stops the token, at once and for good."""
        return Response(TokenSerializer(revoke_token(user=self.user, token=self.get_object())).data)
