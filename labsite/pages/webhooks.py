"""Webhooks, and the log of what each was sent."""

from django.conf import settings
from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, list_page, posted, record_routes
from labsite.forms.webhooks import DeliveryFilters, WebhookForm
from labsite.models.webhooks import Delivery, Webhook
from labsite.services.deliveries import resend, resend_failed
from labsite.services.webhooks import delete_webhook, save_webhook, send_test

WEBHOOKS = Webhook.objects.annotate(
    has_failures=Exists(Delivery.objects.filter(webhook=OuterRef("pk"), state=Delivery.State.FAILED))
)


@needs(Access.ADMINISTER)
def webhook_list(request: PageRequest) -> HttpResponse:
    return list_page(request, "labsite/webhooks/list.html", WEBHOOKS.all(), hosts=settings.WEBHOOK_HOSTS)


@needs(Access.ADMINISTER)
def webhook_detail(request: PageRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(WEBHOOKS, pk=pk)
    log = webhook.deliveries.prefetch_related("attempts")
    return list_page(request, "labsite/webhooks/detail.html", log, filters=DeliveryFilters, webhook=webhook)


@needs(Access.ADMINISTER)
def webhook_form(request: PageRequest, pk: int | None = None) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk) if pk is not None else None
    hosts = ", ".join(settings.WEBHOOK_HOSTS)
    none_allowed = _("No receiver is allowed yet. Whoever runs the server lists their hosts in TARATURA_WEBHOOK_HOSTS.")
    return form_page(
        request,
        WebhookForm(posted(request), instance=webhook),
        lambda form: save_webhook(user=request.user, webhook=webhook, values=form.values, version=form.version),
        title=_("Edit webhook") if webhook else _("New webhook"),
        intro=_("Allowed receivers: %(hosts)s.") % {"hosts": hosts} if hosts else none_allowed,
        back=webhook.get_absolute_url() if webhook else reverse("webhook-list"),
        back_label=str(webhook or _("Webhooks")),
    )


@needs(Access.ADMINISTER, post_only=True)
def webhook_delete(request: PageRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    done = _("%(record)s is deleted.") % {"record": webhook}
    return act_and_return(
        request, lambda: delete_webhook(user=request.user, webhook=webhook), back="webhook-list", done=done
    )


@needs(Access.ADMINISTER, post_only=True)
def webhook_test(request: PageRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    return act_and_return(request, lambda: send_test(user=request.user, webhook=webhook).webhook, back=webhook)


@needs(Access.ADMINISTER, post_only=True)
def webhook_resend_failed(request: PageRequest, pk: int) -> HttpResponse:
    webhook = get_object_or_404(Webhook, pk=pk)
    return act_and_return(request, lambda: resend_failed(user=request.user, webhook=webhook), back=webhook)


@needs(Access.ADMINISTER, post_only=True)
def delivery_resend(request: PageRequest, pk: int) -> HttpResponse:
    delivery = get_object_or_404(Delivery, pk=pk)
    return act_and_return(request, lambda: resend(user=request.user, delivery=delivery).webhook, back=delivery.webhook)


urlpatterns = [
    path("webhooks/", webhook_list, name="webhook-list"),
    path("webhooks/new/", webhook_form, name="webhook-new"),
    path("webhooks/<int:pk>/", webhook_detail, name="webhook-detail"),
    path("webhooks/<int:pk>/edit/", webhook_form, name="webhook-edit"),
    path("webhooks/<int:pk>/delete/", webhook_delete, name="webhook-delete"),
    path("webhooks/<int:pk>/test/", webhook_test, name="webhook-test"),
    path("webhooks/<int:pk>/resend-failed/", webhook_resend_failed, name="webhook-resend-failed"),
    path("webhooks/deliveries/<int:pk>/resend/", delivery_resend, name="delivery-resend"),
    *record_routes(Webhook, "webhooks", "webhook", deletable=False, access=Access.ADMINISTER),
]
