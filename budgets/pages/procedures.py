"""The list of procedures, a version to read, and all that starts or ends a draft."""

from django.contrib import messages
from django.db.models import Exists, Max, OuterRef, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from budgets.editor import seen_version
from budgets.forms.procedures import CodeForm, CopyForm, ImportProcedureForm, NewProcedureForm, ProcedureFilters
from budgets.models.procedures import Procedure, ProcedureVersion
from budgets.presentation.procedure_changes import changes_between
from budgets.presentation.procedures import SectionView, general_facts, rule_of
from budgets.procedures.authoring.exchange import file_name, write_file
from budgets.procedures.authoring.faults import Fault, faults
from budgets.procedures.definition import Definition, Text, spoken
from budgets.services import procedures
from budgets.services.procedure_sections import started
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import download
from instruments.records.errors import StaleEdit
from instruments.records.pages import act_and_return, form_page, list_page, posted, record_routes

MENDED_AT = {
    "general": "procedure-method",
    "sections": "procedure-section-new",
    "section": "procedure-section",
    "points": "procedure-points",
    "budget": "procedure-budget",
}


def version_or_404(pk: int) -> ProcedureVersion:
    return get_object_or_404(ProcedureVersion.objects.select_related("procedure", "approved_by"), pk=pk)


def _to_list() -> dict[str, str]:
    return {"back": reverse("procedure-list"), "back_label": _("Procedures")}


@needs(Access.READ)
def procedure_list(request: PageRequest) -> HttpResponse:
    rows = Procedure.objects.annotate(
        number=Max("versions__number", filter=Q(versions__status="approved")),
        has_draft=Exists(ProcedureVersion.objects.filter(procedure=OuterRef("pk"), status="draft")),
    ).order_by("code", "pk")
    sorts = {"code": "code", "title": "title"}
    return list_page(request, "budgets/procedures/list.html", rows, filters=ProcedureFilters, sorts=sorts)


@needs(Access.READ)
def procedure_detail(request: PageRequest, pk: int) -> HttpResponse:
    procedure = get_object_or_404(Procedure, pk=pk)
    return _version_page(request, version_or_404((procedure.in_force or procedure.versions.get()).pk))


@needs(Access.READ)
def version_detail(request: PageRequest, pk: int) -> HttpResponse:
    return _version_page(request, version_or_404(pk))


def _version_page(request: PageRequest, version: ProcedureVersion) -> HttpResponse:
    definition = version.parsed
    versions = list(version.procedure.versions.defer("definition").select_related("approved_by"))
    before = next((each for each in versions if each.number < version.number), None)
    context = {
        "version": version,
        "procedure": version.procedure,
        "versions": versions,
        "in_force": next((each for each in versions if not each.is_draft), None),
        "draft": versions[0] if versions[0].is_draft else None,
        "title": spoken(definition.title),
        "method": spoken(definition.method),
        "facts": general_facts(definition),
        "rule": rule_of(definition),
        "roles": [(spoken(role.name), spoken(role.requirement)) for role in definition.roles],
        "sections": [SectionView(definition, section) for section in definition.sections],
        "faults": [(each.text, _mended_at(version, each)) for each in faults(definition)] if version.is_draft else [],
        "before": before,
        "changes": changes_between(before.parsed, definition) if before else [],
    }
    return render(request, "budgets/procedures/version.html", context)


def _mended_at(draft: ProcedureVersion, fault: Fault) -> str:
    return reverse(MENDED_AT[fault.page], args=[draft.pk, fault.section] if fault.section else [draft.pk])


@needs(Access.RECORD)
def procedure_new(request: PageRequest) -> HttpResponse:
    def act(form: NewProcedureForm) -> str:
        is_checks = form.cleaned_data["starter"] == "checks"
        heading = Text(en="Checks", it="Verifiche") if is_checks else Text(en="Results", it="Risultati")
        definition = started(
            Definition(title=form.text("title"), method=form.text("method")), title=heading, **form.start
        )
        draft = procedures.create_procedure(user=request.user, code=form.cleaned_data["code"], definition=definition)
        return reverse("procedure-points", args=[draft.pk, definition.sections[0].key])

    intro = _(
        "It starts as a direct comparison with one standard. You then add the test points, and may change the rest."
    )
    form = NewProcedureForm(posted(request))
    return form_page(request, form, act, title=_("New procedure"), intro=intro, button=_("Continue"), **_to_list())


