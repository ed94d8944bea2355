"""The scope's pages. Everyone may read it; a manager enters it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from certificates.forms.scope import CmcForm, CmcQuestionForm
from certificates.models.scope import Cmc
from certificates.services.scope import delete_cmc, governing_cmc, save_cmc, scope_changes
from instruments.quantities.accuracy.names import FUNCTIONS, function_label
from instruments.quantities.amounts import format_amount
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import act_and_return, form_page, posted


@needs(Access.READ)
def cmc_list(request: PageRequest) -> HttpResponse:
    scope = sorted(Cmc.objects.all(), key=Cmc.place)
    question = CmcQuestionForm(request.GET if "value" in request.GET else None)
    context = {"scope": scope, "question": question, "functions": {row.quantity: 1 for row in scope if row.function}}
    if question.is_valid() and (found := governing_cmc(scope, *question.point)):
        context |= {"used": found[0], "answer": format_amount(found[1], question.point[2], digits=3)}
    return render(request, "certificates/laboratory/scope.html", context)


@needs(Access.ADMINISTER)
def cmc_form(request: PageRequest, pk: int | None = None) -> HttpResponse:
    """With ?like=, a new row starts from one that is there already."""
    cmc, like = get_object_or_404(Cmc, pk=pk) if pk is not None else None, request.GET.get("like", "")
    pattern = cmc or (Cmc.objects.filter(pk=like).first() if like.isdecimal() and len(like) < 18 else None)
    initial = (CmcForm.initial_for(pattern) if pattern else {}) | {"seen_version": cmc and cmc.version}

    def save(form: CmcForm) -> Cmc | str:
        saved = save_cmc(user=request.user, cmc=cmc, values=form.values, version=form.cleaned_data["seen_version"])
        if "another" not in request.POST:
            return saved
        messages.success(request, _("Saved: %(row)s. The next row starts from it.") % {"row": saved})
        return f"{reverse('cmc-new')}?like={saved.pk}"

    return form_page(
        request,
        CmcForm(posted(request), initial=initial),
        save,
        template="certificates/laboratory/cmc_form.html",
        title=_("Edit CMC") if cmc else _("New CMC"),
        back=reverse("cmc-list"),
        back_label=_("Scope"),
        cmc=cmc,
        functions=list(map(function_label, FUNCTIONS)),
    )


@needs(Access.ADMINISTER, post_only=True)
def cmc_delete(request: PageRequest, pk: int) -> HttpResponse:
    cmc = get_object_or_404(Cmc, pk=pk)
    done = _("%(record)s is deleted.") % {"record": cmc}
    return act_and_return(request, lambda: delete_cmc(user=request.user, cmc=cmc), back="cmc-list", done=done)


@needs(Access.READ)
def scope_history(request: PageRequest) -> HttpResponse:
    return render(request, "certificates/laboratory/scope_history.html", {"changes": scope_changes()})


urlpatterns = [
    path("laboratory/scope/", cmc_list, name="cmc-list"),
    path("laboratory/scope/new/", cmc_form, name="cmc-new"),
    path("laboratory/scope/history/", scope_history, name="cmc-history"),
    path("laboratory/scope/<int:pk>/edit/", cmc_form, name="cmc-edit"),
    path("laboratory/scope/<int:pk>/delete/", cmc_delete, name="cmc-delete"),
]
