"""One document through the command line and the API."""

import json
import subprocess
import sys
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from budgets.api.documents import BudgetResultSerializer
from instruments.models.jobs import Job
from tests.budgets.gum.documents import budget, quantity
from tests.budgets.workbench.examples import END_GAUGE_STATEMENT, example

MISSPELT = budget("y = x", quantity("x", 1, {"kind": "rectangular", "half_widht": 1}))


def run_command(tmp_path, text, *options):
    (tmp_path / "budget.json").write_text(text)
    call_command("evaluate", str(tmp_path / "budget.json"), *options, stdout=(out := StringIO()))
    return out.getvalue()


def test_the_command_prints_the_budget_table(tmp_path):
    lines = run_command(tmp_path, json.dumps(example())).splitlines()
    assert f"l = {END_GAUGE_STATEMENT}, k = 2.92, p = 99 %" in lines
    assert any("Certificate of the standard" in line and line.endswith("62.4 %") for line in lines)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (json.dumps(MISSPELT), "inputs.0.components.0.half_widht"),
        ('{"model": ', "not valid JSON"),
        ('{"model": "y = 1", "model": "y = 2"}', "appears twice"),
        ('{"model": "y = x", "inputs": [{"symbol": "x", "value": NaN}]}', "finite"),
    ],
)
def test_the_command_exits_2_on_a_bad_document(tmp_path, text, words):
    with pytest.raises(CommandError, match=words) as caught:
        run_command(tmp_path, text)
    assert caught.value.returncode == 2


@pytest.mark.slow
def test_the_command_reads_standard_input_with_no_set_up(tmp_path, monkeypatch):
    monkeypatch.setenv("TARATURA_DATA", str(tmp_path / "nothing-yet"))
    monkeypatch.delenv("DJANGO_SETTINGS_MODULE", raising=False)
    printed = subprocess.check_output(
        [sys.executable, "manage.py", "evaluate", "-", "--json"], input=json.dumps(example()), text=True
    )
    assert json.loads(printed)["outputs"][0]["statement"] == END_GAUGE_STATEMENT


def test_the_api_answers_a_viewer_with_the_result(api, viewer):
    response = api(viewer).post("/api/v1/evaluate/", example(), format="json")
    assert response.json()["outputs"][0]["statement"] == END_GAUGE_STATEMENT


@pytest.mark.parametrize(
    ("document", "attr"),
    [
        (MISSPELT, "inputs.0.components.0.half_widht"),
        ({"model": "y = 9^9^9^9"}, "model"),
        ({"model": "y = 1", "monte_carlo": {"trials": 10**8}}, "monte_carlo.trials"),
        ({"model": "y = 1/0", "monte_carlo": {"trials": 10**7}}, "model"),
        ([], None),
    ],
)
def test_the_api_refuses_a_bad_document_at_its_place(api, viewer, document, attr):
    response = api(viewer).post("/api/v1/evaluate/", document, format="json")
    assert (response.status_code, response.json()["type"]) == (400, "validation_error")
    assert response.json()["errors"][0]["attr"] == attr


def test_a_long_run_goes_to_the_worker_and_reports_its_progress(api, viewer, work, monkeypatch):
    monkeypatch.setattr("budgets.services.evaluation.REQUEST_SECONDS", 0)
    heard = []
    monkeypatch.setattr(Job, "report", lambda job, fraction: heard.append(fraction))
    document = budget("y = x", quantity("x", 5, u=1), monte_carlo={"trials": 100_000})
    accepted = api(viewer).post("/api/v1/evaluate/", document, format="json")
    assert accepted.status_code == 202
    work()
    result = api(viewer).get(accepted["Location"]).json()["result"]
    assert result["outputs"][0]["monte_carlo"]["interval"] == pytest.approx([3, 7], abs=0.04)
    assert 0 < heard[0] < heard[-1] == 1


def test_ten_million_trials_of_a_large_model_are_too_long_for_a_request(api, viewer):
    inputs = [quantity(f"x{n}", 1, u=1) for n in range(80)]
    document = budget("y = " + "+".join(each["symbol"] for each in inputs), *inputs, monte_carlo={"trials": 10**7})
    assert api(viewer).post("/api/v1/evaluate/", document, format="json").status_code == 202


@pytest.mark.parametrize("name", ["jcgm106-9.5.3-resistors", "gum-h3-thermometer"])
def test_the_schema_names_every_key_of_a_result(api, viewer, name):
    def compare(serializer, found):
        if isinstance(found, list):
            return [compare(getattr(serializer, "child", None), each) for each in found]
        if isinstance(found, dict):
            assert found.keys() == serializer.fields.keys()
            return [compare(serializer.fields[key], each) for key, each in found.items()]
        return None

    document = example(name) | {"monte_carlo": {"trials": 1000}}
    compare(BudgetResultSerializer(), api(viewer).post("/api/v1/evaluate/", document, format="json").json())
