"""The three calculators. Their forms are sent by GET, so that an answer can be bookmarked or passed on."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _

from budgets.forms.calculators import ArithmeticForm, CompatibilityForm, DecisionForm, FiguresForm, ResultRoundingForm
from budgets.presentation.facts import span
from budgets.presentation.figures import figure, percent, probability
from budgets.presentation.sheet import Plot
from budgets.services import calculators
from instruments.records.access import Access, PageRequest, needs
from instruments.records.pages import show_refusal


def _worked(request: PageRequest, kind: type[forms.Form], work: Callable[..., Any], name: str) -> dict[str, Any]:
    """A form, and its answer once it has one. Each form on a page has a name of its own."""
    is_sent = any(key.startswith(f"{name}-") for key in request.GET)
    form, answer = kind(request.GET if is_sent else None, prefix=name), None
    if form.is_valid():
        try:
            answer = work(**{field: value for field, value in form.cleaned_data.items() if value is not None})
        except ValidationError as error:
            show_refusal(form, error)
    return {"name": name, "form": form, "answer": answer, "template": f"budgets/calculators/{name}_answer.html"}


def _decisions(**given: Any) -> dict[str, Any]:
    rules, u = calculators.decide(**given)["rules"], float(given["U"] / given.get("k", 2))
    for each in rules:
        if found := each["binary"]:
            each["guard_band"] = figure(found["guard_band"])
            each["acceptance"] = span(found["acceptance"], u if found["guard_band"] else 0, None)
            if found["global_pfa"] is not None:
                each["risks"] = [percent(found[key], 3) for key in ("global_pfa", "global_pfr")]
        else:
            each["reason"] = _lack(each["rule"], given)
    simple = rules[0]["binary"]
    facts = [(_("Probability of conformity"), probability(simple["probability_of_conformity"]))]
    facts += [(_("Test uncertainty ratio"), figure(simple["tur"]))] if simple["tur"] is not None else []
    return {"rules": rules, "facts": facts, "has_risks": "risks" in rules[0]}


def _lack(rule: str, given: dict[str, Any]) -> str:
    """In the form's words; the engine's name the keys of a document."""
    if rule == "custom":
        return _("Needs its guard band over U.")
    if {"lower", "upper"} <= given.keys():
        return _("Needs the share of items in tolerance.")
    return _("Needs both limits.")


def _comparison(*, results: list[dict[str, Any]]) -> dict[str, Any]:
    from budgets.presentation.plots import intervals

    answer = calculators.compare_results(results=results)
    names = [each["name"] for each in results]
    for pair in answer["pairs"]:
        pair |= {"first": names[pair["first"]], "second": names[pair["second"]]}
        pair |= {"difference": figure(pair["difference"], None), "En": _normalised_error(pair)}
    values, Us = ([float(each[key]) for each in results] for key in ("value", "U"))
    svg = intervals(names, values, Us, answer["common"])
    return answer | {"common": answer["common"] and span(answer["common"], 0, None), "plot": svg and Plot("", svg)}


def _normalised_error(pair: dict[str, Any]) -> str:
    """With the digits that show on which side of 1 it lies."""
    if pair["En"] is None:
        return "–"
    digits = next((n for n in range(3, 15) if (abs(float(f"{pair['En']:.{n}g}")) <= 1) == pair["satisfactory"]), 15)
    return figure(pair["En"], digits)


def _page(request: PageRequest, tab: str, title: str, intro: str, *worked: dict[str, Any]) -> HttpResponse:
    return render(
        request, "budgets/calculators/page.html", {"tab": tab, "title": title, "intro": intro, "worked": worked}
    )


@needs(Access.READ)
def conformity(request: PageRequest) -> HttpResponse:
    intro = _("One result against its limits, under every decision rule. Give all the figures in one unit.")
    return _page(request, "conformity", _("Conformity"), intro, _worked(request, DecisionForm, _decisions, "decision"))


@needs(Access.READ)
def compatibility(request: PageRequest) -> HttpResponse:
    intro = _("Whether independent results for the same quantity agree.")
    worked = _worked(request, CompatibilityForm, _comparison, "comparison")
    return _page(request, "compatibility", _("Compatibility"), intro, worked)


@needs(Access.READ)
def rounding(request: PageRequest) -> HttpResponse:
    parts: list[tuple[str, type[forms.Form], Callable[..., Any], str]] = [
        (_("A result with its uncertainty"), ResultRoundingForm, calculators.round_with_uncertainty, "result"),
        (_("A number to significant figures"), FiguresForm, calculators.round_to_figures, "figures"),
        (_("The figures that a sum or a product keeps"), ArithmeticForm, calculators.figures_kept, "arithmetic"),
    ]
    worked = [_worked(request, form, work, name) | {"heading": heading} for heading, form, work, name in parts]
    return _page(request, "rounding", _("Rounding"), _("Which digits to write."), *worked)


urlpatterns = [
    path("calculators/", conformity, name="calculator-list"),
    path("calculators/compatibility/", compatibility, name="calculator-compatibility"),
    path("calculators/rounding/", rounding, name="calculator-rounding"),
]
