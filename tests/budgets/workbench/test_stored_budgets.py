import json
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import load_workbook
from pypdf import PdfReader

from budgets.models.budgets import Budget
from budgets.services.budgets import save_budget
from tests.budgets.workbench.examples import END_GAUGE_STATEMENT, example, text_of


@pytest.fixture
def stored(technician):
    return save_budget(user=technician, document=example())


def test_each_change_is_a_revision_that_can_be_restored_or_copied(api, technician):
    client = api(technician)
    url = f"/api/v1/budgets/{client.post('/api/v1/budgets/', {'document': example()}, format='json').json()['id']}/"
    assert client.patch(url, {"document": example()}, format="json").json()["revision"] == 1
    changed = client.patch(url, {"document": example() | {"coverage": {"k": 2}}, "note": "k = 2"}, format="json").json()
    assert changed["statement"] == "l = (50.000838 ± 0.000064) mm"
    assert client.get(f"{url}revisions/1/").json()["result"]["outputs"][0]["statement"] == END_GAUGE_STATEMENT

    copied = client.post(f"{url}copy/", {}, format="json").json()
    assert (copied["revision"], copied["statement"]) == (1, changed["statement"])
    assert client.post(f"{url}restore/", {"revision": 1}, format="json").json()["document"] == example()
    notes = [each["note"] for each in client.get(f"{url}revisions/").json()["results"]]
    assert notes == ["", "k = 2", "Restored from revision 1"]


def test_a_document_that_cannot_be_evaluated_is_not_stored(api, technician):
    response = api(technician).post("/api/v1/budgets/", {"document": {"model": "y = x"}}, format="json")
    assert response.json()["errors"][0]["attr"] == "document.model"
    assert not Budget.objects.exists()


def test_an_edit_of_an_older_version_is_refused(api, technician, stored):
    client, url = api(technician), f"/api/v1/budgets/{stored.pk}/"
    seen = client.get(url)["ETag"]
    assert client.patch(url, {"title": "First"}, format="json", headers={"If-Match": seen}).status_code == 200
    assert client.patch(url, {"title": "Second"}, format="json", headers={"If-Match": seen}).status_code == 412


def test_a_revision_says_what_it_changed_in_the_editors_words(pages, technician, stored):
    document = example()
    document["inputs"][0]["components"][0]["k"] = 2
    save_budget(user=technician, document=document, budget=stored)
    shown = text_of(pages(technician).get(stored.get_absolute_url()))
    assert "l_S › Certificate of the standard › Coverage factor k" in shown


def test_a_long_run_is_added_to_its_revision_by_the_worker(pages, technician, work, monkeypatch):
    monkeypatch.setattr("budgets.services.evaluation.REQUEST_SECONDS", 0)
    url = save_budget(user=technician, document=example() | {"monte_carlo": {"trials": 20_000}}).get_absolute_url()
    waiting = pages(technician).get(url)
    assert END_GAUGE_STATEMENT in text_of(waiting)
    assert "Shortest interval" not in waiting.text
    work()
    assert "Shortest interval" in pages(technician).get(url).text


def test_the_exported_document_imports_as_the_same_budget(pages, technician, stored):
    client = pages(technician)
    exported = client.get(f"/budgets/{stored.pk}/revisions/1/export.json").content
    assert json.loads(exported) == example()
    client.post("/budgets/import/", {"file": SimpleUploadedFile("budget.json", exported)})
    assert [each.latest.document for each in Budget.objects.all()] == [example(), example()]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("{\n,}", "line 2"),
        ('{"modle": "y = 1"}', "Did you mean “model”"),
        ('{"a": 1, "a": 2}', "twice"),
        ("[1]", "object"),
    ],
)
def test_a_faulty_import_is_explained(pages, technician, text, words):
    assert words in text_of(pages(technician).post("/budgets/import/", {"text": text}))
    assert not Budget.objects.exists()


def test_the_workbook_holds_unrounded_numbers_and_no_formula(api, technician):
    document = example()
    document["inputs"][0]["components"][0]["name"] = "=1+1"
    stored = save_budget(user=technician, document=document)
    book = load_workbook(BytesIO(api(technician).get(f"/api/v1/budgets/{stored.pk}/xlsx/").content))
    rows = [row for row in book["Budget of l"].values if row[4] in ("A", "B")]
    assert sum(row[11] ** 2 for row in rows) ** 0.5 == pytest.approx(31.65816e-6)
    assert rows[0][3] == "=1+1"
    assert {cell.data_type for row in book["Budget of l"] for cell in row} == {"s", "n"}


def test_the_worker_draws_the_pdf_with_its_plots(api, pages, viewer, technician, work):
    document = example("gum-h3-thermometer") | {"monte_carlo": {"trials": 1000}}
    document["outputs"] = [document["outputs"][0] | {"tolerance": {"lower": -0.2, "upper": 0.2, "rule": "rss"}}]
    stored = save_budget(user=technician, document=document)
    assert api(viewer).get(f"/api/v1/budgets/{stored.pk}/pdf/").status_code == 202
    work()
    pdf = pages(viewer).get(f"/budgets/{stored.pk}/revisions/1/export.pdf").content
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())
    for words in ("(−0.1494 ± 0.0096) °C", "Fitted curve", "Tolerance limit", "Monte Carlo interval"):
        assert words in text


def test_a_warning_says_which_component_it_is_about(pages, technician):
    components = [{"kind": "readings", "name": name, "values": [1, 1]} for name in ("Up", "Down")]
    stored = save_budget(
        user=technician, document={"model": "y = p", "inputs": [{"symbol": "p", "components": components}]}
    )
    shown = text_of(pages(technician).get(stored.get_absolute_url()))
    assert "p › Up: The readings are all the same" in shown
    assert "p › Down: The readings are all the same" in shown


def test_the_gallery_opens_the_published_examples(api, pages, viewer):
    gallery = pages(viewer).get("/budgets/examples/").text
    for name in (
        "gum-h1-end-gauge",
        "gum-h2-impedance-simultaneous",
        "gum-h3-thermometer",
        "ea-s2-weight",
        "ea-s9-multimeter",
    ):
        assert f"/budgets/examples/{name}/" in gallery
        assert "Combined standard uncertainty" in pages(viewer).get(f"/budgets/examples/{name}/").text
        assert api(viewer).get(f"/api/v1/budget-examples/{name}/").json()["document"]["model"] == example(name)["model"]
