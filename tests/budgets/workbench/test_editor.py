import pytest
from django.http import QueryDict
from django.template.loader import render_to_string

from budgets.editor import Dialect, codecs, kinds
from budgets.editor.draft import Draft
from budgets.gum import evaluate
from budgets.gum.components import KINDS
from budgets.models.budgets import Budget
from budgets.presentation import present
from budgets.services.budgets import save_budget
from budgets.validation.cases import load_cases
from instruments.models.jobs import Job
from instruments.quantities.errors import QuantityError
from tests.budgets.workbench.examples import END_GAUGE_STATEMENT, example, form_of, text_of

NEW = "/budgets/new/"
HALF_WIDTH = "b-inputs-2-components-0:half_width"  # of α_S in GUM H.1


def test_every_kind_of_component_has_a_form_with_all_its_keys():
    assert kinds.KINDS.keys() == KINDS.keys()
    for name, kind in KINDS.items():
        offered = {field.key for field in (kinds.NAME, *kinds.KINDS[name].fields, *kinds.COMMON, *kinds.LABELS)}
        assert kind.model_fields.keys() - offered == {"kind", "origin", "caution"}


def test_every_example_goes_into_the_forms_and_comes_back_with_the_same_result():
    for case in load_cases():
        if case.refused or "catalogue" in str(case.budget):
            continue
        draft = Draft.of_document(case.budget, Dialect())
        assert [part.rest for _path, part in draft.root.walk() if part.rest] == [], case.name
        before, after = (evaluate(each | {"monte_carlo": None}) for each in (case.budget, draft.document()))
        assert after == before, case.name
        table = render_to_string("budgets/results/sheet.html", {"sheet": present(case.budget, before, plotted=False)})
        assert before["outputs"][0]["rounded"]["U"] in table


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("5.007 4.994\n5.005", [5.007, 4.994, 5.005]),
        ("1,5; 2,5", [1.5, 2.5]),
        ("1.5,2.5", [1.5, 2.5]),
        ("3 mV\t4", ["3 mV", 4]),
    ],
)
def test_readings_are_taken_as_people_type_and_paste_them(typed, values):
    assert codecs.AMOUNTS.read(typed) == values


@pytest.mark.parametrize(("codec", "typed"), [(codecs.AMOUNTS, "10 000\n10 001"), (codecs.PERCENT, "0.5")])
def test_what_can_be_read_two_ways_is_asked_about(codec, typed):
    with pytest.raises(QuantityError, match="could be"):
        codec.read(typed)


def test_the_symbols_of_the_model_become_inputs_and_what_was_typed_outlives_a_rename():
    draft = Draft.of_post(QueryDict("b:model=R = U / I&b:inputs=0&b-inputs-0:symbol=V&b-inputs-0:value=5"), Dialect())
    assert [each["symbol"] for each in draft.document()["inputs"]] == ["U", "I", "V"]
    draft.act("rename b-inputs-0 U")
    assert draft.document()["inputs"] == [{"symbol": "I"}, {"symbol": "U", "value": 5}]


@pytest.fixture
def opened(pages, technician):
    client = pages(technician)
    return client, form_of(client.get(f"{NEW}?example=gum-h1-end-gauge"))


def test_the_result_and_the_reading_of_an_entry_follow_each_edit(opened):
    client, form = opened
    assert END_GAUGE_STATEMENT in text_of(client.post(NEW, form))
    shown = text_of(client.post(NEW, form | {"b-inputs-0:value": "100.000623", HALF_WIDTH: "3e-6"}))
    assert "(100.00084 ± " in shown
    assert "Half-width 3.00×10⁻⁶ /°C ÷ √3 → u = 1.73×10⁻⁶ /°C" in shown


@pytest.mark.parametrize(("typed", "words"), [("two", "is not a number"), ("2 kg", "kg"), ("-1", "cannot be negative")])
def test_a_slip_is_shown_at_its_field_and_nothing_is_saved_or_lost(opened, typed, words):
    client, form = opened
    response = client.post(NEW, form | {HALF_WIDTH: typed, "action": "save"})
    assert (
        words
        in text_of(response).partition("Not saved yet α_S › Expansion coefficient of the standard › Half-width")[2]
    )
    assert form_of(response)[HALF_WIDTH] == [typed]
    assert "50.000838" not in response.text
    assert not Budget.objects.exists()


def test_a_viewer_can_work_a_budget_out_but_not_save_it(opened, pages, viewer):
    _client, form = opened
    assert END_GAUGE_STATEMENT in text_of(pages(viewer).post(NEW, form))
    assert pages(viewer).post(NEW, form | {"action": "save"}).status_code == 403


def test_a_colleagues_save_is_shown_and_not_overwritten_unseen(pages, technician, reviewer):
    stored = save_budget(user=technician, document=example())
    client, url = pages(technician), f"/budgets/{stored.pk}/edit/"
    form = form_of(client.get(url))
    save_budget(user=reviewer, document=example() | {"title": "Theirs"}, budget=stored)
    conflict = client.post(url, form | {"b:title": "Mine", "action": "save"})
    assert "Theirs" in conflict.text
    assert Budget.objects.get().title == "Theirs"
    client.post(url, form_of(conflict) | {"action": "save"})
    assert Budget.objects.get().title == "Mine"


def test_the_editor_shows_a_long_runs_progress_and_then_its_result(opened, work, monkeypatch):
    monkeypatch.setattr("budgets.services.evaluation.REQUEST_SECONDS", 0)
    client, form = opened
    form |= {"b:way-monte_carlo": "fixed", "b:monte_carlo.trials": "20000"}
    assert "Run Monte Carlo" in client.post(NEW, form).text
    started = client.post(NEW, form | {"action": "run"})
    assert 'aria-label="Monte Carlo"></progress>' in started.text
    work()
    assert "Shortest interval" in client.post(NEW, form | {"action": "thorough", "job": Job.objects.get().pk}).text


def test_the_editor_takes_a_budget_of_five_hundred_inputs(pages, technician):
    inputs = [{"symbol": f"x{n}", "value": 1, "components": [{"kind": "normal", "u": 1}]} for n in range(500)]
    stored = save_budget(
        user=technician, document={"model": "y = " + "+".join(f"x{n}" for n in range(500)), "inputs": inputs}
    )
    client, url = pages(technician), f"/budgets/{stored.pk}/edit/"
    typed = {name: values for name, values in form_of(client.get(url)).items() if any(values)}
    client.post(url, typed | {"b-inputs-499:value": "2", "action": "save"})
    assert Budget.objects.get().statement == "y = (501 ± 45)"
