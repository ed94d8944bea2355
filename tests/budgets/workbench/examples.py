"""Published budgets, and the editor's form as a browser would send it."""

import copy

import lxml.html

from budgets.validation.cases import load_cases

END_GAUGE_STATEMENT = "(50.000838 ± 0.000093) mm"  # GUM H.1.6


def example(name="gum-h1-end-gauge"):
    return copy.deepcopy(next(case.budget for case in load_cases() if case.name == name))


def form_of(response):
    form = lxml.html.fromstring(response.text).get_element_by_id("editor")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    return values


def text_of(response):
    return " ".join(lxml.html.fromstring(response.text).text_content().split())


def make_series(client, values, name="Voltage"):
    """Through the API. Gives its id."""
    created = client.post("/api/v1/series/", {"name": name, "unit": "V", "readings": values}, format="json")
    assert created.status_code == 201, created.text
    return created.json()["id"]
