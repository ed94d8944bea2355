"""A customer's agreed decision rule: the panel on their page, and its form."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.utils.translation import gettext as _

from budgets.conformity import describe
from budgets.forms.decision_rules import AgreedRuleForm
from budgets.procedures.definition import DecisionRule
from instruments.models.customers import Customer
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import form_page, posted
from instruments.services.customers import save_customer


@needs(Access.READ)
def rule_panel(request: PageRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    rule = None if customer.decision_rule is None else DecisionRule(**customer.decision_rule)
    description = rule and describe(rule.rule, rule.statement, r=rule.r, max_pfa=rule.max_pfa)
    return render(request, "budgets/agreed_rule.html", {"customer": customer, "description": description})


@needs(Access.RECORD)
def rule_form(request: PageRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    return form_page(
        request,
        AgreedRuleForm(posted(request), rule=customer.decision_rule, initial={"seen_version": customer.version}),
        lambda form: save_customer(
            user=request.user,
            customer=customer,
            values={"decision_rule": form.chosen},
            version=form.cleaned_data["seen_version"],
        ),
        title=_("Agreed decision rule"),
        intro=_("It takes the place of the procedure's rule in this customer's calibrations, until they are issued."),
        back=customer.get_absolute_url(),
        back_label=str(customer),
    )


urlpatterns = [
    path("customers/<int:pk>/rule/", rule_panel, name="customer-rule"),
    path("customers/<int:pk>/rule/edit/", rule_form, name="customer-rule-edit"),
]
