"""Everything under /api/v1/."""

from django.urls import path
from rest_framework.routers import SimpleRouter

import budgets.urls
import certificates.urls
import instruments.urls
from certificates.api.laboratory import LaboratoryViewSet
from labsite.api.audit import AuditTrailViewSet
from labsite.api.dashboard import Dashboard, Search
from labsite.api.people import AccountViewSet, UserViewSet
from labsite.api.reference import Docs, Index, Schema
from labsite.api.tokens import TokenViewSet
from labsite.api.webhooks import DeliveryViewSet, WebhookViewSet

api = SimpleRouter()
api.register("audit-trail", AuditTrailViewSet, basename="audit-trail")
api.register("tokens", TokenViewSet)
api.register("users", UserViewSet, basename="user")
api.register("webhooks", WebhookViewSet)
api.register("webhook-deliveries", DeliveryViewSet)

app_name = "api"
urlpatterns = [
    path("", Index.as_view(), name="index"),
    path("account/", AccountViewSet.as_view({"get": "retrieve"}), name="account"),
    path("account/password/", AccountViewSet.as_view({"post": "password"}), name="account-password"),
    path("dashboard/", Dashboard.as_view(), name="dashboard"),
    path("docs/", Docs.as_view(), name="docs"),
    path("laboratory/", LaboratoryViewSet.as_view({"get": "retrieve", "patch": "partial_update"}), name="laboratory"),
    path("laboratory/history/", LaboratoryViewSet.as_view({"get": "changes"}), name="laboratory-history"),
    path("schema/", Schema.as_view(), name="schema"),
    path("search/", Search.as_view(), name="search"),
    *api.urls,
    *instruments.urls.api.urls,
    *budgets.urls.api.urls,
    *certificates.urls.api.urls,
]
