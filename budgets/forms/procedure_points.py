"""A section's test points: the grid, the choices for generating more, and a spreadsheet."""

import json
from typing import Any

from django import forms
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from budgets.procedures.authoring.point_tables import Heading, cells_of, headings_of, read_points
from budgets.procedures.definition import MOST_POINTS, Point, Section
from budgets.services.procedure_sections import too_many_points
from instruments.forms.pickers import ModelField
from instruments.records.forms import validate_unit
from instruments.records.import_pages import ImportForm

USUAL = ("function", "range", "nominal", "frequency", "tolerance", "label")
LEAST_ROWS = 5


class PointsForm(forms.Form):
    """The grid travels as one field, `rows`: as fields of their own, its cells would pass any limit on a form."""

    rows = forms.CharField(widget=forms.HiddenInput)
    unit = forms.CharField(
        label=_("Unit of bare numbers"),
        max_length=40,
        required=False,
        validators=[validate_unit],
        help_text=_("For cells that hold a number alone."),
    )
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, section: Section, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.section = section
        self.cells = [cells_of(point) for point in section.points]
        self.cell_errors: dict[int, dict[str, str]] = {}
        self.points: list[Point] = []

    def clean_rows(self) -> None:
        try:
            rows = [
                {str(name): str(text) for name, text in row.items()} for row in json.loads(self.cleaned_data["rows"])
            ]
        except (ValueError, TypeError, AttributeError, RecursionError) as error:
            raise forms.ValidationError(gettext("The grid did not arrive. Load the page again.")) from error
        storable = [{name: text.encode(errors="replace").decode() for name, text in row.items()} for row in rows]
        self.cells = [row for row in storable if any(text.strip() for name, text in row.items() if name != "key")]
        if len(self.cells) > MOST_POINTS:
            raise too_many_points()

    def clean(self) -> None:
        if not self.errors:
            unit, language = self.cleaned_data["unit"], get_language()
            self.points, self.cell_errors = read_points(self.section, self.cells, unit=unit, language=language)
        if self.cell_errors and "generate" not in self.data:
            raise forms.ValidationError(gettext("Not saved yet. Mend what is marked below."))

    @property
    def headings(self) -> list[dict[str, Any]]:
        return [
            {"name": each.name, "label": gettext(each.label), "rare": self._is_rare(each)} for each in self._headings
        ]

    @property
    def shows_all(self) -> bool:
        return any(row.get(each.name) for each in self._headings if self._is_rare(each) for row in self.cells)

    @property
    def grid(self) -> list[dict[str, Any]]:
        """With at least one empty row at the end, which the page copies to add more."""
        rows = self.cells + [{}] * max(LEAST_ROWS - len(self.cells), 1)
        headings = self.headings
        return [
            {
                "key": row.get("key", ""),
                "cells": [
                    each
                    | {"text": row.get(each["name"], ""), "error": self.cell_errors.get(index, {}).get(each["name"])}
                    for each in headings
                ],
                "is_wrong": index in self.cell_errors,
            }
            for index, row in enumerate(rows)
        ]

    @property
    def _headings(self) -> list[Heading]:
        return headings_of(self.section)

    def _is_rare(self, heading: Heading) -> bool:
        return heading.name not in USUAL and not self.section.is_checks


class GenerationForm(forms.Form):
    model = ModelField(label=_("The item's model"))
    function = forms.CharField(
        label=_("Function"),
        max_length=100,
        required=False,
        widget=forms.TextInput({"list": "functions"}),
        help_text=_("Empty: every function of its table."),
    )
    standard_model = ModelField(label=_("Only what this standard covers"), required=False)
    thorough = forms.BooleanField(
        label=_("Also a tenth of each range, the other polarity, and each frequency band"), required=False
    )


class PointsImportForm(ImportForm):
    details = ["replace"]

    replace = forms.BooleanField(label=_("Remove the points that the section has now"), required=False)
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)
