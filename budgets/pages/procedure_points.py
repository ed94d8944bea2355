"""A section's test points: typed or pasted in a grid, generated from an accuracy table, or read from a file."""

from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _

from budgets.forms.procedure_points import GenerationForm, PointsForm, PointsImportForm
from budgets.models.procedures import ProcedureVersion
from budgets.pages.procedure_drafts import draft_page, opened_section, way_back
from budgets.pages.procedures import version_or_404
from budgets.procedures.authoring.point_tables import cells_of
from budgets.procedures.definition import spoken
from budgets.services.procedure_sections import (
    PointsPlan,
    points_of_model,
    points_table,
    read_points_file,
    section_of,
    set_points,
)
from instruments.models.uploads import Upload
from instruments.quantities.accuracy import function_label
from instruments.quantities.accuracy.names import FUNCTIONS
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import table_download
from instruments.records.import_pages import import_page
from instruments.records.pages import form_page, posted, show_refusal

TEMPLATE = "budgets/procedures/points_form.html"


@draft_page
def points_form(request: PageRequest, draft: ProcedureVersion, key: str) -> HttpResponse:
    section = opened_section(request, draft, key)
    form = PointsForm(posted(request), section=section, initial={"seen_version": draft.version})
    generation = GenerationForm(request.POST if "generate" in request.POST else None, use_required_attribute=False)
    title = _("Checks: %(section)s") if section.is_checks else _("Test points: %(section)s")
    context = way_back(draft, section) | {
        "title": title % {"section": spoken(section.title)},
        "generation": generation,
        "functions": list(map(function_label, FUNCTIONS)),
    }
    if generation.is_bound:
        if all([form.is_valid(), generation.is_valid()]):
            try:
                points = points_of_model(days=draft.parsed.specification_days, **generation.cleaned_data)
            except ValidationError as refusal:
                show_refusal(generation, refusal)
            else:
                form.cells += map(cells_of, points)
                context["generated"] = len(points)
        return render(request, TEMPLATE, context | {"form": form})

    def act(form: PointsForm) -> object:
        version = form.cleaned_data["seen_version"]
        set_points(user=request.user, draft=draft, key=key, points=form.points, version=version, opened=section)
        return context["back"]

    return form_page(request, form, act, template=TEMPLATE, **context)


@draft_page
def points_import(request: PageRequest, draft: ProcedureVersion, key: str) -> HttpResponse:
    section = opened_section(request, draft, key)
    form, context = PointsImportForm(request, initial={"seen_version": draft.version}), way_back(draft, section)

    def save(plan: PointsPlan, upload: Upload) -> object:
        replace = form.cleaned_data["replace"]
        version = form.cleaned_data["seen_version"] if replace else None  # adding overwrites nobody
        set_points(
            user=request.user,
            draft=draft,
            key=key,
            points=plan.points,
            append=not replace,
            version=version,
            opened=section,
        )
        return context["back"]

    return import_page(
        request,
        form,
        read=lambda source: read_points_file(source, section),
        save=save,
        preview="budgets/procedures/points_preview.html",
        guide="budgets/procedures/points_guide.html",
        title=_("Test points from a spreadsheet"),
        intro=spoken(section.title),
        button=_("Add these points"),
        **context,
    )


@needs(Access.READ)
def points_export(request: PageRequest, pk: int, key: str, kind: str) -> HttpResponse:
    section = section_of(version_or_404(pk).parsed, key)
    return table_download(kind, spoken(section.title), *points_table(section))


_SECTION = "procedures/versions/<int:pk>/sections/<slug:key>"
urlpatterns = [
    path(f"{_SECTION}/points/", points_form, name="procedure-points"),
    path(f"{_SECTION}/points/import/", points_import, name="procedure-points-import"),
    path(f"{_SECTION}/points/export.<slug:kind>", points_export, name="procedure-points-export"),
]
