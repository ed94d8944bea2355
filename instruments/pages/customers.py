"""The customers' pages."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from instruments.forms.customers import CustomerFilters, CustomerForm
from instruments.models.customers import Customer
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import form_page, list_page, posted, record_routes
from instruments.services.customers import save_customer


@needs(Access.READ)
def customer_list(request: PageRequest) -> HttpResponse:
    customers = Customer.objects.all()
    return list_page(
        request, "instruments/customers/list.html", customers, filters=CustomerFilters, sorts={"name": "name"}
    )


@needs(Access.READ)
def customer_detail(request: PageRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    instruments = customer.instruments.filter(retired=False).select_related("model")[:10]
    return render(request, "instruments/customers/detail.html", {"customer": customer, "instruments": instruments})


@needs(Access.RECORD)
def customer_form(request: PageRequest, pk: int | None = None) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk) if pk is not None else None
    return form_page(
        request,
        CustomerForm(posted(request), instance=customer),
        lambda form: save_customer(user=request.user, customer=customer, values=form.values, version=form.version),
        title=_("Edit customer") if customer else _("New customer"),
        back=customer.get_absolute_url() if customer else reverse("customer-list"),
        back_label=str(customer or _("Customers")),
    )


urlpatterns = [
    path("customers/", customer_list, name="customer-list"),
    path("customers/new/", customer_form, name="customer-new"),
    path("customers/<int:pk>/", customer_detail, name="customer-detail"),
    path("customers/<int:pk>/edit/", customer_form, name="customer-edit"),
    *record_routes(Customer, "customers", "customer"),
]