@needs(Access.RECORD)
def procedure_import(request: PageRequest) -> HttpResponse:
    def act(form: ImportProcedureForm) -> ProcedureVersion:
        code, definition = form.cleaned_data["file"]
        return procedures.create_procedure(
            user=request.user, code=form.cleaned_data["code"] or code, definition=definition
        )

    form = ImportProcedureForm(posted(request), request.FILES or None)
    intro = _("It arrives as a draft, for a reviewer to approve.")
    return form_page(request, form, act, title=_("Import a procedure"), intro=intro, button=_("Import"), **_to_list())


@needs(Access.RECORD)
def procedure_edit(request: PageRequest, pk: int) -> HttpResponse:
    procedure = get_object_or_404(Procedure, pk=pk)
    back = {"back": procedure.get_absolute_url(), "back_label": str(procedure)}
    return form_page(
        request,
        CodeForm(posted(request), instance=procedure),
        lambda form: procedures.save_procedure(
            user=request.user, procedure=procedure, values=form.values, version=form.version
        ),
        title=_("Change the code"),
        intro=_("Certificates that are already issued keep the code that they printed."),
        **back,
    )


@needs(Access.RECORD)
def version_copy(request: PageRequest, pk: int) -> HttpResponse:
    source = version_or_404(pk)
    title = source.parsed.title
    return form_page(
        request,
        CopyForm(posted(request), initial={"title": str(title), "title_it": title.it}),
        lambda form: procedures.copy_procedure(
            user=request.user,
            source=source,
            title=form.text("title"),
            **{name: form.cleaned_data[name] for name in ("code", "model", "standard_model")},
        ),
        title=_("Copy this procedure"),
        intro=_("The copy is a procedure of its own, and starts as a draft."),
        button=_("Copy"),
        back=source.get_absolute_url(),
        back_label=str(source),
    )


@needs(Access.RECORD, post_only=True)
def version_revise(request: PageRequest, pk: int) -> HttpResponse:
    source = version_or_404(pk)
    return act_and_return(
        request,
        lambda: procedures.new_version(user=request.user, procedure=source.procedure, definition=source.parsed),
        back=source,
    )


@needs(Access.REVIEW, post_only=True)
def version_approve(request: PageRequest, pk: int) -> HttpResponse:
    draft = version_or_404(pk)
    try:
        return act_and_return(
            request,
            lambda: procedures.approve_version(user=request.user, draft=draft, version=seen_version(request)),
            back=draft,
            done=_("Approved. New calibrations take this version."),
        )
    except StaleEdit:
        messages.error(request, _("Not approved: the draft was changed after you opened it. Read it again."))
        return redirect(draft)


@needs(Access.RECORD, post_only=True)
def version_discard(request: PageRequest, pk: int) -> HttpResponse:
    draft = version_or_404(pk)
    after = "procedure-list" if draft.number == 1 else draft.procedure

    def act() -> object:
        procedures.discard_draft(user=request.user, draft=draft)
        return after

    return act_and_return(request, act, back=draft, done=_("The draft is discarded."))


@needs(Access.READ)
def version_export(request: PageRequest, pk: int) -> HttpResponse:
    version = version_or_404(pk)
    name = file_name(version.procedure.code, version.number)
    return download(write_file(version.procedure.code, version.parsed), name, "application/json")


urlpatterns = [
    path("procedures/", procedure_list, name="procedure-list"),
    path("procedures/new/", procedure_new, name="procedure-new"),
    path("procedures/import/", procedure_import, name="procedure-import"),
    path("procedures/<int:pk>/", procedure_detail, name="procedure-detail"),
    path("procedures/<int:pk>/edit/", procedure_edit, name="procedure-edit"),
    path("procedures/versions/<int:pk>/", version_detail, name="procedure-version"),
    path("procedures/versions/<int:pk>/copy/", version_copy, name="procedure-copy"),
    path("procedures/versions/<int:pk>/revise/", version_revise, name="procedure-revise"),
    path("procedures/versions/<int:pk>/approve/", version_approve, name="procedure-approve"),
    path("procedures/versions/<int:pk>/discard/", version_discard, name="procedure-discard"),
    path("procedures/versions/<int:pk>/export/", version_export, name="procedure-export"),
    *record_routes(Procedure, "procedures", "procedure", deletable=False),
    *record_routes(ProcedureVersion, "procedures/versions", "procedure-version", deletable=False),
]
