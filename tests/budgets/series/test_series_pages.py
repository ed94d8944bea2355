from xml.etree import ElementTree

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from budgets.models.series import Series
from budgets.services.series_summary import outline_of
from instruments.models.jobs import Job
from instruments.models.uploads import Upload
from instruments.records import import_jobs
from tests.browser import assert_accessible

NEW = "/series/new/"
CHANNELS = b"Scan,A (V),B (V)\n1,1.01,2.51\n2,1.03,2.53\n3,1.02,OL\n"


@pytest.fixture
def large(monkeypatch):
    monkeypatch.setattr(import_jobs, "LARGE", 10)


def test_typed_readings_are_saved_only_as_they_were_previewed(pages, technician, carried):
    client, typed = pages(technician), {"text": "1,5\n1,7", "unit": "V", "name": "<b>Cell</b>"}
    preview = client.post(NEW, typed)
    assert "1.6\u00a0V" in preview.text
    assert "Not saved yet" in client.post(NEW, typed | carried(preview) | {"text": "1,5\n1,9"}).text
    assert not Series.objects.exists()
    assert "&lt;b&gt;Cell" in client.post(NEW, typed | carried(preview), follow=True).text
    assert Series.objects.get().mean == 1.6


@pytest.mark.parametrize(("language", "asked"), [("en", True), ("it", False)])
def test_three_places_after_a_typed_comma_follow_the_language(pages, technician, carried, language, asked):
    response = pages(technician).post(NEW, {"text": "1,500\n1,502"}, headers={"Accept-Language": language})
    assert ('type="radio" name="choices.decimal"' in response.text, "save" not in carried(response)) == (asked, asked)


def test_the_worker_reads_a_large_file_asks_and_stores_it_once(pages, technician, carried, work, large):
    client = pages(technician)

    def settled(data):
        waiting = client.post(NEW, data)
        assert "<progress value" in waiting.text
        assert "save" not in carried(waiting)
        work()
        return client.post(NEW, {key: data[key] for key in data if key != "file"} | carried(waiting))

    question = settled({"file": SimpleUploadedFile("log.csv", CHANNELS)})
    assert "More than one column" in question.text
    answer = {"choices.column": "B (V)"}
    preview = settled(carried(question) | answer)
    assert "2.52\u00a0V" in preview.text
    saves = [client.post(NEW, carried(preview) | answer | {"name": "B"}) for _click in range(2)]
    work()
    series = Series.objects.get()
    assert [client.get(save.url).url for save in saves] == [series.get_absolute_url()] * 2
    assert (series.name, series.mean, series.upload.draft, series.upload.read()) == ("B", 2.52, False, CHANNELS)


def test_a_large_file_that_cannot_be_read_says_why_and_keeps_nothing(pages, technician, carried, work, large):
    waiting = pages(technician).post(NEW, {"text": "nothing but words\nand more of them"})
    work()
    assert "No readings were found" in pages(technician).post(NEW, carried(waiting)).text
    assert (Job.objects.count(), Upload.objects.filter(draft=False).count()) == (1, 0)


@pytest.mark.parametrize("values", [[1.5], [0, 0], [1e-30, 3e-30, 2e-30], [1e7 + 0.1, 1e7 + 0.2, 5], range(1500)])
def test_any_series_has_its_page_and_plots(store, pages, api, technician, values):
    number = store([float(value) for value in values])["id"]
    if len(values) > 2:
        api(technician).post(f"/api/v1/series/{number}/exclude/", {"number": 3, "reason": "A slip"})
    assert "Run chart" in pages(technician).get(f"/series/{number}/?reading=99999").text
    for plot, label in (("run-chart", "Reading number"), ("histogram", "Readings")):
        assert label in ElementTree.fromstring(pages(technician).get(f"/series/{number}/{plot}.svg").content).itertext()


def test_the_outline_of_a_long_series_keeps_a_spike_and_has_no_comb():
    values = np.tile(np.arange(100) * 0.001 + 5, 300)
    used = np.ones(len(values), bool)
    assert len(set(outline_of(values, used)["histogram"]["counts"][:-1])) == 1
    values[12_345] = 9
    assert max(outline_of(values, used)["high"]) == 9


def test_from_a_file_to_a_budget_in_the_browser(sign_in, technician, work, large):
    page = sign_in(technician)
    page.goto(NEW)
    rows = "".join(f"{n};{value}\n" for n, value in enumerate(["1,53", "1,95", "1,56", "1,53", "1,52"], 1))
    page.get_by_label("File", exact=True).set_input_files(
        {"name": "cell.csv", "mimeType": "text/csv", "buffer": f"n;U (V)\n{rows}".encode()}
    )
    expect(page.get_by_text("Waiting for the worker")).to_be_visible()
    work()
    expect(page.get_by_text("reading 2 (1.95)")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Save the series").click()
    expect(page.get_by_role("heading", name="Storing cell.csv")).to_be_visible()
    work()
    page.get_by_role("link", name="Exclude reading 2").first.click()
    page.get_by_label("Reason").fill("The probe slipped")
    page.get_by_role("button", name="Exclude").click()
    expect(page.locator(".series-figures")).to_contain_text("1.535")
    assert_accessible(page)
    page.get_by_role("link", name="Use in a budget").click()
    expect(page.locator("main")).to_contain_text("1.535")
