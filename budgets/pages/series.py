"""The pages of series: their list, a new one, its figures and readings, and a comparison."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from budgets.forms.series import ExclusionForm, SeriesFilters, SeriesForm, SeriesImportForm
from budgets.models.series import Series
from budgets.services import series as service
from budgets.services.series_comparison import chosen_series, compare_series
from budgets.services.series_import import preview_in_worker, preview_of, read_series, start_storing
from budgets.services.series_readings import readings_of
from budgets.services.series_summary import spoken_warnings
from instruments.models.jobs import Job
from instruments.models.uploads import Upload
from instruments.records.access import Access, PageRequest, needs
from instruments.records.downloads import table_download
from instruments.records.import_jobs import is_large, plan_from_worker
from instruments.records.import_pages import import_page
from instruments.records.pages import act_and_return, form_page, list_page, posted, record_routes
from instruments.records.uploads import Source

READINGS_A_PAGE = 100


def _whole_numbers(request: PageRequest, name: str) -> list[int]:
    return [int(text) for text in request.GET.getlist(name) if text.isascii() and text.isdigit() and len(text) < 19]


def _place_of(series: Series, number: int) -> str:
    first = (number - 1) // READINGS_A_PAGE * READINGS_A_PAGE + 1
    return series.get_absolute_url() + (f"?reading={first}" if first > 1 else "")


@needs(Access.READ)
def series_list(request: PageRequest) -> HttpResponse:
    rows = Series.objects.select_related("instrument__model")
    sorts = {"name": "name", "taken": "taken_on"}
    return list_page(request, "budgets/series/list.html", rows, filters=SeriesFilters, sorts=sorts)


@needs(Access.RECORD)
def series_new(request: PageRequest) -> HttpResponse:
    form = SeriesImportForm(request, initial={"instrument": request.GET.get("instrument")})

    def read(source: Source) -> dict[str, Any]:
        unit = form.cleaned_data["unit"]
        if is_large(source):
            preview = plan_from_worker(request, source, form.fingerprint(source), preview_in_worker, unit=unit)
            return {**preview, "answers": source.choices.answers}
        readings = read_series(source, unit)
        return preview_of(readings) | {"readings": readings}

    def save(plan: dict[str, Any], upload: Upload) -> Series | Job:
        user, unit = request.user, form.cleaned_data["unit"]
        if "readings" in plan:
            return service.create_series(user=user, readings=plan["readings"], upload=upload, values=form.values)
        return start_storing(user=user, upload=upload, answers=plan["answers"], unit=unit, values=form.values)

    return import_page(
        request,
        form,
        read=read,
        save=save,
        preview="budgets/series/preview.html",
        guide="budgets/series/guide.html",
        title=_("New series"),
        button=_("Save the series"),
        back=reverse("series-list"),
        back_label=_("Series"),
    )


@needs(Access.READ)
def series_detail(request: PageRequest, pk: int) -> HttpResponse:
    related = Series.objects.select_related("summary", "upload", "entered_by", "instrument__model")
    series = get_object_or_404(related.defer("summary__outline"), pk=pk)
    first = min(max([*_whole_numbers(request, "reading"), 1]), series.count)
    readings = list(readings_of(series, first, first + READINGS_A_PAGE - 1))
    warnings = spoken_warnings(series.summary.warnings)
    context = {
        "series": series,
        "figures": series.summary.statistics | {"unit": series.unit},
        "warnings": warnings,
        "outliers": {number for warning in warnings for number in warning["readings"]},
        "left_out": series.summary.left_out,
        "readings": readings,
        "exclusions": series.exclusions.select_related("user")[:READINGS_A_PAGE],
        "earlier": first > 1 and max(first - READINGS_A_PAGE, 1),
        "later": readings[-1].number < series.count and readings[-1].number + 1,
    }
    return render(request, "budgets/series/detail.html", context)


@needs(Access.READ)
def series_plot(request: PageRequest, pk: int, kind: str) -> HttpResponse:
    from budgets.presentation import series_plots
    from instruments.records.plots import svg_response

    return svg_response(getattr(series_plots, kind)(get_object_or_404(Series, pk=pk)))


@needs(Access.RECORD)
def series_edit(request: PageRequest, pk: int) -> HttpResponse:
    series = get_object_or_404(Series, pk=pk)
    return form_page(
        request,
        SeriesForm(posted(request), instance=series),
        lambda form: service.change_series(user=request.user, series=series, values=form.values, version=form.version),
        title=_("Edit series"),
        intro=_("The readings themselves never change."),
        back=series.get_absolute_url(),
        back_label=str(series),
    )


@needs(Access.RECORD)
def reading_exclude(request: PageRequest, pk: int, number: int) -> HttpResponse:
    series = get_object_or_404(Series, pk=pk)
    if not 1 <= number <= series.count:
        raise Http404
    [reading] = readings_of(series, number, number)

    def act(form: ExclusionForm) -> str:
        service.exclude_reading(user=request.user, series=series, number=number, reason=form.cleaned_data["reason"])
        return _place_of(series, number)

    return form_page(
        request,
        ExclusionForm(posted(request)),
        act,
        title=_("Exclude reading %(number)s: %(value)s") % {"number": number, "value": f"{reading.text} {series.unit}"},
        intro=_("It stays on record with your reason, and no longer counts in the statistics."),
        button=_("Exclude"),
        done=_("Reading %(number)s is excluded.") % {"number": number},
        back=_place_of(series, number),
        back_label=str(series),
    )


@needs(Access.RECORD, post_only=True)
def reading_include(request: PageRequest, pk: int, number: int) -> HttpResponse:
    series = get_object_or_404(Series, pk=pk)
    return act_and_return(
        request,
        lambda: _place_of(service.include_reading(user=request.user, series=series, number=number), number),
        back=series,
        done=_("Reading %(number)s counts again.") % {"number": number},
    )


@needs(Access.READ)
def series_export(request: PageRequest, pk: int, kind: str) -> HttpResponse:
    series = get_object_or_404(Series, pk=pk)
    return table_download(kind, series.name, *service.series_table(series))


@needs(Access.READ)
def series_compare(request: PageRequest) -> HttpResponse:
    try:
        chosen = chosen_series(_whole_numbers(request, "series"))
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        return redirect("series-list")
    found, by_id = compare_series(chosen), {series.pk: series for series in chosen}
    pairs = [(by_id[pair["first"]], by_id[pair["second"]], pair) for pair in found["correlations"]]
    query = "&".join(f"series={number}" for number in by_id)
    return render(request, "budgets/series/comparison.html", found | {"pairs": pairs, "query": query})


urlpatterns = [
    path("series/", series_list, name="series-list"),
    path("series/new/", series_new, name="series-new"),
    path("series/compare/", series_compare, name="series-compare"),
    path("series/<int:pk>/", series_detail, name="series-detail"),
    path("series/<int:pk>/edit/", series_edit, name="series-edit"),
    path("series/<int:pk>/run-chart.svg", series_plot, {"kind": "run_chart"}, name="series-run-chart"),
    path("series/<int:pk>/histogram.svg", series_plot, {"kind": "histogram"}, name="series-histogram"),
    path("series/<int:pk>/export.<slug:kind>", series_export, name="series-export"),
    path("series/<int:pk>/readings/<int:number>/exclude/", reading_exclude, name="series-exclude"),
    path("series/<int:pk>/readings/<int:number>/include/", reading_include, name="series-include"),
    *record_routes(Series, "series", "series", deletable=False),
]
