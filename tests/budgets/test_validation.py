"""Software validation, on a few of the examples: tests/budgets/gum/test_cases.py runs them all."""

import shutil
from io import BytesIO, StringIO

import numpy as np
import pytest
from django.core.management import CommandError, call_command
from pypdf import PdfReader

from budgets.validation import cases
from budgets.validation.report import run_validation
from tests.budgets.workbench.examples import text_of


@pytest.fixture(autouse=True)
def few_examples(tmp_path, monkeypatch):
    (folder := tmp_path / "cases").mkdir()
    for name in ("gum-h1-end-gauge", "trap-misspelt-key"):
        shutil.copy(cases.FOLDER / f"{name}.json", folder)
    monkeypatch.setattr(cases, "FOLDER", folder)


@pytest.fixture
def wrong_quantiles(monkeypatch):
    monkeypatch.setattr("budgets.gum.coverage.coverage_factor", lambda *_: 2.92)


def words_in(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())


def test_the_command_writes_a_record_to_sign(tmp_path):
    call_command("validate", out=tmp_path / "record.pdf", stdout=(out := StringIO()))
    assert "All 2 examples passed" in out.getvalue()
    record = words_in((tmp_path / "record.pdf").read_bytes())
    for words in ("7.11", "JCGM 100:2008, H.1", "Expected", "Obtained", "32 nm", np.__version__, "Date", "Signature"):
        assert words in record


def test_one_wrong_figure_fails_the_command_loudly(tmp_path, wrong_quantiles):
    with pytest.raises(CommandError, match="VALIDATION FAILED: 1 of 2") as caught:
        call_command("validate", out=tmp_path / "record.pdf", stdout=StringIO(), stderr=(errors := StringIO()))
    assert caught.value.returncode == 1
    assert "gum-h1-end-gauge: outputs.0.k is 2.92, expected 2.92078" in errors.getvalue()
    assert "Do not rely on this installation" in words_in((tmp_path / "record.pdf").read_bytes())


def test_a_crash_a_missed_refusal_and_an_empty_folder_all_fail(tmp_path, monkeypatch):
    monkeypatch.setattr(cases, "evaluate", lambda document: 1 / 0)
    assert run_validation()["failed"] == 2
    monkeypatch.setattr(cases, "evaluate", lambda document: {})
    assert run_validation()["failed"] == 2
    monkeypatch.setattr(cases, "FOLDER", tmp_path)
    assert not run_validation()["passed"]


def test_a_manager_validates_from_the_page_and_is_told_of_an_upgrade(pages, manager, work, monkeypatch):
    client = pages(manager)
    assert "not been validated yet" in client.get("/validation/").text
    client.post("/validation/run/")
    work()
    assert "have passed validation" in client.get("/validation/").text
    monkeypatch.setattr("instruments.__version__", "99.0")
    assert "The version of Taratura has changed" in client.get("/validation/").text


def test_a_failed_run_is_kept_and_shown(api, pages, manager, work, wrong_quantiles):
    job = api(manager).post("/api/v1/validations/").json()
    work()
    result = api(manager).get(job["url"]).json()["result"]
    run = api(manager).get(result["validation"]).json()
    assert (run["passed"], run["failed"]) == (False, 1)
    assert "Validation failed in 1 of 2" in words_in(api(manager).get(run["pdf"]).content)
    assert "Validation failed in 1 of 2" in text_of(pages(manager).get(result["url"]))
    assert "The last validation failed" in pages(manager).get("/validation/").text
